// lists.md, "Seats above". A moment is `{ round, numberOf(id) }`. A change that has seen one has it as `seen`.
import { ascending, remember, sortBy } from './collections.js'
import { distance } from './kinds.js'
import { DIRECT, rankOf } from './layout.js'
import { WaitingList } from './waiting-list.js'

export const NOW = { round: Infinity, numberOf: () => Infinity }

/** A person from a list, with what the order of `layout` needs to know about their seat in it. */
export function inSeat(person, seat, layout) {
  const { ticket, added, kind, owner } = person
  const place = seat.source === DIRECT && !layout.hadChildren ? person.place : 0
  const order = [seat.since, seat.first === ticket ? 0 : 1, place, rankOf(layout, ticket)]
  return { ticket, added, kind, owner, since: seat.since, order }
}

export function comesThrough(person, child, layout) {
  return layout.homes.get(person.ticket) === child && !person.added && !layout.barred.has(person.ticket)
}

/** The `since` of the group, among a child's seats, that one of its members belongs to. */
export function groupOf(person, seats) {
  const groups = ascending(seats.map(({ since }) => since))
  return groups.findLast((since) => since <= person.since) ?? groups[0]
}

export class Seats {
  /** Both maps are by id. The changes are valid, and in order. */
  constructor(layouts, changes) {
    this.layouts = layouts
    this.changes = changes
    this.lists = new Map()
    this.holders = new Map()
    this.fixings = new Map()
  }

  changesOf(id) {
    return this.changes.get(id) ?? []
  }

  listAt(id, moment = NOW) {
    const counted = this.changesOf(id).filter(({ number }) => number <= moment.numberOf(id))
    return remember(this.lists, `${counted.length} ${id}`, () => {
      const list = new WaitingList(this.layouts.get(id))
      for (const change of counted) list.apply(change)
      return list
    })
  }

  /** A map from each seat that is held to its holder. */
  holdersAt(id, moment = NOW) {
    const known = remember(this.holders, moment, () => new Map())
    return remember(known, id, () => this.workOut(id, moment, this.fixedAt(id, moment)))
  }

  seatedIn(id) {
    return [...this.holdersAt(id).values()]
  }

  ticketsIn(id) {
    return ascending(this.seatedIn(id).map(({ ticket }) => ticket))
  }

  offered(child, layout, moment) {
    if (this.listAt(child, moment).left.has(layout.id)) return []
    const people = [...this.holdersAt(child, moment).values()].filter(
      (person) =>
        comesThrough(person, child, layout) && !this.listAt(person.owner, moment).reasonFor(person.ticket, layout.id),
    )
    return sortBy(people, ({ order }) => order)
  }

  workOut(id, moment, fixed) {
    const layout = this.layouts.get(id)
    const holders = new Map()
    const seated = new Set()
    function give(seat, person) {
      if (!person || seated.has(person.ticket)) return
      holders.set(seat, inSeat(person, seat, layout))
      seated.add(person.ticket)
    }

    for (const [seat, person] of this.listAt(id, moment).holders) {
      if (seat.since <= moment.round) give(seat, person)
    }
    for (const child of ascending(layout.children)) {
      const seats = layout.seats.filter(({ source, since }) => source === child && since <= moment.round)
      const offered = this.offered(child, layout, moment)
      for (const seat of seats) {
        const favourite = fixed.get(seat)?.ticket ?? seat.first
        give(
          seat,
          offered.find(({ ticket }) => ticket === favourite),
        )
      }
      for (const furthest of [0, 1, 2]) {
        for (const seat of seats.filter((vacant) => !holders.has(vacant))) {
          const suits = (person) =>
            groupOf(person, seats) === seat.since && distance(person.kind, seat.wants) <= furthest
          give(
            seat,
            offered.find((person) => !seated.has(person.ticket) && suits(person)),
          )
        }
      }
    }
    return holders
  }

  /** lists.md, "Fixing": a map from seats to their fixed holders. */
  fixedAt(id, moment) {
    const chains = remember(this.fixings, id, () => this.findFixings(id))
    return new Map(
      chains.flatMap(({ by, steps }) => [
        ...(steps.findLast(({ number }) => number <= moment.numberOf(by))?.holders ?? []),
      ]),
    )
  }

  /** Chains of steps. A step counts from the change `number` of the assembly that its chain goes `by`. */
  findFixings(id) {
    const layout = this.layouts.get(id)
    const children = layout.children.map((child) => this.layouts.get(child))
    const chain = (by, changes, isFixed) => {
      let holders = new Map()
      const steps = changes.map(({ number, seen }) => {
        holders = new Map([...this.workOut(id, seen, holders)].filter(([seat]) => isFixed(seat)))
        return { number, holders }
      })
      return { by, steps }
    }

    if (children.some((child) => child.children.length > 0)) {
      return [
        chain(
          id,
          this.changesOf(id).filter(({ seen }) => seen),
          () => true,
        ),
      ]
    }
    return children
      .filter(({ balanced }) => balanced)
      .map((child) => {
        const start = layout.builtOn.get(child.id) ?? 0
        const later = this.changesOf(child.id).filter(({ number }) => number > start)
        const numbers = ascending([start, ...later.map(({ number }) => number)])
        const changes = numbers.map((number) => ({ number, seen: { round: Infinity, numberOf: () => number } }))
        return chain(child.id, changes, ({ source }) => source === child.id)
      })
  }
}
