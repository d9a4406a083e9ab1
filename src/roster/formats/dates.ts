// Dates as people type them into cells.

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
    return (isDayFirst === isMonthFirst ? [...dayFirst, ...monthFirst].sort() : isDayFirst ? dayFirst : monthFirst).at(
      -1,
    )
  }
}

/** How many years ago the middle one of the dates is. Undefined unless three in four of the cells are dates. */
export function medianAge(cells: readonly string[], areDates = false): number | undefined {
  const read = dateReader(cells, areDates)
  const dates = cells.flatMap((cell) => read(cell) ?? []).sort()
  if (dates.length === 0 || dates.length < cells.length * 0.75) return undefined
  return new Date().getFullYear() - Number(dates[dates.length >> 1].slice(0, 4))
}
