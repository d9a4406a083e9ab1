// "The term now" in protocol/term.md, and what protocol/transcript.md takes from it.
import { membersOf } from '../charters.js'
import { oldTerm } from '../old-versions/term.js'
import { byRank, idOf } from '../records.js'
import { listsOf } from './changes.js'
import { aboutLists, aboutRound } from './doubts.js'
import { ancestryOf, composed, tipOf } from './members.js'

function roundsOfTerm({ records, charter }) {
  const fills = records.matching({ kind: 'charter', version: 3, purpose: 'fill' }).sort(byRank)
  let charters = [charter]
  for (let count = 0; count < charters.length; ) {
    count = charters.length
    for (const fill of fills) {
      const members = composed(records, charters)
      const goesOn = membersOf(fill).some(({ key, sitting }) => sitting && sitting === tipOf(members.get(key)))
      const after = goesOn && records.drawn(idOf(fill)) && composed(records, [...charters, fill])
      if (after && [...members].every(([key, { rounds }]) => after.get(key)?.rounds[0] === rounds[0])) {
        charters = [...new Set([...charters, fill])]
      }
    }
  }
  return ancestryOf(records, charters)
}

/** These rounds, and in turn those that `next` gives the ids of. */
function closure(records, charters, next) {
  const rounds = new Set(charters.map((each) => records.drawn(idOf(each))))
  for (const round of rounds)
    if (round.charter.version === 3) for (const id of next(round)) rounds.add(records.drawn(id))
  return [...rounds]
}

const restsOn = ({ before }): string[] => before?.rounds.map(idOf) ?? []
const replacers = ({ behind }): string[] => behind.flatMap(({ by }) => by ?? [])

export function termOf(head) {
  const { records } = head
  const charters = roundsOfTerm(head)
  const members = composed(records, charters)
  const changes = [...members].flatMap(([author, { rounds }]) =>
    rounds.flatMap((round) => records.inRound(round, { kind: 'change', author })),
  )
  const lists = listsOf(records, members, changes)
  const ordered = [...members.keys()].sort().map((key) => members.get(key))
  const nameOf = ({ id, name }): string =>
    ordered.some((other) => other.id !== id && other.name === name)
      ? `${name.slice(0, 90).toWellFormed()} (${id.match(/..../g).slice(0, 4).join('-')})`
      : name
  const behind = closure(records, charters, (round) => [...restsOn(round), ...replacers(round)]).flatMap((round) =>
    round.charter.version === 3 ? [...round.behind, ...(round.upgraded?.behind ?? [])] : oldTerm(round).behind,
  )
  return {
    fault: lists.codes[0],
    seats: ordered.map((each) => ({ name: nameOf(each), population: each.population, seated: lists.seated(each.id) })),
    passed: ordered.map(({ id }) => lists.passed(id).length),
    behind: [...behind, ...lists.valid],
    doubts: (today: string): string[] =>
      [...closure(records, charters, restsOn).flatMap((round) => aboutRound(round, today)), ...aboutLists(lists, today)]
        .flatMap(Object.entries)
        .flatMap(([code, isRaised]) => (isRaised ? code : [])),
    find: (ticket: string) => ({
      ticket: ordered.some(({ roster, added }) => [...roster, ...added].includes(ticket)) ? ticket : null,
      seatedIn: ordered.flatMap((each) => (lists.seated(each.id).includes(ticket) ? nameOf(each) : [])).sort(),
    }),
  }
}
