// Who holds each seat of a federation, given what the draw allotted and each assembly's changes. This is where every
// replacement is decided. See "Seats above" in protocol/lists.md.

import { grouped, remembered } from '../arithmetic/lists.js'
import { distance, type Kind } from '../census/kinds.js'
import { type Allotment, homeIn, type Moment, rankIn, type Seat, type Source } from './allotment.js'
import { type Change, type Reason, type Turn, WaitingList } from './waiting-list.js'

/** Someone whose turn has come in an assembly. */
export interface Reached {
  ticket: string
  source: Source
  /** The assembly on whose own list they are. Only it can pass them over. */
  owner: string
  /** Their turn on that list. */
  turn: Turn
  /** The number of the round that made their seat. */
  since: number
  isFirst: boolean
}

export interface Holder extends Reached {
  seat: Seat
}

export interface Passed extends Reached {
  reason: Reason
  /** Whether they were passed over for this very assembly, and not for one below it. */
  isHere: boolean
  /** The kind of the seat that they were passed over for. */
  wanted?: Kind
}

/** The holders that a parent's own change has fixed, or that a change of a balanced leaf has left above it. */
interface Fixed {
  number: number
  holders: Holder[]
}

const now: Moment = { changes: new Map(), round: Infinity }

function numberAt(moment: Moment, id: string): number {
  return moment === now ? Infinity : (moment.changes.get(id) ?? 0)
}

/** The latest of several moments. */
export function latestOf(moments: Moment[]): Moment {
  const changes = new Map<string, number>()
  for (const [id, number] of moments.flatMap((moment) => [...moment.changes])) {
    changes.set(id, Math.max(number, changes.get(id) ?? 0))
  }
  return { changes, round: moments.reduce((most, { round }) => Math.max(most, round), 0) }
}

/** Some facts about a person and an assembly take a hash to find, and are asked for after every change. */
function factOfTicket<Fact>(find: (allotment: Allotment, ticket: string) => Fact): typeof find {
  const known = new WeakMap<Allotment, Map<string, Fact>>()
  return (allotment, ticket) => {
    const facts = remembered(known, allotment, () => new Map<string, Fact>())
    if (!facts.has(ticket)) facts.set(ticket, find(allotment, ticket))
    return facts.get(ticket) as Fact
  }
}

const homeOf = factOfTicket(homeIn)
const rankOf = factOfTicket(rankIn)

/** The order in which an assembly's members go up: its first holders by rank, and then the others. */
function inOrder(allotment: Allotment): (first: Reached, second: Reached) => number {
  // Following the list makes a parent's seats the same in whatever order the refusals come.
  const placeOf = ({ source, turn }: Reached): number => (allotment.beganAsLeaf && source === null ? turn.place : 0)
  const rank = ({ ticket }: Reached): string => rankOf(allotment, ticket)
  return (first, second) =>
    first.since - second.since ||
    Number(second.isFirst) - Number(first.isFirst) ||
    placeOf(first) - placeOf(second) ||
    Number(rank(first) > rank(second)) - Number(rank(first) < rank(second))
}

export class Seats {
  readonly #allotments: ReadonlyMap<string, Allotment>
  readonly #lists = new Map<string, WaitingList>()
  readonly #fixed = new Map<string, Fixed[]>()
  /** By parent and then by leaf. */
  readonly #replayed = new Map<string, Map<string, Fixed[]>>()
  readonly #holders = new WeakMap<Moment, Map<string, Holder[]>>()
  readonly #passed = new Map<string, Passed[]>()

  /** The allotments come children first, and each assembly's changes by number. It throws if a change is not valid. */
  constructor(allotments: Allotment[], changes: ReadonlyMap<string, Change[]> = new Map()) {
    this.#allotments = new Map(allotments.map((allotment) => [allotment.id, allotment]))
    for (const allotment of allotments) {
      const list = new WaitingList(allotment)
      const own = changes.get(allotment.id) ?? []
      for (const change of own) list.apply(change)
      this.#lists.set(allotment.id, list)
      if (this.dependsOnOrder(allotment.id)) this.#fix(allotment, own)
      else this.#replay(allotment, changes)
    }
  }

  listOf(id: string): WaitingList {
    return this.#lists.get(id) as WaitingList
  }

  /** In the order of the seats, without those that are vacant. */
  holdersIn(id: string, moment = now): Holder[] {
    const known = remembered(this.#holders, moment, () => new Map<string, Holder[]>())
    return remembered(known, id, () => this.#seat(this.#allotmentOf(id), moment))
  }

  /** The members of a child who could sit above it through that child, in order. Those who do are among them. */
  offeredBy(child: string, parent: string, moment = now): Holder[] {
    if (this.hasLeft(child, parent, moment)) return []
    const above = this.#allotmentOf(parent)
    return this.holdersIn(child, moment)
      .filter((each) => this.#comesThrough(child, above, each) && !this.#passFor(parent, each, moment))
      .sort(inOrder(this.#allotmentOf(child)))
  }

  /** The kind that a seat keeps: that of its first holder, on the roster that is reached through their homes. */
  wantedBy(seat: Seat, id: string): Kind | undefined {
    let owner = id
    let home: Source | undefined = seat.source
    while (home && seat.first) {
      owner = home
      home = homeOf(this.#allotmentOf(home), seat.first)
    }
    return this.listOf(owner).wantedBy(seat)
  }

  /** How many of an assembly's seats have gone to another kind than their own. */
  otherKindIn(id: string): number {
    return this.holdersIn(id).filter(({ seat, turn }) => distance(this.wantedBy(seat, id), turn.kind) > 0).length
  }

  hasLeft(child: string, parent: string, moment = now): boolean {
    const number = this.listOf(child).left.get(parent)
    return number !== undefined && number <= numberAt(moment, child)
  }

  /** Two levels above the lists, it can matter which refusal came first. Such an assembly signs what it has seen. */
  dependsOnOrder(id: string): boolean {
    return this.#allotmentOf(id).children.some((child) => this.#allotmentOf(child).children.length > 0)
  }

  /** Whether an assembly has members through its children whom its own changes have not fixed yet. */
  hasUnfixed(id: string): boolean {
    if (!this.dependsOnOrder(id)) return false
    const latest = this.#fixed.get(id)?.at(-1)
    const fixed = new Set(latest?.holders.map(({ ticket }) => ticket))
    return this.holdersIn(id).some(({ source, isFirst, ticket }) => source !== null && !isFirst && !fixed.has(ticket))
  }

  /** Everyone who was ahead of those who sit in an assembly, and is not sitting there. */
  passedIn(id: string): Passed[] {
    return remembered(this.#passed, id, () => {
      const allotment = this.#allotmentOf(id)
      const list = this.listOf(id)
      const own = list.turns.flatMap((turn): Passed[] =>
        turn.passed
          ? [{ ...direct(id, turn), reason: turn.passed.reason, isHere: true, wanted: list.wantedBy(turn.seat) }]
          : [],
      )
      const sources = bySource(allotment.seats)
      const through = allotment.children.flatMap((child) => {
        const seats = sources.get(child) ?? []
        const rounds = new Set(seats.map(({ since }) => since))
        return [...rounds].flatMap((since) => this.#passedThrough(child, allotment, seats, since))
      })
      return [...own, ...through]
    })
  }

  #allotmentOf(id: string): Allotment {
    return this.#allotments.get(id) as Allotment
  }

  #comesThrough(child: string, parent: Allotment, { ticket, turn }: Reached): boolean {
    return !turn.isAdded && homeOf(parent, ticket) === child && !parent.barred.has(ticket)
  }

  #passFor(id: string, { owner, ticket }: Reached, moment: Moment): Reason | undefined {
    const pass = this.listOf(owner).above.get(id)?.get(ticket)
    return pass && pass.number <= numberAt(moment, owner) ? pass.reason : undefined
  }

  #fix(allotment: Allotment, changes: Change[]): void {
    const fixed: Fixed[] = []
    this.#fixed.set(allotment.id, fixed)
    for (const { number, seen } of changes) {
      if (!seen) continue
      const own = { changes: new Map([[allotment.id, number]]), round: seen.round }
      const moment = latestOf([seen, own, ...allotment.fills.filter(({ round }) => round <= seen.round)])
      fixed.push({ number, holders: this.#seat(allotment, moment) })
    }
  }

  /**
   * Works out who holds a balanced child's seats in its parent, one change of the child at a time. Seating them all at
   * once could let a later member of the right kind displace someone who already sits.
   */
  #replay(allotment: Allotment, changes: ReadonlyMap<string, Change[]>): void {
    const replayed = new Map<string, Fixed[]>()
    this.#replayed.set(allotment.id, replayed)
    for (const [source, seats] of bySource(allotment.seats)) {
      if (!this.#allotmentOf(source).kindOf) continue
      const start = allotment.fills.find(({ round }) => round === seats[0].since)?.changes.get(source) ?? 0
      const later = (changes.get(source) ?? []).map(({ number }) => number).filter((number) => number > start)
      const steps: Fixed[] = []
      for (const number of [start, ...later]) {
        const moment = { changes: new Map([[source, number]]), round: now.round }
        steps.push({ number, holders: this.#seatFrom(source, allotment.id, seats, moment, steps.at(-1)) })
      }
      replayed.set(source, steps)
    }
  }

  #seat(allotment: Allotment, moment: Moment): Holder[] {
    const { id } = allotment
    const seats = allotment.seats.filter(({ since }) => since <= moment.round)
    const latest = (steps: Fixed[] | undefined, author: string): Fixed | undefined =>
      steps?.findLast(({ number }) => number <= numberAt(moment, author))
    const fixed = latest(this.#fixed.get(id), id)
    const holders = new Map<Seat, Holder>()
    for (const turn of this.listOf(id).holders(numberAt(moment, id)))
      holders.set(turn.seat, { ...direct(id, turn), seat: turn.seat })
    for (const [source, own] of bySource(seats)) {
      const before = fixed ?? latest(this.#replayed.get(id)?.get(source), source)
      for (const holder of this.#seatFrom(source, id, own, moment, before)) holders.set(holder.seat, holder)
    }
    return seats.flatMap((seat) => holders.get(seat) ?? [])
  }

  /**
   * Whoever can still sit keeps their seat. Each vacant one goes to the next of its kind whom its source offers, and
   * those that are left then settle for the same first feature, and then for anyone.
   */
  #seatFrom(source: string, id: string, seats: Seat[], moment: Moment, before?: Fixed): Holder[] {
    const earlier = new Map(
      before?.holders.flatMap((each) => (each.source === source ? [[each.seat, each.ticket]] : [])),
    )
    const offered = new Map(this.offeredBy(source, id, moment).map((each) => [each.ticket, each]))
    const holders = new Map<Seat, Holder>()
    const give = (seat: Seat, ticket: string | null | undefined): void => {
      const below = offered.get(ticket ?? '')
      if (!below) return
      offered.delete(below.ticket)
      holders.set(seat, { ...below, source, seat, since: seat.since, isFirst: ticket === seat.first })
    }
    for (const seat of seats) give(seat, earlier.get(seat) ?? seat.first)
    for (const furthest of [0, 1, 2]) {
      for (const seat of seats.filter((each) => !holders.has(each))) {
        const wanted = this.wantedBy(seat, id)
        const fits = (each: Holder): boolean =>
          roundFor(seats, each) === seat.since && distance(wanted, each.turn.kind) <= furthest
        give(seat, [...offered.values()].find(fits)?.ticket)
      }
    }
    return [...holders.values()]
  }

  /** For the seats that one round gave to a child. `all` are the child's seats from every round. */
  #passedThrough(child: string, parent: Allotment, all: Seat[], since: number): Passed[] {
    const seats = all.filter((seat) => seat.since === since)
    const firsts = new Map(all.map((seat) => [seat.first, seat]))
    const order = inOrder(this.#allotmentOf(child))
    const offered = new Map(this.offeredBy(child, parent.id).map((each) => [each.ticket, each]))
    const holders = new Map(this.holdersIn(parent.id).map(({ seat, ticket }) => [seat, offered.get(ticket)]))
    const isBefore = (wanted: Kind | undefined, first: Reached, second: Reached | undefined): boolean =>
      !second || (distance(wanted, first.turn.kind) - distance(wanted, second.turn.kind) || order(first, second)) < 0
    // For each kind of seat that has changed hands, its last holder. It has none if one of those seats is vacant.
    const lasts = new Map<Kind | undefined, Reached | undefined>()
    for (const seat of this.hasLeft(child, parent.id) ? [] : seats) {
      const [wanted, holder] = [this.wantedBy(seat, parent.id), holders.get(seat)]
      if (holder && firsts.has(holder.ticket)) continue
      const last = lasts.get(wanted)
      if (!lasts.has(wanted) || (last && isBefore(wanted, last, holder))) lasts.set(wanted, holder)
    }
    return [...this.passedIn(child), ...this.holdersIn(child)].flatMap((each): Passed[] => {
      const { ticket, owner, turn } = each
      const first = firsts.get(ticket)
      if ((first?.since ?? roundFor(all, each)) !== since) return []
      const here = this.#passFor(parent.id, each, now)
      const reason = here ?? ('reason' in each ? each.reason : undefined)
      if (!reason || !this.#comesThrough(child, parent, each)) return []
      const [missed] = [...lasts]
        .filter(([wanted, last]) => isBefore(wanted, each, last))
        .sort(([one], [other]) => distance(one, turn.kind) - distance(other, turn.kind))
      if (!first && !missed) return []
      const wanted = first ? this.wantedBy(first, parent.id) : missed[0]
      return [
        { ticket, source: child, owner, turn, since, isFirst: Boolean(first), reason, isHere: Boolean(here), wanted },
      ]
    })
  }
}

function direct(owner: string, turn: Turn): Reached {
  const { ticket, seat } = turn
  return { ticket, source: null, owner, turn, since: seat.since, isFirst: ticket === seat.first }
}

/**
 * Of the rounds that gave a child seats above, the one whose seats a member of it can take. Seats that were gained for a
 * newcomer further down so stay with that newcomer's people.
 */
function roundFor(seats: Seat[], { since }: Reached): number {
  return (seats.findLast((seat) => seat.since <= since) ?? seats[0]).since
}

/** The seats that belong to each child. */
function bySource(seats: Seat[]): Map<string, Seat[]> {
  const throughChildren = seats.filter(({ source }) => source !== null)
  return grouped(throughChildren, ({ source }) => source as string)
}
