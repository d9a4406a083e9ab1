// records.md: ids, signatures, sizes and slots.
import { ed25519 } from '@noble/curves/ed25519.js'
import { attempt, Fault, need } from './fault.js'
import { checkForm, isObject } from './forms.js'
import { bytes, domain, hashJson, join, json } from './hashes.js'

export const MEBIBYTE = 2 ** 20
const SCHEMA_OF_VERSION = new Map([
  [1, 'record'],
  [2, 'record-2'],
  [3, 'record-3'],
])
const MEBIBYTES_OF_KIND = { enrolment: 80, plan: 32, acceptance: 32, openings: 32, cards: 32 }
const SLOT_MEMBERS = {
  profile: ['version', 'number'],
  statement: ['version', 'number'],
  charter: ['version', 'number'],
  change: ['number'],
  query: ['number'],
  recovery: ['dealer'],
  ending: ['how'],
  grant: ['query'],
  openings: ['query'],
  // The kinds of versions 1 and 2.
  request: ['number'],
  answer: ['request'],
  waiver: ['request'],
  vacancy: ['ticket'],
  cards: ['to'],
}

/** Without ZIP 215, the library makes the four checks of the page. */
export function isSignature(signature, key, id) {
  try {
    return ed25519.verify(bytes(signature), join(domain('signature'), bytes(id)), bytes(key), { zip215: false })
  } catch {
    return false
  }
}

export function idOf(signed, label = 'record') {
  const content = { ...signed }
  delete content.signature
  return hashJson(label, content)
}

export const signerOf = (record) => record.signer ?? record.author
export const isSigned = (record) => isSignature(record.signature, signerOf(record), record.id)

/** Checks a value's form and size, and gives the record with its `id`. */
export function readRecord(value) {
  need(isObject(value) && SCHEMA_OF_VERSION.has(value.version), 'record-malformed')
  checkForm(SCHEMA_OF_VERSION.get(value.version), value)
  need(Buffer.byteLength(json(value)) <= (MEBIBYTES_OF_KIND[value.kind] ?? 2) * MEBIBYTE, 'limit-exceeded')
  return { ...value, id: idOf(value) }
}

export function parseJson(text, code) {
  try {
    return JSON.parse(text)
  } catch {
    throw new Fault(code)
  }
}

/** Reads a record as a peer sends it. */
export function receiveRecord(text) {
  need(Buffer.byteLength(text) <= 80 * MEBIBYTE, 'limit-exceeded')
  const value = parseJson(text, 'record-malformed')
  const record = readRecord(value)
  need(json(value) === text, 'record-malformed')
  need(isSigned(record), 'record-signature')
  return record
}

export function slotOf(record) {
  const members = (SLOT_MEMBERS[record.kind] ?? []).map((name) => record[name])
  if (record.kind === 'cards') members.push(record.tickets?.[0])
  return JSON.stringify([record.author, record.signer, record.kind, record.round, ...members])
}

/** Splits some records into those that pass a check and the codes of those that fail. */
export function sift(records, check, codes) {
  return records.flatMap((record) => {
    const { value, code } = attempt(() => check(record))
    if (code) codes.push(code)
    return code ? [] : [{ record, value }]
  })
}
