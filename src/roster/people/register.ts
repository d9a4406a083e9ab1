import { AssemblyError } from '../../errors.js'
import { say } from '../../messages/message.js'
import { type AssemblyNames, splitNames } from '../columns/assembly-names.js'
import type { MembershipColumns } from '../columns/choose.js'
import type { Column } from '../columns/columns.js'
import { readTick } from '../columns/shapes.js'
import { ambiguous, atRow, correction, list, quote } from '../formats/findings.js'
import { duplicates } from '../formats/groups.js'
import { MAX_DETAIL_LENGTH, tooLong } from '../formats/limits.js'
import type { Table } from '../formats/table.js'
import { cleanCell, compareSpellings, compareText, nameKey } from '../formats/text.js'
import { type Person, personOf } from './person.js'

/**
 * One entry for each row of data, in parallel lists, and which entries have been found to be the same person. An
 * entry goes by its position. A person's id is empty until it is known who they are.
 */
export class Register {
  readonly people: Person[]
  readonly memberships: string[][]
  readonly rows: number[]
  /** Merged entries that added no assembly. */
  readonly repeats: number[] = []
  readonly #reader: MembershipReader
  /** The earlier entry that each was merged into, or -1. */
  readonly #mergedInto: Int32Array
  #hasMerged = false

  constructor(people: Person[], memberships: string[][], rows: number[], reader: MembershipReader) {
    this.people = people
    this.memberships = memberships
    this.rows = rows
    this.#reader = reader
    this.#mergedInto = new Int32Array(people.length).fill(-1)
  }

  /** The main entry of this one's person: the first, into which the others were merged. */
  mainEntry(entry: number): number {
    let main = entry
    while (this.#mergedInto[main] >= 0) main = this.#mergedInto[main]
    return main
  }

  isMain(entry: number): boolean {
    return this.#mergedInto[entry] < 0
  }

  /** The values of a parallel list that belong to main entries. */
  onlyMain<Value>(values: Value[]): Value[] {
    return this.#hasMerged ? values.filter((_, entry) => this.isMain(entry)) : values
  }

  /** The sets of main entries that have a key in common. */
  sharing(keyOf: (person: Person) => string | undefined): Iterable<number[]> {
    return duplicates(this.people.length, (entry) => (this.isMain(entry) ? (keyOf(this.people[entry]) ?? '') : ''))
  }

  /** The same, for a key that is costly to make and has a cheap hash. */
  sharingRarely(keyAt: (entry: number) => string, hashAt: (entry: number) => number): Iterable<number[]> {
    return duplicates(this.people.length, keyAt, (entry) => (this.isMain(entry) ? hashAt(entry) : 0))
  }

  rowsOf(entries: readonly number[]): number[] {
    return entries.map((entry) => this.rows[entry])
  }

  /** Makes one person of entries in ascending order, with details that do not depend on the order of their rows. */
  merge(entries: readonly number[]): void {
    const [first] = entries
    for (const entry of entries.slice(1)) {
      this.people[first] = combine(this.people[first], this.people[entry])
      const joined = this.#reader.union(this.memberships[first], this.memberships[entry])
      if (joined === this.memberships[first]) this.repeats.push(entry)
      this.memberships[first] = joined
      this.#mergedInto[entry] = first
      this.#hasMerged = true
    }
  }
}

export function isAlike(left: Person, right: Person): boolean {
  return left.id === right.id && left.name === right.name && left.email === right.email && left.shared === right.shared
}

function combine(left: Person, right: Person): Person {
  if (isAlike(left, right) && left.phone === right.phone) return left
  const email = choose(left.email, right.email)
  const agreed = [left.shared, right.shared].find((shared) => shared?.startsWith('id:'))
  const shared = agreed ?? (email === left.email ? left.shared : right.shared) ?? ''
  const id = choose(left.id || undefined, right.id || undefined)
  return personOf(id, choose(left.name, right.name), email, choose(left.phone, right.phone), shared)
}

function choose(left: string | undefined, right: string | undefined): string {
  if (left === undefined || right === undefined || left === right) return left ?? right ?? ''
  return compareSpellings(left, right) <= 0 ? left : right
}

/** Reads each row's assemblies. Equal lists are one array, so a million people need only a few of them. */
export class MembershipReader {
  readonly #table: Table
  readonly #columns: MembershipColumns
  readonly #known: AssemblyNames | undefined
  readonly #lists = new Map<string, string[]>()
  readonly #cells = new Map<string, string[]>()
  readonly #ticks = new Map<string, boolean | undefined>()
  readonly #unions = new Map<string[], Map<string[], string[]>>()
  readonly #none: string[] = []
  #hasSplitAtComma = false

  constructor(table: Table, columns: MembershipColumns, known: AssemblyNames | undefined) {
    this.#table = table
    this.#columns = columns
    this.#known = known
  }

  read(written: readonly string[], row: number): string[] {
    let names = this.#none
    for (const { index } of this.#columns.named) names = this.union(names, this.#namesIn(written[index] ?? '', row))
    for (const column of this.#columns.ticks) {
      if (!this.#isTicked(written[column.index] ?? '', column, row)) continue
      names = this.union(
        names,
        this.#known === undefined ? this.#shared([column.heading]) : this.#namesIn(column.heading, row),
      )
    }
    return names
  }

  /** Returns `names` itself if `more` adds nothing. */
  union(names: string[], more: string[]): string[] {
    if (names.length === 0 && more.length > 0) return more
    if (more.every((name) => names.includes(name))) return names
    const unions = this.#unions.get(more) ?? new Map<string[], string[]>()
    const joined = unions.get(names) ?? this.#shared([...names, ...more])
    this.#unions.set(more, unions.set(names, joined))
    return joined
  }

  /** Every assembly that some row names. */
  get names(): string[] {
    return [...new Set([...this.#lists.values()].flat())]
  }

  /** With no assemblies file to give the spelling, "north" and "North" are settled once every row has been seen. */
  unifySpellings(): void {
    if (this.#known !== undefined) return
    const chosen = new Map<string, string>()
    const respelt = new Map<string, string>()
    for (const name of this.names.sort(compareSpellings)) {
      const usual = chosen.get(nameKey(name))
      if (usual === undefined) chosen.set(nameKey(name), name)
      else respelt.set(name, usual)
    }
    if (respelt.size === 0) return
    for (const names of this.#lists.values()) {
      const unified = new Set(names.map((name) => respelt.get(name) ?? name))
      names.splice(0, names.length, ...[...unified].sort(compareText))
    }
    const changes = list([...respelt], ([name, usual]) => say('nameAs', { name: quote(name), usual: quote(usual) }))
    this.#table.findings.push({
      code: 'assemblies-respelt',
      saying: say('assembliesRespelt', { changes }),
      values: [...respelt.keys()],
    })
  }

  #shared(names: readonly string[]): string[] {
    const sorted = [...new Set(names)].sort(compareText)
    const key = sorted.join('\n')
    if (!this.#lists.has(key)) this.#lists.set(key, sorted)
    return this.#lists.get(key) ?? sorted
  }

  #namesIn(cell: string, row: number): string[] {
    let names = this.#cells.get(cell)
    if (names === undefined) {
      names = this.#shared(this.#known === undefined ? this.#split(cell, row) : this.#lookUp(this.#known, cell, row))
      this.#cells.set(cell, names)
    }
    return names
  }

  #split(cell: string, row: number): string[] {
    const names = splitNames(cell)
    const long = names.find(({ length }) => length > MAX_DETAIL_LENGTH)
    if (long !== undefined) throw tooLong(atRow(this.#table.fileName, row), 'assembly', long, MAX_DETAIL_LENGTH)
    if (names.length > 1 && cell.includes(',') && !this.#hasSplitAtComma) {
      this.#hasSplitAtComma = true
      this.#table.findings.push({
        code: 'commas-split',
        saying: say('commasSplit', { row, cell: quote(cleanCell(cell)) }),
        rows: [row],
      })
    }
    return names
  }

  #lookUp(known: AssemblyNames, cell: string, row: number): string[] {
    const { found, unknown } = known.read(cell)
    if (unknown.length === 0) return found
    const near = known.nearest(unknown[0])
    throw new AssemblyError(
      'assembly-unknown',
      say('assemblyNotListed', {
        file: this.#table.fileName,
        row,
        name: quote(unknown[0]),
        correction: correction(near),
      }),
    )
  }

  #isTicked(cell: string, column: Column, row: number): boolean {
    if (!this.#ticks.has(cell)) this.#ticks.set(cell, readTick(cleanCell(cell)))
    const ticked = this.#ticks.get(cell)
    if (ticked !== undefined) return ticked
    throw ambiguous(
      say('tickUnclear', {
        file: this.#table.fileName,
        row,
        cell: quote(cleanCell(cell)),
        heading: quote(column.heading),
      }),
    )
  }
}
