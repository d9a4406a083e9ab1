// Which known person each row of a new roster is. See "Who stays the same person" in docs/rosters.md.

import { phoneKey } from '../../roster/formats/phones.js'
import type { Person } from '../../roster/people/person.js'
import { type Fates, isEnteredAlike } from '../state/past-members.js'
import type { People } from '../state/roster-index.js'
import { firstUid } from '../store/roster.js'
import { nameWords } from './roster-merge.js'

/** Empty for a row that cannot be recognised this way. */
type KeyOf = (person: Person) => string

function nameAnd(...details: ((person: Person) => string | undefined)[]): KeyOf {
  return (person) => {
    const name = nameWords(person)
    return name && [name, ...details.map((detail) => detail(person) ?? '')].join('\n')
  }
}

/** Where a file has no column of ids, the address or the name stands in for one. */
const ownId = ({ id, name, email }: Person): string => (id === name || id === email ? '' : id)
const address = ({ email }: Person): string | undefined => email
const number = ({ phone = '' }: Person): string => phoneKey(phone) || phone

/** The positions by key. A key that two people have is nobody's. */
function soleHolders(people: Person[], positions: number[], keyOf: KeyOf): Map<string, number> {
  const holders = new Map<string, number>()
  for (const position of positions) {
    const key = keyOf(people[position])
    holders.set(key, key === '' || holders.has(key) ? -1 : position)
  }
  return holders
}

function sourcesOf(known: Person[], rows: Person[], holders: number[], identifierOf: KeyOf) {
  const sources = holders.map((holder, at) => (holder !== -1 && known[holder].name === rows[at].name ? holder : -1))
  const isTaken = new Uint8Array(known.length)
  for (const source of sources) if (source !== -1) isTaken[source] = 1
  let openRows = [...sources.keys()].filter((at) => sources[at] === -1)
  let openKnown = [...known.keys()].filter((at) => !isTaken[at])

  // Ids may have been handed round, so a person's details count before an identifier that has another name beside it.
  for (const keyOf of [nameAnd(address, number), identifierOf, nameAnd(ownId, number), nameAnd(ownId, address)]) {
    if (openRows.length === 0 || openKnown.length === 0) break
    const earlier = soleHolders(known, openKnown, keyOf)
    for (const [key, at] of soleHolders(rows, openRows, keyOf)) {
      const source = earlier.get(key) ?? -1
      if (at === -1 || source === -1) continue
      sources[at] = source
      isTaken[source] = 1
    }
    openRows = openRows.filter((at) => sources[at] === -1)
    openKnown = openKnown.filter((at) => !isTaken[at])
  }
  return { sources, unmatched: openKnown }
}

/** How a new roster's rows go on from the old one. A position is one in `known`, or -1 for nobody. */
export interface Succession {
  /** The present members, and then the former ones. */
  known: Person[]
  rows: Person[]
  /** For each row: the position of whoever had its identifier, the position of the same person, and their uid. */
  holders: number[]
  sources: number[]
  uids: number[]
  /** The positions of those who have no row. */
  unmatched: number[]
  /** Of whoever had this identifier until now. */
  uidOf(identifier: string): number | undefined
}

/** `identifiers` are those of the rows, in their order. */
export function successionOf(before: People, rows: Person[], identifiers: Iterable<string>): Succession {
  const { people, former, uids = [] } = before.roster
  const known = people.concat(former)
  const positions = new Map<string, number>()
  for (const [position, person] of known.entries()) positions.set(before.identifierOf(person), position)
  const holders = Array.from(identifiers, (identifier) => positions.get(identifier) ?? -1)
  const { sources, unmatched } = sourcesOf(known, rows, holders, (person) => before.identifierOf(person))
  let fresh = firstUid()
  return {
    ...{ known, rows, holders, sources, unmatched },
    uids: sources.map((source) => (source === -1 ? fresh++ : uids[source])),
    uidOf: (identifier) => uids[positions.get(identifier) ?? -1],
  }
}

/** Those who have no row and are not among `kept` are erased. `taken` holds the rows' identifiers. */
export function fatesOf(before: People, succession: Succession, kept: Set<Person>, taken: Set<string>): Fates {
  const { known, rows, sources, unmatched } = succession
  const { uids = [] } = before.roster
  const [dropped, changed] = [new Map<number, Person>(), new Map<number, Person | null>()]
  for (const [at, source] of sources.entries()) {
    if (source !== -1 && !isEnteredAlike(known[source], rows[at])) changed.set(uids[source], rows[at])
  }
  for (const position of unmatched) {
    const [row, uid] = [known[position], uids[position]]
    if (!kept.has(row)) changed.set(uid, null)
    else if (!taken.has(before.identifierOf(row))) dropped.set(uid, row)
    else {
      // Columns are stored by identifier, so a former member must not share theirs with a present one.
      const apart = { ...row, shared: `former:${uid}` }
      dropped.set(uid, apart)
      changed.set(uid, apart)
    }
  }
  return { dropped, changed }
}
