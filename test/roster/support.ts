import { expect } from 'vitest'
import { AssemblyError, type ErrorCode } from '../../src/errors.js'
import type { RosterOptions } from '../../src/roster/columns/options.js'
import type { Roster } from '../../src/roster/people/account.js'
import { readRoster } from '../../src/roster/roster.js'

export const assemblies = ['North', 'Côte Sud', 'Cyclists', 'Valley']

export function bytesOf(file: string | Uint8Array): Uint8Array {
  return typeof file === 'string' ? new TextEncoder().encode(file) : file
}

/** Doubts come back as warnings, unless the options say `asRead: false`. */
export function read(file: string | Uint8Array, options?: RosterOptions): Promise<Roster> {
  return readRoster(bytesOf(file), 'members.csv', { asRead: true, ...options })
}

export function idsOf({ people }: Roster): string[] {
  return people.map(({ id }) => id)
}

/** Everything about the people, in a form that does not depend on their order. */
export function contentOf({ people, memberships }: Roster): Record<string, unknown> {
  const content = Object.fromEntries(people.map((person, at) => [person.id, { ...person, in: memberships[at] }]))
  expect(Object.keys(content)).toHaveLength(people.length)
  return content
}

export function warningsOf({ account }: Roster): string {
  return account.warnings.join('\n')
}

export function namesOf({ people }: Roster): (string | undefined)[] {
  return people.map(({ name }) => name)
}

export function codesOf({ account }: Roster): string[] {
  return account.findings.map(({ code }) => code)
}

export function textOf(rows: readonly string[][], delimiter = ',', lineEnd = '\n'): string {
  const write = (cell: string): string =>
    cell.includes(delimiter) || /["\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell
  return rows.map((row) => row.map(write).join(delimiter) + lineEnd).join('')
}

export async function expectRefusal(reading: Promise<unknown>, code: ErrorCode, message: RegExp): Promise<void> {
  await expect(reading).rejects.toBeInstanceOf(AssemblyError)
  await expect(reading).rejects.toMatchObject({ code, message: expect.stringMatching(message) })
}
