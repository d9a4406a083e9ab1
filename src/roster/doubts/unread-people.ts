// Columns that were not read, but hold people: partners, a second table, a column for each group.

import { type Message, say } from '../../messages/message.js'
import type { ChosenColumns } from '../columns/choose.js'
import { type Column, optionFor, shareOf } from '../columns/columns.js'
import { headingKind, isOfContact } from '../columns/headings.js'
import { holdsNames } from '../columns/name-columns.js'
import type { RosterOptions } from '../columns/options.js'
import { describeRows } from '../columns/rows.js'
import { distinctShare, isNoValue, readTick, usualShape } from '../columns/shapes.js'
import { addressesIn } from '../formats/address.js'
import { type Finding, list, listRows, quote } from '../formats/findings.js'
import { foldedWords, hasGivenName, looksLikeFullName, looksLikeName, splitCouple } from '../formats/names.js'
import { type Choice, confirming, type Doubt, leavingOut } from '../formats/question.js'
import type { Table } from '../formats/table.js'
import { cleanCell, nameKey } from '../formats/text.js'
import { nameWords } from '../people/evidence.js'
import type { Person } from '../people/person.js'

interface SeenCell {
  cell: string
  row: number
  owner: Person
}

const MAX_SEEN_CELLS = 200

/** Looks at every row, since a sample would miss one partner among thousands of members. */
export class UnreadPeople {
  readonly #all: readonly Column[]
  #watched: { column: Column; seen: SeenCell[] }[]
  readonly #seen: { column: Column; seen: SeenCell[] }[]

  constructor(all: readonly Column[], unread: readonly Column[]) {
    this.#all = all
    this.#seen = unread.map((column) => ({ column, seen: [] }))
    this.#watched = this.#seen
  }

  observe(written: readonly string[], row: number, owner: Person): void {
    if (this.#watched.length === 0) return
    for (const { column, seen } of this.#watched) {
      const cell = cleanCell(written[column.index])
      if (isNoValue(cell) || seen.push({ cell, row, owner }) < MAX_SEEN_CELLS) continue
      this.#watched = this.#watched.filter((each) => each.column !== column)
    }
  }

  /** Finds the columns that hold other people. `areNamesSure` is false if the column of members' names was guessed. */
  findings(
    table: Table,
    people: readonly Person[],
    areNamesSure: boolean,
    { nameColumn, emailColumn, dataColumns }: RosterOptions,
  ): Finding[] {
    const findings: Finding[] = []
    const isWanted = (option = ''): boolean => option.toLowerCase() !== 'none'
    const members = people.slice(0, areNamesSure ? MAX_SEEN_CELLS : 0).flatMap(({ name }) => name ?? [])
    // With no headings found, the first row may be headings all the same.
    const [doubtfulRow] = table.findings.find(({ code }) => code === 'no-header')?.rows ?? []
    for (const { column, seen: all } of this.#seen) {
      const seen = all.length > 1 ? all.filter(({ row }) => row !== doubtfulRow) : all
      const cells = seen.map(({ cell }) => cell)
      const hasAddresses =
        cells.filter((cell) => addressesIn(cell).length > 0).length > cells.length / 2 &&
        (cells.length < 12 || distinctShare(cells) > 0.15)
      const hasNames = !hasAddresses && holdsNames({ ...column, cells }, members)
      if (!(hasAddresses && isWanted(emailColumn)) && !(hasNames && isWanted(nameColumn))) continue
      const strangers = withoutMembers(seen.filter(hasAddresses ? isOthersAddress : isOthersName), people)
      const isOwnDetail = hasNames && column.hint?.whose !== 'other' && strangers.length <= cells.length / 4
      if (strangers.length === 0 || isOwnDetail) continue
      const values = strangers.map(({ cell }) => cell)
      const rows = strangers.map(({ row }) => row)
      // A partner's features are not in the row, so in a pool they need a row of their own.
      const choices = hasNames ? this.#choicesFor(column, strangers, !dataColumns?.length) : undefined
      findings.push({
        code: 'unread-people',
        saying: say('unreadPeople', {
          column: this.#describe(column, all.find(({ row }) => row === doubtfulRow)?.cell ?? ''),
          hasAddresses,
          cells: list(values.slice(0, 3), quote),
          rows: listRows(rows.slice(0, 3)),
        }),
        rows,
        column: optionFor(column, this.#all),
        values,
        choices,
        key: column.label,
      })
    }
    // A column of surnames is answered together with the given names beside it.
    const isAnswered = ({ column }: Finding, at: number): boolean =>
      findings.slice(0, at).some(({ choices }) => choices?.at(-1)?.options.ignoreColumn.includes(column ?? ''))
    return findings.filter((finding, at) => !isAnswered(finding, at))
  }

  /** Nothing is asked about someone to ring in an emergency, or about what may as well be streets or firms. */
  #choicesFor(column: Column, strangers: SeenCell[], canEnter: boolean): Choice[] | undefined {
    const { heading, kind, hint, index } = column
    const isKin = ({ cell, owner }: SeenCell): boolean =>
      foldedWords(cell).some((word) =>
        foldedWords(owner.name ?? '').some((own) => own.slice(0, 5) === word.slice(0, 5)),
      )
    const isHeaded =
      kind !== undefined ||
      foldedWords(heading).some((word) => headingKind(word) === 'member') ||
      (hint !== undefined && hint.whose !== 'unknown')
    const isRung = !isHeaded && usualShape(this.#all[index + 1]?.cells ?? []) === 'phone' && index > 1
    // Not everyone has a partner, as they have a father or a trade. In a file of nothing but names, each column is a list.
    const isSparse = column.cells.length <= Math.max(...this.#all.map(({ cells }) => cells.length)) * 0.7
    const mostAre = (test: (seen: SeenCell) => boolean): boolean =>
      strangers.filter(test).length >= strangers.length / 2
    const isList = this.#all.every(({ cells }) => cells.every(looksLikeFullName))
    const areOthers = isHeaded || isList || mostAre(isKin) || (isSparse && mostAre(({ cell }) => hasGivenName(cell)))
    if (isOfContact(heading) || isRung || !areOthers) return undefined
    const halves = [column, this.#all[index + 1]].map((each) => each?.kind ?? each?.hint?.kind)
    const isHalved =
      halves.includes('first') && halves.includes('last') && this.#seen.some((each) => each.column.index === index + 1)
    const parts = this.#all.slice(index, index + (isHalved ? 2 : 1)).map((each) => optionFor(each, this.#all))
    const entering = { label: say('choiceEnterToo'), options: { partnerColumn: [parts.join(',')] } }
    return [...(canEnter ? [entering] : []), { label: say('choiceNotMembers'), options: { ignoreColumn: parts } }]
  }

  #describe({ index, heading }: Column, top: string): Message {
    if (heading === '') return say('columnBeginning', { number: index + 1, top: top && quote(top) })
    const isTwin = this.#all.slice(0, index).some((each) => each.heading === heading)
    return isTwin
      ? say('columnAgain', { number: index + 1, heading: quote(heading) })
      : say('theColumn', { heading: quote(heading) })
  }
}

function isOthersAddress({ cell, owner }: SeenCell): boolean {
  return addressesIn(cell).some((address) => address !== owner.email)
}

/** "Dr Ada Quill" and "Ada" are only other ways to write Ada Quill. */
function isOthersName({ cell, owner }: SeenCell): boolean {
  const theirs = foldedWords(cell)
  const own = foldedWords(owner.name ?? '')
  const isWithin = (part: string[], whole: string[]): boolean =>
    part.length > 0 && part.every((word) => whole.includes(word))
  return !isWithin(theirs, own) && !(isWithin(own, theirs) && theirs.length <= own.length + 1)
}

/** Drops those who also have a row of their own. */
function withoutMembers(seen: SeenCell[], people: readonly Person[]): SeenCell[] {
  const keyOf = ({ cell }: SeenCell): string => addressesIn(cell)[0] ?? nameKey(cell)
  const strangers = new Set(seen.map(keyOf))
  for (let at = 0; at < people.length && strangers.size > 0; at++) {
    strangers.delete(people[at].email ?? '')
    strangers.delete(nameKey(people[at].name ?? ''))
  }
  return seen.filter((each) => strangers.has(keyOf(each)))
}

export function askOfError(table: Table, row: number): Doubt {
  const saying = say('errorAsName', { rows: describeRows(table, [row]) })
  const choices = [leavingOut([row]), confirming(say('choiceAsRead'), 'error-cells', [row])]
  return { code: 'error-cells', saying, rows: [row], choices }
}

export function askOfCouple(table: Table, row: number, name: string): Doubt {
  const names = splitCouple(name)
  const splitting = names ? [{ label: say('choiceSplit'), options: { splitRows: `${row}` } }] : []
  return {
    code: 'two-people',
    saying: say('twoPeople', { rows: describeRows(table, [row]), names: names && list(names, quote) }),
    rows: [row],
    choices: [...splitting, confirming(say('choiceOnePerson'), 'two-people', [row]), leavingOut([row])],
    // A couple may be listed either way round.
    key: nameWords({ name }),
  }
}

/** In an attendance sheet the people are the headings, and the rows are days. */
export function askOfSideways({ personal, unread }: ChosenColumns, all: Column[]): Doubt[] {
  const areHeadingsNamed = unread.filter(({ heading }) => hasGivenName(heading)).length >= unread.length / 2
  const isPerson = areHeadingsNamed && personal.name.length === 1 ? looksLikeFullName : looksLikeName
  const hasPeople = personal.email || personal.phone || personal.name.some((each) => shareOf(each, isPerson) > 0.5)
  const isByDay = usualShape(all[0].cells) === 'date'
  const isTicked = (column: Column): boolean =>
    column.kind === undefined &&
    ((isByDay && new Set(column.cells).size <= 3) ||
      shareOf(column, (cell) => cell.length <= 2 || readTick(cell) !== undefined) > 0.75)
  const isName = isByDay ? looksLikeName : looksLikeFullName
  const headings = unread.filter((column) => isTicked(column) && isName(column.heading)).map(({ heading }) => heading)
  const hasIds = personal.id?.kind === 'id' || personal.shared !== undefined
  if (hasPeople || hasIds || headings.length < Math.max(2, (all.length - 1) * 0.7)) return []
  const saying = say('peopleAsHeadings', { headings: list(headings, quote), cell: quote(all[0].cells[0] ?? '') })
  const choices = [confirming(say('choiceAsRead'), 'people-as-headings')]
  return [{ code: 'people-as-headings', saying, rows: [], choices, key: '' }]
}
