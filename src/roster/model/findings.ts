// What the reader has to tell its user, in a form that a screen can act on and a translator can word.

import { inEnglish } from '../../messages/english.js'
import type { Message } from '../../messages/message.js'

/** The worst first: people lost, then people merged or invented, then guesses. These names are permanent. */
const CODES = [
  'rows-differ',
  'unread-people',
  'two-people',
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
}

export interface WordedFinding extends Finding {
  /** In English. */
  text: string
}

export const MAX_ITEMS = 1000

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
