import { bytesToHex } from '@noble/hashes/utils.js'
import { ticketOf } from '../../core/crypto/tickets.js'
import type { Charter } from '../../core/records/kinds.js'
import { charterOf } from '../../core/round/chain.js'
import type { SittingAssembly } from '../../core/round/sitting.js'
import { hasEntered, type Term, termOf } from '../../core/term/term.js'
import { invariant } from '../../errors.js'
import { identifierOf, type Person, withName } from '../../roster/people/person.js'
import { type Actor, type Entered, namesIdentifiers, roundKeyOf, ticketsOf } from '../rules/actor.js'
import type { AsEntered, StoredRoster } from '../store/layout.js'
import type { Core } from './core.js'

export interface EnteredPerson extends Entered {
  /** With the name that they were entered under. */
  person: Person
  /** Their row today, or when they left the roster. */
  row: Person
}

/** An index of the roster. A new one is made whenever the roster changes. */
export class People {
  readonly roster: StoredRoster
  readonly #scope: string
  #entries: Actor['roster'] | undefined
  #tickets: { under: string; people: Map<string, EnteredPerson> } | undefined

  constructor(scope: string, roster: StoredRoster) {
    this.#scope = scope
    this.roster = roster
  }

  identifierOf(person: Person): string {
    return identifierOf(this.#scope, person)
  }

  get entries(): Actor['roster'] {
    if (!this.#entries) {
      const { people, excluded } = this.roster
      const out = new Set(excluded)
      const all = people.map((person) => this.identifierOf(person))
      const identifiers = all.filter((each) => !out.has(each))
      const hasLocal = people.some(({ shared }) => shared === undefined)
      this.#entries = {
        identifiers,
        excluded: all.filter((each) => out.has(each)),
        named: hasLocal ? all.flatMap((each, at) => (out.has(each) ? [] : withName(each, people[at]))) : identifiers,
      }
    }
    return this.#entries
  }

  /** Present and former members alike, by their tickets under a round's key. Each is as that round entered them. */
  entered(keyRound: Charter, roundKey: Uint8Array, isNamed: boolean): ReadonlyMap<string, EnteredPerson> {
    const under = `${bytesToHex(roundKey)}/${keyRound.number}`
    if (this.#tickets?.under === under) return this.#tickets.people
    const { people: rows, former, asEntered = [] } = this.roster
    const { identifiers: plain, named } = this.entries
    const tickets = ticketsOf(roundKey, isNamed ? named : plain)
    // Of several earlier names, the first after the round is the one that it entered.
    const earlier = new Map(
      asEntered
        .filter(({ until }) => until >= keyRound.number)
        .toReversed()
        .map((each) => [each.identifier, each]),
    )
    const people = new Map<string, EnteredPerson>()
    const add = (row: Person, own: string, isPresent: boolean, ticket?: string): void => {
      const was = earlier.get(own)
      const person = was ? asItWas(row, was) : row
      const identifier = isNamed ? withName(own, person) : own
      people.set((!was && ticket) || ticketOf(roundKey, identifier), { identifier, isPresent, person, row })
    }
    for (const row of former) add(row, this.identifierOf(row), false)
    // Those who would be entered come in the roster's order, with the excluded left out.
    let next = 0
    for (const row of rows) {
      const own = this.identifierOf(row)
      const isPresent = own === plain[next]
      add(row, own, isPresent, isPresent ? tickets[next++] : undefined)
    }
    this.#tickets = { under, people }
    return people
  }
}

/** An address or a phone number that identifies someone is still theirs. Under a bare id, the row may be another's now. */
function asItWas(row: Person, { name, email, phone }: AsEntered): Person {
  return /^(email|phone):/.test(row.shared ?? '')
    ? { ...row, name }
    : { id: row.id, shared: row.shared, name, email, phone }
}

/** A round whose tickets we may still have to put names to. */
export interface LiveRound {
  keyRound: Charter
  roundKey: Uint8Array
  tickets: (readonly string[])[]
}

/** The term that we sit under, and each open attempt that has entered our whole roster. */
export function liveRounds(core: Core): LiveRound[] {
  const { records, self } = core.ledger
  const { binding } = core.standing
  const own = ownTerm(core)?.own
  const open = binding.map(({ charter }) => ({
    keyRound: own && charter.purpose === 'fill' ? charterOf(records, own.keyRound) : charter,
    tickets: records.inRound(charter, 'enrolment', self).map(({ tickets }) => tickets),
  }))
  return [...(own ? [{ keyRound: charterOf(records, own.keyRound), tickets: own.entered }] : []), ...open].flatMap(
    (round) => {
      const roundKey = roundKeyOf(core, round.keyRound)
      return roundKey ? { ...round, roundKey } : []
    },
  )
}

export function enteredUnder(
  core: Core,
  { keyRound, roundKey }: Omit<LiveRound, 'tickets'>,
): ReadonlyMap<string, EnteredPerson> {
  return core.people.entered(keyRound, roundKey, namesIdentifiers(core, keyRound))
}

/** The identifiers, as the roster has them, of everyone on it or lately on it whom a live round has entered. */
export function enteredIdentifiers(core: Core): Set<string> {
  const identifiers = new Set<string>()
  for (const round of liveRounds(core)) {
    for (const [ticket, { row }] of enteredUnder(core, round)) {
      if (hasEntered({ entered: round.tickets }, ticket)) identifiers.add(core.people.identifierOf(row))
    }
  }
  return identifiers
}

/** The former members and earlier names to keep: a round that entered them may still seat them, and owes them a receipt. */
export function stillNeeded(
  core: Core,
  former: Person[],
  asEntered: AsEntered[],
): Pick<StoredRoster, 'former' | 'asEntered'> {
  if (former.length + asEntered.length === 0) return { former }
  const entered = enteredIdentifiers(core)
  const oldest = Math.min(...liveRounds(core).map(({ keyRound }) => keyRound.number))
  const names = asEntered.filter(({ identifier, until }) => until >= oldest && entered.has(identifier))
  return {
    former: former.filter((person) => entered.has(core.people.identifierOf(person))),
    asEntered: names.length > 0 ? names : undefined,
  }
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

/** The key that our tickets are under. An assembly that entered nobody may never have been sent one. */
function keyOf(core: Core, { keyRound }: SittingAssembly): Uint8Array | undefined {
  return roundKeyOf(core, charterOf(core.ledger.records, keyRound))
}

export function requireRoundKey(core: Core, own: SittingAssembly): Uint8Array {
  const roundKey = keyOf(core, own)
  invariant(roundKey, 'an assembly has the key that its tickets are under')
  return roundKey
}

/** Our own people, by their tickets. */
export function enteredHere(core: Core, own: SittingAssembly): ReadonlyMap<string, EnteredPerson> {
  return enteredUnder(core, {
    keyRound: charterOf(core.ledger.records, own.keyRound),
    roundKey: requireRoundKey(core, own),
  })
}
