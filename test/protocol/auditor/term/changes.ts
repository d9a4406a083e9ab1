// "Changes" in protocol/term.md.
import { seatsAfter, walk } from '../lists.js'
import { ascending, byId, idOf, must, trying } from '../records.js'
import { childrenFirst, subtreeOf } from './members.js'

/** These changes, and all that they cite. */
export function withCited(records, ids: string[]) {
  const all = new Set(ids)
  for (const id of all) {
    const change = records.withId(id, 'change')
    must(change, 'record-missing')
    for (const cited of [change.previous ?? [], change.below].flat()) all.add(cited)
  }
  return [...all].map((id) => records.withId(id, 'change'))
}

function checkChange(records, members, valid, change): void {
  const { author, number, previous, rotation, leaves, below } = change
  const member = members.get(author)
  const withId = (id: string) => {
    const found = valid.find((each) => idOf(each) === id)
    must(found, 'record-missing')
    return found
  }
  const [before, seen] = [previous && withId(previous), below.map(withId)]
  const roundNumber = ({ round }): number => records.withId(round, 'charter').number
  const checks = [
    member.rounds.map(idOf).includes(change.round) && (!before || roundNumber(before) <= roundNumber(change)),
    before ? before.author === author && number === before.number + 1 : number === 1,
    ascending(below) && ascending(leaves),
    seen.every((each) => subtreeOf(members, author).slice(1).includes(each.author)),
    rotation <= member.rounds[0].rotations.length,
  ]
  must(checks.every(Boolean), 'change-invalid')
  must(number <= 10_000, 'limit-exceeded')
  walk(member, [...valid.filter((each) => each.author === author), change])
}

function momentOf(records, member, change) {
  const cited = withCited(records, [idOf(change)])
  const round = Math.max(...cited.map((each) => records.withId(each.round, 'charter').number))
  const all = [...cited, ...member.fills.flatMap(({ number, changes }) => (number <= round ? changes : []))]
  return {
    round,
    numberOf: (key: string): number => Math.max(0, ...all.map(({ author, number }) => (author === key ? number : 0))),
  }
}

/** The seats of lists.md after the `valid` ones among these changes, and the `codes` of the others. */
export function listsOf(records, members, changes) {
  const [valid, codes, byAuthor] = [[], [], new Map()]
  const ordered = childrenFirst(members)
  for (const member of ordered) {
    const own = changes.filter(({ author }) => author === member.id)
    byAuthor.set(member.id, [])
    for (const change of own.sort((one, other) => one.number - other.number || byId(one, other))) {
      trying(() => {
        checkChange(records, members, valid, change)
        valid.push(change)
        const seen = change.below.length > 0 && momentOf(records, member, change)
        byAuthor.get(member.id).push({ ...change, seen })
      }, codes)
    }
  }
  return { ...seatsAfter(ordered, byAuthor), members, valid, codes }
}

/** With just the changes that a round's enrolments cite. */
export function listsBefore(records, { members, changes: cited }) {
  const changes = cited.filter(({ author, round }) => members.get(author)?.rounds.map(idOf).includes(round))
  const lists = listsOf(records, members, changes)
  must(lists.valid.length === changes.length, 'enrolment-invalid')
  return lists
}
