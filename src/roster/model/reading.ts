import type { Message } from '../../messages/message.js'
import type { WordedFinding } from './findings.js'
import type { Person } from './person.js'

export interface FileOptions {
  encoding?: string | undefined
  /** One character, or `comma`, `semicolon`, `tab`, `pipe` or `none`. */
  delimiter?: string | undefined
  /** A sheet's name, or its number counted from 1. */
  sheet?: string | number | undefined
  /** Whether there is a row of headings. Left out, this is worked out. */
  header?: boolean | undefined
}

/** A column is given by its heading, its number counted from 1, or its letter. `none` says that there is none. */
export interface RosterOptions extends FileOptions {
  idColumn?: string | undefined
  /** The parts of a name may be given, with commas between them. */
  nameColumn?: string | undefined
  /** Several may be given, with commas between them. The first that has an address is used. */
  emailColumn?: string | undefined
  phoneColumn?: string | undefined
  /** Several may be given, with commas between them. */
  assemblyColumn?: string | undefined
  sharedColumn?: string | undefined
  tickColumns?: string[] | undefined
  /** Columns that hold no members, and say nothing of who is who or who has left. */
  ignoreColumn?: string[] | undefined
  /** Headings of columns that the caller reads itself. They are taken for a person's details only by a plain heading. */
  dataColumns?: string[] | undefined
  /** Each is `COLUMN=VALUE`. The value `*` stands for anything but an empty cell. */
  only?: string[] | undefined
  skip?: string[] | undefined
  /** Such as `4,9-12`, or `struck` or `hidden` for all such rows. */
  skipRows?: string | undefined
  /** Each of these is a person as it stands, whatever it looks like. */
  keepRows?: string | undefined
  /** Each of these names several people. */
  splitRows?: string | undefined
  /** What rows with one id or address are, where their other cells differ. */
  repeats?: 'merge' | 'separate' | undefined
  /** What other assemblies know people by, where there is no shared column. */
  matchBy?: 'email' | 'phone' | undefined
  /** Two letters: where phone numbers are that do not say. */
  country?: string | undefined
  /** For a preview: gives the finding `rows-differ` in place of a refusal. Such a reading must not be used. */
  asksLater?: boolean | undefined
  /** The names in the assemblies file, if there is one. */
  assemblies?: string[] | undefined
  /** For one node's own roster: everyone is read, and no memberships. */
  ignoreAssemblies?: boolean | undefined
  /** Also returns what became of each row, at a cost in time and memory. */
  rowOutcomes?: boolean | undefined
  /** Also gives each person the columns that were not used, as `other`, at a cost in time and memory. */
  keepOther?: boolean | undefined
}

export interface Roster {
  people: Person[]
  /** Parallel to `people`: the assemblies named for each, sorted. People may share one list, so do not alter it. */
  memberships: string[][]
  /** Parallel to `people`: the first row of each, as a spreadsheet numbers it. */
  rows: number[]
  /** The keys of everyone's `other`, in the file's order. Empty unless `keepOther` was given. */
  otherColumns: string[]
  account: Account
  /** One for every row of the file, in order. Present only if asked for. */
  rowOutcomes?: RowOutcome[]
}

export interface RowOutcome {
  row: number
  /** `person` is someone's first row; a later one is a `membership` if it adds an assembly, or else a `repeat`. */
  outcome: 'title' | 'header' | 'person' | 'membership' | 'repeat' | 'blank' | 'skipped' | 'filtered'
  /** For a person, a membership or a repeat: who it is, as a position in `people`. */
  person?: number
  /** For a row that was split: the people after the first. */
  others?: number[]
  cells: string[]
}

/** The headings of the columns that were used. */
export interface ColumnsUsed {
  id?: string
  name?: string[]
  email?: string
  phone?: string
  shared?: string
  assembly?: string[]
  ticks?: string[]
}

/** What became of every row. Rows are numbered from 1, as a spreadsheet shows them. */
export interface Account {
  /** The rows below the header: `people + furtherMemberships + repeatedRows + blankRows + skippedRows - splitOff`. */
  rows: number
  people: number
  /** Rows that put someone already listed in another assembly. */
  furtherMemberships: number
  repeatedRows: number[]
  blankRows: number[]
  /** Totals, notes, repeats of the header, and `filteredRows`. */
  skippedRows: number[]
  /** Left out because an option said so. */
  filteredRows: number[]
  /** How many more entries `splitRows` made. */
  splitOff: number
  /** Rows with text above the header. */
  titleRows: number[]
  headerRow: number | null
  /** Null in a workbook. */
  encoding: string | null
  /** Null in a workbook or a plain list. */
  delimiter: string | null
  sheet: string | null
  columns: ColumnsUsed
  summary: string
  summarySaid: Message
  /** The worst first. */
  warnings: string[]
  /** Parallel to `warnings`. */
  findings: WordedFinding[]
}

export interface AssembliesOptions extends FileOptions {
  /** For the assemblies whose seats are left empty. */
  seats?: number | undefined
  /** Told of anything that was guessed or left out. */
  onWarning?: ((warning: string, saying: Message) => void) | undefined
}

export interface AssemblyEntry {
  id: string
  seats: number
  children: string[]
}
