// The openings of our own people. What the matchers answered is kept in our `openings` records, sealed so that only we
// can read it, and only for an identifier that we know. See "Openings" in protocol/matching.md.

import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js'
import { derive, hashBytes } from '../../../core/crypto/hash.js'
import type { Identity } from '../../../core/crypto/signature.js'
import { openingOf, ticketFromOpening, ticketOf } from '../../../core/crypto/tickets.js'
import { type Charter, isOld, type RecordOf } from '../../../core/records/kinds.js'
import { byRank } from '../../../core/records/record-set.js'
import { idOf } from '../../../core/records/signing.js'
import { placeIn } from '../../../core/selection/census/lookup.js'
import { sortedTexts } from '../../../core/selection/census/text-order.js'
import { type Holder, haveSameKeys, oldKeyOf, secretUnder } from './keys.js'

export const tagBytes = 8
export const matchedBytes = 16
const entryDigits = 2 * (tagBytes + matchedBytes)

interface Sources {
  secret: Uint8Array
  oldKey: Uint8Array | undefined
  sealed: RecordOf<'openings'>[]
  /** Our enrolments in the fills of an upgraded term. Its old key is no secret, so those whom they add get private tickets. */
  added: RecordOf<'enrolment'>[]
}

export class Openings {
  readonly #sources: Sources
  readonly #privateKey: Uint8Array
  readonly #sealKey: Uint8Array
  #table: Map<string, string> | undefined

  constructor(sources: Sources) {
    this.#sources = sources
    this.#privateKey = derive(sources.secret, 'private-openings', '')
    this.#sealKey = derive(sources.secret, 'sealed-openings', '')
  }

  /** The matched opening if there is one, and otherwise one that no other assembly can make. */
  of(identifier: string): Uint8Array {
    return this.#shared(identifier) ?? openingOf(this.#privateKey, identifier)
  }

  ticketOf(identifier: string): string {
    const opening = this.#shared(identifier)
    return opening ? ticketFromOpening(opening, identifier) : this.privateTicketOf(identifier)
  }

  privateTicketOf(identifier: string): string {
    return ticketOf(this.#privateKey, identifier)
  }

  isMatched(identifier: string): boolean {
    return this.#unsealed(identifier) !== undefined
  }

  /** What stands for an identifier in a query and in an `openings` record. */
  tagOf(identifier: string): string {
    return bytesToHex(openingOf(this.#sealKey, identifier).subarray(0, tagBytes))
  }

  /** One entry of an `openings` record, from what the matchers' outputs came to. */
  seal(identifier: string, matched: Uint8Array): string {
    const pad = openingOf(this.#sealKey, identifier)
    return bytesToHex(pad.subarray(0, tagBytes)) + bytesToHex(matched.map((byte, at) => byte ^ pad[tagBytes + at]))
  }

  #shared(identifier: string): Uint8Array | undefined {
    const { oldKey, added } = this.#sources
    if (added.some(({ tickets }) => placeIn(tickets, this.privateTicketOf(identifier)) !== -1)) return undefined
    if (oldKey) return openingOf(oldKey, identifier)
    const matched = this.#unsealed(identifier)
    return matched && hashBytes('matched-opening', matched)
  }

  #unsealed(identifier: string): Uint8Array | undefined {
    this.#table ??= tableOf(this.#sources.sealed)
    if (this.#table.size === 0) return undefined
    const pad = openingOf(this.#sealKey, identifier)
    const entry = this.#table.get(bytesToHex(pad.subarray(0, tagBytes)))
    return entry === undefined ? undefined : hexToBytes(entry).map((byte, at) => byte ^ pad[tagBytes + at])
  }
}

function tableOf(records: RecordOf<'openings'>[]): Map<string, string> {
  const table = new Map<string, string>()
  for (const { box } of records) {
    for (let at = 0; at + entryDigits <= box.length; at += entryDigits)
      table.set(box.slice(at, at + 2 * tagBytes), box.slice(at + 2 * tagBytes, at + entryDigits))
  }
  return table
}

/** The term that sits, and the attempts at the next. */
const mostKept = 4
const known = new WeakMap<Identity, Map<string, Openings>>()

/** It is the same object for as long as it gives the same answers. */
export function openingsUnder(holder: Holder, keyRound: Charter): Openings {
  const { records, self } = holder.ledger
  // A later attempt under the same keys must not change a ticket of the term that sits.
  const isOfKeys = (under: Charter | undefined): boolean =>
    !!under && haveSameKeys(keyRound, under) && byRank(under, keyRound) <= 0
  const sealed = records.charters
    .flatMap((each) => records.inRound(each, 'openings', self))
    .filter(({ under }) => isOfKeys(records.get(under, 'charter')))
  const added = (isOld(keyRound) ? records.charters : [])
    .filter((each) => each.purpose === 'fill' && !isOld(each))
    .flatMap((fill) => records.inRound(fill, 'enrolment', self))
  const sources = { secret: secretUnder(holder, keyRound), oldKey: oldKeyOf(holder, keyRound), sealed, added }
  const name = [bytesToHex(sources.secret), !sources.oldKey, ...[...sealed, ...added].map(idOf)].join()
  const kept = known.get(holder.identity) ?? new Map<string, Openings>()
  const openings = kept.get(name) ?? new Openings(sources)
  kept.delete(name)
  known.set(holder.identity, new Map([...kept, [name, openings] as const].slice(-mostKept)))
  return openings
}

const tickets = new WeakMap<readonly string[], { openings: Openings; tickets: readonly string[] }>()

/** In the identifiers' order. The latest are kept, since every replacement and fill needs them again. */
export function ticketsOf(openings: Openings, identifiers: readonly string[]): readonly string[] {
  let latest = tickets.get(identifiers)
  if (latest?.openings !== openings || latest.tickets.length !== identifiers.length) {
    latest = { openings, tickets: identifiers.map((identifier) => openings.ticketOf(identifier)) }
    tickets.set(identifiers, latest)
  }
  return latest.tickets
}

const sorted = new WeakMap<readonly string[], string[]>()

export function sortedTicketsOf(openings: Openings, identifiers: readonly string[]): string[] {
  const unsorted = ticketsOf(openings, identifiers)
  if (!sorted.has(unsorted)) sorted.set(unsorted, sortedTexts(unsorted))
  return sorted.get(unsorted) as string[]
}
