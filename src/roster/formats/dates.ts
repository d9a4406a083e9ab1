// Dates, ages and bands of ages, as people type them into cells.

import { fold } from './text.js'

/** Today's date on this computer, as YYYY-MM-DD. */
export function localToday(now = new Date()): string {
  return new Date(now.getTime() - now.getTimezoneOffset() * 60_000).toISOString().slice(0, 10)
}

const YEAR_FIRST = /^(\d{4})[-/.年년] ?(\d\d?)[-/.月월] ?(\d\d?)(?!\d)/
const YEAR_LAST = /^(\d\d?)[-/.] ?(\d\d?)[-/.] ?(\d{4}|\d\d)(?![\d-])/
/** A year, alone or after a day and the name of a month. */
const YEAR = /^(?:(?:\d\d?\S{0,2}[ -])?[\p{L}. ]{3,20}[ -](?:\d\d?,? )?|\d\d?[/.])?((?:19|20)\d\d)$/u

/**
 * Makes the function that gives a cell's date as YYYY-MM-DD. The column's `cells` show whether the day or the month
 * comes first. Where the date is not certain, it gives the latest that the cell can mean. If the cells `areDates` for
 * certain, five digits are a date that has lost its format: a spreadsheet counts days from the end of 1899.
 */
export function dateReader(cells: readonly string[], areDates = false): (cell: string) => string | undefined {
  const isDayAt = (place: number): boolean => cells.some((cell) => Number(YEAR_LAST.exec(cell)?.[place]) > 12)
  const [isDayFirst, isMonthFirst] = [isDayAt(1), isDayAt(2)]
  const lastYear = new Date().getFullYear() + 10
  const written = (year: string, month: string, day: string): string[] =>
    Number(month) <= 12 && Number(day) <= 31 ? [`${year}-${month.padStart(2, '0')}-${day.padStart(2, '0')}`] : []
  return (cell) => {
    if (areDates && /^\d{5}(?:\.\d+)?$/.test(cell))
      return new Date(Date.UTC(1899, 11, 30 + Number(cell))).toISOString().slice(0, 10)
    const ordered = YEAR_FIRST.exec(cell)
    if (ordered) return written(ordered[1], ordered[2], ordered[3])[0]
    const [, first, second, digits] = YEAR_LAST.exec(cell) ?? []
    if (digits === undefined) return YEAR.exec(cell)?.[1].concat('-12-31')
    const year = digits.length === 4 ? digits : `${2000 + Number(digits) > lastYear ? 19 : 20}${digits}`
    const [dayFirst, monthFirst] = [written(year, second, first), written(year, first, second)]
    if (isDayFirst === isMonthFirst) return [...dayFirst, ...monthFirst].sort().at(-1)
    return isDayFirst ? dayFirst[0] : monthFirst[0]
  }
}

/** How many years ago the middle one of the dates is. Undefined unless three in four of the cells are dates. */
export function medianAge(cells: readonly string[], areDates = false): number | undefined {
  const read = dateReader(cells, areDates)
  const dates = cells.flatMap((cell) => read(cell) ?? []).sort()
  if (dates.length === 0 || dates.length < cells.length * 0.75) return undefined
  return new Date().getFullYear() - Number(dates[dates.length >> 1].slice(0, 4))
}

/** Whole years, both ends included. */
export interface Band {
  from: number
  to: number
}

const oldest = 120

/** Reads "30-44", "under 30", "60+" and the like. */
export function bandIn(text: string): Band | undefined {
  const words = fold(text.replace('<', 'under ').replace('>', 'over ').replace('+', ' plus'))
    .replace(/\b(years?|yrs|old|jahre?n?|anos|ans)\b/g, '')
    .trim()
    .replace(/ +/g, ' ')
  const [, from, to] = /^(\d{1,3}) (?:to |bis |a )?(\d{1,3})$/.exec(words) ?? []
  if (from) return Number(from) <= Number(to) ? { from: Number(from), to: Number(to) } : undefined
  const under = /^(?:under|unter|menos de|moins de) (\d{1,3})$/.exec(words)?.[1]
  if (under) return { from: 0, to: Number(under) - 1 }
  const over = /^(?:over|uber|mas de|plus de) (\d{1,3})$/.exec(words)?.[1]
  if (over) return { from: Number(over) + 1, to: oldest }
  const least = /^(?:ab (\d{1,3})|(\d{1,3}) (?:(?:or|and|und|oder|o|y|et|ou) )?(?:plus|over|older|alter|mas))$/.exec(
    words,
  )
  return least ? { from: Number(least[1] ?? least[2]), to: oldest } : undefined
}

/**
 * Whether bands follow one another, and meet only at round ages that are ten years apart. Narrower ones would let
 * whoever chooses them single out a friend on another's roster, or learn people's ages.
 */
export function areBroad(bands: readonly Band[]): boolean {
  const ordered = bands.toSorted((first, second) => first.from - second.from)
  return ordered.slice(1).every(({ from }, at) => {
    const before = ordered[at]
    const isWide = at === 0 || from - before.from >= 10
    return from === before.to + 1 && from % 5 === 0 && from >= 25 && from <= 75 && isWide
  })
}

const dayAndMonth = /^(\d{1,2})([./-]) ?(\d{1,2})\2 ?(\d{4})$/

function ageOn(day: string, year: string, month: string, date: string): number[] {
  const born = `${year}-${month.padStart(2, '0')}-${date.padStart(2, '0')}`
  if (!new Date(born).toJSON()?.startsWith(born)) return []
  return [Number(day.slice(0, 4)) - Number(year) - Number(day.slice(5) < born.slice(5))]
}

/**
 * Returns a function that gives the youngest and the oldest that one of a column's `cells` can mean on `day`. A date
 * such as 3/4/1990 is read both ways, unless the column's other dates show which comes first.
 */
export function agesIn(cells: readonly string[], day: string): (cell: string) => Band | undefined {
  const dates = cells.flatMap((cell) => [dayAndMonth.exec(cell)].filter((found) => found !== null))
  const isDayFirst = dates.some(([, first, mark]) => mark === '.' || Number(first) > 12)
  const isMonthFirst = dates.some(([, , , second]) => Number(second) > 12)
  const readings = (cell: string): number[] => {
    if (/^\d{1,3}(?:[.,]\d+)?$/.test(cell)) return [Number.parseInt(cell, 10)]
    if (/^\d{4}$/.test(cell)) return [Number(day.slice(0, 4)) - Number(cell)]
    const iso = /^(\d{4})([./-])(\d{1,2})\2(\d{1,2})(?:[T ].*)?$/.exec(cell)
    if (iso) return ageOn(day, iso[1], iso[3], iso[4])
    const [, first, , second, year] = dayAndMonth.exec(cell) ?? []
    if (!year) return []
    return [
      ...(isDayFirst || !isMonthFirst ? ageOn(day, year, second, first) : []),
      ...(isMonthFirst || !isDayFirst ? ageOn(day, year, first, second) : []),
    ]
  }
  return (cell) => {
    const ages = readings(cell)
    if (ages.length === 0) return bandIn(cell)
    const [from, to] = [Math.min(...ages), Math.max(...ages)]
    return from >= 0 && to <= oldest ? { from, to } : undefined
  }
}
