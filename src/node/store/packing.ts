// Values, records and boxes of mail as they lie in a store, each with its checksum.

import { bytesToHex, concatBytes, hexToBytes } from '@noble/hashes/utils.js'
import { hashBytes, utf8 } from '../../core/crypto/hash.js'
import { isObject, parseJson } from '../../core/records/fields.js'
import type { Signed } from '../../core/records/kinds.js'
import { idOf, isSigned } from '../../core/records/signing.js'
import type { Put } from './keys.js'
import type { Box, Label, StoredRecord, Values } from './layout.js'

const sumBytes = 32
const idBytes = 32
const newline = 0x0a
const bulkyBytes = 4096

/** The members that grow with the population or the federation, and that only the checking of a round reads. */
const bulkOf: Record<string, string[] | undefined> = {
  enrolment: ['tickets', 'carried', 'aliases'],
  plan: ['plan'],
  key: ['boxes'],
  openings: ['box'],
  lock: ['shares'],
  cards: ['box'],
}

/** A record without its bulk. */
export interface Outline {
  members: object
  bulk: string[]
}

/** What the log says of one record. It has either the record's `bytes`, or its `outline` and the `sum` of the whole. */
export interface Entry {
  id: string
  size: number
  bytes?: Uint8Array
  outline?: Outline
  sum?: string
}

export function keyAt(kind: 'entry' | 'record', position: number): string {
  return `${kind}/${String(position).padStart(12, '0')}`
}

/** LevelDB reads a value along with its neighbours, so the roster is kept away from the small ones. */
export function keyOf(name: keyof Values): string {
  return ['roster', 'outreach', 'committed'].includes(name) ? `${name}/all` : `value/${name}`
}

/** The checksum of a value. It covers the key too, so that one value cannot pass for another. */
function sumOf(key: string, bytes: Uint8Array): Uint8Array {
  return hashBytes(`store/${key}`, bytes)
}

export function sumIn(packed: Uint8Array): string {
  return bytesToHex(packed.subarray(0, sumBytes))
}

export function pack(key: string, bytes: Uint8Array): Uint8Array {
  return concatBytes(sumOf(key, bytes), bytes)
}

/** Removes the checksum. Undefined if the value is missing or damaged. */
export function unpack(key: string, packed: Uint8Array | undefined): Uint8Array | undefined {
  const bytes = packed?.subarray(sumBytes)
  return packed && bytes && sumIn(packed) === bytesToHex(sumOf(key, bytes)) ? bytes : undefined
}

export function packJson(key: string, value: unknown): Uint8Array {
  return pack(key, utf8(JSON.stringify(value)))
}

/** Undefined if the value is missing or damaged. */
export function unpackJson<Value>(key: string, packed: Uint8Array | undefined): Value | undefined {
  return parseJson(unpack(key, packed)) as Value | undefined
}

export function packValue(name: keyof Values, value: unknown): [string, Uint8Array] {
  return [keyOf(name), packJson(keyOf(name), value)]
}

export function outlineOf(record: Signed, size: number): Outline | undefined {
  const bulk = bulkOf[record.kind]?.filter((name) => name in record)
  if (!bulk || size < bulkyBytes) return undefined
  return { members: Object.fromEntries(Object.entries(record).filter(([name]) => !bulk.includes(name))), bulk }
}

/** The entry, and after it the record itself if it is bulky. */
export function packRecord(position: number, { id, bytes, record }: StoredRecord): Put[] {
  const [entryKey, recordKey] = [keyAt('entry', position), keyAt('record', position)]
  const outline =
    bytes.length < bulkyBytes ? undefined : outlineOf(record ?? (parseJson(bytes) as Signed), bytes.length)
  const whole = outline && concatBytes(hexToBytes(id), bytes)
  const head = utf8(`${JSON.stringify({ id, size: bytes.length, outline, sum: whole && sumOfWhole(whole) })}\n`)
  const entry: Put = [entryKey, pack(entryKey, whole ? head : concatBytes(head, bytes))]
  return whole ? [entry, [recordKey, whole]] : [entry]
}

function sumOfWhole(whole: Uint8Array): string {
  return bytesToHex(sumOf('record', whole))
}

export function unpackEntry(key: string, packed: Uint8Array | undefined): Entry | undefined {
  const bytes = unpack(key, packed)
  if (!bytes) return undefined
  const end = bytes.indexOf(newline)
  const entry = parseJson(bytes.subarray(0, end)) as Entry
  return entry.outline ? entry : { ...entry, bytes: bytes.subarray(end + 1) }
}

export function unpackWhole({ sum }: Pick<Entry, 'sum'>, whole: Uint8Array | undefined): Uint8Array | undefined {
  return whole && sumOfWhole(whole) === sum ? whole.subarray(idBytes) : undefined
}

/** Checks a record that has no checksum against its id and its signature. */
export function isGenuine({ id, bytes }: StoredRecord): boolean {
  try {
    const record = parseJson(bytes) as Signed
    return isObject(record) && idOf(record) === id && isSigned(record)
  } catch {
    return false
  }
}

export function genuineIn(whole: Uint8Array | undefined): StoredRecord | undefined {
  const record = whole && { id: bytesToHex(whole.subarray(0, idBytes)), bytes: whole.subarray(idBytes) }
  return record && isGenuine(record) ? record : undefined
}

/** Whether a value from a damaged block passes a check of our own. */
export function vouchesForItself(key: string, value: Uint8Array): boolean {
  return (key.startsWith('record/') ? genuineIn(value) : unpack(key, value)) !== undefined
}

/** A box's label is kept apart from its body, so that a start need not read every body. */
export const mailPrefix = 'mail/'
export const labelPrefix = `${mailPrefix}label/`

/** A node holds at most one box in each slot. */
export function slotOf({ from, to, about }: Pick<Label, 'from' | 'to' | 'about'>): string {
  return about ? `${from}/${to}/${about}` : `${from}/${to}`
}

export function keysOfSlot(slot: string): [label: string, body: string] {
  return [labelPrefix + slot, `${mailPrefix}body/${slot}`]
}

export function packBox({ label, body }: Box): Put[] {
  const [labelKey, bodyKey] = keysOfSlot(slotOf(label))
  return [
    [labelKey, packJson(labelKey, label)],
    [bodyKey, pack(`${bodyKey}/${label.hash}`, body)],
  ]
}

/** The body's checksum covers the label's hash, so a repair cannot pair a label with an earlier body. */
export function unpackBox(slot: string, [packedLabel, packedBody]: (Uint8Array | undefined)[]): Box | undefined {
  const [labelKey, bodyKey] = keysOfSlot(slot)
  const label = unpackJson<Label>(labelKey, packedLabel)
  const body = label && unpack(`${bodyKey}/${label.hash}`, packedBody)
  return label && body && { label, body }
}
