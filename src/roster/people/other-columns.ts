// The columns that say nothing of who someone is, kept for the organiser's own use.
import { MAX_CELL_LENGTH } from '../cells/bounds.js'
import { compareText } from '../cells/spelling.js'
import type { Column } from '../columns/columns.js'
import { cleanCell, type Table } from '../files/table.js'
import type { Register } from './register.js'

/** Gives each person their cells as `other`, and returns the headings. A column with nothing in it is dropped. */
export function keepOtherColumns(table: Table, register: Register, columns: Column[]): string[] {
  const isFilled = columns.map(() => false)
  const cellsOf = new Map<number, string[]>()
  for (const [entry, row] of register.rows.entries()) {
    const written = table.row(row - 1)
    const earlier = cellsOf.get(register.standingFor(entry))
    const cells = columns.map(({ index }, at) => {
      const cell = tidy(written[index])
      isFilled[at] ||= cell !== ''
      return earlier === undefined ? cell : joined(earlier[at], cell)
    })
    cellsOf.set(register.standingFor(entry), cells)
  }
  const kept = distinctLabels(columns).flatMap((label, at) => (isFilled[at] ? { label, at } : []))
  if (kept.length === 0) return []
  for (const [entry, cells] of cellsOf) {
    const other = Object.fromEntries(kept.map(({ label, at }) => [label, cells[at]]))
    register.people[entry] = { ...register.people[entry], other }
  }
  return kept.map(({ label }) => label)
}

/** A postal address keeps its lines. */
function tidy(cell = ''): string {
  if (!/[\r\n]/.test(cell)) return cleanCell(cell)
  const lines = cell.split(/[\r\n]+/).map(cleanCell)
  return lines.filter((line) => line !== '').join('\n')
}

/** What several rows say of one person, whatever their order. */
function joined(earlier: string, cell: string): string {
  if (earlier === '' || cell === '' || earlier === cell) return earlier || cell
  return [...new Set([...earlier.split('; '), ...cell.split('; ')])]
    .sort(compareText)
    .join('; ')
    .slice(0, MAX_CELL_LENGTH)
}

function distinctLabels(columns: Column[]): string[] {
  // No object can be trusted to keep a key of this name.
  const taken = new Set(['__proto__'])
  return columns.map(({ label, index }) => {
    const distinct = taken.has(label) ? `${label} (column ${index + 1})` : label
    taken.add(distinct)
    return distinct
  })
}
