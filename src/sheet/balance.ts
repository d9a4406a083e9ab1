// The kinds of a spreadsheet's people, for a balanced draw.

import type { Balance } from '../core/selection/census/classes.js'
import type { Sheet } from '../roster/federation.js'
import {
  type Columns,
  checkMappings,
  columnsNamed,
  featuresFrom,
  type KindsRead,
  type Mapping,
  readKinds,
} from '../roster/kinds.js'
import type { Person } from '../roster/people/person.js'

export interface BalanceRequest {
  /** The columns to balance by, as `featuresFrom` takes them. */
  balance?: string[]
  mappings?: Mapping[]
  /** The day on which ages are worked out from dates of birth. */
  agesOn?: string
}

export interface KindedSheet extends Sheet {
  /** `people` are those who are entered, in the order of its letters. */
  kinds?: KindsRead & { people: Person[] }
}

export function withKinds(sheet: Sheet, { balance = [], mappings = [] }: BalanceRequest, day: string): KindedSheet {
  if (balance.length === 0) return sheet
  const { rows: allRows = [], source = { headings: [], cellsAt: () => [] } } = sheet
  const { headings } = source
  const entered = new Set(sheet.rosters.flat())
  const people = sheet.people.filter((person) => entered.has(person))
  const rows = allRows.filter((_, at) => entered.has(sheet.people[at]))
  const columns: Columns = {
    headings,
    rows,
    cellsOf: (heading) => rows.map((row) => source.cellsAt(row)[headings.indexOf(heading)]),
  }
  const all = [...columnsNamed(balance, headings, []), ...mappings]
  const features = featuresFrom(balance, columns, all)
  checkMappings(mappings, features, headings)
  return { ...sheet, kinds: { ...readKinds(features, columns, all, day), people } }
}

/** For `rosters` in which each person is known by `keyOf`. */
export function balanceOf(
  { kinds }: KindedSheet,
  rosters: readonly (readonly string[])[],
  keyOf: (person: Person) => string,
): Balance | undefined {
  if (!kinds) return undefined
  const letters = new Map(kinds.people.map((person, at) => [keyOf(person), kinds.letters[at]]))
  return {
    features: kinds.features.map(({ name, values }) => ({ name, values })),
    kinds: rosters.map((roster) => roster.map((key) => letters.get(key)).join('')),
  }
}
