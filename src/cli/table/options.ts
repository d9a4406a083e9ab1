// The form of the table of commands, the options that several share, and the parsers of their values.

import { InvalidArgumentError, Option } from 'commander'
import type { Mapping } from '../../roster/kinds.js'

export interface Row {
  /** The name, and then the arguments. */
  usage: string
  does: string
  options?: Option[]
  /** Such as `rounds.consent`: a file of commands/, and its export that is called with the arguments and the options. */
  handler?: string
  subcommands?: Row[]
}

export function command(usage: string, handler: string, does: string, options: Option[] = []): Row {
  return { usage, handler, does, options }
}

export function group(usage: string, does: string, subcommands: Row[]): Row {
  return { usage, does, subcommands }
}

export function option<Value>(flags: string, help: string, parse?: (text: string, earlier: Value) => Value): Option {
  return parse ? new Option(flags, help).argParser(parse) : new Option(flags, help)
}

export function choice(flags: string, help: string, choices: readonly string[]): Option {
  return new Option(flags, help).choices(choices)
}

export function required<Value>(flags: string, help: string, parse?: (text: string) => Value): Option {
  return option(flags, help, parse).makeOptionMandatory()
}

export function headed(heading: string, options: Option[]): Option[] {
  return options.map((each) => each.helpGroup(heading))
}

export const asCsv = option('--csv', 'for a spreadsheet')
export const csvFile = option(
  '--out <file>',
  'write the spreadsheet here: for Excel if it ends in .xlsx, and otherwise CSV',
)
export const language = option('--language <tag>', 'such as en or de (default: en)')
export const languages = option('--languages <tags>', 'hold only these, such as de,fr (default: all)', (text) =>
  text.split(/\s*,\s*/),
)
export const force = option('--force', 'replace the file if it exists')

export function whole(least: number, most: number): (text: string) => number {
  return (text) => {
    const number = /^\d+$/.test(text.trim()) ? Number(text) : Number.NaN
    if (number >= least && number <= most) return number
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`)
  }
}

export const seats = whole(1, 100_000)
export const port = whole(0, 65_535)

export function seconds(text: string): number {
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text)
  throw new InvalidArgumentError('Give a number of seconds.')
}

/** A number of seats, or a part of them. */
export function rotation(text: string): number {
  const [, top, bottom, percent] = /^(\d+)(?:\/(\d+)|(%))?$/.exec(text) ?? []
  const amount = Number(top) / (percent ? 100 : Number(bottom ?? 1))
  if (amount > 0 && (amount < 1 || (!bottom && !percent))) return amount
  throw new InvalidArgumentError('Give a number of seats, such as 2, or a part of them, such as 1/3 or 25%.')
}

/** A part such as 1/10, 10% or 0.1. A charter can hold only fractions whose denominator is at most 100. */
function part(text: string): number {
  const [, top, bottom, percent] = /^(\d*\.?\d+)(?:\/(\d+)|(%))?$/.exec(text) ?? []
  const amount = Number(top) / (percent ? 100 : Number(bottom ?? 1))
  for (let whole = 2; whole <= 100 && amount > 0 && amount < 1; whole++) {
    if (Math.abs(amount * whole - Math.round(amount * whole)) < 1e-9) return amount
  }
  throw new InvalidArgumentError('Give a part from 1/100 to 99/100, such as 1/10 or 25%.')
}

function isDay(text: string): boolean {
  return new Date(text).toJSON()?.slice(0, 10) === text
}

export function day(text: string): string {
  if (isDay(text)) return text
  throw new InvalidArgumentError('Give a date such as 2030-03-09.')
}

function days(text: string, earlier: string[] = []): string[] {
  const given = withCommas(text)
  if (given.every(isDay)) return [...earlier, ...given]
  throw new InvalidArgumentError('Give dates such as 2030-03-09, with commas between.')
}

export function withCommas(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(',').map((each) => each.trim())]
}

export const expected = option(
  '--expect <part>',
  'the part of those asked who are expected to serve, such as 1/10 (default: 2/3)',
  part,
)
export const termDays = option('--term-days <n>', 'how long those drawn will sit (default: 365)', whole(0, 36_500))
export const rotateOn = option(
  '--rotate-on <dates>',
  'on each of these days a part of the seats passes down the waiting list; with commas between',
  days,
)

export const balance = option(
  '--balance <columns>',
  'give each value of one or two columns its share of the seats: gender,age, or with values "age=under 40|40+"',
  (text) => (text.trim() === 'none' ? [] : text.split(',')),
)

/** "none" is no column, or "not given". */
function mapping(text: string, earlier: Mapping[] = []): Mapping[] {
  const [, feature, cell, to] = /^([^:=]+)(?::(.+))?=([^=]+)$/s.exec(text) ?? []
  if (feature) return [...earlier, { feature, ...(cell && { cell }), to: /^(none|not given)$/i.test(to) ? null : to }]
  throw new InvalidArgumentError('Give FEATURE=COLUMN, as in age=Born, or FEATURE:CELL=VALUE, as in gender:1=female.')
}

export const map = option(
  '--map <mapping>',
  "a feature's column, as in age=Born, or what a cell means, as in gender:1=female or gender:9=none; may be repeated",
  mapping,
)

export function several(value: string, earlier: string[] = []): string[] {
  return [...earlier, value]
}

export const passphraseFile = option('--passphrase-file <file>', 'read the passphrase from here')

const readingHeading = 'Reading the file (a column is a heading, a number, a letter or "none"):'

function rows(value: string, earlier?: string): string {
  return earlier === undefined ? value : `${earlier},${value}`
}

export const matchingOptions = [
  choice('--match-by <kind>', 'what assemblies know one person by, or none if this one shares nobody', [
    'email',
    'phone',
    'none',
  ]),
  option('--country <code>', 'with --match-by phone: where numbers without a + are, such as GB'),
]

const fileOptions = headed(readingHeading, [
  option('--id-column <column>', 'what tells people apart'),
  option('--name-column <columns>', 'the name, or its parts with commas between'),
  option('--email-column <columns>', 'the email address, and after commas any columns to fall back on'),
  option('--phone-column <column>', 'the phone number'),
  option('--shared-column <column>', 'an identifier that all assemblies share, in place of the email address'),
  option('--ignore-column <column>', 'a column that holds no members and no status; may be repeated', several),
  option('--header', 'the first row holds headings'),
  option('--no-header', 'there are no headings'),
  option('--encoding <name>', 'such as utf-8 or windows-1252'),
  option('--delimiter <name>', 'comma, semicolon, tab, pipe or none'),
  option('--sheet <name>', 'the sheet of a workbook, by name or number, or several with commas between'),
])

const rowOptions = headed('Who is in it (rows are given as 4,9-12):', [
  option('--only <column=value>', 'enter only the rows with this value; may be repeated', several),
  option(
    '--skip <column=value>',
    'leave out the rows with this value, any for *, or a date "before 2030-01-31"; may be repeated',
    several,
  ),
  option('--skip-rows <rows>', 'leave out these rows, or all that are "struck" or "hidden"', rows),
  option('--keep-rows <rows>', 'each of these is one person, whatever it looks like', rows),
  option('--split-rows <rows>', 'each of these names several people, as in "Ada & Bo Quill"', rows),
  option('--same-rows <rows>', 'these rows are one person; may be repeated', several),
  option('--partner-column <column>', 'also enter the people named in this column; may be repeated', several),
  option('--confirm <doubt>', 'the reading is right in this doubt, as its question names it; may be repeated', several),
  option('--as-read', 'take the file as it was read: doubts are only warnings'),
  choice('--repeats <choice>', 'for rows with one id or address whose other cells differ', ['merge', 'separate']),
])

export const rosterOptions = [...fileOptions, ...rowOptions, ...matchingOptions]

const assemblies = option('--assemblies <file>', 'the assemblies, their parents and their seats')
// A roster has an option of its own called `assemblies`, which is a list of names.
assemblies.attributeName = (): string => 'assembliesFile'

export const sheetOptions = [
  assemblies,
  option('--seats <n>', 'the seats of each assembly that the files give none', seats),
  option('--exclude <person>', 'keep someone out of the draw; may be repeated', several),
  option('--same-home <rows>', 'with --one-per: these rows are one household; may be repeated', several),
  option('--alone-rows <rows>', 'with --one-per: what these rows give as an address is none', rows),
  ...rosterOptions,
  ...headed(readingHeading, [
    option('--assembly-column <column>', 'the assembly, or a list of them'),
    option('--tick-columns <columns>', 'one column of ticks for each assembly, with commas between', (text) =>
      text.split(','),
    ),
  ]),
]
