// The form of the table of commands.
import { Option } from 'commander'

export interface Row {
  /** The name, and then the arguments. */
  usage: string
  does: string
  options?: Option[]
  /** A file of commands/ and one of its exports. By default they are the command's name and `run`. */
  runs?: [file: string, name?: string]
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
export const force = option('--force', 'replace the file if it exists')
