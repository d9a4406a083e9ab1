// The options for reading a roster, and those of them that a node remembers.

import { inEnglish } from '../../messages/english.js'
import { type Message, say, sentences } from '../../messages/message.js'
import type { FileOptions } from '../formats/table.js'

/** These say how one file is laid out, and are used again only for a file with much the same headings. */
export const layoutOptions = [
  'header',
  'encoding',
  'delimiter',
  'sheet',
  'idColumn',
  'nameColumn',
  'emailColumn',
  'phoneColumn',
  'ignoreColumn',
  'repeats',
] as const
/** These say who is a member, and who is who between assemblies. They are never dropped unless the user says so. */
export const lastingOptions = ['sharedColumn', 'matchBy', 'country', 'only', 'skip', 'skipRows'] as const

export type RememberedOptions = Pick<RosterOptions, (typeof layoutOptions)[number] | (typeof lastingOptions)[number]>

/** How a node's roster was last read. */
export interface Remembered {
  options: RememberedOptions
  /** Empty text for a column with no heading. */
  headings: string[]
  /** The choice that was taken for each doubt, by a salted mark of what the doubt was about. */
  answers?: Record<string, string>
  salt?: string
}

/** The options as they would be typed on the command line. */
export function flagsOf(options: RememberedOptions): string {
  return inEnglish(optionsSaid(options))
}

export function optionsSaid(options: RememberedOptions): Message {
  const typed = (value: string | number): string => (/^[\w.,=-]+$/.test(`${value}`) ? `${value}` : `"${value}"`)
  const flags = Object.entries(options).flatMap(([key, given]) => {
    const flag = key.replace(/^|[A-Z]/g, (letter) => (letter === '' ? '--' : `-${letter.toLowerCase()}`))
    if (typeof given === 'boolean') return say('option', { flag: given ? '--header' : '--no-header' })
    return [given ?? []].flat().map((value) => say('option', { flag, value: typed(value) }))
  })
  return sentences(...flags)
}

/** A column is given by its heading, its number counted from 1, or its letter. `none` says that there is none. */
export interface RosterOptions extends FileOptions {
  idColumn?: string
  /** The parts of a name may be given, with commas between them. */
  nameColumn?: string
  /** Several may be given, with commas between them. The first that has an address is used. */
  emailColumn?: string
  phoneColumn?: string
  /** Several may be given, with commas between them. */
  assemblyColumn?: string
  sharedColumn?: string
  tickColumns?: string[]
  /** Columns that hold no members, and say nothing of who is who or who has left. */
  ignoreColumn?: string[]
  /** Headings of columns that the caller reads itself. They are taken for a person's details only by a plain heading. */
  dataColumns?: string[]
  /** Whether it was the caller, and not the user, who chose `idColumn`. */
  isIdGuessed?: boolean
  /** Each is `COLUMN=VALUE`. The value may be `*` for any, or `before 2030-01-31`. After `==` it is only itself. */
  only?: string[]
  skip?: string[]
  /** Such as `4,9-12`, or `struck` or `hidden` for all such rows. */
  skipRows?: string
  /** Each of these is a person as it stands, whatever it looks like. */
  keepRows?: string
  /** Each of these names several people. */
  splitRows?: string
  /** Each is a list of rows that are one person. */
  sameRows?: string[]
  /** Columns that name further people, who are entered too. The parts of a name have commas between them. */
  partnerColumn?: string[]
  /** Doubts, as their questions name them, in which the reading is right. */
  confirm?: string[]
  /** Takes the reading as it is. Every doubt is then only a warning. */
  asRead?: boolean
  /** For `onePer`: each is a list of rows that are one household. */
  sameHome?: string[]
  /** For `onePer`: rows whose address is none, so that everyone with it lives alone. */
  aloneRows?: string
  /** What rows with one id or address are, where their other cells differ. */
  repeats?: 'merge' | 'separate'
  /** What other assemblies know people by, where there is no shared column. */
  matchBy?: 'email' | 'phone' | 'none'
  /** Two letters: where phone numbers are that do not say. */
  country?: string
  /** For a preview: gives the open questions in place of a refusal. Such a reading must not be used. */
  asksLater?: boolean
  /** The names in the assemblies file, if there is one. */
  assemblies?: string[]
  /** For one node's own roster: everyone is read, and no memberships. */
  ignoreAssemblies?: boolean
  /** Also returns what became of each row, at a cost in time and memory. */
  rowOutcomes?: boolean
  /** Also give `source`, which reads the other cells of any row. */
  sourceColumns?: boolean
  /** Also gives each person the columns that were not used, as `other`, at a cost in time and memory. */
  keepOther?: boolean
}
