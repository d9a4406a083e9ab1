// The form of the table of commands, its shared options, and the parsers of their values.

import { InvalidArgumentError, Option } from 'commander'
import type { Mapping } from '../../roster/kinds.js'

export interface Row {
  /** The name, and then the arguments. */
  usage: string
  does: string
  options?: Option[]
  /** The file of commands/ that runs it, if not that of its group or parent. */
  file?: string
  /** The export that runs it, if not the command's name in camel case. */
  handler?: string
  subcommands?: Row[]
}

export function option<Value>(flags: string, help: string, parse?: (text: string, earlier: Value) => Value): Option {
  return parse ? new Option(flags, help).argParser(parse) : new Option(flags, help)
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

export function day(text: string): string {
  if (new Date(text).toJSON()?.slice(0, 10) === text) return text
  throw new InvalidArgumentError('Give a date such as 2030-03-09.')
}

function days(text: string, earlier: string[] = []): string[] {
  const given = text.split(',').map((each) => each.trim())
  const isDay = (day: string): boolean => new Date(day).toJSON()?.slice(0, 10) === day
  if (given.every(isDay)) return [...earlier, ...given]
  throw new InvalidArgumentError('Give dates such as 2030-03-09, with commas between.')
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
