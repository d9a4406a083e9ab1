import { bytesToHex } from '@noble/hashes/utils.js'
import { openBox } from '../../core/crypto/box.js'
import { derive } from '../../core/crypto/hash.js'
import type { Identity } from '../../core/crypto/signature.js'
import { hashRoundKey, ticketOf } from '../../core/crypto/tickets.js'
import { type Charter, isOld } from '../../core/records/kinds.js'
import { idOf } from '../../core/records/signing.js'
import { once } from '../../core/round/verdicts.js'
import { sortedTexts } from '../../core/selection/census/text-order.js'
import { invariant } from '../../errors.js'
import type { Message } from '../../messages/message.js'
import type { Ledger } from './intake/ledger.js'
import { type Resting, withoutServed } from './served.js'

export interface Entered {
  identifier: string
  /** False once they have been taken off the roster, or excluded. */
  isPresent: boolean
}

/** All that one assembly's next move depends on. The functions that take it read it and change nothing. */
export interface Actor extends Resting {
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
  entered(keyRound: Charter, roundKey: Uint8Array, isNamed: boolean): ReadonlyMap<string, Entered>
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

const openOnce = once<Uint8Array | undefined>()

/** The round key, if the convener has sent us the one that the charter commits to. */
export function roundKeyOf(
  { identity, ledger }: Pick<Actor, 'identity' | 'ledger'>,
  charter: Charter,
): Uint8Array | undefined {
  const position = charter.assemblies.findIndex(({ key }) => key === identity.key)
  return ledger.records
    .inRound(charter, 'key', charter.author)
    .map((record) =>
      openOnce(record, identity.key, () => openBox(identity, `key/${idOf(charter)}`, record.boxes[position] ?? '')),
    )
    .find((key) => key?.length === 32 && hashRoundKey(key) === charter.keyHash)
}

/** A key that an older version first used keeps its identifiers, which have no names in them. */
export function namesIdentifiers({ ledger }: Pick<Actor, 'ledger'>, { keyHash }: Charter): boolean {
  return !ledger.records.charters.some((each) => isOld(each) && each.keyHash === keyHash)
}

export function identifiersFor(
  actor: Pick<Actor, 'ledger' | 'roster' | 'sittingOut'>,
  charter: Charter,
): readonly string[] {
  return withoutServed(actor, charter, namesIdentifiers(actor, charter) ? actor.roster.named : actor.roster.identifiers)
}

/** Our people under the key of a round that we entered them in. */
export function enteredIn(actor: Actor, keyRound: Charter): ReadonlyMap<string, Entered> {
  const roundKey = roundKeyOf(actor, keyRound)
  invariant(roundKey, 'an assembly has the key that its tickets are under')
  return actor.entered(keyRound, roundKey, namesIdentifiers(actor, keyRound))
}

const tickets = new WeakMap<readonly string[], { roundKey: string; tickets: readonly string[] }>()

/** In the identifiers' order. Those under the latest key are kept, since every replacement and fill needs them again. */
export function ticketsOf(roundKey: Uint8Array, identifiers: readonly string[]): readonly string[] {
  let known = tickets.get(identifiers)
  if (known?.roundKey !== bytesToHex(roundKey) || known.tickets.length !== identifiers.length) {
    known = { roundKey: bytesToHex(roundKey), tickets: identifiers.map((identifier) => ticketOf(roundKey, identifier)) }
    tickets.set(identifiers, known)
  }
  return known.tickets
}

const sorted = new WeakMap<readonly string[], string[]>()

export function sortedTicketsOf(roundKey: Uint8Array, identifiers: readonly string[]): string[] {
  const unsorted = ticketsOf(roundKey, identifiers)
  if (!sorted.has(unsorted)) sorted.set(unsorted, sortedTexts(unsorted))
  return sorted.get(unsorted) as string[]
}

export function addDays(date: string, days: number): string {
  return new Date(Date.parse(date) + days * 86_400_000).toISOString().slice(0, 10)
}
