// The reader's warnings, in a form that a screen can act on, and the phrases that its messages share.

import { AssemblyError } from '../../errors.js'
import { inEnglish } from '../../messages/english.js'
import { type Message, say, type Text } from '../../messages/message.js'
import type { Choice } from './question.js'

const MAX_LISTED = 8
const MAX_QUOTED_LENGTH = 60

/** "a, b and c", cut short so that a message stays readable however much is wrong. */
export function list(items: readonly Text[]): Message
export function list<Item>(items: readonly Item[], describe: (item: Item) => Text): Message
export function list<Item>(items: readonly Item[], describe = (item: Item) => item as Text): Message {
  const shown = items.slice(0, MAX_LISTED).map((item) => describe(item))
  return say('list', { items: shown, more: items.length - shown.length })
}

export function listRows(rows: readonly number[]): Message {
  // The two of a couple share one row.
  const distinct = [...new Set(rows)]
  return say('rows', { count: distinct.length, numbers: list(distinct, String) })
}

export function atRow(file: string, row: number): Message {
  return say('atRow', { file, row })
}

/** An option of the reader, which a screen knows by the label of its field. */
export function option(flag: string, value?: Text): Message {
  return say('option', { flag, value })
}

export function quote(text: Text): Message {
  const isLong = typeof text === 'string' && text.length > MAX_QUOTED_LENGTH
  return say('quoted', { text: isLong ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text })
}

/** Asks for a name to be corrected, and suggests `near` if there is one. */
export function correction(near: string | undefined): Message {
  return near === undefined ? say('correctSpelling') : say('correctIfItMeans', { near: quote(near) })
}

export function quoteRow(cells: readonly string[]): Message {
  return quote(cells.filter((cell) => cell !== '').join(', '))
}

/** The worst first: people lost, then people merged or invented, then guesses. These names are permanent. */
const CODES = [
  'rows-differ',
  'unread-people',
  'two-people',
  'people-as-headings',
  'error-cells',
  'recipients-unclear',
  'rows-left-out',
  'formulas-unsaved',
  'stray-cells',
  'other-sheets',
  'title-left-out',
  'rows-merged',
  'odd-rows',
  'have-left',
  'struck-rows',
  'hidden-rows',
  'coloured-rows',
  'households',
  'answers-recalled',
  'filter-unmatched',
  'options-dropped',
  'likely-doubles',
  'namesakes',
  'similar-ids',
  'similar-assemblies',
  'shared-address',
  'shared-phone',
  'half-name',
  'header-guessed',
  'no-header',
  'nobody-identified',
  'columns-guessed',
  'ticks-unread',
  'assemblies-guessed',
  'uneven-rows',
  'bad-address',
  'bad-phone',
  'address-in-name',
  'two-addresses',
  'no-id',
  'commas-split',
  'cells-merged',
  'sheets-joined',
  'assemblies-respelt',
  'letters-garbled',
] as const

export type FindingCode = (typeof CODES)[number]

export interface Finding {
  code: FindingCode
  saying: Message
  /** The rows in question, as a spreadsheet numbers them: the first thousand, if there are more. */
  rows?: number[]
  /** The column in question, as an option would name it. */
  column?: string
  /** The cells or names that the text quotes. */
  values?: string[]
  /** With these it is a doubt, and stops the command until one of them is taken. */
  choices?: Choice[]
  key?: string
}

export interface WordedFinding extends Finding {
  /** In English. */
  text: string
}

export const MAX_ITEMS = 1000

/** Adds one finding about these rows, unless there are none. */
export function warnOfRows(
  findings: Finding[],
  code: FindingCode,
  rows: number[],
  describe: (rows: number[]) => Message,
): void {
  if (rows.length > 0) findings.push({ code, saying: describe(rows), rows })
}

/** The refusal of a file that could mean two things. */
export function ambiguous(saying: Message): AssemblyError {
  return new AssemblyError('roster-ambiguous', saying)
}

export function unreadable(saying: Message, cause?: unknown): AssemblyError {
  return new AssemblyError('roster-unreadable', saying, { cause })
}

/** Sorts the findings, adds their English text, and cuts long lists short. */
export function worstFirst(findings: readonly Finding[]): WordedFinding[] {
  return findings
    .map(({ rows, values, ...finding }) => ({
      ...finding,
      text: inEnglish(finding.saying),
      ...(rows && { rows: rows.slice(0, MAX_ITEMS) }),
      ...(values && { values: values.slice(0, MAX_ITEMS) }),
    }))
    .sort((left, right) => CODES.indexOf(left.code) - CODES.indexOf(right.code))
}
