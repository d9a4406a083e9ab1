// lists.md, "The list" and "Passes": who holds an assembly's own seats as its changes are applied.
import { ascending, remember } from './collections.js'
import { need } from './fault.js'
import { distance } from './kinds.js'
import { DIRECT } from './layout.js'
import { Stream } from './stream.js'

const lists = new WeakMap()

/** An assembly's list, in order and by ticket. */
export function listOf(layout) {
  return remember(lists, layout, () => {
    const list = new Map()
    function append(ticket, added) {
      const kind = added ? null : layout.kinds.get(ticket)
      if (!list.has(ticket)) list.set(ticket, { ticket, added, kind, owner: layout.id, place: list.size + 1 })
    }
    for (const { source, first } of layout.seats) {
      if (source === DIRECT && first) append(first, false)
    }
    for (const { seed, people, added } of layout.batches) {
      const sorted = ascending(people)
      for (const position of new Stream(seed, `list/${layout.id}`).prefix(sorted.length, sorted.length)) {
        if (!layout.barred.has(sorted[position])) append(sorted[position], added)
      }
    }
    return list
  })
}

export class WaitingList {
  constructor(layout) {
    const ownSeats = layout.seats.filter(({ source }) => source === DIRECT)
    this.list = listOf(layout)
    this.holders = new Map(ownSeats.map((seat) => [seat, this.list.get(seat.first)]))
    this.called = new Set(ownSeats.map(({ first }) => first))
    this.passed = []
    this.passedFor = new Map()
    this.left = new Set()
    this.rotationsMade = 0
    for (const seat of ownSeats.filter(({ first }) => !first)) this.refill(seat)
  }

  nextFor(seat) {
    let next = null
    for (const person of this.list.values()) {
      if (this.called.has(person.ticket)) continue
      // The added come last on the list.
      if (person.added) return next ?? person
      if (distance(person.kind, seat.wants) === 0) return person
      if (!next || distance(person.kind, seat.wants) < distance(next.kind, seat.wants)) next = person
    }
    return next
  }

  refill(seat) {
    const person = this.nextFor(seat)
    this.holders.set(seat, person)
    if (person) this.called.add(person.ticket)
  }

  passOver(seat, reason) {
    this.passed.push({ person: this.holders.get(seat), seat, reason })
    this.refill(seat)
  }

  /** Why one of this list was passed over for an assembly above, if they were. */
  reasonFor(ticket, above) {
    return this.passedFor.get(`${ticket} ${above}`)
  }

  rotate() {
    this.rotationsMade += 1
    for (const [seat, holder] of this.holders) {
      if (seat.rotation !== this.rotationsMade || !holder) continue
      const next = this.nextFor(seat)
      if (next && !next.added) this.passOver(seat, 'served')
    }
  }

  apply({ rotation, passes, leaves }) {
    need(rotation <= this.rotationsMade + 1, 'change-invalid')
    if (rotation > this.rotationsMade) this.rotate()
    for (const { ticket, reason, above } of passes) {
      need(this.called.has(ticket), 'change-invalid')
      const seat = [...this.holders.keys()].find((own) => this.holders.get(own)?.ticket === ticket)
      if (!seat) continue
      if (above === null) this.passOver(seat, reason)
      else remember(this.passedFor, `${ticket} ${above}`, () => reason)
    }
    for (const parent of leaves) this.left.add(parent)
  }
}
