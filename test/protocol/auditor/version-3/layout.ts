// lists.md, "What a draw fixes". An assembly's layout has its seats, homes and batches, and no change alters it.
import { childrenHolding } from './census.js'
import { ascending, count, sortBy } from './collections.js'
import { hashJson } from './hashes.js'
import { kindsByLetter } from './kinds.js'
import { Stream } from './stream.js'

/** The source of an assembly's own seats. Any other source is a child's id. */
export const DIRECT = null

export const rankOf = ({ seed, id }, ticket) => hashJson('rank', [seed, id, ticket])
export const emptySeat = (source, since) => ({ source, since, first: null, rotation: 0, wants: null })

export function pick(seed, id, person, choice) {
  if (choice.length <= 1) return choice[0] ?? DIRECT
  return ascending(choice)[new Stream(seed, `home/${id}/${person}`).below(choice.length)]
}

/** The kind that a seat takes from its first holder, by their homes down to their own list. */
export function wantedKind(layout, ticket, layouts) {
  const home = layout.homes.get(ticket)
  if (home) return wantedKind(layouts.get(home), ticket, layouts)
  return layout.narrowed.has(ticket) ? null : (layout.kinds.get(ticket) ?? null)
}

export function kindsOf({ tickets, kinds }, features) {
  if (!features) return new Map()
  const byLetter = kindsByLetter(features)
  return new Map(tickets.map((ticket, i) => [ticket, byLetter.get(kinds[i])]))
}

function makeSeats(census, id, { seed, since, seating, rotations }) {
  const assembly = census.assembly(id)
  const sources = assembly.sources.map((source) => ({
    ...source,
    id: source.child ? census.idOf(source.child) : DIRECT,
  }))
  const children = sortBy(sources.slice(0, -1), (child) => [child.id])
  const seatedIn = (ticket) => children.map((child) => child.id).filter((child) => seating.get(child).includes(ticket))

  const drawn = sortBy(seating.get(id), (ticket) => [rankOf({ seed, id }, ticket)])
  const seats = drawn.map((first) => ({ ...emptySeat(pick(seed, id, first, seatedIn(first)), since), first }))
  const seatsOf = (source) => count(seats, (seat) => seat.source === source.id)

  for (const child of children) {
    for (const seat of seats) {
      const giver = children.find((other) => other.id === seat.source)
      const isSpare = giver && seatsOf(giver) > giver.floor
      if (isSpare && seatsOf(child) < child.floor && seatedIn(seat.first).includes(child.id)) seat.source = child.id
    }
  }

  const start = new Stream(seed, `rotations/${id}`).below(rotations + 1)
  const ownSeats = seats.filter(({ source }) => source === DIRECT)
  for (const [i, seat] of ownSeats.entries()) seat.rotation = (start + i) % (rotations + 1)

  const lackOf = (source) => source.quota.minus(seatsOf(source))
  while (seats.length < assembly.size) {
    const neediest = [...children, sources.at(-1)].reduce((best, next) =>
      lackOf(next).atMost(lackOf(best)) ? best : next,
    )
    seats.push(emptySeat(neediest.id, since))
  }
  while (seats.length < assembly.seats) seats.push(emptySeat(DIRECT, since))
  return seats
}

function findHomes(census, id, seed, seats) {
  const assembly = census.assembly(id)
  const homes = new Map()
  for (const item of assembly.classes) {
    const choice = childrenHolding(assembly, item).map((child) => census.idOf(child))
    for (const ticket of item.tickets) homes.set(ticket, pick(seed, id, ticket, choice))
  }
  for (const { first, source } of seats) {
    if (first) homes.set(first, source)
  }
  return homes
}

/**
 * Lays out every assembly of a census. `draw` has the `seed`, `since`, `seating`, the number of `rotations`, and
 * perhaps two maps from ids to sets of tickets: the `barred`, and the `narrowed`, whose kind no seat wants.
 */
export function layOut(census, draw) {
  const { features } = census.census
  const layouts = new Map()
  for (const roster of census.rosters) {
    const { id, children } = roster
    const seats = makeSeats(census, id, draw)
    const direct = census.assembly(id).direct.flatMap(({ tickets }) => tickets)
    layouts.set(id, {
      id,
      seed: draw.seed,
      seats,
      children,
      hadChildren: children.length > 0,
      homes: findHomes(census, id, draw.seed, seats),
      batches: [{ seed: draw.seed, people: direct, added: false }],
      barred: draw.barred?.get(id) ?? new Set(),
      balanced: features !== undefined,
      kinds: kindsOf(roster, features),
      narrowed: draw.narrowed?.get(id) ?? new Set(),
      // For each child that a fill admitted, the number of its last change at the time.
      builtOn: new Map(),
    })
  }
  for (const layout of layouts.values()) {
    for (const seat of layout.seats) seat.wants = seat.first && wantedKind(layout, seat.first, layouts)
  }
  return layouts
}
