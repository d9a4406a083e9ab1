// Section headings, footnotes and totals, known by being unlike the rows of people around them.

import { say } from '../../messages/message.js'
import type { Reading } from '../columns/choose.js'
import { type Column, holdsCodes } from '../columns/columns.js'
import { isBlank, isNote, readTick } from '../columns/shapes.js'
import { listRows } from '../formats/findings.js'
import { ascending, range } from '../formats/groups.js'
import { hasGivenName, looksLikeFullName, looksLikeName, namesPlaceOrBody } from '../formats/names.js'
import { phoneKey } from '../formats/phones.js'
import { confirming, type Doubt, leavingOut } from '../formats/question.js'
import { describeRows } from '../formats/table.js'
import { cleanCell, filledCount } from '../formats/text.js'
import type { RowChecks } from '../people/entries.js'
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

/** What the sampled rows of people are like. */
function usualIn({ layout: { sample }, personal: { name, email, phone } }: Reading) {
  const isReachable = (cells: string[]) => (email ? cells[email.index]?.includes('@') : !phone || cells[phone.index])
  const full = sample.filter((cells) => filledCount(cells) > 1 && isReachable(cells))
  const rows = full.length > 0 ? full : sample
  const nameIn = (cells: string[]): string => name.map(({ index }) => cells[index] ?? '').join(' ')
  const names = rows.flatMap((cells) => nameIn(cells).trim() || [])
  const isUsual = (test: (name: string) => boolean): boolean =>
    names.filter(test).length > names.length * (full.length > 0 ? MOST : 0.5)
  return {
    isName: isUsual(looksLikeName),
    isFullName: isUsual(looksLikeFullName),
    hasSmallLetters: isUsual((each) => /\p{Ll}/u.test(each)),
    cells: full.length < sample.length / 2 ? 1 : ascending(rows.map(filledCount))[rows.length >> 1],
    /** Of the names of members whose rows are complete. */
    words: new Set(full.length === 0 ? [] : names.filter(looksLikeFullName).flatMap((each) => each.split(' '))),
  }
}

interface OddRows {
  isNoPerson: RowChecks['isNoPerson']
  ask(entered: number[], dropped: number[], named: Set<number>): Doubt[]
}

/** `prominent` are the rows that are bold or merged across. */
export function oddRowsIn(reading: Reading, prominent: Set<number>): OddRows {
  const { table, layout, personal, found, choices } = reading
  const { sample, firstDataRow } = layout
  const usual = usualIn(reading)
  const indexesOf = (columns: (Column | undefined)[]) => new Set(columns.flatMap((column) => column?.index ?? []))
  /** The columns in which a label may stand, and those in which its row may have any text. */
  const ofLabel = indexesOf([personal.id, ...personal.name])
  const ofAnything = indexesOf([personal.email, personal.phone, ...(personal.email ? found.named : [])])
  const hasCodes = holdsCodes(personal.id)
  const idsAreNames = personal.id !== undefined && personal.name.includes(personal.id)
  /** The column of ids, or else the first, if it is not the name: that may number the rows. */
  const numbered = personal.id?.index ?? (ofLabel.has(0) ? -1 : 0)

  const used = sample.slice(0, sample.findLastIndex((cells) => !isOnlyNumbered(cells)) + 1)
  const mostHave = (index: number, test: (cell: string) => boolean): boolean =>
    used.filter((cells) => test(cells[index] ?? '')).length > used.length * MOST
  const [mostHaveName, mostHaveNumber] = [mostHave(personal.name[0]?.index, Boolean), mostHave(numbered, hasDigit)]
  /** Below this row there is nothing but numbers that were filled in ahead. */
  let lastUsed = table.height
  while (mostHaveName && lastUsed >= firstDataRow && isOnlyNumbered(table.row(lastUsed - 1))) lastUsed--

  const oddRows = new Set<number>()
  /** Rows with nothing but an unfamiliar name. They are reported only if there are other signs of section headings. */
  const loneRows: number[] = []
  let hasLonePeople = false
  /** Rows with a number and a name but nothing more, by name. One that recurs stands for "vacant". */
  const bareRows = new Map<string, number[]>()

  /** Whether a row is certainly not a person. A doubtful row is kept, and noted for the report. */
  function isNoPerson(person: Person, written: readonly string[], row: number, isLastRow: boolean): boolean {
    if (row > lastUsed || isLabel(person, written, row, isLastRow)) return true
    const { name = '' } = person
    const isUnused = name === '' && mostHaveName && isOnlyNumbered(written)
    if (isUnused && person.id === '') return true
    const isSentence = usual.isName && name.length > 15 && SENTENCE.test(name) && !looksLikeName(name)
    if (isUnused || (isSentence && !hasGivenName(name)) || isVacant(person, written, row)) oddRows.add(row)
    return false
  }

  /** Whether a row has no more than its number, and what an unused row's formulas and tick boxes leave in it. */
  function isOnlyNumbered(written: readonly string[]): boolean {
    return written.every((cell, index) =>
      index === numbered ? cell === '' || (hasDigit(cell) && !idsAreNames) : readTick(cleanCell(cell)) === false,
    )
  }

  /** A place that nobody holds has a word in place of a name, and lacks what the people have. */
  function isVacant({ name, email, phone }: Person, written: readonly string[], row: number): boolean {
    if (name === undefined || email !== undefined || phone !== undefined || !usual.isFullName) return false
    const filled = filledCount(written)
    if (filled >= usual.cells || hasGivenName(name)) return false
    if (filled === 2 && written[numbered] && !bareRows.get(name)?.push(row)) bareRows.set(name, [row])
    return !looksLikeFullName(name) && !(looksLikeName(name) && usual.words.has(name))
  }

  /** Whether one of the row's numbers is the sum of those above it. */
  function sumsUp(written: readonly string[], row: number): boolean {
    const amountOf = (cell = ''): number => Number(cell.replace(/[.,]\d\d?\D*$/, '').replace(/\D/g, ''))
    return written.some((cell, index) => {
      const total = AMOUNT.test(cell) ? amountOf(cell) : 0
      const isLargest = sample.filter((cells) => amountOf(cells[index]) * 1.5 > total).length <= 1
      if (total < 2 || !isLargest || row < firstDataRow + 3) return false
      return range(firstDataRow, row - 1).reduce((sum, each) => sum + amountOf(table.row(each - 1)[index]), 0) === total
    })
  }

  /** Whether a row is only a label: it has no address or phone number, and nothing but numbers beside its name. */
  function isLabel(
    { id, name, email, phone }: Person,
    written: readonly string[],
    row: number,
    isLastRow: boolean,
  ): boolean {
    if (email !== undefined || (phone !== undefined && phone.length > 6 && hasDigit(phone))) return false
    const isStrangeId = hasCodes && id !== '' && !hasDigit(id)
    if (id !== '' && !isStrangeId && !idsAreNames) return false
    const label = isStrangeId ? id : (name ?? '')
    if (label === '' || (isStrangeId && name !== undefined && name !== id && !AMOUNT.test(name))) return false
    let isLone = true
    for (let index = 0; index < written.length; index++) {
      const cell = ofLabel.has(index) ? '' : cleanCell(written[index])
      if (cell === '' || cell === label) continue
      if (!AMOUNT.test(cell) && !ofAnything.has(index)) return false
      isLone = false
    }
    const isUnusuallyEmpty = isLone && usual.cells > 1
    if (!isUnusuallyEmpty && row > CLOSELY_READ_ROWS && (!usual.isName || PLAIN_NAME.test(label)) && !isLastRow)
      return false
    const hasColon = label.endsWith(':')
    if (hasColon && isLone) return true

    const [asEmail, asPhone] = [personal.email, personal.phone].map((each) => each && cleanCell(written[each.index]))
    const isCount = isLastRow && (/^[1-9]\d{0,3}$/.test(asEmail ?? '') || asPhone === `${row - firstDataRow}`)
    // A total has sums, but no number of its own, and no phone number.
    const lacksNumber = mostHaveNumber && !written[numbered] && !written.some((cell) => phoneKey(cell) !== '')
    const isSum = (isLastRow && sumsUp(written, row)) || (lacksNumber && !isLone && !hasGivenName(label))
    if ((isLone && prominent.has(row)) || (isSum && !isCount && !hasColon)) oddRows.add(row)
    else if (!isStrangeId && (hasGivenName(label) || hasMembersName(label))) hasLonePeople ||= isLone
    else if (hasColon || ((FOOTNOTE.test(label) || isCount) && !looksLikeFullName(label.replace(/^\P{L}+/u, ''))))
      return true
    else if (isStrangeId || isCount || saysGone(label) || isUnlikeNames(label, isUnusuallyEmpty)) oddRows.add(row)
    else if (isUnusuallyEmpty && row > 1 && isBlank(table.cells(row - 1))) oddRows.add(row)
    else if (isUnusuallyEmpty) loneRows.push(row)
    return false
  }

  /** Whether the label has a member's given name or surname in it. */
  function hasMembersName(label: string): boolean {
    return (
      looksLikeFullName(label) && !namesPlaceOrBody(label) && label.split(' ').some((word) => usual.words.has(word))
    )
  }

  function isUnlikeNames(label: string, isUnusuallyEmpty: boolean): boolean {
    const isPlace = namesPlaceOrBody(isUnusuallyEmpty ? label : label.replace(ALSO_A_SURNAME, ''))
    const isCapitals = usual.hasSmallLetters && /^\P{Ll}*\p{Lu}{3}\P{Ll}*$/u.test(label)
    const isPartial = usual.isFullName && !looksLikeFullName(label)
    return usual.isName && (!looksLikeName(label) || isPlace || isPartial || isCapitals)
  }

  /** `dropped` are the rows that were certainly nobody, and `named` are certainly people. */
  function ask(entered: number[], dropped: number[], named: Set<number>): Doubt[] {
    const opensSections = (loneRows.length > 1 || usual.cells > 2) && loneRows[0] === firstDataRow
    // Where names have capitals, a heading that passes for one is rarer than a member of whom only the name is known.
    const standsOut = usual.cells > personal.name.length + 1 && !usual.hasSmallLetters
    const areLoneRowsOdd = ((opensSections || standsOut) && !hasLonePeople) || loneRows.length <= 2 * oddRows.size
    const vacant = [...bareRows.values()].filter(({ length }) => length > 1).flat()
    const odd = new Set([...oddRows, ...vacant, ...(areLoneRowsOdd ? loneRows : [])].filter((row) => !named.has(row)))
    if (odd.size + dropped.length === 0) return []

    const cellsIn = (row: number): string[] => table.cells(row).filter((cell) => cell !== '')
    const isHeading = (cells: string[]): boolean =>
      cells.length === 1 && /\p{L}/u.test(cells[0]) && !isNote(cells, false)
    const headings = ascending([...odd, ...dropped, ...choices.skip].filter((row) => isHeading(cellsIn(row))))
    const sections = new Map<number, number[]>(headings.map((row) => [row, []]))
    let above = -1
    for (const row of entered) {
      while (headings[above + 1] <= row) above++
      if (!odd.has(row)) sections.get(headings[above])?.push(row)
    }
    // A heading that was left out is a doubt too, if it parts the people: those below it may be former members.
    const parts = (row: number) => sections.get(row)?.length && (row > entered[0] || saysGone(cellsIn(row)[0]))
    return ascending([...odd, ...dropped.filter(parts)]).map((row) => {
      const [below = [], cells] = [sections.get(row), cellsIn(row)]
      const last = below.at(-1)
      const section = last ? [leavingOut(range(row, last), say('choiceLeaveOutSection'))] : []
      const nobody = leavingOut([row], say('choiceNobody'))
      const choices = saysGone(cells[0]) ? [...section, nobody] : [nobody, ...section]
      if (odd.has(row)) choices.push(confirming(say('choicePerson'), 'odd-rows', [row]))
      const saying = say('oddRows', { rows: describeRows(table, [row]), below: last ? listRows(below) : undefined })
      return { code: 'odd-rows', saying, rows: [row], choices, key: cells.filter((cell) => !AMOUNT.test(cell)).join() }
    })
  }

  return { isNoPerson, ask }
}

function hasDigit(text: string): boolean {
  const last = text.charCodeAt(text.length - 1)
  return (last >= 0x30 && last <= 0x39) || /\d/.test(text)
}
