// What the unread columns hold. No list of words knows every language, so the organiser is shown the values.

import type { Text } from '../../messages/message.js'
import { cleanCell, compareText, nameKey } from '../formats/text.js'
import { type Column, labelSaid, optionFor } from './columns.js'
import { conditionFor } from './rows.js'
import { usualShape } from './shapes.js'

/** The values of one column, the commonest first. `condition` is what `skip` takes to leave out their rows. */
export interface Tally {
  column: Text
  values: { value: string; count: number; condition: string }[]
  /** How many rarer values are not listed. */
  more: number
}

export interface Counted {
  column: Column
  /** By cleaned value, the commonest first. Values that differ only in case are one, and empty cells count too. */
  counts: [value: string, count: number][]
  rows: number
  /** The part of the rows that have nothing in the column. */
  emptyShare: number
  /** Whether it has too many values for all to be counted. */
  isPartial: boolean
}

interface ValueCounter {
  observe(written: readonly string[]): void
  counted(): Counted[]
}

export const FEW_VALUES = 12
const MAX_COUNTED = 2000
const MAX_LISTED = 50

/** In a column of free text, values that are `isNotable` are counted however many others there are. */
export function valueCounter(columns: readonly Column[], isNotable: (cell: string) => boolean): ValueCounter {
  const all = columns.map((column) => {
    const isText = (usualShape(column.cells) ?? 'text') === 'text'
    return { column, isText, counts: new Map<string, { count: number }>() }
  })
  let watched = all

  function observe(written: readonly string[]): void {
    for (const { column, isText, counts } of watched) {
      const value = written[column.index] ?? ''
      const counted = counts.get(value)
      if (counted !== undefined) counted.count++
      else if (counts.size < MAX_COUNTED || (isText && isNotable(value))) counts.set(value, { count: 1 })
      else if (!isText) watched = watched.filter((each) => each.column !== column)
    }
  }

  function counted(): Counted[] {
    return all.map(({ column, counts }) => {
      const byKey = new Map<string, [string, number]>()
      for (const [written, { count }] of counts) {
        const cell = cleanCell(written)
        const [value, earlier] = byKey.get(nameKey(cell)) ?? [cell, 0]
        byKey.set(nameKey(cell), [value, earlier + count])
      }
      const sorted = [...byKey.values()].sort((left, right) => right[1] - left[1] || compareText(left[0], right[0]))
      const rows = sorted.reduce((sum, [, count]) => sum + count, 0)
      const emptyShare = (byKey.get('')?.[1] ?? 0) / rows
      return { column, counts: sorted, rows, emptyShare, isPartial: counts.size >= MAX_COUNTED }
    })
  }

  return { observe, counted }
}

/** The columns that have few values, or are mostly empty or alike. Those are the ones that can mark someone as having left. */
export function talliesOf(counted: Counted[], all: readonly Column[]): Tally[] {
  return counted.flatMap(({ column, counts, rows, emptyShare, isPartial }) => {
    const hasFew = counts.length <= Math.min(FEW_VALUES, rows * 0.75)
    const hasUsual = rows > 2 && counts[0][1] >= rows / 2
    if (isPartial || counts.every(([value]) => value === '') || !(hasFew || hasUsual || emptyShare >= 0.5)) return []
    const heading = optionFor(column, all)
    const values = counts
      .slice(0, MAX_LISTED)
      .map(([value, count]) => ({ value, count, condition: conditionFor(heading, value) }))
    return { column: labelSaid(column), values, more: counts.length - values.length }
  })
}
