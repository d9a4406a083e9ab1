// The rows that a sealed file keeps, so that its results can say who is meant. They are in no seal or transcript.

import * as z from 'zod/mini'
import { longList } from '../../core/records/fields.js'
import { limits } from '../../core/records/limits.js'
import type { Sheet } from '../../roster/federation.js'
import { MAX_ROSTER_CELLS } from '../../roster/formats/limits.js'
import { type Person, sourceOf } from '../../roster/people/person.js'

/** `lines` are parallel to the people: a row's number and its cells, joined by tabs to keep a large file quick. */
export const rowsSchema = z.strictObject({
  headings: z.array(z.string()),
  lines: longList(z.string(), limits.maxRoundTickets, (some) => some.every((line) => typeof line === 'string')),
})

export type SealedRows = z.output<typeof rowsSchema>

/** The whole file must fit in one string. */
const maxCharacters = 100_000_000

/** Past the limits, only the numbers are kept. */
export function rowsToSeal({ people: all, rows, source }: Sheet, people: Person[]): SealedRows | undefined {
  if (!rows || !source) return undefined
  const rowOf = people === all ? undefined : new Map(all.map((person, at) => [person, rows[at]]))
  const numbers = rowOf ? people.map((person) => rowOf.get(person) as number) : rows
  const { headings, cellsAt } = source
  if (headings.length * people.length <= MAX_ROSTER_CELLS) {
    const lines = numbers.map((row) => [row, ...cellsAt(row)].join('\t'))
    if (lines.reduce((sum, { length }) => sum + length, 0) <= maxCharacters) return { headings, lines }
  }
  return { headings: [], lines: numbers.map(String) }
}

/** Nothing for a file of an earlier release. */
export function sourceAt(rows: SealedRows | undefined, position: number): Partial<ReturnType<typeof sourceOf>> {
  const [row, ...cells] = rows?.lines[position]?.split('\t') ?? []
  return rows && row ? sourceOf(Number(row), rows.headings, cells) : {}
}
