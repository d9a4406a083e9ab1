// The seats that a fill makes: those of a new assembly, and those that a parent gains for a new child. They are drawn
// from the children's sitting members, and no seat that exists moves. See "Fills" in protocol/term.md.

import { hexToBytes } from '@noble/hashes/utils.js'
import { ensure } from '../../../errors.js'
import { type Message, say, sentences } from '../../../messages/message.js'
import { type RandomSource, randomSource } from '../../crypto/random.js'
import { add, ceiling, type Fraction, fraction, times, zero } from '../arithmetic/fraction.js'
import { holds, sum } from '../arithmetic/lists.js'
import { roundNumber, roundRow } from '../arithmetic/rounding.js'
import { sample } from '../arithmetic/shuffle.js'
import type { Population } from '../census/classes.js'
import type { Assembly } from '../census/federation.js'
import { type Lookup, lookUp } from '../census/lookup.js'
import { childrenHolding, homeAmong, type Seat, type Source } from './allotment.js'

export interface Admission {
  /** The assemblies that gain seats and all below them, with the new links. */
  population: Population
  /** By name. */
  gaining: ReadonlyMap<string, Gaining>
  idOf(name: string): string
  /** The person in `population` whom a ticket stands for. They differ where tickets of two draws were matched. */
  personOf(ticket: string): string
}

export interface Gaining {
  newChildren: string[]
  /** For one that sits already: what it began with, and the names of those whose rosters it had until now. */
  before?: { seats: number; population: number; rosters: ReadonlySet<string> }
}

/** What one assembly gains. */
export interface Gain {
  id: string
  seats: Seat[]
  /** Its direct members, if it is new. */
  direct: readonly string[]
  homeOf(ticket: string): Source | undefined
}

interface Due {
  /** The classes that are new to it, ascending. */
  classes: number[]
  seats: Fraction
  /** Each source's part of those people, where someone in several children is divided among them. */
  parts: [name: string | null, part: Fraction][]
}

function dueTo({ population, gaining, idOf }: Admission, lookup: Lookup, assembly: Assembly): Due {
  const { before } = gaining.get(assembly.id) as Gaining
  const { classes: all } = population.census
  const classes = assembly.classes.filter((held) => !all[held].in.some((name) => before?.rosters.has(name)))
  const people = sum(classes, (held) => all[held].size)
  const parts = new Map<string | null, Fraction>()
  for (const held of classes) {
    const children = childrenHolding(lookup, assembly, held)
    const part = fraction(all[held].size, people * (children.length || 1))
    for (const name of children.length > 0 ? children : [null]) parts.set(name, add(parts.get(name) ?? zero, part))
  }
  const order = (name: string | null): string => (name === null ? '' : idOf(name))
  return {
    classes,
    seats: before?.population
      ? fraction(Math.min(before.seats, before.population) * people, before.population)
      : fraction(Math.min(before?.seats ?? assembly.seats, people)),
    parts: [...parts].sort(([first], [second]) => (order(first) < order(second) ? -1 : 1)),
  }
}

/** What to do about a child with too few seats. An assembly that sits cannot change its seats before the next draw. */
export function seatAdvice(
  values: { child: string; needed: number; parent: string },
  childSits: boolean,
  parentSits: boolean,
): Message {
  if (childSits) return say('giveSeatsAtDraw', { ...values, parentSits })
  return parentSits ? say('giveChildSeats', { child: values.child, needed: values.needed }) : say('giveSeats', values)
}

/** Refuses a fill in which a parent may need more members of a new child than that child seats. */
export function checkAdmission(admission: Admission, maxSeats: number): void {
  const lookup = lookUp(admission.population)
  const { assemblies } = lookup.federation
  const sits = (name: string): boolean => !admission.gaining.has(name) || !!admission.gaining.get(name)?.before
  for (const assembly of assemblies) {
    const { newChildren } = admission.gaining.get(assembly.id) ?? {}
    if (!newChildren) continue
    const { seats, parts } = dueTo(admission, lookup, assembly)
    const [parent, most] = [assembly.id, ceiling(seats)]
    const total = most + (admission.gaining.get(parent)?.before ? assembly.seats : 0)
    const tooLarge = say('admissionTooLarge', { name: parent, seats: total, limit: maxSeats })
    ensure(total <= maxSeats, 'limit-exceeded', tooLarge)
    for (const [child, part] of parts) {
      if (child === null || !newChildren.includes(child)) continue
      const { filled } = assemblies[lookup.positions.get(child) as number]
      const asked = ceiling(times(fraction(most), part))
      const advice = seatAdvice({ child, needed: asked, parent }, sits(child), sits(parent))
      ensure(
        asked <= filled,
        'seats-too-few',
        sentences(say('seatsTooFew', { child, seats: filled, parent, asked }), advice),
      )
    }
  }
}

/** What each assembly gains, children first. `sittingIn` gives the tickets that sat in an assembly before the fill. */
export function admit(admission: Admission, sittingIn: (id: string) => string[], seed: string, since: number): Gain[] {
  const lookup = lookUp(admission.population)
  const random = randomSource(hexToBytes(seed))
  const gains = new Map<string, Gain>()
  const sitting = (id: string): string[] =>
    [...sittingIn(id), ...(gains.get(id)?.seats.flatMap(({ first }) => first ?? []) ?? [])].sort()
  for (const [position, { id: name }] of lookup.federation.assemblies.entries()) {
    if (!admission.gaining.has(name)) continue
    gains.set(admission.idOf(name), gainOf(admission, position, sitting, random, since))
  }
  return [...gains.values()]
}

function gainOf(
  admission: Admission,
  position: number,
  sitting: (id: string) => string[],
  random: RandomSource,
  since: number,
): Gain {
  const { idOf, personOf } = admission
  const lookup = lookUp(admission.population)
  const assembly = lookup.federation.assemblies[position]
  const id = idOf(assembly.id)
  const due = dueTo(admission, lookup, assembly)
  const direct = admission.gaining.get(assembly.id)?.before ? [] : lookup.directIn(position)
  const drawn = new Map<string, Source>()
  const homeOf = (ticket: string): Source | undefined => {
    const person = personOf(ticket)
    if (drawn.has(person)) return drawn.get(person)
    const held = lookup.classOf(person)
    if (!holds(due.classes, held)) return undefined
    return homeAmong(childrenHolding(lookup, assembly, held).map(idOf), id, person, random)
  }

  const stream = random(`admit/${id}`)
  const count = fraction(roundNumber(due.seats, stream))
  const quotas = due.parts.map(([, part]) => times(count, part))
  const counts = roundRow(quotas, stream)
  const seats = due.parts.map(([name], at) =>
    Array.from({ length: counts[at] }, (): Seat => ({ source: name && idOf(name), first: null, since, rotation: 0 })),
  )
  const seatFrom = (own: Seat[], isWanted: (home: Source | undefined, source: Source) => boolean): void => {
    const vacant = own.filter(({ first }) => first === null)
    if (vacant.length === 0) return
    const [{ source }] = vacant
    const free = source === null ? direct : distinct(sitting(source), personOf, drawn)
    const choices = source === null ? free : free.filter((ticket) => isWanted(homeOf(ticket), source))
    for (const [at, ticket] of sample(choices, Math.min(vacant.length, choices.length), stream).entries()) {
      vacant[at].first = ticket
      drawn.set(personOf(ticket), source)
    }
  }
  for (const own of seats) seatFrom(own, (home, source) => home === source)
  // A child that seats too few of its own then sends members whom the lot gave to another.
  for (const own of seats) seatFrom(own, (home) => home !== undefined)
  return { id, seats: seats.flat(), direct, homeOf }
}

/** The first ticket of each person who has no seat yet. */
function distinct(tickets: string[], personOf: Admission['personOf'], drawn: ReadonlyMap<string, Source>): string[] {
  const seen = new Set(drawn.keys())
  return tickets.filter((ticket) => !seen.has(personOf(ticket)) && seen.add(personOf(ticket)))
}
