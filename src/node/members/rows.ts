// The result as a spreadsheet, with what was answered.

import { isAnswerHeading } from '../../roster/answers.js'
import { resultRows, withSource } from '../../roster/exports.js'
import type { SittingMember } from '../status/result.js'
import type { AskedPerson } from '../status/wave.js'
import { hasAnswered } from '../store/outreach.js'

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

/** Those who were asked, with the columns in which their answers can be written and then read back. */
export function rowsToAnswer(people: AskedPerson[]): (string | undefined)[][] {
  const hasAbove = people.some(({ couldSitIn }) => couldSitIn.length > 0)
  const rows = people.map(({ place, id, name, email, phone, answer }) => {
    const status = hasAnswered(answer) ? answer.status : ''
    // An empty cell leaves what is stored about the assemblies above, which may differ from one to the next.
    const said = [status, answer.named ? 'yes' : '', answer.note, ...(hasAbove ? [''] : [])]
    return [String(place), id, name, email, phone, ...said]
  })
  const headings = ['place', 'id', 'name', 'email', 'phone', 'status', 'may be named', 'note']
  // A column of the roster must not be read back as an answer.
  const sources = people.map(({ row, other = {} }) => ({
    row,
    other: Object.fromEntries(Object.entries(other).filter(([heading]) => !isAnswerHeading(heading))),
  }))
  return withSource([[...headings, ...(hasAbove ? ['serves above'] : [])], ...rows], sources)
}
