// All that the command line prints goes through here, because names come from anyone.
import { inEnglish } from '../../messages/english.js'
import type { Text } from '../../messages/message.js'
import { grouped } from './phrases.js'

/** What would move the cursor, ring the bell, or reorder the text around it. */
const unsafe = /[\p{Cc}\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069]/gu

function escaped(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`
}

function joined(lines: readonly string[]): string {
  return lines.map((line) => `${line.replace(unsafe, escaped)}\n`).join('')
}

export interface Reporting {
  json?: boolean
}

export function say(lines: readonly string[]): void {
  process.stdout.write(joined(lines))
}

/** For progress, warnings and errors. */
export function note(...lines: string[]): void {
  process.stderr.write(joined(lines))
}

export function report({ json }: Reporting, result: object, lines: () => readonly string[]): void {
  say(json ? JSON.stringify(result, null, 2).split('\n') : lines())
}

export function warnings(texts: readonly Text[]): string[] {
  return texts.map((text) => `Warning: ${inEnglish(text)}`)
}

/** For a command that the reader may paste. A name that some shell would act on, even in quotes, is left for them to type. */
export function asArgument(name: string): string {
  return /^[\p{L}\p{N}][\p{L}\p{M}\p{N} .,:'’()/&+-]*$/u.test(name) ? `"${name}"` : 'NAME'
}

/** Columns of numbers are set to the right. */
export function table(rows: readonly (readonly (string | number)[])[], indent = '  '): string[] {
  const cells = rows.map((row) =>
    row.map((cell) => (typeof cell === 'number' ? grouped(cell) : cell.replace(unsafe, escaped))),
  )
  const widths = (cells[0] ?? []).map((_, column) => cells.reduce((most, row) => Math.max(most, row[column].length), 0))
  const isNumeric = widths.map((_, column) => rows.some((row) => typeof row[column] === 'number'))
  return cells.map((row) =>
    (
      indent +
      row
        .flatMap((cell, column) =>
          widths[column] === 0 ? [] : cell[isNumeric[column] ? 'padStart' : 'padEnd'](widths[column]),
        )
        .join('  ')
    ).trimEnd(),
  )
}

export function rounded(number: number, places = 2): number {
  return Number(number.toFixed(places))
}
