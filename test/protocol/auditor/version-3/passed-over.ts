// lists.md, "Who was passed over".
import { compareLists, count, groupBy, sortBy } from './collections.js'
import { choose, parseFraction } from './fraction.js'
import { distance, kindName } from './kinds.js'
import { comesThrough, groupOf, inSeat } from './seats.js'

/** An open seat that has the group and the wanted kind for which someone counts, if they missed any. */
function missedSeat(person, open, holders, orderOf) {
  const missed = open.filter((seat) => {
    const standing = ({ kind, ticket }) => [distance(kind, seat.wants), orderOf.get(ticket)]
    return !holders.has(seat) || compareLists(standing(person), standing(holders.get(seat))) < 0
  })
  const firstOfKind = ({ wants }) => open.findIndex((seat) => kindName(seat.wants) === kindName(wants))
  return sortBy(missed, (seat) => [distance(person.kind, seat.wants), firstOfKind(seat)])[0]
}

function passedThrough(seats, layout, child) {
  const childSeats = layout.seats.filter(({ source }) => source === child)
  if (childSeats.length === 0) return []
  const holders = seats.holdersAt(layout.id)
  const firstSeatOf = (person) => person && childSeats.find(({ first }) => first === person.ticket)
  const hasLeft = seats.listAt(child).left.has(layout.id)
  const open = hasLeft ? [] : childSeats.filter((seat) => !firstSeatOf(holders.get(seat)))
  const people = [...seats.seatedIn(child), ...passedOverIn(seats, child)]
  const orderOf = new Map(people.map(({ ticket, order }) => [ticket, order]))

  return people.flatMap((person) => {
    if (!comesThrough(person, child, layout)) return []
    const reason = seats.listAt(person.owner).reasonFor(person.ticket, layout.id) ?? person.reason
    if (!reason) return []
    const openToThem = open.filter(({ since }) => since === groupOf(person, childSeats))
    const seat = firstSeatOf(person) ?? missedSeat(person, openToThem, holders, orderOf)
    return seat ? [{ ...inSeat(person, seat, layout), seat, reason }] : []
  })
}

/** Each person has their `reason`, and a `seat` of the set that they count for. */
export function passedOverIn(seats, id) {
  const layout = seats.layouts.get(id)
  const own = seats
    .listAt(id)
    .passed.map(({ person, seat, reason }) => ({ ...inSeat(person, seat, layout), seat, reason }))
  return [...own, ...layout.children.flatMap((child) => passedThrough(seats, layout, child))]
}

export function areTooMany(passes, seats, sets, expected) {
  const { top, bottom } = parseFraction(expected)
  const asked = seats + passes - 1
  let ways = 0n
  for (let i = 0; i < seats; i++) ways += choose(asked, i) * top ** BigInt(i) * (bottom - top) ** BigInt(asked - i)
  return BigInt(100 * sets) * ways < bottom ** BigInt(asked)
}

/** How many of an assembly's sets of seats have too many passes. */
export function countDoubtfulSets(seats, id, expected) {
  const setOf = ({ source, since, wants }) => JSON.stringify([source, since, kindName(wants)])
  const sets = groupBy(seats.layouts.get(id).seats, setOf)
  const passed = groupBy(passedOverIn(seats, id), ({ seat }) => setOf(seat))
  return count([...passed], ([set, people]) => {
    const size = sets.get(set).length
    const served = count(people, ({ reason }) => reason === 'served')
    return areTooMany(people.length - served, size + Math.min(size, served), sets.size, expected)
  })
}
