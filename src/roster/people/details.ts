// The unread columns that tell namesakes apart, known by the shape of their cells.

import { type Column, shareOf } from '../columns/columns.js'
import { distinctShare, usualShape } from '../columns/shapes.js'
import { medianAge } from '../formats/dates.js'

export interface Details {
  /** Dates or years of birth, and ages. */
  births: Column[]
  /** All whose cells mostly differ, but for dates and email addresses. */
  varied: Column[]
  /** Postal addresses. */
  homes: Column[]
  /** Phone numbers, and long numbers such as a state gives. */
  numbers: Column[]
}

/** Dates of joining are more recent than this, on the whole. */
const YEARS_SINCE_BIRTH = 18

export function detailsAmong(columns: Column[]): Details {
  const isAges = (column: Column): boolean =>
    column.kind === 'attribute' && shareOf(column, (cell) => /^[1-9]\d$/.test(cell)) > 0.75
  const births = columns.filter((column) => (medianAge(column.cells) ?? 0) >= YEARS_SINCE_BIRTH || isAges(column))
  const varied = columns.filter(
    ({ cells }) => distinctShare(cells) >= 0.5 && medianAge(cells) === undefined && usualShape(cells) !== 'address',
  )
  const isHome = (cell: string): boolean =>
    /\d/.test(cell) && /\p{L}{2}/u.test(cell) && /[^\w-]/.test(cell) && cell.length > 5
  return {
    births,
    varied: varied.filter(({ cells }) => new Set(cells).size > 2),
    homes: varied.filter((column) => shareOf(column, isHome) > 0.5),
    numbers: varied.filter((column) => shareOf(column, (cell) => /^[+(]?\d[\d ()./-]{7,}\w?$/.test(cell)) > 0.75),
  }
}
