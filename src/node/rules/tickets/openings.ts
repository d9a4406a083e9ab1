// The openings of our own people. What the matchers answered is kept in our `openings` records, sealed so that only we
// can read it, and only for an identifier that we know. See "Openings" in protocol/matching.md.

import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js'
import { derive, hashBytes } from '../../../core/crypto/hash.js'
import type { Identity } from '../../../core/crypto/signature.js'
import { openingOf, ticketFromOpening, ticketOf } from '../../../core/crypto/tickets.js'
import { type Charter, isOld, type RecordOf } from '../../../core/records/kinds.js'
import { byRank } from '../../../core/records/record-set.js'
import { idOf } from '../../../core/records/signing.js'
import { placeIn } from '../../../core/selection/arithmetic/lists.js'
import { sortedTexts } from '../../../core/selection/census/text-order.js'
import { type Holder, haveSameKeys, oldKeyOf, secretUnder } from './keys.js'

export const tagBytes = 8
const matchedBytes = 16
const entryDigits = 2 * (tagBytes + matchedBytes)

/** What one of our signing keys has made under a round's keys. */
interface Made {
  secret: Uint8Array
  sealed: RecordOf<'openings'>[]
  enrolments: RecordOf<'enrolment'>[]
}

class Secrets {
  readonly privateKey: Uint8Array
  readonly sealKey: Uint8Array
  readonly #made: Made
  #table: Map<string, string> | undefined

  constructor(made: Made) {
    this.#made = made
    this.privateKey = derive(made.secret, 'private-openings', '')
    this.sealKey = derive(made.secret, 'sealed-openings', '')
  }

  hasEnteredPrivately(identifier: string): boolean {
    return this.#made.enrolments.some(({ tickets }) => placeIn(tickets, ticketOf(this.privateKey, identifier)) !== -1)
  }

  unseal(identifier: string): Uint8Array | undefined {
    this.#table ??= tableOf(this.#made.sealed)
    if (this.#table.size === 0) return undefined
    const pad = openingOf(this.sealKey, identifier)
    const entry = this.#table.get(bytesToHex(pad.subarray(0, tagBytes)))
    return entry === undefined ? undefined : hexToBytes(entry).map((byte, at) => byte ^ pad[tagBytes + at])
  }
}

/**
 * A replaced key's secrets serve only for the people whom that key had entered or looked up, so that their tickets stay.
 * Everyone else gets the current key's, which a thief lacks.
 */
export class Openings {
  readonly #current: Secrets
  readonly #replaced: Secrets[]
  /** The key of an upgraded term. It is no secret, so those whom a fill adds get private tickets. */
  readonly #oldKey: Uint8Array | undefined

  constructor([current, ...replaced]: Made[], oldKey: Uint8Array | undefined) {
    this.#current = new Secrets(current)
    this.#replaced = replaced.map((made) => new Secrets(made))
    this.#oldKey = oldKey
  }

  /** The matched opening if there is one, and otherwise one that no other assembly can make. */
  of(identifier: string): Uint8Array {
    return this.#shared(identifier) ?? openingOf(this.#privateKeyFor(identifier), identifier)
  }

  ticketOf(identifier: string): string {
    const opening = this.#shared(identifier)
    return opening ? ticketFromOpening(opening, identifier) : this.privateTicketOf(identifier)
  }

  privateTicketOf(identifier: string): string {
    return ticketOf(this.#privateKeyFor(identifier), identifier)
  }

  isMatched(identifier: string): boolean {
    return this.#unsealed(identifier) !== undefined
  }

  /** What stands for an identifier in a query and in an `openings` record. */
  tagOf(identifier: string): string {
    return bytesToHex(openingOf(this.#current.sealKey, identifier).subarray(0, tagBytes))
  }

  /** One entry of an `openings` record, from what the matchers' outputs came to. */
  seal(identifier: string, matched: Uint8Array): string {
    const pad = openingOf(this.#current.sealKey, identifier)
    return bytesToHex(pad.subarray(0, tagBytes)) + bytesToHex(matched.map((byte, at) => byte ^ pad[tagBytes + at]))
  }

  #privateKeyFor(identifier: string): Uint8Array {
    return (this.#replaced.find((each) => each.hasEnteredPrivately(identifier)) ?? this.#current).privateKey
  }

  #shared(identifier: string): Uint8Array | undefined {
    if (this.#oldKey) {
      const isAdded = [this.#current, ...this.#replaced].some((each) => each.hasEnteredPrivately(identifier))
      return isAdded ? undefined : openingOf(this.#oldKey, identifier)
    }
    const matched = this.#unsealed(identifier)
    return matched && hashBytes('matched-opening', matched)
  }

  #unsealed(identifier: string): Uint8Array | undefined {
    return this.#replaced.reduce((found, each) => found ?? each.unseal(identifier), this.#current.unseal(identifier))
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

/** By our current key, and then by each replaced one that made anything. */
function madeUnder({ identity, ledger: { records, self } }: Holder, keyRound: Charter): Made[] {
  // A later attempt under the same keys must not change a ticket of the term that sits.
  const isOfKeys = (under: Charter | undefined): boolean =>
    !!under && haveSameKeys(keyRound, under) && byRank(under, keyRound) <= 0
  const sealed = records.charters
    .flatMap((each) => records.inRound(each, 'openings', self))
    .filter(({ under }) => isOfKeys(records.get(under, 'charter')))
  const enrolments = records.charters
    .filter((each) => !isOld(each) && (each.purpose === 'fill' || haveSameKeys(keyRound, each)))
    .flatMap((each) => records.inRound(each, 'enrolment', self))
    .filter(({ tickets }) => tickets.length > 0)
  const madeBy = (key: Identity): Made => ({
    secret: secretUnder({ identity: key }, keyRound),
    sealed: sealed.filter(({ signer }) => signer === key.signer),
    enrolments: enrolments.filter(({ signer }) => signer === key.signer),
  })
  // The current key's enrolments change no answer outside an upgraded term, and must not cost a new list of tickets.
  const made = [{ ...madeBy(identity), ...(!isOld(keyRound) && { enrolments: [] }) }]
  for (let key = identity.earlier; key; key = key.earlier) {
    const earlier = madeBy(key)
    if (earlier.sealed.length + earlier.enrolments.length > 0) made.push(earlier)
  }
  return made
}

/** It is the same object for as long as it gives the same answers. */
export function openingsUnder(holder: Holder, keyRound: Charter): Openings {
  const [made, oldKey] = [madeUnder(holder, keyRound), oldKeyOf(holder, keyRound)]
  const sources = made.flatMap(({ sealed, enrolments }) => [...sealed, ...enrolments])
  const name = [bytesToHex(made[0].secret), !oldKey, ...sources.map(idOf)].join()
  const kept = known.get(holder.identity) ?? new Map<string, Openings>()
  const openings = kept.get(name) ?? new Openings(made, oldKey)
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
