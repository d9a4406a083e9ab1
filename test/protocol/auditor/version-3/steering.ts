// transcript.md, "Doubts": the signs that rosters or links were chosen to steer a round.
import { rollOf } from './charter.js'
import { count, sum } from './collections.js'
import { choose } from './fraction.js'
import { areInLine, atOrBelow } from './graph.js'
import { outcomeOf } from './round.js'

export function hasCopiedRoster({ rosters, graph }) {
  return rosters.some((original) => {
    const people = new Set(original.tickets)
    const isCopy = ({ tickets }) => 100 * count(tickets, (ticket) => people.has(ticket)) >= 95 * people.size
    return people.size >= 10 && rosters.some((other) => isCopy(other) && !areInLine(graph, original.id, other.id))
  })
}

export function makesSecondParent({ charter, basis, graph }) {
  const meet = (a, b) => [...atOrBelow(graph, a)].some((below) => atOrBelow(graph, b).has(below))
  const countMeeting = (children, others) => count(children, (child) => others.some((other) => meet(child, other)))
  return rollOf(charter).some(({ key, children: admitted }) =>
    [...basis.members.values()].some(({ id, children: theirs }) => {
      if (areInLine(graph, key, id) || countMeeting(admitted, theirs) === 0) return false
      const ours = graph.get(key)
      const oursMeeting = countMeeting(ours, theirs)
      const theirsMeeting = countMeeting(theirs, ours)
      return (
        (oursMeeting >= 2 && theirsMeeting >= 2) || (oursMeeting === ours.length && theirsMeeting === theirs.length)
      )
    }),
  )
}

export function haveClaimsJumped(archive, { charter, basis, census }) {
  const rosterIn = ({ rosters }, key) => rosters.find(({ id }) => id === key)?.tickets
  const claimsIn = (within, key) => sum(rosterIn(within, key), (ticket) => within.countRosters(ticket) - 1)
  return rollOf(charter).some(({ key }) => {
    if (!basis.members.has(key) || !rosterIn(census, key)) return false
    const firstCensus = outcomeOf(archive, basis.members.get(key).first).census
    const growth = claimsIn(census, key) - claimsIn(firstCensus, key)
    return firstCensus.rosters.length > 1 && growth > 1 && 5 * growth > rosterIn(census, key).length
  })
}

export function isMatchingSuspect({ basis, before, census, matching, personOf }) {
  const members = census.rosters.filter(({ id }) => basis.members.has(id))
  const isShared = (ticket) => census.people.has(personOf(ticket)) && census.countRosters(personOf(ticket)) > 1
  return matching.some((key) => {
    const { roster } = basis.members.get(key)
    const shared = BigInt(count(roster, isShared))
    return members.some(({ id }) => {
      const owned = before.seatedIn(id).filter(({ owner, added }) => owner === key && !added)
      const hits = count(owned, ({ ticket }) => isShared(ticket))
      return 100n * choose(owned.length, hits) * shared ** BigInt(hits) < BigInt(roster.length) ** BigInt(hits)
    })
  })
}
