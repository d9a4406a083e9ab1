import { looksLikeAddress } from './address.js'
import { keysOf } from './headings.js'
import { fold } from './spelling.js'

/** What a cell looks like. `code` is a word with a digit in it, such as `m0042`, or a plain number. */
export type Shape = 'empty' | 'address' | 'date' | 'phone' | 'code' | 'tick' | 'text'

const DATE = /^(?:\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](?:\d\d){1,2}|\d\d?-[A-Z][a-z]{2})(?:[ T]\d\d?:.*)?$/
const PHONE = /^(?:[+0(][\d ()./-]{8,}|\d{3}[ .-]\d{3}[ .-]\d{3,4})$/
const TIDY_CODE = /^[A-Za-z]{0,2}\d{1,30}$/
const NO_VALUE = /^(?:[-–—?.]+|n\/a|n\.a\.|none|null|unknown|no e-?mail|tb[acd]|#(?:n\/a|ref!|value!|name\?))$/i
const TICKED = new Set(
  keysOf('x, 1, y, yes, true, oui, vrai, ja, j, wahr, sí, sim, verdadero, vero, waar, tak, ano, да'),
)
const UNTICKED = new Set(
  keysOf('0, n, no, false, non, faux, nein, falsch, falso, não, nee, onwaar, nie, nej, nei, ne, нет'),
)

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
  return TICKED.has(word) ? true : UNTICKED.has(word) ? false : undefined
}

export function distinctShare(cells: readonly string[]): number {
  const filled = cells.filter((cell) => cell !== '')
  return filled.length === 0 ? 0 : new Set(filled).size / filled.length
}

/** The earliest of them, in a tie. */
export function commonest<Value>(values: readonly Value[]): Value | undefined {
  const counts = new Map<Value, number>()
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1)
  return [...counts].sort((left, right) => right[1] - left[1])[0]?.[0]
}
