// All the checks on a roster's rows, joined so that the file is gone through only once.

import { say } from '../../messages/message.js'
import type { Reading } from '../columns/choose.js'
import { isMark, type RowTally } from '../columns/rows.js'
import { isError } from '../columns/shapes.js'
import { type Tally, talliesOf, valueCounter } from '../columns/values.js'
import { type Finding, listRows } from '../formats/findings.js'
import { looksLikeName, looksLikeSeveral, splitCouple } from '../formats/names.js'
import { confirming } from '../formats/question.js'
import type { RowChecks } from '../people/entries.js'
import type { Person } from '../people/person.js'
import type { Register } from '../people/register.js'
import { type Doubles, doublesIn } from './doubles.js'
import { askOfLeavers, askOfMarkedNames, askOfMarks, isMarked, marksIn, saysGone } from './leavers.js'
import { oddRowsIn } from './odd-rows.js'
import { askOfCouple, askOfError, askOfSideways, unreadPeopleIn } from './unread-people.js'

interface Watch extends RowChecks {
  /** Rows whose name is in a cell that is merged with the one above. */
  continuedRows: number[]
  askOfDoubles: Doubles['ask']
  report(register: Register, tally: RowTally): Tally[]
}

/** Sets up the checks. It also adds struck or hidden rows to `choices.skip`, if the options ask for that. */
export function watchRows(reading: Reading): Watch {
  const { table, layout, columns, choices, options, personal, unread } = reading
  const marks = marksIn(reading)
  for (const mark of (options.skipRows ?? '').split(/[\s,]+/).filter(isMark)) {
    for (const row of marks[mark]) if (!choices.keep.has(row)) choices.skip.add(row)
  }
  const oddRows = oddRowsIn(reading, marks.prominent)
  const unreadPeople = unreadPeopleIn(reading)
  const values = valueCounter(unread, saysGone)
  const doubles = doublesIn(reading)
  const naming = personal.name.length > 0 ? personal.name : [personal.id ?? personal.email ?? []].flat()
  const markedNames = new Map<number, string>()
  /** Rows that look odd only for a mark beside the name, or for naming two people. */
  const named = new Set<number>()
  const doubts: Finding[] = askOfSideways(reading)

  function isNoPerson(person: Person, written: readonly string[], row: number, isLastRow: boolean): boolean {
    if (!naming.some(({ index }) => isError(written[index]))) return oddRows.isNoPerson(person, written, row, isLastRow)
    doubts.push(askOfError(table, row))
    return person.id === '' && !person.email && !person.phone && (!person.name || isError(person.name))
  }

  function observe(written: readonly string[], row: number, person: Person, isConfirmed: boolean): void {
    unreadPeople.observe(written, row, person)
    values.observe(written)
    doubles.observe(written, row)
    const { name } = person
    if (name === undefined || choices.keep.has(row)) return
    const isSeveral = !isConfirmed && looksLikeSeveral(name) && !isError(name)
    if (isSeveral) doubts.push(askOfCouple(table, row, name))
    if (isMarked(name)) markedNames.set(row, name)
    else if (!isSeveral) return
    const unmarked = name.replace(/[([（].*| - .*|[^\p{L}\p{M} .,'’-]/gu, '').trim()
    if (((isSeveral && splitCouple(name)) || [unmarked]).every(looksLikeName)) named.add(row)
  }

  /** Adds the doubts to the table's findings. */
  function report(register: Register, { filteredRows, skippedRows }: RowTally): Tally[] {
    const { people, rows } = register
    // Rows that were left out count too, so that a value is still listed once it has been left out.
    for (const row of unread.length > 0 ? filteredRows : []) values.observe(table.row(row - 1))
    const counted = values.counted()
    const entered = unread.length === 0 ? [] : rows.filter((row, at) => row !== rows[at - 1] && !choices.keep.has(row))
    const odd = oddRows.ask(rows, skippedRows, named)
    const oddOnes = new Set(odd.flatMap((each) => each.rows))
    const names = new Map<number, string>()
    for (const [at, row] of table.marked.length > 0 ? rows.entries() : []) {
      if (!choices.keep.has(row)) names.set(row, people[at].name ?? people[at].id)
    }
    const remarks = marks.colours.size > 0 ? [...layout.titleRows, ...skippedRows, ...oddOnes, ...choices.skip] : []
    const all = [
      doubts.filter(({ rows = [] }) => !oddOnes.has(rows[0])),
      odd,
      unreadPeople.findings(people),
      counted.flatMap((each) => askOfLeavers(table, each, columns, entered)),
      askOfMarkedNames(table, new Map([...markedNames].filter(([row]) => !oddOnes.has(row))), people.length),
      askOfMarks(table, marks, names, remarks),
    ]
    for (const finding of all.flat()) table.findings.push(finding)
    askOfFormulas(reading, register)
    return talliesOf(counted, columns)
  }

  return { isNoPerson, observe, report, askOfDoubles: doubles.ask, continuedRows: [...marks.continued] }
}

/** Formulas with no saved result are a doubt where they leave a row with no name. */
function askOfFormulas({ table, choices }: Reading, { people, rows }: Register): void {
  const finding = table.findings.find(({ code }) => code === 'formulas-unsaved')
  if (finding === undefined) return
  const hasNames = people.some(({ name }) => name !== undefined)
  const named = new Set(rows.filter((_, entry) => !hasNames || people[entry].name !== undefined))
  const entered = new Set(rows)
  const isRead = (row: number): boolean => entered.has(row) || table.row(row - 1).every((cell) => cell === '')
  const lost = finding.rows?.filter((row) => !named.has(row) && !choices.skip.has(row) && isRead(row)) ?? []
  if (lost.length === 0) return
  finding.saying = say('formulasUnsaved', { rows: listRows(lost) })
  finding.choices = [confirming(say('choiceAsRead'), 'formulas-unsaved')]
}
