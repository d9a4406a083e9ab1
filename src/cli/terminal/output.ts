// All that the command line prints goes through here, because names come from anyone.

import { inEnglish } from '../../messages/english.js'
import type { Text } from '../../messages/message.js'

/** What would move the cursor, ring the bell, or reorder the text around it. */
const unsafe = /[\p{Cc}\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/gu

function escaped(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
}

/** Lists may be nested, and a line that does not apply is left out, as in `isLate && 'It is late.'`. */
export type Lines = string | false | null | undefined | readonly Lines[]

export function flat(lines: Lines): string[] {
  if (typeof lines === 'string') return [lines]
  return lines ? lines.flatMap(flat) : []
}

export function indented(lines: Lines): string[] {
  return flat(lines).map((line) => `  ${line}`)
}

function joined(lines: Lines): string {
  return flat(lines)
    .map((line) => `${line.replace(unsafe, escaped)}\n`)
    .join('')
}

export interface Reporting {
  json?: boolean
}

/** For progress, warnings and errors. */
export function note(...lines: Lines[]): void {
  process.stderr.write(joined(lines))
}

/** Prints a command's result: as JSON with --json, and otherwise as `lines`. */
export function report({ json }: Reporting, result: object, lines: () => Lines): void {
  process.stdout.write(joined(json ? JSON.stringify(result, null, 2).split('\n') : lines()))
}

let closing: Lines

/** Sets the lines that end this command's output, after all that it reports. */
export function closeWith(lines: Lines): void {
  closing = lines
}

export function printClosing(): void {
  if (closing) process.stdout.write(joined(closing))
  closing = undefined
}

export function warnings(texts: readonly Text[]): string[] {
  return texts.map((text) => `Warning: ${inEnglish(text)}`)
}

/** Quotes a name for a command that the reader may paste. If a shell could act on it even in quotes, gives NAME instead. */
export function asArgument(name: string): string {
  return /^[\p{L}\p{N}][\p{L}\p{M}\p{N} .,:'’()/&+=|-]*$/u.test(name) ? `"${name}"` : 'NAME'
}

/** Lines under a heading, or nothing if there are none. */
export function section(heading: string, lines: Lines): string[] {
  const body = flat(lines)
  return body.length > 0 ? ['', heading, ...body] : []
}

/** Columns of numbers are set to the right. */
export function table(rows: readonly (readonly (string | number)[])[], indent = '  '): string[] {
  const cells = rows.map((row) =>
    row.map((cell) => (typeof cell === 'number' ? grouped(cell) : cell.replace(unsafe, escaped))),
  )
  const widths = (cells[0] ?? []).map((_, column) => cells.reduce((most, row) => Math.max(most, row[column].length), 0))
  const isNumeric = widths.map((_, column) => rows.some((row) => typeof row[column] === 'number'))
  const padded = (cell: string, column: number): string | [] =>
    widths[column] === 0 ? [] : cell[isNumeric[column] ? 'padStart' : 'padEnd'](widths[column])
  return cells.map((row) => (indent + row.flatMap(padded).join('  ')).trimEnd())
}

export function rounded(number: number, places = 2): number {
  return Number(number.toFixed(places))
}

/** Puts commas between thousands. `Intl` would load locale data, which slows every command. */
export function grouped(number: number): string {
  return String(number).replace(/\d+/, (whole) => whole.replace(/\B(?=(\d{3})+$)/g, ','))
}

export function counted(whole: number, one: string, many = `${one}s`): string {
  return `${grouped(whole)} ${whole === 1 ? one : many}`
}

export function persons(count: number): string {
  return counted(count, 'person', 'people')
}

/** The parts that apply, as one line. */
export function clauses(parts: readonly unknown[], separator = '; '): string {
  return parts.filter(Boolean).join(separator)
}

export function listed(names: readonly string[], maxListed = 12): string {
  const shown = names.length > maxListed ? [...names.slice(0, maxListed), `${names.length - maxListed} more`] : names
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}`
}
