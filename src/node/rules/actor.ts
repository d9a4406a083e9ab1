// What the rules may know of one assembly, and which of its people a round enters.

import { derive } from '../../core/crypto/hash.js'
import type { Identity } from '../../core/crypto/signature.js'
import { type Charter, type Fields, isOld } from '../../core/records/kinds.js'
import { idOf } from '../../core/records/signing.js'
import type { Message } from '../../messages/message.js'
import type { Ledger } from './intake/ledger.js'
import { type Openings, openingsUnder } from './tickets/openings.js'

export interface Entered {
  identifier: string
  /** False once they have been taken off the roster, or excluded. */
  isPresent: boolean
}

/** The part of an enrolment that follows from the roster. */
export type Entrants = Omit<Fields<'enrolment'>, 'round' | 'commitment' | 'attempts' | 'changes'>

/** All that one assembly's next move depends on. The functions that take it read it and change nothing. */
export interface Actor {
  identity: Identity
  ledger: Ledger
  roster: {
    /** Those who would be entered, and those who are excluded. */
    identifiers: readonly string[]
    excluded: readonly string[]
    /** The first again, with their names in the `local:` ones, as a round of version 3 enters them. */
    named: readonly string[]
  }
  /** Present and former members, by their tickets under a round's key. Each is as that round entered them. */
  entered(keyRound: Charter, openings: Openings): ReadonlyMap<string, Entered>
  /** Our people who sat in the term before, by their identifiers with and without names, for a charter that leaves them out. */
  sittingOut(charter: Charter): ReadonlySet<string>
  /**
   * Identifiers that belonged to someone with a seat, and now belong to another of our people. A rotation by lot leaves
   * them out, since it keeps the term's tickets, and the newcomer would inherit that seat.
   */
  handedOn?(): ReadonlySet<string>
  /** What we committed to in a round, if that is still stored. The roster may have changed since. */
  committedIn?(round: string): Entrants | undefined
  /** The digest of the plan that our own planner found for a round: `null` if it found none, `undefined` until it ends. */
  plannedFor(round: string): string | null | undefined
  /** The kinds of those who would be entered in a balanced round, or why they cannot be told. */
  kindsUnder(charter: Charter): { fault?: Message; letterOf(identifier: string): string }
  autoConsent: boolean
  /** YYYY-MM-DD. The clock shapes what we propose and consent to, never what is valid. */
  today: string
  /** Whether the grace time has passed since we first saw this round fully locked. */
  isOverdue(round: string): boolean
}

/**
 * The source of a keeper's secret. It is new for each round and unknown to everyone else, yet needs no storage of its
 * own, so no crash or old backup can lose it.
 */
export function entropyFor(identity: Identity, charter: Charter): Uint8Array {
  return derive(identity.secret, 'round-entropy', idOf(charter))
}

/** A round of version 1 or 2 entered identifiers with no names in them. */
export function identifiersFor(actor: Entering, charter: Charter): readonly string[] {
  return withoutServed(actor, charter, isOld(charter) ? actor.roster.identifiers : actor.roster.named)
}

/** Our people under the keys of a round that we entered them in. */
export function enteredIn(actor: Actor, keyRound: Charter): ReadonlyMap<string, Entered> {
  return actor.entered(keyRound, openingsUnder(actor, keyRound))
}

export function addDays(date: string, days: number): string {
  return new Date(Date.parse(date) + days * 86_400_000).toISOString().slice(0, 10)
}

type Entering = Pick<Actor, 'roster' | 'sittingOut' | 'handedOn'>

const rests = new WeakMap<readonly string[], { out: ReadonlySet<string>; rest: readonly string[] }>()

/** Without those whom the charter leaves out. It gives the same array while nothing changes, since tickets are cached by it. */
function withoutServed(actor: Entering, charter: Charter, identifiers: readonly string[]): readonly string[] {
  const out = charter.excludesServed ? actor.sittingOut(charter) : charter.renew && actor.handedOn?.()
  if (!out || out.size === 0) return identifiers
  if (rests.get(identifiers)?.out !== out)
    rests.set(identifiers, { out, rest: identifiers.filter((each) => !out.has(each)) })
  return rests.get(identifiers)?.rest as readonly string[]
}

/** How many people the charter leaves out whom we would otherwise enter. */
export function countServed(actor: Entering, charter: Charter): number {
  const { identifiers } = actor.roster
  return identifiers.length - withoutServed(actor, charter, identifiers).length
}
