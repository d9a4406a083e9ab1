// The roster in memory, and whom the live rounds have entered from it.

import { type Charter, isOld } from '../../core/records/kinds.js'
import { idOf } from '../../core/records/signing.js'
import { charterOf } from '../../core/round/chain.js'
import type { SittingAssembly } from '../../core/round/sitting.js'
import { hasEntered, type Term, termOf } from '../../core/term/term.js'
import { identifierOf, type Person, withName } from '../../roster/people/person.js'
import type { Actor, Entered } from '../rules/actor.js'
import { type Openings, openingsUnder, ticketsOf } from '../rules/tickets/openings.js'
import type { AsEntered, StoredRoster } from '../store/layout.js'
import type { Core } from './core.js'

export interface EnteredPerson extends Entered {
  /** Stays the same whatever is done to their row. */
  uid: number
  /** With the id, identifier and name that they were entered under. */
  person: Person
  /** Their row today, or when they left the roster. */
  row: Person
}

/** An index of the roster. A new one is made whenever the roster changes. */
export class People {
  readonly roster: StoredRoster
  readonly #scope: string
  readonly #cache = new Map<string, { inputs: unknown[]; result: unknown }>()

  constructor(scope: string, roster: StoredRoster) {
    this.#scope = scope
    this.roster = roster
  }

  /** For work that reads the whole roster. It is done again only once one of its other `inputs` has changed. */
  cached<Result>(name: string, inputs: unknown[], work: () => Result): Result {
    const known = this.#cache.get(name)
    if (known?.inputs.every((each, at) => each === inputs[at])) return known.result as Result
    const result = work()
    this.#cache.set(name, { inputs, result })
    return result
  }

  identifierOf(person: Person): string {
    return identifierOf(this.#scope, person)
  }

  /** The present members and then the former ones, each with their uid. */
  *everyone(): Generator<[row: Person, uid: number]> {
    const { people, former, uids = [] } = this.roster
    let at = 0
    for (const list of [people, former]) for (const row of list) yield [row, uids[at++]]
  }

  get entries(): Actor['roster'] {
    return this.cached('entries', [], () => {
      const { people, excluded } = this.roster
      const out = new Set(excluded)
      const all = people.map((person) => this.identifierOf(person))
      const identifiers = all.filter((each) => !out.has(each))
      const hasLocal = people.some(({ shared }) => shared === undefined)
      return {
        identifiers,
        excluded: all.filter((each) => out.has(each)),
        named: hasLocal ? all.flatMap((each, at) => (out.has(each) ? [] : withName(each, people[at]))) : identifiers,
      }
    })
  }

  /** Present and former members alike, by their tickets under a round's key. Each is as that round entered them. */
  entered(keyRound: Charter, openings: Openings): ReadonlyMap<string, EnteredPerson> {
    return this.cached('entered', [idOf(keyRound), openings], () => this.#byTicket(keyRound, openings))
  }

  #byTicket(keyRound: Charter, openings: Openings): Map<string, EnteredPerson> {
    const under = idOf(keyRound)
    const isNamed = !isOld(keyRound)
    const { people: rows, asEntered = [] } = this.roster
    const { identifiers: plain, named } = this.entries
    const tickets = ticketsOf(openings, isNamed ? named : plain)
    const earlier = new Map(asEntered.filter(({ round }) => round === under).map((each) => [each.uid, each]))
    const unsure = asEntered.filter(({ uid, round }) => !round && !earlier.has(uid))
    const today = new Map<number, EnteredPerson | undefined>(unsure.map(({ uid }) => [uid, undefined]))
    const people = new Map<string, EnteredPerson>()
    const identify = (person: Person, own = this.identifierOf(person)): string =>
      isNamed ? withName(own, person) : own

    // Those who would be entered come in the roster's order, with the excluded left out.
    let [position, next] = [0, 0]
    for (const [row, uid] of this.everyone()) {
      const own = this.identifierOf(row)
      const isPresent = position++ < rows.length && own === plain[next]
      const known = isPresent ? tickets[next++] : undefined
      const was = earlier.get(uid)
      const person = was ? asItWas(row, was) : row
      const entered = { uid, identifier: was ? identify(person) : identify(row, own), isPresent, person, row }
      const ticket = (!was && known) || openings.ticketOf(entered.identifier)
      // Whoever has been given another's identifier since the round does not get their ticket with it.
      if (was || earlier.size === 0 || !people.has(ticket)) people.set(ticket, entered)
      if (today.has(uid)) today.set(uid, entered)
    }
    // These were edited while the node was catching up, so the round may have entered any of their forms.
    for (const was of unsure) {
      const entered = today.get(was.uid)
      if (!entered) continue
      const person = asItWas(entered.row, was)
      const ticket = openings.ticketOf(identify(person))
      if (!people.has(ticket)) people.set(ticket, { ...entered, identifier: identify(person), person })
    }
    for (const { round, ticket } of this.roster.voided ?? []) if (round === under) people.delete(ticket)
    return people
  }
}

/** The id, identifier and name that a round entered, with today's ways to reach them. */
function asItWas(row: Person, { id, shared, name }: AsEntered): Person {
  return { ...row, id, shared, name }
}

/** The rounds whose tickets we may still have to put names to: our term, and each open attempt that has our roster. */
export function liveRounds(core: Core): { keyRound: Charter; tickets: (readonly string[])[] }[] {
  const { records, self } = core.ledger
  const { binding } = core.standing
  const own = ownTerm(core)?.own
  const open = binding.map(({ id, charter }) => {
    const entered = [...records.inRound(charter, 'enrolment', self), core.actor.committedIn?.(id)]
    return {
      keyRound: own && charter.purpose === 'fill' ? charterOf(records, own.keyRound) : charter,
      tickets: entered.flatMap((each) => (each ? [each.tickets] : [])),
    }
  })
  const sitting = own ? [{ keyRound: charterOf(records, own.keyRound), tickets: own.entered }] : []
  return [...sitting, ...open.filter(({ tickets }) => tickets.length > 0)]
}

/** Those of our people who have a ticket in a live round. `isWanted` comes first, and spares the search for it. */
export function* enteredInLive(
  core: Core,
  isWanted: (entered: EnteredPerson) => boolean,
): Generator<EnteredPerson & { round: string; ticket: string }> {
  for (const { keyRound, tickets } of liveRounds(core)) {
    const round = idOf(keyRound)
    for (const [ticket, entered] of enteredUnder(core, keyRound))
      if (isWanted(entered) && hasEntered({ entered: tickets }, ticket)) yield { ...entered, round, ticket }
  }
}

export function enteredUnder(core: Core, keyRound: Charter): ReadonlyMap<string, EnteredPerson> {
  return core.people.entered(keyRound, openingsUnder(core, keyRound))
}

/** Nothing before a draw, or for a witness. */
export function ownTerm(core: Core): OwnTerm | undefined {
  const { sitting } = core.standing
  const term = sitting && termOf(core.ledger.records, sitting.charter)
  const own = term?.assemblies.get(core.key)
  return term && own && { term, own }
}

/** The term that we sit under, and our own assembly in it. */
export interface OwnTerm {
  term: Term
  own: SittingAssembly
}

/** The openings of our own people in the term. */
export function openingsHere(core: Core, { keyRound }: SittingAssembly): Openings {
  return openingsUnder(core, charterOf(core.ledger.records, keyRound))
}

/** Our own people, by their tickets. */
export function enteredHere(core: Core, { keyRound }: SittingAssembly): ReadonlyMap<string, EnteredPerson> {
  return enteredUnder(core, charterOf(core.ledger.records, keyRound))
}
