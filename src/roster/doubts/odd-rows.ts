// Section headings, footnotes and totals, known by being unlike the rows of people around them.

import { say } from '../../messages/message.js'
import type { PersonColumns } from '../columns/choose.js'
import { type Column, shareOf } from '../columns/columns.js'
import type { Layout } from '../columns/header.js'
import { describeRows } from '../columns/rows.js'
import { isBlank, isNote, readTick, shapeOf } from '../columns/shapes.js'
import { listRows } from '../formats/findings.js'
import { hasGivenName, looksLikeFullName, looksLikeName, namesPlaceOrBody } from '../formats/names.js'
import { phoneKey } from '../formats/phones.js'
import { confirming, type Doubt, leavingOut } from '../formats/question.js'
import type { Table } from '../formats/table.js'
import { cleanCell, filledCount } from '../formats/text.js'
import type { Person } from '../people/person.js'
import { saysGone } from './leavers.js'

const AMOUNT = /^[(€$£ ]*\d/
const FOOTNOTE = /^[*‡§¹²³]/
const SENTENCE = /^(?:[*‡§¹²³]|\(\d)|(?: \p{Ll}\S+){3}/u
const PLAIN_NAME = /^\p{Lu}\p{Ll}+(?: \p{Lu}\p{Ll}+){1,2}$/u
const ALSO_A_SURNAME = / (?:north|south|east|west|ward|lane|park|close|house|street|way|bank|church)$/i
const MOST = 0.7
/** To save time, a label below this row that is shaped like a name is accepted without looking up its words. */
const CLOSELY_READ_ROWS = 50_000

export class OddRows {
  readonly #table: Table
  readonly #layout: Layout
  readonly #columns: PersonColumns
  /** The columns that may have something in them, in a row that is only a label. */
  readonly #ofLabel: Set<number>
  /** The columns in which a label's row may have any text, such as those of addresses and phone numbers. */
  readonly #ofAnything: Set<number>
  readonly #hasCodes: boolean
  readonly #idsAreNames: boolean
  readonly #usual: { isName: boolean; isFullName: boolean; hasSmallLetters: boolean; cells: number }
  readonly #words: Set<string>
  readonly #odd: number[] = []
  /** Rows with nothing but an unfamiliar name. They are reported only if there are other signs of section headings. */
  readonly #lone: number[] = []
  #hasLonePeople = false
  /** Rows with a number and a name but nothing more, by name. One that recurs stands for "vacant". */
  readonly #bare = new Map<string, number[]>()
  readonly #prominent: Set<number>
  /** The column of ids, or else the first, if it is not the name: that may number the rows. */
  readonly #numbered: number
  /** From this row on, there is nothing but numbers that were filled in ahead. */
  readonly #firstUnused: number
  /** Whether nearly everyone has a name, and a number. */
  readonly #mostHave: { name: boolean; number: boolean }

  constructor(table: Table, layout: Layout, columns: PersonColumns, ofAssemblies: Column[], prominent: Set<number>) {
    const { id, name, email, phone } = columns
    this.#table = table
    this.#layout = layout
    this.#columns = columns
    this.#prominent = prominent
    this.#ofLabel = new Set([id, ...name].flatMap((column) => column?.index ?? []))
    const ofContact = [email, phone].filter((column) => column !== undefined)
    this.#ofAnything = new Set([...ofContact, ...(email ? ofAssemblies : [])].map(({ index }) => index))
    this.#hasCodes = id !== undefined && shareOf(id, (cell) => shapeOf(cell) === 'code') > 0.5
    this.#idsAreNames = id !== undefined && name.includes(id)
    const full = layout.sample.filter(
      (cells) => filledCount(cells) > 1 && (email ? cells[email.index]?.includes('@') : !phone || cells[phone.index]),
    )
    const rows = full.length > 0 ? full : layout.sample
    const names = rows
      .map((cells) =>
        name
          .map(({ index }) => cells[index] ?? '')
          .join(' ')
          .trim(),
      )
      .filter((each) => each !== '')
    const isUsual = (test: (name: string) => boolean): boolean =>
      names.filter(test).length > names.length * (full.length > 0 ? MOST : 0.5)
    this.#words = new Set(full.length === 0 ? [] : names.filter(looksLikeFullName).flatMap((each) => each.split(' ')))
    this.#usual = {
      isName: isUsual(looksLikeName),
      isFullName: isUsual(looksLikeFullName),
      hasSmallLetters: isUsual((each) => /\p{Ll}/u.test(each)),
      cells:
        full.length < layout.sample.length / 2
          ? 1
          : rows.map(filledCount).sort((left, right) => left - right)[rows.length >> 1],
    }
    this.#numbered = id?.index ?? (this.#ofLabel.has(0) ? -1 : 0)
    const used = layout.sample.slice(0, layout.sample.findLastIndex((cells) => !this.#isOnlyNumbered(cells)) + 1)
    const mostHave = (index: number, test: (cell: string) => boolean): boolean =>
      used.filter((cells) => test(cells[index] ?? '')).length > used.length * MOST
    this.#mostHave = { name: mostHave(name[0]?.index, Boolean), number: mostHave(this.#numbered, hasDigit) }
    let last = table.height
    while (this.#mostHave.name && last >= layout.firstDataRow && this.#isOnlyNumbered(table.row(last - 1))) last--
    this.#firstUnused = last + 1
  }

  /** Whether a row is certainly not a person. A doubtful row is kept, and noted for the report. */
  isNoPerson(person: Person, written: readonly string[], row: number, isLastRow: boolean): boolean {
    if (row >= this.#firstUnused || this.#isLabel(person, written, row, isLastRow)) return true
    const { name = '' } = person
    if (name === '' && this.#mostHave.name && this.#isOnlyNumbered(written)) {
      if (person.id === '') return true
      this.#odd.push(row)
    }
    const isSentence =
      this.#usual.isName && name.length > 15 && SENTENCE.test(name) && !looksLikeName(name) && !hasGivenName(name)
    if ((isSentence || this.#isVacant(person, written, row)) && this.#odd.at(-1) !== row) this.#odd.push(row)
    return false
  }

  /** Whether a row has no more than its number, and what an unused row's formulas and tick boxes leave in it. */
  #isOnlyNumbered(written: readonly string[]): boolean {
    return written.every((cell, index) =>
      index === this.#numbered
        ? cell === '' || (hasDigit(cell) && !this.#idsAreNames)
        : readTick(cleanCell(cell)) === false,
    )
  }

  /** A place that nobody holds has a word in place of a name, and lacks what the people have. */
  #isVacant({ name, email, phone }: Person, written: readonly string[], row: number): boolean {
    if (name === undefined || email !== undefined || phone !== undefined || !this.#usual.isFullName) return false
    const filled = filledCount(written)
    if (filled >= this.#usual.cells || hasGivenName(name)) return false
    if (filled === 2 && written[this.#numbered] && !this.#bare.get(name)?.push(row)) this.#bare.set(name, [row])
    return !looksLikeFullName(name) && !this.#hasMembersWord(name)
  }

  /** Whether one of the row's numbers is the sum of those above it. */
  #sumsUp(written: readonly string[], row: number): boolean {
    const { sample, firstDataRow } = this.#layout
    const amountOf = (cell = ''): number => Number(cell.replace(/[.,]\d\d?\D*$/, '').replace(/\D/g, ''))
    return written.some((cell, index) => {
      const total = AMOUNT.test(cell) ? amountOf(cell) : 0
      const isLargest = sample.filter((cells) => amountOf(cells[index]) * 1.5 > total).length <= 1
      if (total < 2 || !isLargest || row < firstDataRow + 3) return false
      let sum = 0
      for (let above = firstDataRow; above < row; above++) sum += amountOf(this.#table.row(above - 1)[index])
      return sum === total
    })
  }

  /** Whether a row is only a label: it has no address or phone number, and nothing but numbers beside its name. */
  #isLabel({ id, name, email, phone }: Person, written: readonly string[], row: number, isLastRow: boolean): boolean {
    if (email !== undefined || (phone !== undefined && phone.length > 6 && hasDigit(phone))) return false
    const isStrangeId = this.#hasCodes && id !== '' && !hasDigit(id)
    if (id !== '' && !isStrangeId && !this.#idsAreNames) return false
    const label = isStrangeId ? id : (name ?? '')
    if (label === '' || (isStrangeId && name !== undefined && name !== id && !AMOUNT.test(name))) return false
    let isLone = true
    for (let index = 0; index < written.length; index++) {
      if (written[index] === '' || this.#ofLabel.has(index)) continue
      const cell = cleanCell(written[index])
      if (cell === '' || cell === label) continue
      if (!AMOUNT.test(cell) && !this.#ofAnything.has(index)) return false
      isLone = false
    }
    const isUnusuallyEmpty = isLone && this.#usual.cells > 1
    if (!isUnusuallyEmpty && row > CLOSELY_READ_ROWS && (!this.#usual.isName || PLAIN_NAME.test(label)) && !isLastRow)
      return false
    if (label.endsWith(':') && isLone) return true
    const under = (column?: Column): string => cleanCell(written[column?.index ?? -1])
    const isCount =
      isLastRow &&
      (/^[1-9]\d{0,3}$/.test(under(this.#columns.email)) ||
        under(this.#columns.phone) === `${row - this.#layout.firstDataRow}`)
    // A total has sums, but no number of its own, and no phone number.
    const lacksNumber =
      this.#mostHave.number && !written[this.#numbered] && !written.some((cell) => phoneKey(cell) !== '')
    if (
      (isLone && this.#prominent.has(row)) ||
      (isLastRow && !isCount && !label.endsWith(':') && this.#sumsUp(written, row)) ||
      (lacksNumber && !isLone && !isCount && !hasGivenName(label) && !label.endsWith(':'))
    ) {
      this.#odd.push(row)
      return false
    }
    if (!isStrangeId && (hasGivenName(label) || this.#hasMembersName(label))) {
      this.#hasLonePeople ||= isLone
      return false
    }
    if (label.endsWith(':') || ((FOOTNOTE.test(label) || isCount) && !looksLikeFullName(label.replace(/^\P{L}+/u, ''))))
      return true
    if (
      isStrangeId ||
      isCount ||
      saysGone(label) ||
      this.#isUnlikeNames(label, isUnusuallyEmpty) ||
      (isUnusuallyEmpty && this.#followsBlank(row))
    )
      this.#odd.push(row)
    else if (isUnusuallyEmpty) this.#lone.push(row)
    return false
  }

  /** `dropped` are the rows that were certainly nobody, `skipped` those that an option leaves out, and `named` are people. */
  ask(entered: number[], dropped: number[], skipped: Set<number>, named: Set<number>): Doubt[] {
    const opensSections =
      (this.#lone.length > 1 || this.#usual.cells > 2) && this.#lone[0] === this.#layout.firstDataRow
    // Where names have capitals, a heading that passes for one is rarer than a member of whom only the name is known.
    const standsOut = this.#usual.cells > this.#columns.name.length + 1 && !this.#usual.hasSmallLetters
    const areLoneRowsOdd =
      ((opensSections || standsOut) && !this.#hasLonePeople) ||
      (this.#odd.length > 0 && this.#lone.length <= 2 * this.#odd.length)
    const odd = new Set(
      [
        ...this.#odd,
        ...[...this.#bare.values()].filter(({ length }) => length > 1).flat(),
        ...(areLoneRowsOdd ? this.#lone : []),
      ].filter((row) => !named.has(row)),
    )
    const cellsIn = (row: number): string[] =>
      this.#table
        .row(row - 1)
        .map(cleanCell)
        .filter((cell) => cell !== '')
    const isHeading = (row: number): boolean =>
      filledCount(cellsIn(row)) === 1 && /\p{L}/u.test(cellsIn(row)[0]) && !isNote(cellsIn(row), false)
    const headings = odd.size + dropped.length === 0 ? [] : [...odd, ...dropped, ...skipped].filter(isHeading)
    const sections = new Map<number, number[]>(headings.sort((left, right) => left - right).map((row) => [row, []]))
    let above = -1
    for (const row of headings.length > 0 ? entered : []) {
      while (headings[above + 1] <= row) above++
      if (!odd.has(row)) sections.get(headings[above])?.push(row)
    }
    // A heading that was left out is a doubt too, if it parts the people: those below it may be former members.
    const parting = dropped.filter(
      (row) => sections.get(row)?.length && (row > entered[0] || saysGone(cellsIn(row)[0])),
    )
    return [...odd, ...parting]
      .sort((left, right) => left - right)
      .map((row) => {
        const [below = [], cells] = [sections.get(row), cellsIn(row)]
        const span = Array.from({ length: (below.at(-1) ?? row) - row + 1 }, (_, at) => row + at)
        const section = below.length > 0 ? [leavingOut(span, say('choiceLeaveOutSection'))] : []
        const nobody = leavingOut([row], say('choiceNobody'))
        const choices = saysGone(cells[0]) ? [...section, nobody] : [nobody, ...section]
        const details = {
          rows: describeRows(this.#table, [row]),
          below: below.length > 0 ? listRows(below) : undefined,
        }
        return {
          code: 'odd-rows',
          saying: say('oddRows', details),
          rows: [row],
          choices: odd.has(row) ? [...choices, confirming(say('choicePerson'), 'odd-rows', [row])] : choices,
          key: cells.filter((cell) => !AMOUNT.test(cell)).join(),
        }
      })
  }

  /** Whether someone who has only one name shares it with a member whose row is complete. */
  #hasMembersWord(name: string): boolean {
    return looksLikeName(name) && this.#words.has(name)
  }

  /** Whether the label has a member's given name or surname in it. */
  #hasMembersName(label: string): boolean {
    return (
      looksLikeFullName(label) && !namesPlaceOrBody(label) && label.split(' ').some((word) => this.#words.has(word))
    )
  }

  #isUnlikeNames(label: string, isUnusuallyEmpty: boolean): boolean {
    const { isName, isFullName, hasSmallLetters } = this.#usual
    if (!isName) return false
    if (!looksLikeName(label) || namesPlaceOrBody(isUnusuallyEmpty ? label : label.replace(ALSO_A_SURNAME, '')))
      return true
    return (isFullName && !looksLikeFullName(label)) || (hasSmallLetters && /^\P{Ll}*\p{Lu}{3}\P{Ll}*$/u.test(label))
  }

  #followsBlank(row: number): boolean {
    return row > 1 && isBlank(this.#table.row(row - 2).map(cleanCell))
  }
}

function hasDigit(text: string): boolean {
  const last = text.charCodeAt(text.length - 1)
  return (last >= 0x30 && last <= 0x39) || /\d/.test(text)
}
