// What a cell or a row looks like: a date, a tick, a total, a title.

import { looksLikeAddress } from '../formats/address.js'
import { commonest } from '../formats/groups.js'
import { fold, wordSet } from '../formats/text.js'

const COUNTED =
  'members?|people|persons|rows?|records?|entries|participants|membres|personnes|mitglieder|personen|socios|leden'
const AMOUNT = `(?:[\\s:=]+(?:of |number of )?(?:${COUNTED}))?[\\s:=]*(?:[\\d.,' ]+(?:${COUNTED})?)?`
const TOTAL = new RegExp(
  `^(?:(?:sub|grand )?-?totals?|total général|totale|totaal|totalt|gesamt\\w*|insgesamt|summe|anzahl|razem|итого|всего)${AMOUNT}$`,
  'i',
)
// Suma and Soma are given names too, so these count only at the very end of a file.
const TOTAL_OR_NAME = new RegExp(`^(?:sum|count|suma|soma|somme|summa)${AMOUNT}$`, 'i')
const REMARK = new RegExp(
  [
    '^(?:```|# |// |[-=_*:]{3,}$)',
    '^(?:exported|generated|printed|downloaded|created|(?:last )?updated|as of|end of|confidential)\\b',
    '^(?:exporté|généré|mis à jour|exportiert|erstellt|actualizado|exportado)',
    '^(?:source|notes?|stand|quelle|date|report) ?:',
    '^(?:sent|subject|gesendet|betreff|envoyé|objet|enviado|asunto) ?:',
    '^(?:page|seite|página) \\d',
    `^\\(?[\\d.,]+ (?:${COUNTED})\\b`,
  ].join('|'),
  'i',
)
const TITLE =
  /:$|\b(?:members|membership|roster|list|liste|lista|register|report|export)\b|mitglieder|adhérents|\b(?:19|20)\d\d\b/i
/** These patterns take time out of all proportion to a long cell. */
const MAX_NOTE_LENGTH = 1000
const MAY_BE_NOTE = new RegExp(`${TOTAL.source}|${TOTAL_OR_NAME.source}|${REMARK.source}`, 'i')

/** A quick test on a row's first cell, which `isNote` then confirms. */
export function mayBeNote(cell: string): boolean {
  return cell.length <= MAX_NOTE_LENGTH && MAY_BE_NOTE.test(cell)
}

/** A total, a remark such as "Exported on 3 May", or a rule drawn with dashes. */
export function isNote(cells: readonly string[], isLastRow: boolean): boolean {
  const [first = '', ...rest] = cells.filter((cell) => cell !== '')
  if (first.length > MAX_NOTE_LENGTH || cells.some(looksLikeAddress)) return false
  if (TOTAL.test(first) || (isLastRow && TOTAL_OR_NAME.test(first) && /\d/.test(cells.join('')))) {
    return rest.length <= 1 ? rest.every((cell) => /^\d/.test(cell)) : rest.every(isAmount)
  }
  return REMARK.test(first) && (rest.length <= 1 || rest.every((cell) => REMARK.test(cell)))
}

/** For the top of a list with no header, where only its words tell a title from the first name. */
export function isTitle(cells: readonly string[]): boolean {
  const filled = cells.filter((cell) => cell !== '')
  if (isNote(cells, false)) return true
  const [first] = filled
  return (
    filled.length === 1 &&
    first.length <= MAX_NOTE_LENGTH &&
    !first.includes('@') &&
    /\p{L}{3}.*[ :]|^\p{L}+$/u.test(first) &&
    TITLE.test(first)
  )
}

function isAmount(cell: string): boolean {
  return /^[\d.,' %]*$/.test(cell)
}

/** Whether a row is empty. Spreadsheets fill the unused rows of a checkbox column with FALSE. */
export function isBlank(cells: readonly string[]): boolean {
  return cells.every((cell) => cell === '' || (cells.length > 1 && cell.length > 3 && readTick(cell) === false))
}

/** What a cell looks like. `code` is a word with a digit in it, such as `m0042`, or a plain number. */
export type Shape = 'empty' | 'address' | 'date' | 'phone' | 'code' | 'tick' | 'text'

const DATE = /^(?:\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](?:\d\d){1,2}|\d\d?-[A-Z][a-z]{2})(?:[ T]\d\d?:.*)?$/
const PHONE = /^(?:[+0(][\d ()./-]{8,}|\d{3}[ .-]\d{3}[ .-]\d{3,4})$/
const TIDY_CODE = /^[A-Za-z]{0,2}\d{1,30}$/
const NO_VALUE = /^(?:[-–—?.]+|n\/a|n\.a\.|none|null|unknown|no e-?mail|tb[acd]|#(?:n\/a|ref!|value!|name\?))$/i
const TICKED = wordSet('x, 1, y, yes, true, oui, vrai, ja, j, wahr, sí, sim, verdadero, vero, waar, tak, ano, да')
const UNTICKED = wordSet('0, n, no, false, non, faux, nein, falsch, falso, não, nee, onwaar, nie, nej, nei, ne, нет')

export function shapeOf(cell: string): Shape {
  if (isNoValue(cell)) return 'empty'
  if (looksLikeAddress(cell)) return 'address'
  if (DATE.test(cell)) return 'date'
  if (PHONE.test(cell)) return 'phone'
  if (/\d/.test(cell) && !cell.includes(' ')) return 'code'
  return readTick(cell) === undefined ? 'text' : 'tick'
}

/** A quick test for use on every row: the cell as written is a plain id, and can be nothing else. */
export function isTidyCode(cell: string): boolean {
  return TIDY_CODE.test(cell)
}

/** Empty, or what people and spreadsheets write to mean that. */
export function isNoValue(cell: string): boolean {
  return cell === '' || ((cell.length < 9 || cell[0] < 'A' || cell[0] > 'z') && NO_VALUE.test(cell))
}

/** The shape of at least three in four of the cells that hold something. */
export function usualShape(cells: readonly string[]): Shape | undefined {
  const shapes = cells.map(shapeOf).filter((shape) => shape !== 'empty')
  const usual = commonest(shapes)
  return shapes.filter((shape) => shape === usual).length >= shapes.length * 0.75 ? usual : undefined
}

/** Undefined if the cell says neither yes nor no. A cross (✗) is among those: people use it for both. */
export function readTick(cell: string): boolean | undefined {
  if (/^(?:[-–—☐]|n\/a)?$/i.test(cell)) return false
  if (/^[✓✔☑☒✅√×]\ufe0f?$/.test(cell)) return true
  const word = fold(cell.replace(/^([01])[.,]0+$/, '$1'))
  if (cell.includes('?')) return undefined
  return TICKED.has(word) || UNTICKED.has(word) ? TICKED.has(word) : undefined
}

/** How many of the filled cells are different, from 0 to 1. */
export function distinctShare(cells: readonly string[]): number {
  const filled = cells.filter((cell) => cell !== '')
  return filled.length === 0 ? 0 : new Set(filled).size / filled.length
}

/** As spreadsheets write them in any language: `#REF!`, `#BEZUG!`, `#N/A`, `Err:502`. */
const ERROR = /^(?:#[¡¿]?\p{Lu}[\p{Lu}/0. ]*[!?]?|Err:\d{3})$/u

export function isError(cell = ''): boolean {
  return (cell[0] === '#' || cell[3] === ':') && ERROR.test(cell)
}
