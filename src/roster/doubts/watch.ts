// All the checks on a roster's rows, joined so that the file is gone through only once.

import { say } from '../../messages/message.js'
import type { ChosenColumns, OpenedRoster } from '../columns/choose.js'
import type { RosterOptions } from '../columns/options.js'
import { isMark, type RowTally } from '../columns/rows.js'
import { isError } from '../columns/shapes.js'
import { type Tally, talliesOf, ValueCounter } from '../columns/values.js'
import { type Finding, listRows } from '../formats/findings.js'
import { hashOf } from '../formats/groups.js'
import { looksLikeName, looksLikeSeveral, splitCouple } from '../formats/names.js'
import { confirming } from '../formats/question.js'
import type { RowChecks } from '../people/entries.js'
import type { Register } from '../people/register.js'
import { type Details, detailsAmong } from '../people/repeats.js'
import { askOfLeavers, askOfMarkedNames, askOfMarks, isMarked, type Marks, marksIn, saysGone } from './leavers.js'
import { OddRows } from './odd-rows.js'
import { askOfCouple, askOfError, askOfSideways, UnreadPeople } from './unread-people.js'

interface Watch extends RowChecks {
  marks: Marks
  details: Details
  bornAndHoused: Int32Array | undefined
  /** Adds its doubts to the table's findings. */
  report(register: Register, tally: RowTally): Tally[]
}

/** Sets up the checks. It also adds struck or hidden rows to `choices.skip`, if the options ask for that. */
export function watchRows(opened: OpenedRoster, chosen: ChosenColumns, options: RosterOptions): Watch {
  const { table, layout, columns, choices } = opened
  const { personal, found, unread } = chosen
  const marks = marksIn(table, personal)
  for (const mark of (options.skipRows ?? '').split(/[\s,]+/).filter(isMark)) {
    for (const row of marks[mark]) if (!choices.keep.has(row)) choices.skip.add(row)
  }
  const oddRows = new OddRows(table, layout, personal, found.named, marks.prominent)
  const unreadPeople = new UnreadPeople(columns, unread)
  const values = new ValueCounter(unread, saysGone)
  const naming = personal.name.length > 0 ? personal.name : [personal.id ?? personal.email ?? []].flat()
  const markedNames = new Map<number, string>()
  /** Rows that look odd only for a mark beside the name, or for naming two people. */
  const named = new Set<number>()
  const doubts: Finding[] = askOfSideways(chosen, columns)
  const details = detailsAmong(chosen.compared)
  const [[born], [home]] = [details.births, details.homes]
  const bornAndHoused = born && home ? new Int32Array(table.height + 1) : undefined
  return {
    marks,
    details,
    bornAndHoused,
    isNoPerson(person, written, row, isLastRow) {
      if (!naming.some(({ index }) => isError(written[index])))
        return oddRows.isNoPerson(person, written, row, isLastRow)
      doubts.push(askOfError(table, row))
      return person.id === '' && !person.email && !person.phone && (!person.name || isError(person.name))
    },
    observe(written, row, person, isConfirmed) {
      unreadPeople.observe(written, row, person)
      values.observe(written)
      if (bornAndHoused && written[born.index]?.length > 4 && written[home.index])
        bornAndHoused[row] = hashOf(written[born.index]) ^ hashOf(written[home.index])
      const { name } = person
      if (name === undefined || choices.keep.has(row)) return
      const isSeveral = !isConfirmed && looksLikeSeveral(name) && !isError(name)
      if (isSeveral) doubts.push(askOfCouple(table, row, name))
      if (isMarked(name)) markedNames.set(row, name)
      else if (!isSeveral) return
      const names = (isSeveral && splitCouple(name)) || [
        name.replace(/[([（].*| - .*|[^\p{L}\p{M} .,'’-]/gu, '').trim(),
      ]
      if (names.every(looksLikeName)) named.add(row)
    },
    report(register, { filteredRows, skippedRows }) {
      const { people, rows } = register
      // Rows that were left out count too, so that a value is still listed once it has been left out.
      for (const row of unread.length > 0 ? filteredRows : []) values.observe(table.row(row - 1))
      const { counted } = values
      const entered =
        unread.length === 0 ? [] : rows.filter((row, at) => row !== rows[at - 1] && !choices.keep.has(row))
      const odd = oddRows.ask(rows, skippedRows, choices.skip, named)
      const oddOnes = new Set(odd.flatMap((each) => each.rows))
      const areNamesSure = personal.name.every(({ kind }) => kind !== undefined)
      const names = new Map<number, string>()
      for (const [at, row] of table.marked.length > 0 ? rows.entries() : []) {
        if (!choices.keep.has(row)) names.set(row, people[at].name ?? people[at].id)
      }
      const remarks = marks.colours.size > 0 ? [...layout.titleRows, ...skippedRows, ...oddOnes, ...choices.skip] : []
      const all = [
        doubts.filter(({ rows = [] }) => !oddOnes.has(rows[0])),
        odd,
        unreadPeople.findings(table, people, areNamesSure, options),
        counted.flatMap((each) => askOfLeavers(table, each, columns, entered)),
        askOfMarkedNames(table, new Map([...markedNames].filter(([row]) => !oddOnes.has(row))), people.length),
        askOfMarks(table, marks, names, remarks),
      ]
      for (const finding of all.flat()) table.findings.push(finding)
      askOfFormulas(opened, register)
      return talliesOf(counted, columns)
    },
  }
}

/** Formulas with no saved result are a doubt where they leave a row with no name. */
function askOfFormulas({ table, choices }: OpenedRoster, { people, rows }: Register): void {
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
