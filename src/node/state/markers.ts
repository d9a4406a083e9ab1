// What is left of someone who was erased, or merged into another: salted hashes, by which a later row is known as theirs.

import { bytesToHex, randomBytes } from '@noble/hashes/utils.js'
import { nameWords, numberOf, phoneOf, saltedMark, tellingCell, tellingColumns } from '../../roster/people/evidence.js'
import type { Person } from '../../roster/people/person.js'
import type { Marker, Markers, StoredRoster } from '../store/layout.js'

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
