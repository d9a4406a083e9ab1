// term.md, "Changes".
import { isAscending, reach, sortBy } from './collections.js'
import { need } from './fault.js'
import { atOrBelow, childrenFirst } from './graph.js'
import { graphOf } from './members.js'
import { Seats } from './seats.js'
import { WaitingList } from './waiting-list.js'

const citedBy = ({ previous, below }) => (previous === null ? below : [previous, ...below])

/** The changes with these ids, and all that they cite. */
export function citedChanges(archive, ids) {
  const changeOf = (id) => archive.get(id, 'change')
  return [...reach(ids.map(changeOf), (change) => citedBy(change).map(changeOf))]
}

export function highestNumber(changes, author) {
  return changes.reduce((highest, change) => (change.author === author ? Math.max(highest, change.number) : highest), 0)
}

function momentSeen(archive, member, change, taken) {
  const cited = [...reach([change], (next) => citedBy(next).map((id) => taken.get(id)))]
  const round = Math.max(...cited.map((next) => archive.charter(next.round).number))
  const builtOn = member.gains.filter(({ number }) => number <= round).flatMap(({ changes }) => changes)
  const known = [...cited, ...builtOn]
  return { round, numberOf: (id) => highestNumber(known, id) }
}

/**
 * Checks those of some changes that a member signed under a round that it joined, and gives the seats after them.
 * An id in `below` that `isSkipped` counts only for the order of that list.
 */
export function seatsAfter(archive, members, changes, isSkipped = () => false) {
  const check = (condition) => need(condition, 'change-invalid')
  const roundNumber = (change) => archive.charter(change.round).number
  const graph = graphOf(members)
  const taken = new Map()
  const byMember = new Map()

  for (const key of childrenFirst(graph)) {
    const member = members.get(key)
    const family = atOrBelow(graph, key)
    const list = new WaitingList(member)
    const own = changes.filter(({ author, round }) => author === key && member.rounds.includes(round))
    byMember.set(key, [])
    for (const record of sortBy(own, ({ number, id }) => [number, id])) {
      const change = { ...record, below: record.below.filter((id) => !isSkipped(id)) }
      for (const id of citedBy(change)) need(taken.has(id), 'record-missing')
      const previous = taken.get(change.previous)
      check(!previous || (roundNumber(change) >= roundNumber(previous) && previous.author === key))
      check(change.number === (previous?.number ?? 0) + 1)
      check(isAscending(record.below) && isAscending(change.leaves))
      check(change.below.map((id) => taken.get(id).author).every((author) => author !== key && family.has(author)))
      check(change.rotation <= member.first.rotations.length)
      need(change.number <= 10_000, 'limit-exceeded')
      list.apply(change)
      if (change.below.length > 0) change.seen = momentSeen(archive, member, change, taken)
      taken.set(change.id, change)
      byMember.get(key).push(change)
    }
  }
  return new Seats(members, byMember)
}
