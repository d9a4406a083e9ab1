// The assemblies and people of the vectors. Every secret follows from a name, so anyone can make them again.
import { sha256 } from '@noble/hashes/sha2.js'
import { bytesToHex } from '@noble/hashes/utils.js'
import { hashValue, utf8 } from '../../src/core/crypto/hash.js'
import { type Identity, identityFrom, sign } from '../../src/core/crypto/signature.js'

export interface Group {
  name: string
  seats: number
  children: string[]
  /** Identifiers. */
  people: string[]
}

export function secretFor(text: string): Uint8Array {
  return sha256(utf8(text))
}

export function hexFor(text: string): string {
  return bytesToHex(secretFor(text))
}

const identities = new Map<string, Identity>()

export function identityOf(name: string): Identity {
  const identity = identities.get(name) ?? identityFrom(secretFor(name))
  identities.set(name, identity)
  return identity
}

export function keyOf(name: string): string {
  return identityOf(name).key
}

/** Unlike `signRecord`, this signs anything. */
export function signAs(name: string, content: object) {
  return { ...content, signature: sign(identityOf(name), hashValue('record', content)) }
}

export function recordBy(name: string, kind: string, fields: object) {
  return signAs(name, { version: 1, kind, author: keyOf(name), ...fields })
}

export function people(stem: string, count: number): string[] {
  return Array.from({ length: count }, (_, index) => `email:${stem}${index}@example.org`)
}

export function group(name: string, seats: number, members: string[], children: string[] = []): Group {
  return { name, seats, children, people: members }
}

export const hall = [group('Hall', 2, people('hall', 4))]

export const villages = [
  group('North', 2, people('north', 4)),
  group('South', 2, people('south', 3)),
  group('Valley', 2, people('valley', 1), ['North', 'South']),
]

export function clubs(seats: number, own: number, shared: number): Group[] {
  return [
    group('Rowers', seats, [...people('rower', own + 1), ...people('both', shared)]),
    group('Singers', seats, [...people('singer', own), ...people('both', shared)]),
    group('Town', seats, [], ['Rowers', 'Singers']),
  ]
}

/** A vector. The outcome is written down by whoever makes the case, never taken from the auditor. */
export interface Case {
  name: string
  description: string
  expect: object
  /** A string is the file's exact text. */
  transcript: object | string
}

export function failing(
  step: string,
  code: string,
  name: string,
  description: string,
  transcript: object | string,
): Case {
  return { name: `bad-${name}`, description, expect: { ok: false, step, code }, transcript }
}
