// The people who have been read, the assemblies of each, and which of them have been found to be one.

import { AssemblyError } from '../../errors.js'
import { say } from '../../messages/message.js'
import { type AssemblyNames, splitNames } from '../columns/assembly-names.js'
import type { Reading } from '../columns/choose.js'
import type { Column } from '../columns/columns.js'
import { readTick } from '../columns/shapes.js'
import { ambiguous, atRow, correction, list, quote } from '../formats/findings.js'
import { duplicates } from '../formats/groups.js'
import { checkLength } from '../formats/limits.js'
import { cleanCell, compareSpellings, compareText, nameKey } from '../formats/text.js'
import { type Person, personOf } from './person.js'

/**
 * One entry for each row of data, in parallel lists. An entry goes by its position. A person's id is empty until it is
 * known who they are.
 */
export class Register {
  readonly people: Person[]
  readonly memberships: string[][]
  readonly rows: number[]
  /** Merged entries that added no assembly. */
  readonly repeats: number[] = []
  readonly #union: Memberships['union']
  /** The earlier entry that each was merged into, or -1. */
  readonly #mergedInto: Int32Array
  #hasMerged = false

  constructor(people: Person[], memberships: string[][], rows: number[], { union }: Memberships) {
    this.people = people
    this.memberships = memberships
    this.rows = rows
    this.#union = union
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
  merge([first, ...rest]: readonly number[]): void {
    for (const entry of rest) {
      this.people[first] = combine(this.people[first], this.people[entry])
      const joined = this.#union(this.memberships[first], this.memberships[entry])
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
  const choose = (field: 'id' | 'name' | 'email' | 'phone'): string =>
    [left, right].flatMap((each) => each[field] || []).sort(compareSpellings)[0] ?? ''
  const email = choose('email')
  const agreed = [left.shared, right.shared].find((shared) => shared?.startsWith('id:'))
  const shared = agreed ?? (email === left.email ? left.shared : right.shared) ?? ''
  return personOf(choose('id'), choose('name'), email, choose('phone'), shared)
}

export interface Memberships {
  read(written: readonly string[], row: number): string[]
  /** Returns `names` itself if `more` adds nothing. */
  union(names: string[], more: string[]): string[]
  allNames(): string[]
  unifySpellings(): void
}

/** Reads each row's assemblies. Equal lists are one array, so a million people need only a few of them. */
export function membershipReader({ table, placing, known }: Reading): Memberships {
  const file = table.fileName
  const lists = new Map<string, string[]>()
  const namesByCell = new Map<string, string[]>()
  const tickByCell = new Map<string, boolean | undefined>()
  const unions = new Map<string[], Map<string[], string[]>>()
  const none: string[] = []

  function sharedList(names: readonly string[]): string[] {
    const sorted = [...new Set(names)].sort(compareText)
    const key = sorted.join('\n')
    if (!lists.has(key)) lists.set(key, sorted)
    return lists.get(key) ?? sorted
  }

  function union(names: string[], more: string[]): string[] {
    if (names.length === 0 && more.length > 0) return more
    if (more.every((name) => names.includes(name))) return names
    const withMore = unions.get(more) ?? new Map<string[], string[]>()
    const joined = withMore.get(names) ?? sharedList([...names, ...more])
    unions.set(more, withMore.set(names, joined))
    return joined
  }

  function split(cell: string, row: number): string[] {
    const names = splitNames(cell)
    for (const name of names) checkLength(name, 'assembly', atRow(file, row))
    if (names.length > 1 && cell.includes(',') && !table.findings.some(({ code }) => code === 'commas-split'))
      table.warn('commas-split', say('commasSplit', { row, cell: quote(cleanCell(cell)) }), { rows: [row] })
    return names
  }

  function lookUp(known: AssemblyNames, cell: string, row: number): string[] {
    const { found, unknown } = known.read(cell)
    if (unknown.length === 0) return found
    const name = { name: quote(unknown[0]), correction: correction(known.nearest(unknown[0])) }
    throw new AssemblyError('assembly-unknown', say('assemblyNotListed', { file, row, ...name }))
  }

  function namesIn(cell: string, row: number): string[] {
    if (!namesByCell.has(cell)) namesByCell.set(cell, sharedList(known ? lookUp(known, cell, row) : split(cell, row)))
    return namesByCell.get(cell) as string[]
  }

  function isTicked(cell: string, { heading }: Column, row: number): boolean {
    if (!tickByCell.has(cell)) tickByCell.set(cell, readTick(cleanCell(cell)))
    const ticked = tickByCell.get(cell)
    if (ticked !== undefined) return ticked
    throw ambiguous(say('tickUnclear', { file, row, cell: quote(cleanCell(cell)), heading: quote(heading) }))
  }

  function read(written: readonly string[], row: number): string[] {
    let names = none
    for (const { index } of placing.named) names = union(names, namesIn(written[index] ?? '', row))
    for (const column of placing.ticks) {
      if (!isTicked(written[column.index] ?? '', column, row)) continue
      names = union(names, known ? namesIn(column.heading, row) : sharedList([column.heading]))
    }
    return names
  }

  const allNames = (): string[] => [...new Set([...lists.values()].flat())]

  /** With no assemblies file to give the spelling, "north" and "North" are settled once every row has been seen. */
  function unifySpellings(): void {
    const chosen = new Map<string, string>()
    const respelt = new Map<string, string>()
    for (const name of allNames().sort(compareSpellings)) {
      const usual = chosen.get(nameKey(name))
      if (usual === undefined) chosen.set(nameKey(name), name)
      else respelt.set(name, usual)
    }
    if (respelt.size === 0) return
    for (const names of lists.values()) {
      const unified = new Set(names.map((name) => respelt.get(name) ?? name))
      names.splice(0, names.length, ...[...unified].sort(compareText))
    }
    const changes = list([...respelt], ([name, usual]) => say('nameAs', { name: quote(name), usual: quote(usual) }))
    table.warn('assemblies-respelt', say('assembliesRespelt', { changes }), { values: [...respelt.keys()] })
  }

  return { read, union, allNames, unifySpellings }
}
