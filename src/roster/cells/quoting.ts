import { grouped } from '../../phrases.js'

const MAX_LISTED = 8
const MAX_QUOTED_LENGTH = 60

/** "a, b and c", cut short so that a message stays readable however much is wrong. */
export function list<Item>(items: readonly Item[], describe: (item: Item) => string = String): string {
  const shown = items.slice(0, MAX_LISTED).map((item) => describe(item))
  const last = items.length > MAX_LISTED ? `${grouped(items.length - MAX_LISTED)} more` : shown.pop()
  return shown.length === 0 ? (last ?? '') : `${shown.join(', ')} and ${last}`
}

export function listRows(rows: readonly number[]): string {
  return `${rows.length === 1 ? 'row' : 'rows'} ${list(rows)}`
}

export function quote(text: string): string {
  return `"${text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text}"`
}

export function quoteRow(cells: readonly string[]): string {
  return quote(cells.filter((cell) => cell !== '').join(', '))
}
