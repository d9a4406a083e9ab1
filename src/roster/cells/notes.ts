import { looksLikeAddress } from './address.js'
import { readTick } from './shapes.js'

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

/** Spreadsheets fill the unused rows of a checkbox column with FALSE. */
export function isBlank(cells: readonly string[]): boolean {
  return cells.every((cell) => cell === '' || (cells.length > 1 && cell.length > 3 && readTick(cell) === false))
}
