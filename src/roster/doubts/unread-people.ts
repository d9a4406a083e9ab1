// People who may have been lost: in a column that was not read, as a couple in one cell, or behind an error.

import { type Message, say } from '../../messages/message.js'
import type { Reading } from '../columns/choose.js'
import { type Column, kindOf, optionFor, shareOf } from '../columns/columns.js'
import { headingKind, isOfContact } from '../columns/headings.js'
import { holdsNames } from '../columns/name-columns.js'
import { distinctShare, isNoValue, readTick, usualShape } from '../columns/shapes.js'
import { addressesIn } from '../formats/address.js'
import { type Finding, list, listRows, quote } from '../formats/findings.js'
import { foldedWords, hasGivenName, looksLikeFullName, looksLikeName, splitCouple } from '../formats/names.js'
import { type Choice, confirming, type Doubt, leavingOut } from '../formats/question.js'
import { describeRows, type Table } from '../formats/table.js'
import { cleanCell, nameKey } from '../formats/text.js'
import { nameWords } from '../people/evidence.js'
import type { Person } from '../people/person.js'

interface SeenCell {
  cell: string
  row: number
  owner: Person
}

interface UnreadPeople {
  observe(written: readonly string[], row: number, owner: Person): void
  findings(people: readonly Person[]): Finding[]
}

const MAX_SEEN_CELLS = 200

/** Looks at every row, since a sample would miss one partner among thousands of members. */
export function unreadPeopleIn({ table, columns: all, unread, personal, options }: Reading): UnreadPeople {
  const collected = unread.map((column) => ({ column, seen: [] as SeenCell[] }))
  let watched = collected

  function observe(written: readonly string[], row: number, owner: Person): void {
    for (const { column, seen } of watched) {
      const cell = cleanCell(written[column.index])
      if (isNoValue(cell) || seen.push({ cell, row, owner }) < MAX_SEEN_CELLS) continue
      watched = watched.filter((each) => each.column !== column)
    }
  }

  /** Finds the columns that hold other people. */
  function findings(people: readonly Person[]): Finding[] {
    const isWanted = (option = ''): boolean => option.toLowerCase() !== 'none'
    const areNamesSure = personal.name.every(({ kind }) => kind !== undefined)
    const members = people.slice(0, areNamesSure ? MAX_SEEN_CELLS : 0).flatMap(({ name }) => name ?? [])
    // With no headings found, the first row may be headings all the same.
    const [doubtfulRow] = table.findings.find(({ code }) => code === 'no-header')?.rows ?? []
    const found = collected.flatMap(({ column, seen: everything }): Finding | [] => {
      const seen = everything.length > 1 ? everything.filter(({ row }) => row !== doubtfulRow) : everything
      const cells = seen.map(({ cell }) => cell)
      const isVaried = cells.length < 12 || distinctShare(cells) > 0.15
      const hasAddresses = isVaried && shareOf({ cells }, (cell) => addressesIn(cell).length > 0) > 0.5
      const hasNames = !hasAddresses && holdsNames({ ...column, cells }, members)
      if (!(hasAddresses && isWanted(options.emailColumn)) && !(hasNames && isWanted(options.nameColumn))) return []
      const strangers = withoutMembers(seen.filter(hasAddresses ? isOthersAddress : isOthersName), people)
      const isOwnDetail = hasNames && column.hint?.whose !== 'other' && strangers.length <= cells.length / 4
      if (strangers.length === 0 || isOwnDetail) return []
      const values = strangers.map(({ cell }) => cell)
      const rows = strangers.map(({ row }) => row)
      const saying = say('unreadPeople', {
        column: describe(column, everything.find(({ row }) => row === doubtfulRow)?.cell ?? ''),
        hasAddresses,
        cells: list(values.slice(0, 3), quote),
        rows: listRows(rows.slice(0, 3)),
      })
      const choices = hasNames ? choicesFor(column, strangers) : undefined
      return { code: 'unread-people', saying, rows, column: optionFor(column, all), values, choices, key: column.label }
    })
    // A column of surnames is answered together with the given names beside it.
    const isAnswered = ({ column }: Finding, at: number): boolean =>
      found.slice(0, at).some(({ choices }) => choices?.at(-1)?.options.ignoreColumn.includes(column ?? ''))
    return found.filter((finding, at) => !isAnswered(finding, at))
  }

  /** Nothing is asked about someone to ring in an emergency, or about what may as well be streets or firms. */
  function choicesFor(column: Column, strangers: SeenCell[]): Choice[] | undefined {
    const { heading, kind, hint, index } = column
    const next = all.at(index + 1)
    const stemsOf = (name = ''): string[] => foldedWords(name).map((word) => word.slice(0, 5))
    const isKin = ({ cell, owner }: SeenCell): boolean =>
      stemsOf(cell).some((stem) => stemsOf(owner.name).includes(stem))
    const namesMembers = foldedWords(heading).some((word) => headingKind(word) === 'member')
    const isHeaded = kind !== undefined || namesMembers || (hint !== undefined && hint.whose !== 'unknown')
    const isRung = !isHeaded && usualShape(next?.cells ?? []) === 'phone' && index > 1
    // Not everyone has a partner, as they have a father or a trade. In a file of nothing but names, each column is a list.
    const isSparse = column.cells.length <= Math.max(...all.map(({ cells }) => cells.length)) * 0.7
    const mostAre = (test: (seen: SeenCell) => boolean): boolean =>
      strangers.filter(test).length >= strangers.length / 2
    const isList = all.every(({ cells }) => cells.every(looksLikeFullName))
    const areOthers = isHeaded || isList || mostAre(isKin) || (isSparse && mostAre(({ cell }) => hasGivenName(cell)))
    if (isOfContact(heading) || isRung || !areOthers) return undefined
    const pair = next && unread.includes(next) ? [column, next] : [column]
    const isHalved = pair.map(kindOf).sort().join() === 'first,last'
    const parts = (isHalved ? pair : [column]).map((each) => optionFor(each, all))
    const entering = { label: say('choiceEnterToo'), options: { partnerColumn: [parts.join(',')] } }
    const ignoring = { label: say('choiceNotMembers'), options: { ignoreColumn: parts } }
    // A partner's features are not in the row, so in a pool they need a row of their own.
    return options.dataColumns?.length ? [ignoring] : [entering, ignoring]
  }

  function describe({ index, heading }: Column, top: string): Message {
    if (heading === '') return say('columnBeginning', { number: index + 1, top: top && quote(top) })
    if (all.slice(0, index).some((each) => each.heading === heading))
      return say('columnAgain', { number: index + 1, heading: quote(heading) })
    return say('theColumn', { heading: quote(heading) })
  }

  return { observe, findings }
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
  const choices = [...splitting, confirming(say('choiceOnePerson'), 'two-people', [row]), leavingOut([row])]
  const saying = say('twoPeople', { rows: describeRows(table, [row]), names: names && list(names, quote) })
  // A couple may be listed either way round.
  return { code: 'two-people', saying, rows: [row], choices, key: nameWords({ name }) }
}

/** In an attendance sheet the people are the headings, and the rows are days. */
export function askOfSideways({ personal, unread, columns: all }: Reading): Doubt[] {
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
