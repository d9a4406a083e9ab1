// The result as a spreadsheet, with what was answered.
import { resultRows } from '../../roster/exports.js'
import type { SittingMember } from '../status/result.js'

/** The further columns appear once there is something in them. */
export function rowsWithAnswers(members: SittingMember[]): (string | undefined)[][] {
  const rows = resultRows(members)
  if (!members.some(({ answer }) => answer.date || answer.note)) return rows
  const answers = [
    ['seat status', 'status date', 'may be named', 'seat note'],
    ...members.map(({ answer: { status, date, named, note } }) => [status, date, named ? 'yes' : '', note]),
  ]
  return rows.map((row, index) => [...row, ...answers[index]])
}
