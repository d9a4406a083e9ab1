// protocol/records.md. This folder is a second auditor, which follows the pages of protocol/ and uses nothing in src.
import { createHash } from 'node:crypto'
import { ed25519 } from '@noble/curves/ed25519.js'
import { readProtocol } from '../vectors.js'

export function must(condition, code: string): void {
  if (!condition) throw Object.assign(new Error(code), { code })
}

/** What `action` gives, or nothing if it meets a fault. The fault's code is added to `codes`. */
export function trying(action, codes: string[] = []) {
  try {
    return action()
  } catch (error) {
    if (!error.code) throw error
    codes.push(error.code)
  }
}

export const bytes = (hex: string): Buffer => Buffer.from(hex, 'hex')
export const sum = (numbers: number[]): number => numbers.reduce((total, each) => total + each, 0)
export const daysFrom = (first: string, second: string): number => (Date.parse(second) - Date.parse(first)) / 86_400_000
export const ascending = (list: string[]): boolean => list.slice(1).every((each, index) => list[index] < each)
export const distinct = (list): boolean => new Set(list).size === list.length
export const isObject = (value): boolean => typeof value === 'object' && value !== null && !Array.isArray(value)

export function json(value): string {
  if (Array.isArray(value)) return `[${value.map(json)}]`
  if (!isObject(value)) return JSON.stringify(value)
  const names = Object.keys(value).sort()
  return `{${names.map((name) => `${json(name)}:${json(value[name])}`)}}`
}

export function digest(algorithm: string, label: string, ...pieces): Buffer {
  const started = createHash(algorithm).update(`federated-assemblies/1/${label}\0`)
  return pieces.reduce((state, piece) => state.update(piece), started).digest()
}

export const hash = (label: string, ...pieces): string => digest('sha256', label, ...pieces).toString('hex')

const ids = new WeakMap<object, string>()

/** A record must not change once it has been asked about. */
export function idOf(record): string {
  const { signature: _, ...content } = record
  if (!ids.has(record)) ids.set(record, hash('record', json(content)))
  return ids.get(record)
}

export const byId = (one, other): number => (idOf(one) < idOf(other) ? -1 : 1)
const rankOf = (charter) => [
  Number(charter.version === 3),
  charter.era ?? charter.number,
  charter.version,
  charter.number,
  idOf(charter),
]

export function outranks(one, other): boolean {
  const [ours, theirs] = [one, other].map(rankOf)
  const at = ours.findIndex((item, index) => item !== theirs[index])
  return at >= 0 && ours[at] > theirs[at]
}

export const byRank = (one, other): number => (outranks(one, other) ? 1 : -1)

export const messageFor = (id: string): Buffer =>
  Buffer.concat([Buffer.from('federated-assemblies/1/signature\0'), bytes(id)])

const verdicts = new Map<string, boolean>()

/** The library that the page names, since the one in Node.js is cofactorless. */
export function isSignature(key: string, id: string, signature: string): boolean {
  const claim = [key, id, signature].join()
  if (!verdicts.has(claim))
    verdicts.set(claim, ed25519.verify(bytes(signature), messageFor(id), bytes(key), { zip215: false }))
  return verdicts.get(claim)
}

export function slotOf(record): string {
  const { author, kind, round, version, number, request } = record
  const more = {
    recovery: record.dealer,
    ending: record.how,
    cards: [record.to, record.tickets?.[0]],
    vacancy: record.ticket,
  }
  return [author, kind, round ?? version, number, request, more[kind]].join()
}

export const schemaOf = (name: string) => JSON.parse(`${readProtocol(`schemas/${name}.json`)}`)
const recordForms = ['record', 'record-2'].map((name) => schemaOf(name).$defs)

const types = {
  object: isObject,
  array: Array.isArray,
  integer: Number.isInteger,
  number: Number.isFinite,
  null: (value) => value === null,
  boolean: (value) => typeof value === 'boolean',
  string: (value) => typeof value === 'string' && value.isWellFormed(),
}

/** As much of JSON Schema as the committed schemas use. References are left for a later step. */
export function faultIn(schema, value): string | undefined {
  const choices = schema.anyOf ?? schema.oneOf
  if (choices) {
    const faults = choices.map((choice) => faultIn(choice, value))
    return faults.includes(undefined) ? undefined : faults.sort()[0]
  }
  const length = typeof value === 'string' ? [...value].length : value?.length
  const isWrong =
    (schema.type && !types[schema.type](value)) ||
    ('const' in schema && value !== schema.const) ||
    schema.enum?.includes(value) === false ||
    (schema.pattern && !new RegExp(schema.pattern, 'u').test(value)) ||
    (schema.type === 'integer' && (value < schema.minimum || value > schema.maximum)) ||
    length < (schema.minLength ?? schema.minItems) ||
    length > schema.maxLength ||
    (schema.required && json(Object.keys(value).sort()) !== json(schema.required.toSorted()))
  if (isWrong) return 'record-malformed'
  if (length > schema.maxItems) return 'limit-exceeded'
  const inner = schema.items
    ? value.map((item) => [schema.items, item])
    : Object.entries(schema.properties ?? {}).map(([name, each]) => [each, value[name]])
  return inner.map(([each, item]) => faultIn(each, item)).find(Boolean)
}

export function checkForm(schema, value): void {
  const fault = faultIn(schema, value)
  must(!fault, fault)
}

const commonFactor = (one: number, other: number): number => (other === 0 ? one : commonFactor(other, one % other))

/** `newest` is the version of the file that holds it. */
export function checkRecord(value, newest = 1): void {
  const forms = recordForms[value?.version === 2 && newest === 2 ? 1 : 0]
  must(isObject(value) && typeof value.kind === 'string' && Object.hasOwn(forms, value.kind), 'record-malformed')
  checkForm(forms[value.kind], value)
  const [a, b] = value.renew?.split('/').map(Number) ?? [1, 1]
  must(a <= b && b <= 100 && commonFactor(a, b) === 1, 'record-malformed')
  const mebibytes = { enrolment: 80, plan: 32, cards: 32 }[value.kind] ?? 2
  must(Buffer.byteLength(json(value)) <= mebibytes * 2 ** 20, 'limit-exceeded')
}

/** Whether an object in this text, which is JSON, has two members with one name. */
export function repeatsMember(text: string): boolean {
  const open: Set<string>[] = []
  for (const [token, string, colon] of text.matchAll(/("(?:[^"\\]|\\.)*")(\s*:)?|[{}]/g)) {
    if (token === '{') open.push(new Set())
    if (token === '}') open.pop()
    if (colon && open.at(-1).has(JSON.parse(string))) return true
    if (colon) open.at(-1).add(JSON.parse(string))
  }
  return false
}
