// A roster's other columns, kept in pages so that a command reads only those of the people whom it is about.
// See "The roster" in docs/storage.md.
import crc32 from 'crc-32'
import { parseJson } from '../../core/records/fields.js'
import { charactersOf, checkRosterSize } from '../../roster/formats/limits.js'
import { identifierOf, type Person } from '../../roster/people/person.js'
import type { Put } from './keys.js'
import type { StoredRoster } from './layout.js'
import { packJson, sumIn, unpack } from './packing.js'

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

function nameOf(person: Person): string {
  return identifierOf('', person)
}

function pageOf(person: Person): number {
  return (crc32.str(nameOf(person)) >>> 0) % pageCount
}

function keyOfPage(page: number): string {
  return `${pagePrefix}${String(page).padStart(4, '0')}`
}

/** Reads a page. Undefined if it is damaged, or its checksum is not the one that the roster lists. */
export function unpackPage(key: string, sum: string, packed?: Uint8Array): Map<string, Cells> | undefined {
  const bytes = packed && sumIn(packed) === sum && unpack(key, packed)
  if (!bytes) return undefined
  const { headings, rows } = parseJson(bytes) as Page
  return new Map(
    rows.map(([person, at, ...cells]) => [
      person,
      Object.fromEntries(headings[at].map((heading, column) => [heading, cells[column]])),
    ]),
  )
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
      const other = cells.get(nameOf(people[place]))
      if (other) whole[place] = { ...people[place], other }
    }
  }
  return whole
}

/**
 * Takes the other columns off the people of `after`, and gives the pages that change. Whoever is the same object in
 * both rosters keeps their stored columns.
 */
export async function paged(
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
      const other = stored.has(person) ? old.get(nameOf(person)) : person.other
      if (other) next.set(nameOf(person), other)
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
