// What a roster keeps of the past. For the rounds that have entered its people: those who were dropped, and details that
// changed. For those who were erased or merged: markers, which are salted hashes by which a later row is known as theirs.

import { bytesToHex, randomBytes } from '@noble/hashes/utils.js'
import { idOf } from '../../core/records/signing.js'
import { nameWords, numberOf, phoneOf, saltedMark, tellingCell, tellingColumns } from '../../roster/people/evidence.js'
import type { Person } from '../../roster/people/person.js'
import type { AsEntered, Marker, Markers, StoredRoster } from '../store/layout.js'
import type { Change, Core } from './core.js'
import { type EnteredPerson, enteredInLive, liveRounds } from './roster-index.js'

/** What an edit does to those who were on the roster or were former members. Both are by uid. */
export interface Fates {
  /** Those who are not on the roster afterwards, and are not erased. */
  dropped: ReadonlyMap<number, Person>
  /** The new row of each person whose row is replaced. It is null for someone who is erased. */
  changed: ReadonlyMap<number, Person | null>
}

type Past = Pick<StoredRoster, 'former' | 'asEntered' | 'keepsAll'> & { formerUids: number[] }

export function isEnteredAlike(one: Person, other: Person): boolean {
  return one.id === other.id && one.shared === other.shared && one.name === other.name
}

function versionOf(uid: number, { id, shared, name, email, phone }: Person, round?: string): AsEntered {
  return { uid, round, id, shared, name, email, phone }
}

/** A node that is catching up cannot tell yet whom it has entered, so it forgets only the erased. */
function keepingAll({ people }: Core, { dropped, changed }: Fates): Past {
  const replaced = [...people.everyone()].flatMap(([row, uid]) => {
    const now = changed.get(uid)
    return now && !isEnteredAlike(row, now) ? versionOf(uid, row) : []
  })
  const asEntered = [...(people.roster.asEntered ?? []), ...replaced].filter(({ uid }) => changed.get(uid) !== null)
  return { former: [...dropped.values()], formerUids: [...dropped.keys()], asEntered, keepsAll: true }
}

/**
 * Keeps whom a live round has entered, as it entered them: it may still seat them, and owes them a receipt. Those who
 * sat in a past term stay only if the organiser keeps them.
 */
function keepingEntered(core: Core, { dropped, changed }: Fates): Past {
  const former = new Map<number, Person>()
  const asEntered = new Map<string, AsEntered>()
  const hasAny = dropped.size + changed.size > 0 || core.people.roster.asEntered
  const differs = ({ uid, person, row }: EnteredPerson): boolean => {
    const now = changed.has(uid) ? changed.get(uid) : row
    return !!now && !isEnteredAlike(person, now)
  }
  for (const entered of hasAny ? enteredInLive(core, (each) => differs(each) || dropped.has(each.uid)) : []) {
    const { round, uid, person } = entered
    if (differs(entered)) asEntered.set(`${round}/${uid}`, versionOf(uid, person, round))
    if (dropped.has(uid)) former.set(uid, dropped.get(uid) as Person)
  }
  for (const { uid = -1 } of core.outreach.keepsPast ? core.outreach.seats : []) {
    if (dropped.has(uid)) former.set(uid, dropped.get(uid) as Person)
  }
  return {
    former: [...former.values()],
    formerUids: [...former.keys()],
    asEntered: asEntered.size > 0 ? [...asEntered.values()] : undefined,
    keepsAll: undefined,
  }
}

/** The tickets that live rounds have for those who were erased, now or earlier. */
function voidedAfter(core: Core, { changed }: Fates, earlier: StoredRoster['voided'] = []): StoredRoster['voided'] {
  const isErasing = [...changed.values()].includes(null)
  const live = new Set(earlier.length > 0 ? liveRounds(core).map(({ keyRound }) => idOf(keyRound)) : [])
  const voided = earlier.filter(({ round }) => core.local.catchingUp || live.has(round))
  for (const { round, ticket, uid } of isErasing ? enteredInLive(core, ({ uid }) => changed.get(uid) === null) : [])
    voided.push({ round, ticket, uid })
  return voided.length > 0 ? voided : undefined
}

/** The next roster: `edited`, with what follows from its people's uids and from what became of the others. */
export function withPast(core: Core, edited: StoredRoster, uids: number[], fates: Fates): StoredRoster {
  const hasLosses = fates.dropped.size + fates.changed.size > 0 || core.people.roster.keepsAll
  const { formerUids, ...past } = (core.local.catchingUp && hasLosses ? keepingAll : keepingEntered)(core, fates)
  return { ...edited, ...past, uids: uids.concat(formerUids), voided: voidedAfter(core, fates, edited.voided) }
}

/** Forgets the former members and earlier details that no round needs any more, and the former members in `gone`. */
export function forgetPast(core: Core, gone = new Set<number>()): Change | undefined {
  const { roster } = core.people
  const { people, former, uids = [], keepsAll } = roster
  const sizeOf = ({ former, asEntered = [], voided = [] }: StoredRoster): number =>
    former.length + asEntered.length + voided.length
  if (sizeOf(roster) === 0 && !keepsAll) return undefined
  const dropped = new Map(former.map((row, at) => [uids[people.length + at], row]))
  const changed = new Map([...gone].flatMap((uid) => (dropped.delete(uid) ? [[uid, null] as const] : [])))
  const next = withPast(core, roster, uids.slice(0, people.length), { dropped, changed })
  const isLess = changed.size > 0 || sizeOf(next) < sizeOf(roster)
  return isLess || keepsAll ? { roster: next, erases: ['roster'] } : undefined
}

/** A name or an address alone, which may be someone else's by now. */
function hintsOf(person: Person): string[] {
  const [name, { email }] = [nameWords(person), person]
  return [name && `name\n${name}`, email && `email\n${email}`].flatMap((each) => each || [])
}

/** The name with each further detail. Someone who has only one or the other is known by that. */
function proofsOf(person: Person, columns: string[]): string[] {
  const cells = columns.map((heading) => tellingCell(person.other?.[heading]))
  const details = [person.email, phoneOf(person), numberOf(person), ...cells].flatMap((each) => each || [])
  return (details.length > 0 ? details : ['']).map((detail) => `proof\n${nameWords(person)}\n${detail}`)
}

/** Adds a marker for one person, with each form of their row that the node had. */
export function withMarker(before: Markers | undefined, forms: Person[], whose: Omit<Marker, 'marks'>): Markers {
  const { salt, markers } = before ?? { salt: bytesToHex(randomBytes(16)), markers: [] }
  const columns = Object.keys(forms[0].other ?? {})
  const texts = new Set(forms.flatMap((person) => [...hintsOf(person), ...proofsOf(person, columns)]))
  return { salt, markers: [...markers, { marks: [...texts].map((text) => saltedMark(salt, text)), ...whose }] }
}

/** Returns a function that gives the marker that one of these rows fits. It is not sure if only the name or the address does. */
export function markerFinder(
  erased: Markers | undefined,
  rows: Person[],
): (row: Person) => { marker: Marker; isSure: boolean } | undefined {
  if (!erased?.markers.length) return () => undefined
  const columns = tellingColumns(rows)
  const byMark = new Map(erased.markers.flatMap((marker) => marker.marks.map((mark) => [mark, marker] as const)))
  const find = (texts: string[]): Marker | undefined =>
    texts.map((text) => byMark.get(saltedMark(erased.salt, text))).find(Boolean)
  return (row) => {
    const hinted = find(hintsOf(row))
    if (!hinted && row.name) return undefined
    const proven = find([...proofsOf(row, columns), `proof\n\n${row.email ?? '@'}`])
    const marker = proven ?? hinted
    return marker && { marker, isSure: proven !== undefined || !row.name }
  }
}

export function isErasedName(erased: Markers | undefined, name: string): boolean {
  const mark = erased ? saltedMark(erased.salt, `name\n${nameWords({ name })}`) : ''
  return erased?.markers.some(({ marks, mergedInto }) => mergedInto === undefined && marks.includes(mark)) === true
}

/** Drops the markers of people whom the organiser has put on the roster again, and gives them their tickets back. */
export function readmitting(
  { erased, voided }: StoredRoster,
  people: Person[],
): Pick<StoredRoster, 'erased' | 'voided'> {
  const lifted = new Set(
    people.map(markerFinder(erased, people)).flatMap((found) => (found?.isSure ? found.marker.uid : [])),
  )
  const stays = ({ uid }: { uid: number }): boolean => !lifted.has(uid)
  return { erased: erased && { ...erased, markers: erased.markers.filter(stays) }, voided: voided?.filter(stays) }
}
