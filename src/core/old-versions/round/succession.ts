// The people of a fill: its rosters, and how each of an earlier round's tickets is known in it. See "The same people"
// in protocol/annex/fills.md.

import { AssemblyError, ensure } from '../../../errors.js'
import { say, type Text } from '../../../messages/message.js'
import { entryOf, nameIn } from '../../records/charter.js'
import type { Charter, Enrolment } from '../../records/kinds.js'
import { limits, withinLimit } from '../../records/limits.js'
import { idOf } from '../../records/signing.js'
import { placeIn } from '../../selection/census/lookup.js'
import type { Seat } from '../filling/keep.js'
import type { Origin, Sitting } from './sitting.js'

/** An enrolment's whole roster. In a fill that keeps the round key, it may list only what has changed since `before`. */
export function rosterIn(
  { tickets, dropped }: Enrolment,
  before: readonly string[] | undefined,
  name: string,
): readonly string[] {
  if (!dropped) return tickets
  ensure(
    before &&
      dropped.every((each) => placeIn(before, each) !== -1) &&
      tickets.every((each) => placeIn(before, each) === -1),
    'enrolment-invalid',
    say('changesDoNotFit', { name }),
  )
  if (tickets.length + dropped.length === 0) return before
  const roster = [...before.filter((each) => placeIn(dropped, each) === -1), ...tickets].sort()
  withinLimit(roster.length, limits.maxRosterTickets, say('assemblyTooManyTickets', { name }), say('splitRoster'))
  return roster
}

/** Pairs each ticket of the earlier roster with the same person's ticket now. */
function carriedBy({ carried, tickets }: Enrolment, before: readonly string[], name: string): [string, string][] {
  const places = carried?.filter((place) => place !== null) ?? []
  ensure(
    carried?.length === before.length &&
      new Set(places).size === places.length &&
      places.every((place) => place < tickets.length),
    'enrolment-invalid',
    say('ticketsNotCarried', { name }),
  )
  return before.flatMap((ticket, index): [string, string][] => {
    const place = carried[index]
    return place === null ? [] : [[ticket, tickets[place]]]
  })
}

/** The same, for one that was absent in `missed` and has since sat in fills of its own. The pairs begin in `missed`. */
function carriedApart(
  charter: Charter,
  enrolment: Enrolment,
  missed: Sitting,
  named: ReadonlyMap<string, Sitting>,
): [string, string][] {
  const { author } = enrolment
  const absentee = missed.absentees.get(author)
  const last = named.get(entryOf(charter, author)?.sitting ?? '')
  if (!absentee || !last) return []
  const steps: Origin[] = []
  for (let round = last; idOf(round.charter) !== idOf(absentee.sitting.charter); round = steps[0].sitting) {
    const origin = round.origins.get(author)
    if (!origin) return []
    steps.unshift(origin)
  }
  if (steps.length === 0) return []
  const carried = new Map(carriedBy(enrolment, last.rosters.get(author) as readonly string[], nameIn(charter, author)))
  return (absentee.sitting.rosters.get(author) as readonly string[]).flatMap((first): [string, string][] => {
    const [old] = absentee.now(first)
    const [since] = steps.reduce<string[]>((tickets, { now }) => tickets.flatMap(now), [first])
    const ticket = carried.get(since)
    return old && ticket ? [[old, ticket]] : []
  })
}

export function disagreement(name: Text): AssemblyError {
  return new AssemblyError('enrolment-invalid', say('ticketsDisputed', { name }))
}

/** How the people of one earlier round are known in this one. */
export class Succession {
  readonly #renamed: Map<string, string> | undefined
  /** An absent assembly cannot carry its tickets to a new key. Those that nobody else carries stay as they are. */
  readonly #unspoken: (readonly string[])[]

  constructor(charter: Charter, enrolments: Enrolment[], sitting: Sitting, named: ReadonlyMap<string, Sitting>) {
    this.#unspoken = (charter.absent ?? []).map(({ key }) => sitting.rosters.get(key) ?? [])
    if (sitting.charter.keyHash === charter.keyHash) return
    const renamed = new Map<string, string>()
    // An absentee's member may have been entered again under a key that it never had, so its tickets may fall together
    // with others. Those of the assemblies that took part may not.
    const spoken = sitting.absentees.size > 0 ? new Map<string, string>() : renamed
    for (const enrolment of enrolments) {
      const { author } = enrolment
      const absentee = sitting.absentees.get(author)
      const own = absentee?.sitting ?? sitting
      if (entryOf(charter, author)?.sitting !== idOf(own.charter)) continue
      const name = nameIn(charter, author)
      for (const [first, ticket] of carriedBy(enrolment, own.rosters.get(author) as readonly string[], name)) {
        const [old] = absentee?.now(first) ?? [first]
        if ((renamed.get(old) ?? ticket) !== ticket) throw disagreement(name)
        renamed.set(old, ticket)
        if (!absentee) spoken.set(old, ticket)
      }
    }
    if (new Set(spoken.values()).size !== spoken.size) throw disagreement(say('anAssembly'))
    const apart = enrolments.flatMap((enrolment) => carriedApart(charter, enrolment, sitting, named))
    for (const [old, ticket] of apart) if (!renamed.has(old)) renamed.set(old, ticket)
    this.#renamed = renamed
  }

  /** Empty for someone who has left every roster since the round key changed. */
  now(ticket: string): string[] {
    const renamed = this.#renamed ? this.#renamed.get(ticket) : ticket
    if (renamed !== undefined) return [renamed]
    return this.#unspoken.some((roster) => placeIn(roster, ticket) !== -1) ? [ticket] : []
  }
}

/** Seats under their holders' new tickets. Someone who sat under two keeps the seat of the lesser. */
export function seatsTaken(seats: readonly Seat[], now: Origin['now']): Seat[] {
  const least = new Map<string, string>()
  for (const old of seats.map(({ person }) => person).sort()) {
    for (const person of now(old)) if (!least.has(person)) least.set(person, old)
  }
  return seats.flatMap((seat) =>
    now(seat.person).flatMap((person) => (least.get(person) === seat.person ? { ...seat, person } : [])),
  )
}

/** A ticket of any round of a chain, and every later ticket of the same person. `successions` are first to last. */
export function follow(successions: Succession[], ticket: string): string[] {
  const tickets = new Set([ticket])
  for (const succession of successions)
    for (const next of [...tickets].flatMap((each) => succession.now(each))) tickets.add(next)
  return [...tickets]
}
