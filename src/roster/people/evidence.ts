// What speaks for and against two rows being one person.

import { bytesToHex } from '@noble/hashes/utils.js'
import { hashBytes, utf8 } from '../../core/crypto/hash.js'
import { foldedWords } from '../formats/names.js'
import { phoneKey } from '../formats/phones.js'
import { fold } from '../formats/text.js'
import type { Person } from './person.js'

const fields = ['name', 'email', 'phone', 'id', 'shared'] as const
const sampleSize = 1000
const maxTellingColumns = 4

/** A name's words in order, so that "Quill, Ada" and "Ada Quill" give the same. */
export function nameWords({ name = '' }: Partial<Person>): string {
  return foldedWords(name).sort().join(' ')
}

/** Their agreed or membership number. It is empty if their id is only made of their name or their address. */
export function numberOf({ id, name, email, phone, shared }: Person): string {
  if (shared?.startsWith('id:')) return shared.slice('id:'.length)
  const isMadeUp = id === email || id === phone || (name !== undefined && id.startsWith(name))
  // The second of a couple who share a row has "(2)" after its number.
  return isMadeUp ? '' : id.replace(/ \(\d+\)$/, '')
}

export function phoneOf({ phone }: Partial<Person>): string {
  return phone ? phoneKey(phone) : ''
}

function isTelling(cell: string): boolean {
  return cell.length >= 5 && /\d/.test(cell)
}

/** A cell in the form in which it is compared, if it is of the kind that a street address or a date of birth is. */
export function tellingCell(cell = ''): string {
  return isTelling(cell) ? fold(cell) : ''
}

/** The headings of the other columns in which most people differ. */
export function tellingColumns(people: Person[]): string[] {
  const step = Math.ceil(people.length / sampleSize)
  const sample = people.filter((_, at) => at % step === 0)
  const differs = (heading: string): boolean => {
    const cells = sample.flatMap(({ other }) => tellingCell(other?.[heading]) || [])
    return new Set(cells).size > cells.length / 2
  }
  return Object.keys(people[0]?.other ?? {})
    .filter(differs)
    .slice(0, maxTellingColumns)
}

/** 1 if both have the detail and it is the same, -1 if it differs, and 0 if either lacks it. */
export function compare(one: string | undefined, other: string | undefined): number {
  return one && other ? (one === other ? 1 : -1) : 0
}

export function compareCells(one = '', other = ''): number {
  // Most are written alike, and folding them would be much of the work on a large roster.
  return one === other ? Number(isTelling(one)) : compare(tellingCell(one), tellingCell(other))
}

/** Whether a row says exactly what is stored, with its columns in the same order. */
export function isUnchanged(stored: Person, row: Person): boolean {
  return (
    fields.every((field) => stored[field] === row[field]) && JSON.stringify(stored.other) === JSON.stringify(row.other)
  )
}

/** Each detail or column that differs, as it was and as it is. A column that the person did not have is no change. */
export function differences(earlier: Person, now: Person): { before: string; after: string }[] {
  const details = fields.map((field) => [earlier[field], now[field]])
  const cells = Object.entries(earlier.other ?? {}).map(([heading, cell]) => [cell, now.other?.[heading]])
  const changed = [...details, ...cells].filter(([before = '', after = '']) => before !== after)
  if (changed.length === 0) return []
  // An id or an identifier may only repeat the address.
  const bare = (text = ''): string => text.replace(/^(email|phone|id):/, '')
  const shown = changed.map(([before, after]) => ({ before: bare(before), after: bare(after) }))
  return [...new Map(shown.map((each) => [`${each.before}\n${each.after}`, each])).values()]
}

/** For each of these newcomers who has a former member's name, and their address, phone number or id: that member. */
export function returning(former: Person[], newcomers: Person[]): Map<Person, Person> {
  const keysOf = (person: Person): string[] =>
    [person.email, phoneOf(person), person.id].flatMap((detail) => (detail ? `${nameWords(person)}\n${detail}` : []))
  const byKey = new Map(former.flatMap((person) => keysOf(person).map((key) => [key, person] as const)))
  const formerFor = (row: Person): Person | undefined => byKey.get(keysOf(row).find((key) => byKey.has(key)) ?? '')
  const found = new Map(newcomers.map((row) => [formerFor(row), row]))
  return new Map([...found].flatMap(([person, row]) => (person ? [[row, person] as const] : [])))
}

/** Lets a node know a text again without keeping it. The salt is the node's own, so the mark means nothing elsewhere. */
export function saltedMark(salt: string, text: string): string {
  return bytesToHex(hashBytes('mark', utf8(`${salt}\n${text}`)).subarray(0, 8))
}
