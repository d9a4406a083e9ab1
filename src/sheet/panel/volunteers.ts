// From the cells of a pool to each person's values and household.

import type { Feature, Volunteer } from '../../core/selection/targets/pool.js'
import { ensure } from '../../errors.js'
import { type Message, say, withAside } from '../../messages/message.js'
import { list, listRows, quote } from '../../roster/formats/findings.js'
import type { Person } from '../../roster/people/person.js'
import { type HomeRule, householdUnder, type Resident } from './households.js'
import { featureKey, valueKey } from './targets-file.js'

export interface Entrant extends Person {
  /** As the pool's spreadsheet numbers it. Null for someone who is only in the file of those who accepted. */
  row: number | null
  /** Under the pool's headings. */
  cells: string[]
}

/** People and their cells. `fileName` is only for messages. */
export interface Rows {
  fileName: string
  columns: string[]
  people: Entrant[]
}

/** `purpose` follows "which", as in "the targets name". */
function columnFor({ fileName, columns }: Omit<Rows, 'people'>, heading: string, purpose: Message): number {
  const matching = (isSame: (each: string) => boolean): number[] =>
    columns.flatMap((each, at) => (isSame(each) ? at : []))
  const exact = matching((each) => each === heading)
  const found = exact.length > 0 ? exact : matching((each) => featureKey(each) === featureKey(heading))
  ensure(
    found.length > 0,
    'column-unknown',
    say('featureColumnMissing', {
      file: fileName,
      heading: quote(heading),
      purpose,
      columns: columns.filter(Boolean).map(quote),
    }),
  )
  ensure(
    found.length === 1,
    'roster-ambiguous',
    say('featureColumnTwice', { file: fileName, count: found.length, heading: quote(heading), purpose }),
  )
  return found[0]
}

/** Each person's row, with the cells that name their household. */
export function residentsIn(rows: Rows, onePer: string[]): Resident[] {
  const homes = onePer.map((heading) => columnFor(rows, heading, say('tellsHouseholds')))
  return rows.people.map(({ row, cells }) => ({ row: row ?? 0, cells: homes.map((column) => cells[column] ?? '') }))
}

/** Each person's values and household, in order. One error names all the values that have no target. */
export function volunteersIn(rows: Rows, features: Feature[], onePer: string[], homes?: HomeRule): Volunteer[] {
  const { fileName, people } = rows
  const faults: Message[] = []
  const values = features.map(({ name, targets }) => {
    const column = columnFor(rows, name, say('namedByTargets'))
    const positions = new Map(targets.map(({ value }, position) => [valueKey(value), position]))
    const strays = new Map<string, number[]>()
    const found = people.map(({ row, cells }) => {
      const cell = cells[column] ?? ''
      const position = positions.get(valueKey(cell))
      if (position !== undefined) return position
      if (!strays.has(cell)) strays.set(cell, [])
      strays.get(cell)?.push(row ?? 0)
      return 0
    })
    const named = list([...strays], ([cell, at]) => {
      const where = listRows(at.sort((first, second) => first - second))
      return withAside(cell === '' ? say('blank') : quote(cell), where)
    })
    if (strays.size > 0)
      faults.push(
        say('valuesUntargeted', { feature: name, values: named, targets: list(targets, ({ value }) => quote(value)) }),
      )
    return found
  })
  ensure(faults.length === 0, 'targets-invalid', say('valuesWithoutTarget', { file: fileName, faults }))
  const householdOf = householdUnder(homes)
  return residentsIn(rows, onePer).map(({ cells }, person) => {
    const household = householdOf(cells)
    return { values: values.map((each) => each[person]), ...(household !== undefined && { household }) }
  })
}
