// Options that several commands take, and the parsing of their values.
import { type Command, InvalidArgumentError, Option } from 'commander'
import { floorLevels, methods } from '../selection/guarantees.js'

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

export function several(value: string, earlier: string[] = []): string[] {
  return [...earlier, value]
}

export function allowFloors(): Option {
  return new Option('--allow-floors <level>', 'the weakest promise about floors that the round may make').choices(
    floorLevels,
  )
}

export function withWaiting(command: Command): Command {
  return command
    .option('--wait', 'return when the round is drawn')
    .option('--timeout <seconds>', 'with --wait, stop waiting after this long', seconds)
}

export function withRosterOptions(command: Command): Command {
  return command
    .optionsGroup('Reading the file (a column is a heading, a number, a letter or "none"):')
    .option('--id-column <column>', 'what tells people apart')
    .option('--name-column <columns>', 'the name, or its parts with commas between')
    .option('--email-column <column>', 'the email address')
    .option('--phone-column <column>', 'the phone number')
    .option('--shared-column <column>', 'an identifier that all assemblies share, in place of the email address')
    .option('--header', 'the first row holds headings')
    .option('--no-header', 'there are no headings')
    .option('--encoding <name>', 'such as utf-8 or windows-1252')
    .option('--delimiter <name>', 'comma, semicolon, tab, pipe or none')
    .option('--sheet <name>', 'the sheet of a workbook, by name or number')
}

export function withSheetOptions(command: Command): Command {
  const assemblies = new Option('--assemblies <file>', 'the assemblies, their parents and their seats')
  // A roster has an option of its own called `assemblies`, which is a list of names.
  assemblies.attributeName = (): string => 'assembliesFile'
  command
    .addOption(assemblies)
    .option('--seats <n>', 'the seats of each assembly that the files give none', seats)
    .option('--exclude <person>', 'keep someone out of the draw; may be repeated', several)
  return withRosterOptions(command)
    .option('--assembly-column <column>', 'the assembly, or a list of them')
    .option('--tick-columns <columns>', 'one column of ticks for each assembly, with commas between', (text) =>
      text.split(','),
    )
}

export function method(): Option {
  return new Option('--method <name>', 'draw overlapping groups by this method or not at all').choices(methods)
}
