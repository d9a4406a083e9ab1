// Cleaning and comparing the text of cells.

const PLAIN = /^[!-~\u00c0-\u024f\u0388-\u03ce\u0400-\u0481]+(?: [!-~\u00c0-\u024f\u0388-\u03ce\u0400-\u0481]+)*$/
// The joiners U+200C and U+200D are spelling in Persian and Indic names, so they go only at the edge of a word.
const INVISIBLE = /[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\u2066-\u2069\ufeff]/g
const STRAY_JOINER = /(?<![^\s -~])[\u200c\u200d]+|[\u200c\u200d]+(?![^\s -~])/g

/** Makes cells that look the same on screen the same text: one Unicode form, single spaces, nothing invisible. */
export function cleanText(text: string): string {
  if (text === '' || PLAIN.test(text)) return text
  return text
    .replace(INVISIBLE, '')
    .replace(STRAY_JOINER, '')
    .replace(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .normalize('NFC')
}

/** Names match whatever their case or style of apostrophe. Accents count: René and Rene may be two people. */
export function nameKey(name: string): string {
  return cleanText(name).toLowerCase().replace(/[‘’ʼ]/g, "'")
}

/** Lower case with no accents or punctuation, for matching headings: "N° d'adhérent" gives "n d adherent". */
export function fold(text: string): string {
  if (/^[a-z\d]*$/i.test(text)) return text.toLowerCase()
  return text
    .normalize('NFKD')
    .replace(/\p{M}/gu, '')
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ')
    .trim()
}

/** By code unit, so that the order is the same in every locale. */
export function compareText(left: string, right: string): number {
  return left < right ? -1 : left > right ? 1 : 0
}

/** "North" before "north" before "NORTH": a choice that does not depend on which row comes first. */
export function compareSpellings(left: string, right: string): number {
  return Number(left === left.toUpperCase()) - Number(right === right.toUpperCase()) || compareText(left, right)
}

/** "First name", "first_name" and "FirstName" are one heading. */
export function headingKey(heading: string): string {
  return fold(heading).replaceAll(' ', '')
}

/** The `headingKey` of each word in a list with commas. */
export function keysOf(words: string): string[] {
  return words.split(',').map(headingKey)
}

export function wordSet(words: string): Set<string> {
  return new Set(keysOf(words))
}

/**
 * What a spreadsheet would run as a formula, or damage as a number: leading zeros, twelve digits or more, and `12E3`.
 * Apostrophes already in front of such text count too, so that `unescapeCell` undoes exactly what `escapeCell` did.
 */
const AT_RISK = /^'*(?:[=+\-@\t\r]|(?:0\d+|\d{12,}|\d+[eE]\d+)$)/

/** Puts an apostrophe before a cell that a spreadsheet would otherwise not keep as text. */
export function escapeCell(cell: string): string {
  return AT_RISK.test(cell) ? `'${cell}` : cell
}

/** Takes off what keeps a cell text in a spreadsheet: our apostrophe, or the `="007"` of other programs. */
function unescapeCell(cell: string): string {
  if (cell.startsWith("'")) return AT_RISK.test(cell) ? cell.slice(1) : cell
  return cell.startsWith('="') && /^="[^"]*"$/.test(cell) ? cell.slice(2, -1) : cell
}

/** `cleanText`, without the marks that keep a cell text in a spreadsheet. */
export function cleanCell(cell: string | undefined): string {
  if (cell === undefined) return ''
  const cleaned = cleanText(cell)
  const unescaped = unescapeCell(cleaned)
  return unescaped === cleaned ? cleaned : unescaped.trim()
}

export function filledCount(cells: readonly string[]): number {
  return cells.filter((cell) => cell !== '').length
}
