// A roster as it lies in a store: a small head, which holds the checksums of the people and of their other columns.
// Those are kept in pages, so that a command reads only the columns of the people whom it is about.

import { bytesToHex, randomBytes } from '@noble/hashes/utils.js'
import crc32 from 'crc-32'
import { charactersOf, checkRosterSize } from '../../roster/formats/limits.js'
import { cellsUnder, identifierOf, type Person } from '../../roster/people/person.js'
import type { Put } from './keys.js'
import type { StoredRoster } from './layout.js'
import { packJson, packValue, sumIn, unpackJson } from './packing.js'

export const peopleKey = 'roster/people'

type Lists = Pick<StoredRoster, 'people' | 'former' | 'uids' | 'fileRows'>
type Detail = string | null
/** Most people's id and identifier are their address, and `true` stands for that. */
type Row = [id: string | true, name: Detail, email: Detail, phone: Detail, shared: Detail | true]

function rowOf({ id, name, email, phone, shared }: Person): Row {
  const isByEmail = email !== undefined && shared === `email:${email}`
  return [id === email || id, name ?? null, email ?? null, phone ?? null, isByEmail || (shared ?? null)]
}

function personIn([ownId, name, email, phone, ownShared]: Row): Person {
  const id = ownId === true ? (email as string) : ownId
  const shared = ownShared === true ? `email:${email}` : ownShared
  // An object that is made whole takes much less memory than one that gains fields.
  if (name !== null && email !== null && shared !== null)
    return phone === null ? { id, name, email, shared } : { id, name, email, phone, shared }
  const person: Person = { id }
  if (name !== null) person.name = name
  if (email !== null) person.email = email
  if (phone !== null) person.phone = phone
  if (shared !== null) person.shared = shared
  return person
}

/**
 * Where to start counting the uids of people who are stored together. It is random, so that a store that has gone back
 * in time gives nobody the uid of a person whom it has forgotten.
 */
export function firstUid(): number {
  return Number.parseInt(bytesToHex(randomBytes(7)).slice(1), 16)
}

/** Each uid is stored as its distance from the one before, which is mostly 1. */
function packPeople({ people, former, uids = [], fileRows }: Lists): Uint8Array {
  const steps = uids.map((uid, at) => uid - (at > 0 ? uids[at - 1] : 0))
  return packJson(peopleKey, [people.map(rowOf), former.map(rowOf), steps, ...(fileRows ? [fileRows] : [])])
}

export function unpackPeople(packed: Uint8Array | undefined): Lists | undefined {
  const lists = unpackJson<[Row[], Row[], number[]?, number[]?]>(peopleKey, packed)
  if (!lists) return undefined
  const [people, former, steps = [], fileRows] = lists
  const uids: number[] = []
  for (let at = 0; at < people.length + former.length; at++) uids.push((at > 0 ? uids[at - 1] : 0) + (steps[at] ?? 1))
  return { people: people.map(personIn), former: former.map(personIn), uids, ...(fileRows && { fileRows }) }
}

export function emptyRoster(): StoredRoster {
  return { people: [], excluded: [], former: [] }
}

interface PackedRoster {
  /** Nobody in it has `other`. */
  roster: StoredRoster
  /** The checksum of the head, which stands for the whole roster. */
  sum: string
  /** The head, and the people if they change. */
  puts: Put[]
  /** The pages of columns that change. */
  pages: Put[]
}

/** What to write so that a store with the roster `before` has the roster `after`. */
export async function packRoster(
  after: StoredRoster,
  before = emptyRoster(),
  read: PageReader = async () => new Map(),
): Promise<PackedRoster> {
  const isSame = before.people === after.people && before.former === after.former
  const { pages, people, former, columns } = isSame ? { ...before, pages: [] } : await paged(before, after, read)
  const first = firstUid()
  const uids = after.uids ?? [...people, ...former].map((_, at) => first + at)
  const rows = isSame ? undefined : packPeople({ people, former, uids, fileRows: after.fileRows })
  const roster: StoredRoster = {
    ...after,
    people,
    former,
    uids,
    columns,
    peopleSum: rows ? sumIn(rows) : before.peopleSum,
  }
  const apart = { people: undefined, former: undefined, uids: undefined, fileRows: undefined }
  const head = packValue('roster', { ...roster, ...apart })
  return { roster, sum: sumIn(head[1]), puts: rows ? [head, [peopleKey, rows]] : [head], pages }
}

/** A roster as it goes into a backup or another store. */
export async function wholeRoster(
  { columns, peopleSum: _, ...roster }: StoredRoster,
  read: PageReader,
): Promise<StoredRoster> {
  if (!columns) return roster
  return { ...roster, people: await withColumns(roster.people, read), former: await withColumns(roster.former, read) }
}

const pageCount = 1024
export const pagePrefix = 'columns/'

type Cells = Record<string, string>

/** Each row names its list of headings by position, since most rows share one. */
interface Page {
  headings: string[][]
  rows: [person: string, headings: number, ...cells: string[]][]
}

/** Gives a page's cells by person. */
export type PageReader = (key: string) => Promise<Map<string, Cells>>

function keyInPage(person: Person): string {
  return identifierOf('', person)
}

function pageOf(person: Person): number {
  return (crc32.str(keyInPage(person)) >>> 0) % pageCount
}

function keyOfPage(page: number): string {
  return `${pagePrefix}${String(page).padStart(4, '0')}`
}

/** Reads a page. Undefined if it is damaged, or its checksum is not the one that the roster lists. */
export function unpackPage(key: string, sum: string, packed?: Uint8Array): Map<string, Cells> | undefined {
  const page = packed && sumIn(packed) === sum && unpackJson<Page>(key, packed)
  if (!page) return undefined
  const makers = page.headings.map(cellsUnder)
  return new Map(page.rows.map(([person, at, ...cells]) => [person, makers[at](cells)]))
}

function packPage(key: string, people: Map<string, Cells>): Uint8Array {
  const headings: string[][] = []
  const rows = [...people].map(([person, cells]): Page['rows'][number] => {
    const own = Object.keys(cells)
    const at = headings.findIndex((list) => list.length === own.length && list.every((each, at) => each === own[at]))
    return [person, at === -1 ? headings.push(own) - 1 : at, ...Object.values(cells)]
  })
  return packJson(key, { headings, rows } satisfies Page)
}

/** The same people, each with their `other` columns. */
export async function withColumns(people: readonly Person[], read: PageReader): Promise<Person[]> {
  const places = new Map<number, number[]>()
  for (const [place, person] of people.entries()) {
    const page = pageOf(person)
    if (!places.get(page)?.push(place)) places.set(page, [place])
  }
  const whole = [...people]
  for (const [page, inPage] of places) {
    const cells = await read(keyOfPage(page))
    for (const place of inPage) {
      const other = cells.get(keyInPage(people[place]))
      if (other) whole[place] = { ...people[place], other }
    }
  }
  return whole
}

/**
 * Takes the other columns off the people of `after`, and gives the pages that change. Whoever is the same object in
 * both rosters keeps their stored columns.
 */
async function paged(
  before: StoredRoster,
  after: StoredRoster,
  read: PageReader,
): Promise<Pick<StoredRoster, 'people' | 'former' | 'columns'> & { pages: Put[] }> {
  const everyone = [...after.people, ...after.former]
  if (!before.columns && everyone.every(({ other }) => !other))
    return { people: after.people, former: after.former, pages: [] }

  const [stored, present] = [new Set([...before.people, ...before.former]), new Set(everyone)]
  const changed = [...everyone.filter((each) => !stored.has(each)), ...[...stored].filter((each) => !present.has(each))]
  const inPages = new Map(changed.map((person): [number, Person[]] => [pageOf(person), []]))
  for (const person of everyone) inPages.get(pageOf(person))?.push(person)

  const sums = { ...before.columns?.sums }
  const headings = new Map(before.columns?.headings)
  let characters = before.columns?.characters ?? 0
  const tally = (page: Map<string, Cells>, sign: 1 | -1): void => {
    for (const other of page.values()) {
      for (const heading in other) headings.set(heading, (headings.get(heading) ?? 0) + sign)
      characters += sign * charactersOf(other)
    }
  }
  const pages: Put[] = []
  for (const [page, people] of inPages) {
    const key = keyOfPage(page)
    const [old, next] = [await read(key), new Map<string, Cells>()]
    for (const person of people) {
      const other = stored.has(person) ? old.get(keyInPage(person)) : person.other
      if (other) next.set(keyInPage(person), other)
    }
    tally(old, -1)
    tally(next, 1)
    const packed = next.size > 0 ? packPage(key, next) : undefined
    if ((packed && sumIn(packed)) !== sums[key]) pages.push([key, packed])
    if (packed) sums[key] = sumIn(packed)
    else delete sums[key]
  }
  const columns = { sums, headings: [...headings].filter(([, count]) => count > 0), characters }
  const [people, former] = [after.people, after.former].map((list) => list.map(withoutColumns))
  return { people, former, columns: characters > 0 ? columns : undefined, pages }
}

function withoutColumns(person: Person): Person {
  if (!person.other) return person
  const { other: _, ...rest } = person
  return rest
}

/** A roster that an earlier release let grow past the limits can still be changed, as long as it does not grow. */
export function checkGrowth(before: StoredRoster, after: StoredRoster): void {
  const sizeOf = ({ people, columns }: StoredRoster): [cells: number, characters: number] => [
    columns?.headings.reduce((sum, [, count]) => sum + count, 0) ?? 0,
    people.reduce((sum, person) => sum + charactersOf(person), columns?.characters ?? 0),
  ]
  if (before.people === after.people) return
  const [cells, characters] = sizeOf(after)
  if (characters > sizeOf(before)[1]) checkRosterSize(cells, characters)
}
