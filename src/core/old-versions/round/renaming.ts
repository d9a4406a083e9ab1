// The people of a fill: its rosters, and how each of an earlier round's tickets is known in it. See "The same people"
// in protocol/annex/fills.md.

import { AssemblyError, ensure } from '../../../errors.js'
import { say, type Text } from '../../../messages/message.js'
import { entryOf, nameIn } from '../../records/charter.js'
import type { Charter, Enrolment } from '../../records/kinds.js'
import { limits, withinLimit } from '../../records/limits.js'
import { idOf } from '../../records/signing.js'
import { placeIn } from '../../selection/arithmetic/lists.js'
import type { Seat } from '../filling/keep.js'
import type { Origin, Renaming, Sitting } from './sitting.js'

type Roster = readonly string[]

/** An enrolment's whole roster. In a fill that keeps the round key, it may list only what has changed since `before`. */
export function rosterIn({ tickets, dropped }: Enrolment, before: Roster | undefined, name: string): Roster {
  if (!dropped) return tickets
  const wasOn = (ticket: string): boolean => placeIn(before ?? [], ticket) !== -1
  ensure(before && dropped.every(wasOn) && !tickets.some(wasOn), 'enrolment-invalid', say('changesDoNotFit', { name }))
  if (tickets.length + dropped.length === 0) return before
  const roster = [...before.filter((each) => placeIn(dropped, each) === -1), ...tickets].sort()
  withinLimit(roster.length, limits.maxRosterTickets, say('assemblyTooManyTickets', { name }), say('splitRoster'))
  return roster
}

/** One person's earlier ticket, and their ticket now. */
type Pair = [string, string]
/** The rounds that a charter names, by id. */
type Named = ReadonlyMap<string, Sitting>

/** Pairs each ticket of the earlier roster with the same person's ticket now. */
function carriedBy({ carried, tickets }: Enrolment, before: readonly string[], name: string): Pair[] {
  const places = carried?.filter((place) => place !== null) ?? []
  const areDistinct = new Set(places).size === places.length && places.every((place) => place < tickets.length)
  ensure(carried?.length === before.length && areDistinct, 'enrolment-invalid', say('ticketsNotCarried', { name }))
  return before.flatMap((ticket, index): Pair[] => {
    const place = carried[index]
    return place === null ? [] : [[ticket, tickets[place]]]
  })
}

/** The same, for one that was absent in `missed` and has since sat in fills of its own. The pairs begin in `missed`. */
function carriedApart(charter: Charter, enrolment: Enrolment, missed: Sitting, named: Named): Pair[] {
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
  const carried = new Map(carriedBy(enrolment, last.rosters.get(author) as Roster, nameIn(charter, author)))
  return (absentee.sitting.rosters.get(author) as Roster).flatMap((first): Pair[] => {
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
export function renamingFor(charter: Charter, enrolments: Enrolment[], sitting: Sitting, named: Named): Renaming {
  if (sitting.charter.keyHash === charter.keyHash) return (ticket) => [ticket]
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
    for (const [first, ticket] of carriedBy(enrolment, own.rosters.get(author) as Roster, name)) {
      const [old] = absentee?.now(first) ?? [first]
      if ((renamed.get(old) ?? ticket) !== ticket) throw disagreement(name)
      renamed.set(old, ticket)
      if (!absentee) spoken.set(old, ticket)
    }
  }
  if (new Set(spoken.values()).size !== spoken.size) throw disagreement(say('anAssembly'))
  const apart = enrolments.flatMap((enrolment) => carriedApart(charter, enrolment, sitting, named))
  for (const [old, ticket] of apart) if (!renamed.has(old)) renamed.set(old, ticket)
  // An absent assembly cannot carry its tickets to a new key. Those that nobody else carries stay as they are.
  const unspoken = (charter.absent ?? []).map(({ key }) => sitting.rosters.get(key) ?? [])
  return (ticket) => {
    const now = renamed.get(ticket)
    if (now !== undefined) return [now]
    return unspoken.some((roster) => placeIn(roster, ticket) !== -1) ? [ticket] : []
  }
}

/** Seats under their holders' new tickets. Someone who sat under two keeps the seat of the lesser. */
export function seatsTaken(seats: readonly Seat[], now: Renaming): Seat[] {
  const least = new Map<string, string>()
  for (const old of seats.map(({ person }) => person).sort()) {
    for (const person of now(old)) if (!least.has(person)) least.set(person, old)
  }
  return seats.flatMap((seat) =>
    now(seat.person).flatMap((person) => (least.get(person) === seat.person ? { ...seat, person } : [])),
  )
}

/** A ticket of any round of a chain, and every later ticket of the same person. `renamings` are first to last. */
export function follow(renamings: Renaming[], ticket: string): string[] {
  const tickets = new Set([ticket])
  for (const now of renamings) for (const next of [...tickets].flatMap(now)) tickets.add(next)
  return [...tickets]
}
