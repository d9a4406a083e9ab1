import { bytesToHex } from '@noble/hashes/utils.js'
import { openBox } from '../../core/crypto/box.js'
import { derive } from '../../core/crypto/hash.js'
import type { Identity } from '../../core/crypto/signature.js'
import { hashRoundKey, ticketOf } from '../../core/crypto/tickets.js'
import type { Charter } from '../../core/records/kinds.js'
import { idOf } from '../../core/records/signing.js'
import { once } from '../../core/round/verdicts.js'
import { sortedTexts } from '../../core/selection/census/text-order.js'
import type { Ledger } from './intake/ledger.js'

/** All that one assembly's next move depends on. The functions that take it read it and change nothing. */
export interface Actor {
  identity: Identity
  ledger: Ledger
  /** The identifiers of the people who would be entered, and of those who are excluded. */
  roster: { identifiers: readonly string[]; excluded: readonly string[] }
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
