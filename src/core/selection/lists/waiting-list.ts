// One assembly's own waiting list, and how its changes move the directly held seats down it. Nothing here depends on
// any other assembly. See "The list" in protocol/lists.md.

import { hexToBytes } from '@noble/hashes/utils.js'
import { ensure } from '../../../errors.js'
import { type Message, say } from '../../../messages/message.js'
import { randomSource } from '../../crypto/random.js'
import { remembered } from '../arithmetic/lists.js'
import { Shuffle } from '../arithmetic/shuffle.js'
import { distance, type Kind } from '../census/kinds.js'
import type { Allotment, Batch, Moment, Seat } from './allotment.js'

/** What a change may give as its reason. Only a rotation passes someone over as `served`. */
export const reasons = ['declined', 'silent', 'left'] as const
export type Reason = (typeof reasons)[number] | 'served'

export interface Pass {
  ticket: string
  reason: (typeof reasons)[number]
  /** The assembly above for which they are passed over, while they stay here. `null` is this one. */
  above: string | null
  /** They had taken up their seat. It moves no seat, and tells who has served. */
  sat?: true
}

export interface Change {
  number: number
  /** The scheduled rotation that it makes before its passes, or 0. */
  rotation: number
  passes: Pass[]
  /** The parents that it leaves. */
  leaves: string[]
  /** What its author had seen of the assemblies below it. */
  seen?: Moment
}

/** A direct member whose turn has come. */
export interface Turn {
  ticket: string
  /** On the list, from 1. */
  place: number
  seat: Seat
  isAdded: boolean
  /** In a balanced draw, unless they were added after it. */
  kind?: Kind
  /** The change that seated them, or 0. */
  from: number
  /** The change that passed them over, and why. */
  passed?: { number: number; reason: Reason }
}

const shuffles = new WeakMap<Batch, (place: number) => string | undefined>()

/** A batch's people in their order. Only as much of it is worked out as is read. */
function orderOf(id: string, batch: Batch): (place: number) => string | undefined {
  return remembered(shuffles, batch, () => {
    const { people } = batch
    const random = randomSource(hexToBytes(batch.seed))(`list/${id}`)
    const shuffle = new Shuffle(people.length)
    const order: string[] = []
    return (place) => {
      while (order.length <= place && shuffle.remaining > 0) order.push(people[shuffle.take(random)])
      return order[place]
    }
  })
}

export type Waiting = Pick<Turn, 'ticket' | 'place' | 'isAdded' | 'kind'>

/** How badly someone fits a seat that wants a kind: from 0 for that very kind, to 3 for anyone who was added after the draw. */
export function remoteness(wanted: Kind | undefined, { kind, isAdded }: Waiting): number {
  return isAdded ? 3 : distance(wanted, kind)
}

/** Those of one kind who have been read from the list. The first `taken` have had their turn. */
interface Queue {
  people: Waiting[]
  taken: number
}

function must(condition: unknown, fault: Message): asserts condition {
  ensure(condition, 'change-invalid', say('changeFault', { fault }))
}

export class WaitingList {
  /** In the order in which they came. Unless the draw is balanced, that is the list's. */
  readonly turns: Turn[] = []
  /** By assembly and then by ticket: those who are passed over above, and stay here. */
  readonly above = new Map<string, Map<string, { number: number; reason: Reason }>>()
  /** By parent: the change by which this assembly left it. */
  readonly left = new Map<string, number>()
  rotations = 0
  readonly #allotment: Allotment
  readonly #byTicket = new Map<string, Turn>()
  /** By seat, in the order of the seats. A vacant one has nobody. */
  readonly #holders = new Map<Seat, Turn | undefined>()
  readonly #drawn: ReadonlySet<string>
  readonly #rest: Iterator<Waiting>
  readonly #queues = new Map<Kind | undefined, Queue>()
  #number = 0

  constructor(allotment: Allotment) {
    this.#allotment = allotment
    const own = allotment.seats.filter(({ source }) => source === null)
    for (const seat of own) {
      if (seat.first === null) this.#holders.set(seat, undefined)
      else this.#seat(seat, this.#waiting(seat.first, this.turns.length + 1, false))
    }
    this.#drawn = new Set(this.#byTicket.keys())
    this.#rest = this.#undrawn()
    for (const seat of own) if (seat.first === null) this.#refill(seat)
  }

  /** Those who hold its directly held seats, now or just after the change with this number. */
  holders(number = this.#number): Turn[] {
    if (number >= this.#number) return [...this.#holders.values()].filter((turn) => turn !== undefined)
    return this.turns.filter(({ from, passed }) => from <= number && !(passed && passed.number <= number))
  }

  turnOf(ticket: string): Turn | undefined {
    return this.#byTicket.get(ticket)
  }

  /** The kind that this assembly entered someone as. */
  kindOf(ticket: string): Kind | undefined {
    return this.#allotment.kindOf?.(ticket)
  }

  /** A seat keeps the kind of its first holder. */
  wantedBy({ first }: Seat): Kind | undefined {
    return first === null || this.#allotment.kindless?.has(first) ? undefined : this.kindOf(first)
  }

  /** Those whose turn has not come, first to last. */
  *waiting(): Generator<Waiting> {
    for (const each of this.#undrawn()) if (!this.#byTicket.has(each.ticket)) yield each
  }

  /** Throws if the change is not valid, and the list must then be thrown away. */
  apply({ number, rotation, passes, leaves }: Change): void {
    this.#number = number
    must(rotation <= this.rotations + 1, say('rotationOutOfTurn'))
    if (rotation > this.rotations) this.#rotate()
    for (const pass of passes) this.#pass(pass)
    for (const parent of leaves) if (!this.left.has(parent)) this.left.set(parent, number)
  }

  /** Nobody is rotated out unless someone who was in the draw is waiting to take their place. */
  #rotate(): void {
    this.rotations++
    for (const [seat, turn] of this.#holders) {
      if (seat.rotation === this.rotations && turn && this.#next(seat)?.isAdded === false) this.#unseat(turn, 'served')
    }
  }

  #pass({ ticket, reason, above }: Pass): void {
    const turn = this.#byTicket.get(ticket)
    must(turn, say('passOutOfTurn'))
    // Where two changes have one number, both may name the same person.
    if (turn.passed) return
    if (above === null) this.#unseat(turn, reason)
    else {
      const passed = this.above.get(above) ?? new Map()
      if (!passed.has(ticket)) this.above.set(above, passed.set(ticket, { number: this.#number, reason }))
    }
  }

  #unseat(turn: Turn, reason: Reason): void {
    turn.passed = { number: this.#number, reason }
    this.#refill(turn.seat)
  }

  #refill(seat: Seat): void {
    const next = this.#next(seat)
    if (!next) this.#holders.set(seat, undefined)
    else {
      this.#queueOf(next).taken++
      this.#seat(seat, next)
    }
  }

  #seat(seat: Seat, waiting: Waiting): void {
    const turn = { ...waiting, seat, from: this.#number }
    this.turns.push(turn)
    this.#byTicket.set(turn.ticket, turn)
    this.#holders.set(seat, turn)
  }

  #queueOf({ kind }: Waiting): Queue {
    return remembered(this.#queues, kind, () => ({ people: [], taken: 0 }))
  }

  /** Reads on down the list until it meets the kind that the seat wants, and settles for another only at its end. */
  #next(seat: Seat): Waiting | undefined {
    const wanted = this.wantedBy(seat)
    const [best] = [...this.#queues.values()]
      .flatMap(({ people, taken }) => people[taken] ?? [])
      .sort((first, second) => remoteness(wanted, first) - remoteness(wanted, second) || first.place - second.place)
    if (best && remoteness(wanted, best) === 0) return best
    let hasRead = false
    for (let read = this.#rest.next(); !read.done; read = this.#rest.next()) {
      hasRead = true
      this.#queueOf(read.value).people.push(read.value)
      if (remoteness(wanted, read.value) === 0) return read.value
    }
    return hasRead ? this.#next(seat) : best
  }

  #waiting(ticket: string, place: number, isAdded: boolean): Waiting {
    const kind = isAdded ? undefined : this.kindOf(ticket)
    return { ticket, place, isAdded, ...(kind && { kind }) }
  }

  *#undrawn(): Generator<Waiting> {
    const { id, batches, barred } = this.#allotment
    let place = this.#drawn.size
    for (const batch of batches) {
      const order = orderOf(id, batch)
      for (let at = 0, ticket = order(0); ticket !== undefined; ticket = order(++at)) {
        if (!this.#drawn.has(ticket) && !barred.has(ticket)) yield this.#waiting(ticket, ++place, batch.isAdded)
      }
    }
  }
}
