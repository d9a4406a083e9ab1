// Columns that were not read, but hold people: partners, a second table, a column for each group.
import { type Message, say } from '../../messages/message.js'
import { type Column, optionFor } from '../columns/columns.js'
import { holdsNames } from '../columns/name-columns.js'
import type { RosterOptions } from '../columns/options.js'
import { distinctShare, isNoValue } from '../columns/shapes.js'
import { addressesIn } from '../formats/address.js'
import { list, quote } from '../formats/findings.js'
import { foldedWords } from '../formats/names.js'
import type { Table } from '../formats/table.js'
import { cleanCell, nameKey } from '../formats/text.js'
import type { Person } from '../people/person.js'

interface Sighting {
  cell: string
  row: number
  owner: Person
}

const MAX_SIGHTINGS = 200

/** It watches every row, since one partner among thousands of members would be in no sample. */
export class UnreadPeople {
  readonly #all: readonly Column[]
  #watched: { column: Column; sightings: Sighting[] }[]
  readonly #seen: { column: Column; sightings: Sighting[] }[]

  constructor(all: readonly Column[], unread: readonly Column[]) {
    this.#all = all
    this.#seen = unread.map((column) => ({ column, sightings: [] }))
    this.#watched = this.#seen
  }

  observe(written: readonly string[], row: number, owner: Person): void {
    if (this.#watched.length === 0) return
    for (const { column, sightings } of this.#watched) {
      const cell = cleanCell(written[column.index])
      if (isNoValue(cell) || sightings.push({ cell, row, owner }) < MAX_SIGHTINGS) continue
      this.#watched = this.#watched.filter((each) => each.column !== column)
    }
  }

  /** Where the members' own column was a guess, any other like it has as good a claim. */
  report(
    table: Table,
    people: readonly Person[],
    areNamesSure: boolean,
    { nameColumn, emailColumn }: RosterOptions,
  ): void {
    const isWanted = (option = ''): boolean => option.toLowerCase() !== 'none'
    const members = people.slice(0, areNamesSure ? MAX_SIGHTINGS : 0).flatMap(({ name }) => name ?? [])
    // With no headings found, the first row may be headings all the same.
    const [doubtfulRow] = table.findings.find(({ code }) => code === 'no-header')?.rows ?? []
    for (const { column, sightings: all } of this.#seen) {
      const sightings = all.length > 1 ? all.filter(({ row }) => row !== doubtfulRow) : all
      const cells = sightings.map(({ cell }) => cell)
      const hasAddresses =
        cells.filter((cell) => addressesIn(cell).length > 0).length > cells.length / 2 &&
        (cells.length < 12 || distinctShare(cells) > 0.15)
      const hasNames = !hasAddresses && holdsNames({ ...column, cells }, members)
      if (!(hasAddresses && isWanted(emailColumn)) && !(hasNames && isWanted(nameColumn))) continue
      const strangers = withoutMembers(sightings.filter(hasAddresses ? isOthersAddress : isOthersName), people)
      const isOwnDetail = hasNames && column.hint?.whose !== 'other' && strangers.length <= cells.length / 4
      if (strangers.length === 0 || isOwnDetail) continue
      const values = strangers.map(({ cell }) => cell)
      table.findings.push({
        code: 'unread-people',
        saying: say('unreadPeople', {
          column: this.#describe(column, all.find(({ row }) => row === doubtfulRow)?.cell ?? ''),
          hasAddresses,
          cells: list(values.slice(0, 3), quote),
        }),
        rows: strangers.map(({ row }) => row),
        column: optionFor(column, this.#all),
        values,
      })
    }
  }

  #describe({ index, heading }: Column, top: string): Message {
    if (heading === '') return say('columnBeginning', { number: index + 1, top: top && quote(top) })
    const isTwin = this.#all.slice(0, index).some((each) => each.heading === heading)
    return isTwin
      ? say('columnAgain', { number: index + 1, heading: quote(heading) })
      : say('theColumn', { heading: quote(heading) })
  }
}

function isOthersAddress({ cell, owner }: Sighting): boolean {
  return addressesIn(cell).some((address) => address !== owner.email)
}

/** "Dr Ada Quill" and "Ada" are only other ways to write Ada Quill. */
function isOthersName({ cell, owner }: Sighting): boolean {
  const [theirs, own] = [foldedWords(cell), foldedWords(owner.name ?? '')]
  const isWithin = (part: string[], whole: string[]): boolean =>
    part.length > 0 && part.every((word) => whole.includes(word))
  return !isWithin(theirs, own) && !(isWithin(own, theirs) && theirs.length <= own.length + 1)
}

/** Someone who has a row of their own is not lost by standing in another's too. */
function withoutMembers(sightings: Sighting[], people: readonly Person[]): Sighting[] {
  const keyOf = ({ cell }: Sighting): string => addressesIn(cell)[0] ?? nameKey(cell)
  const strangers = new Set(sightings.map(keyOf))
  for (let at = 0; at < people.length && strangers.size > 0; at++) {
    strangers.delete(people[at].email ?? '')
    strangers.delete(nameKey(people[at].name ?? ''))
  }
  return sightings.filter((sighting) => strangers.has(keyOf(sighting)))
}
