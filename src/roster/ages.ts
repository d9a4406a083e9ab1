// Ages, dates of birth and bands of ages, as people write them.

import { fold } from './formats/text.js'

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
