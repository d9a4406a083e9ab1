// What the user has said about particular rows.

import { AssemblyError, ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import { list, option, quote } from '../cells/quoting.js'
import { isNoValue } from '../cells/shapes.js'
import { nameKey } from '../cells/spelling.js'
import { cleanCell, type Table } from '../formats/table.js'
import type { RosterOptions } from '../model/reading.js'
import { type Column, columnsHeaded, describeColumns, labelSaid, requestedColumn } from './columns.js'

export interface RowChoices {
  skip: Set<number>
  keep: Set<number>
  split: Set<number>
}

interface Condition {
  isOnly: boolean
  column: Column
  value: string
  /** A value such as `Deceased,Expired` stands for each of its parts too. */
  keys: string[]
  isMet: boolean
}

export function rowChoicesOf(table: Table, options: RosterOptions): RowChoices {
  const rowsIn = (text: string | undefined, flag: string): Set<number> => {
    const parts = (text ?? '').split(/[\s,]+/).filter((part) => part !== '')
    return new Set(parts.flatMap((part) => (flag === '--skip-rows' && isMark(part) ? [] : rangeOf(table, part, flag))))
  }
  const [skip, keep] = [rowsIn(options.skipRows, '--skip-rows'), rowsIn(options.keepRows, '--keep-rows')]
  const split = rowsIn(options.splitRows, '--split-rows')
  const both = [...keep, ...split].find((row) => skip.has(row))
  if (both !== undefined) throw new AssemblyError('usage', say('rowKeptAndSkipped', { row: both }))
  return { skip, keep, split }
}

export function isMark(part: string): part is 'struck' | 'hidden' {
  return part === 'struck' || part === 'hidden'
}

function rangeOf({ fileName, height }: Table, part: string, flag: string): number[] {
  const [, from, to = from] = /^(\d+)(?:-(\d+))?$/.exec(part) ?? []
  ensure(
    Number(from) >= 1 && Number(from) <= Number(to) && Number(to) <= height,
    'usage',
    say('notARow', { part: quote(part), file: fileName, height, option: option(flag) }),
  )
  return Array.from({ length: Number(to) - Number(from) + 1 }, (_, at) => Number(from) + at)
}

/** `--only` and `--skip`. A row needs one of the values in each column of `--only`, and none of those of `--skip`. */
export class RowFilter {
  readonly #table: Table
  readonly #byColumn = new Map<Column, Condition[]>()

  constructor(table: Table, columns: Column[], { only = [], skip = [] }: RosterOptions) {
    this.#table = table
    const conditions = [
      ...only.map((text) => conditionOf(text, true, columns, table.fileName)),
      ...skip.map((text) => conditionOf(text, false, columns, table.fileName)),
    ]
    for (const each of conditions) this.#byColumn.set(each.column, [...(this.#byColumn.get(each.column) ?? []), each])
  }

  admits(written: readonly string[]): boolean {
    if (this.#byColumn.size === 0) return true
    let isAdmitted = true
    for (const [{ index }, conditions] of this.#byColumn) {
      const cell = cleanCell(written[index])
      const key = nameKey(cell)
      const met = conditions.filter(({ keys }) => keys.includes(key) || (keys[0] === '*' && !isNoValue(cell)))
      for (const condition of met) condition.isMet = true
      const isWanted = met.length > 0 || !conditions.some(({ isOnly }) => isOnly)
      isAdmitted &&= isWanted && met.every(({ isOnly }) => isOnly)
    }
    return isAdmitted
  }

  /** A misspelt value would otherwise lose people, or keep them, without a word. */
  reportUnmet(expected: readonly string[]): void {
    for (const { column, value, isMet } of [...this.#byColumn.values()].flat()) {
      if (isMet || expected.some((text) => text.endsWith(`=${value}`))) continue
      this.#table.findings.push({
        code: 'filter-unmatched',
        saying: say('filterUnmatched', {
          value: quote(value),
          column: quote(labelSaid(column)),
          cells: list([...new Set(column.cells)], quote),
        }),
        column: column.label,
        values: [value],
      })
    }
  }
}

/** Headings and values may both have an equals sign in them. */
export function splitCondition(text: string, columns: readonly Column[]): [column: string, value: string] | undefined {
  const places = [...text.matchAll(/=/g)].map(({ index }) => index)
  const at = places.find((place) => columnsHeaded(columns, text.slice(0, place).trim()).length > 0) ?? places[0]
  return at === undefined ? undefined : [text.slice(0, at), text.slice(at + 1).trim()]
}

function conditionOf(text: string, isOnly: boolean, columns: Column[], fileName: string): Condition {
  const flag = isOnly ? '--only' : '--skip'
  const [heading, value = ''] = splitCondition(text, columns) ?? []
  const column = requestedColumn(columns, heading, flag, fileName)
  if (column) return { isOnly, column, value, keys: [value, ...value.split(/,(?! )/)].map(nameKey), isMet: false }
  throw new AssemblyError(
    'usage',
    say('conditionInvalid', { option: option(flag), text: quote(text), columns: describeColumns(columns) }),
  )
}
