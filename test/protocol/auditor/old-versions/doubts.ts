// protocol/annex/version-1.md, "Doubts", for the transcript of a round that has passed. It gives the codes alone.

import { cutsShort, majority, memberOf, membersOf, rollOf } from '../charters.js'
import { byRank, idOf, json, outranks, sum } from '../records.js'
import { whoStays } from './fill.js'
import { entryIn, requestsOf } from './replacement.js'
import { aboutSteering, followsBriefFill, shortensTerm, squeezesChild } from './steering.js'

const isBelow = (round, one, other): boolean =>
  one === other || other.childKeys.some((key) => isBelow(round, one, entryIn(round, key)))
const strangersTo = (round, entry) =>
  round.entries.filter((other) => !isBelow(round, entry, other) && !isBelow(round, other, entry))
const shared = (one, other): number => one.tickets.filter((each) => other.tickets.includes(each)).length
const claimsOn = (entry, others): number => sum(others.map((other) => (other === entry ? 0 : shared(entry, other))))
const isMany = (count: number, roster: string[]): boolean => count > 1 && count > roster.length / 10

export function aboutAttempts({ behind }) {
  const endings = behind.filter(({ kind }) => kind === 'ending')
  return {
    overridden: endings.some(({ how }) => how === 'overridden'),
    'attempt-left': endings.some(({ how, version }) => how === 'replaced' && version === 1),
    'attempt-locked': endings.some(({ locked, reached }) => locked || ['revealing', 'drawn'].includes(reached)),
  }
}

function aboutCharter({ charter, entries, followed, records }, chain) {
  const { keepers, purpose, version } = charter
  const assemblies = membersOf(charter)
  const named = rollOf(charter).flatMap(({ sitting }) => records.withId(sitting, 'charter') ?? [])
  const before = purpose === 'fill' ? named : followed.toSorted(byRank).slice(-1)
  const empty = [...entries, ...(charter.witnesses ?? []).map((key) => ({ key, tickets: [], children: [] }))].filter(
    ({ key, tickets, children }) => keepers.includes(key) && tickets.length === 0 && children.length < 2,
  )
  const isPassedOver = ({ key, sitting }): boolean => {
    const last = chain.findLast((each) => outranks(charter, each.charter) && memberOf(each.charter, key))
    return last && idOf(last.charter) !== sitting
  }
  return {
    'one-keeper': keepers.length === 1,
    'keepers-empty': empty.length > 1 && empty.length + 1 >= majority(charter),
    'keepers-changed': before.some((each) => json(each.keepers) !== json(keepers)),
    'left-out': charter.leftOut.length > 0,
    'seats-redrawn': purpose === 'fill' && assemblies.some(isPassedOver),
    'term-cut': followed.some((each) => cutsShort(charter, each)),
    'term-unknown': version === 1 && purpose === 'draw' && assemblies.some(({ sitting }) => sitting),
  }
}

function aboutAssembly(round, entry) {
  const { key, name, tickets, basis } = entry
  const withdrawn = [...requestsOf(round).values()].flatMap(({ author, after }) =>
    author === key && after ? [after.withdrawn] : [],
  )
  const always = {
    'roster-copied':
      tickets.length >= 10 && strangersTo(round, entry).some((other) => shared(entry, other) >= 0.95 * tickets.length),
    'many-withdrawn': withdrawn.some((list) => isMany(new Set(list).size, tickets)),
  }
  if (!basis || entry.isAbsent) return [always]
  const before = round.records.drawn(entry.sitting)
  const was = entryIn(before, key)
  const seated = round.seating.get(name)
  const stayed = basis.seats.filter(({ person }) => seated.includes(person)).length
  const gone = was.tickets.filter((each) => !entry.take(each).some((now) => tickets.includes(now)))
  const { kept, resting } = whoStays(round.entries).nodes.find((node) => node.entry === entry)
  const fill = {
    'seats-redrawn': stayed === 0 && basis.seats.length > 1 && kept.length + resting.length > 0,
    'key-changed': before.charter.keyHash !== round.charter.keyHash && was.tickets.length > 0,
    'overlap-jumped':
      before.entries.length > 1 &&
      claimsOn(entry, round.entries) - claimsOn(was, before.entries) > Math.max(1, tickets.length / 5),
    'vacancy-elsewhere':
      round.charter.version === 1 &&
      strangersTo(round, entry).some((other) => shared({ tickets: basis.leaving }, other) > 0),
    'request-dropped': entry.unanswered,
    'many-withdrawn': seated.length > stayed && isMany(gone.length, was.tickets),
  }
  return [always, fill]
}

/** `chain` is from the lowest rank, and `now` is what `seatsNow` gives for its last round. */
export function doubtsIn(chain, now): string[] {
  const vacanciesOf = (key: string): number =>
    sum(
      chain.flatMap((round) => [
        entryIn(round, key)?.basis?.leaving.length ?? 0,
        ...[...requestsOf(round).values()].map(({ author, after, vacated }) =>
          author === key && after ? vacated.length : 0,
        ),
      ]),
    ) + new Set(now.open.get(key)).size
  const found = [
    ...chain.flatMap((round) => [
      aboutAttempts(round),
      aboutCharter(round, chain),
      { 'term-cut': shortensTerm(round), 'term-unknown': followsBriefFill(round) },
      ...round.entries.flatMap((entry) => aboutAssembly(round, entry)),
    ]),
    ...chain.at(-1).entries.map((entry) => aboutSteering(chain, entry, vacanciesOf(entry.key))),
    { 'many-vacancies': squeezesChild(chain.at(-1), now) },
  ]
  return found.flatMap((each) => Object.keys(each).filter((code) => each[code]))
}
