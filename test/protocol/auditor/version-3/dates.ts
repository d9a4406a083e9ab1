// Dates as numbers of days, and times as numbers of minutes, both from 1970 in UTC.

export const MINUTES_A_DAY = 24 * 60

/** A date past its month's end runs on into the next. Anything after the date is ignored. */
export function dayOf(text) {
  const [year, month, day] = text.slice(0, 10).split('-').map(Number)
  return new Date(0).setUTCFullYear(year, month - 1, day) / (MINUTES_A_DAY * 60_000)
}

export function minuteOf(time) {
  const minutes = (clock) => Number(clock.slice(0, 2)) * 60 + Number(clock.slice(3))
  const offset = minutes(time.slice(17)) * (time[16] === '-' ? -1 : 1)
  return dayOf(time) * MINUTES_A_DAY + minutes(time.slice(11, 16)) - offset
}

/** The doubts about a schedule of rotations, of which some have been made. */
export function scheduleDoubts(rotations, made, today) {
  const doubts = []
  if (made > 0 && dayOf(rotations[made - 1]) > dayOf(today) + 1) doubts.push('rotation-early')
  if (made < rotations.length && dayOf(rotations[made]) < dayOf(today) - 14) doubts.push('rotation-overdue')
  return doubts
}
