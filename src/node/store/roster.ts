// A roster as it lies in a store: a small head, which holds the checksums of the people and of their columns.
// See "The roster" in docs/storage.md.
import { bytesToHex, randomBytes } from '@noble/hashes/utils.js'
import { parseJson } from '../../core/records/fields.js'
import type { Person } from '../../roster/people/person.js'
import { type PageReader, paged, withColumns } from './columns.js'
import type { Put } from './keys.js'
import type { StoredRoster } from './layout.js'
import { packJson, packValue, sumIn, unpack } from './packing.js'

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
  const bytes = unpack(peopleKey, packed)
  if (!bytes) return undefined
  const [people, former, steps = [], fileRows] = parseJson(bytes) as [Row[], Row[], number[]?, number[]?]
  const uids: number[] = []
  for (let at = 0; at < people.length + former.length; at++) uids.push((at > 0 ? uids[at - 1] : 0) + (steps[at] ?? 1))
  return { people: people.map(personIn), former: former.map(personIn), uids, ...(fileRows && { fileRows }) }
}

function freshUids(count: number): number[] {
  const first = firstUid()
  return Array.from({ length: count }, (_, at) => first + at)
}

export function emptyRoster(): StoredRoster {
  return { people: [], excluded: [], former: [] }
}

export interface PackedRoster {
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
  const uids = after.uids ?? freshUids(people.length + former.length)
  const rows = isSame ? undefined : packPeople({ people, former, uids, fileRows: after.fileRows })
  const roster = { ...after, people, former, uids, columns, peopleSum: rows ? sumIn(rows) : before.peopleSum }
  const head = packValue('roster', {
    ...roster,
    people: undefined,
    former: undefined,
    uids: undefined,
    fileRows: undefined,
  })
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
