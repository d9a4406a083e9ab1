// From the cells of a pool to each person's values and household, and to those who have accepted a seat already.

import type { Feature, Pool, Volunteer } from '../../core/selection/targets/pool.js'
import { ensure } from '../../errors.js'
import { type Message, say, withAside } from '../../messages/message.js'
import { atRow, list, listRows, quote } from '../../roster/formats/findings.js'
import { nameKey } from '../../roster/formats/text.js'
import type { Account } from '../../roster/people/account.js'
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

export interface PoolSheet extends Rows, Pick<Account, 'questions' | 'tallies'> {
  /** Its people are parallel to `people`, who are in the order of their ids. */
  pool: Pool
  onePer: string[]
  homes?: HomeRule
  excluded: Entrant[]
  /** No column tells people apart. */
  isAnonymous: boolean
  summary: Message
  warnings: Message[]
}

/** The columns that are added to what is saved from a pool. */
export const sourceRow = 'source row'
export const newInDraw = 'new in this draw'

function cellOf({ columns }: Rows, { cells }: Entrant, heading: string): string | undefined {
  return cells[columns.findIndex((each) => featureKey(each) === featureKey(heading))]
}

/** An id that was made for them is their address, or their name or phone number with perhaps `(2)` or their address. */
function hasOwnId({ id, name, email, phone }: Entrant): boolean {
  const label = name ?? phone
  return id !== email && id !== label && !id.startsWith(`${label} (`) && !id.startsWith(`${label} <`)
}

function haveOneName(first: Entrant, second: Entrant): boolean {
  return first.name === undefined || second.name === undefined || nameKey(first.name) === nameKey(second.name)
}

function grouped(people: Entrant[], keyOf: (person: Entrant) => string | undefined): (key?: string) => Entrant[] {
  const groups = new Map<string | undefined, Entrant[]>()
  for (const person of people) {
    const key = keyOf(person)
    if (key !== undefined && !groups.get(key)?.push(person)) groups.set(key, [person])
  }
  return (key) => groups.get(key) ?? []
}

/**
 * Marks those who have accepted in the pool, and adds those who are not in it. Each file was read on its own, so ids that
 * were made from names and addresses say nothing: a couple with one mailbox, or two namesakes, may be one in each file.
 */
export function keepAccepted(sheet: PoolSheet, accepted: Rows): void {
  const { people, pool, onePer, columns, isAnonymous, fileName: file } = sheet
  const volunteers = volunteersIn(accepted, pool.features, onePer, sheet.homes)
  const keyOf = (rows: Rows, person: Entrant): string | undefined => {
    if (isAnonymous) return cellOf(rows, person, sourceRow) ?? (rows === sheet ? String(person.row) : undefined)
    return hasOwnId(person) ? person.id : (person.email ?? nameKey(person.name ?? person.phone ?? ''))
  }
  const everyone = [...people, ...sheet.excluded]
  const [withKey, withShared] = [
    grouped(everyone, (each) => keyOf(sheet, each)),
    grouped(everyone, (each) => each.shared),
  ]
  const positions = new Map(people.map((person, at) => [person, at]))
  const [ids, found] = [new Set(everyone.map(({ id }) => id)), new Set<Entrant>()]
  let added = 0
  for (const [index, person] of accepted.people.entries()) {
    const where = atRow(accepted.fileName, person.row ?? 0)
    const agrees = (other: Entrant, heading: string): boolean => {
      const cells = [cellOf(accepted, person, heading), cellOf(sheet, other, heading)]
      return cells.includes(undefined) || cells[0] === cells[1]
    }
    const isSame = (other: Entrant): boolean => {
      if (isAnonymous || hasOwnId(person)) return true
      return person.email ? haveOneName(person, other) : columns.every((heading) => agrees(other, heading))
    }
    const similar = withKey(keyOf(accepted, person)).filter((other) => !found.has(other))
    const same = similar.find(isSame)
    // Rows that we saved from different rows of one pool are different people.
    const unclear = same ? undefined : similar.find((other) => agrees(other, sourceRow))
    ensure(!unclear, 'person-repeated', say('acceptedCellsDiffer', { where, row: unclear?.row ?? 0, file }))
    const own = volunteers[index]
    if (same) {
      const at = positions.get(same)
      ensure(at !== undefined, 'usage', say('acceptedAndExcluded', { where }))
      const { values, household } = pool.people[at]
      const isAlike = values.join() === own.values.join() && household === own.household
      ensure(isAlike, 'person-repeated', say('acceptedCellsDiffer', { where, row: same.row ?? 0, file }))
      pool.people[at].status = 'kept'
      found.add(same)
      continue
    }
    const sharers = withShared(person.shared)
    const isPartner = (other: Entrant): boolean =>
      !haveOneName(person, other) && ((hasOwnId(person) && hasOwnId(other)) || !agrees(other, sourceRow))
    const mayShare = !person.shared?.startsWith('id:') && sharers.every(isPartner)
    ensure(sharers.length === 0 || mayShare, 'person-repeated', say('acceptedOtherId', { where, file }))
    added++
    const id = isAnonymous || ids.has(person.id) ? `accepted-${person.id}` : person.id
    people.push({
      ...person,
      id,
      ...(isAnonymous && { name: `Row ${person.row} of those who accepted` }),
      // With the same identifier the two would share a ticket.
      ...(sharers.length > 0 && { shared: undefined }),
      row: null,
      cells: columns.map((heading) => cellOf(accepted, person, heading) ?? ''),
    })
    pool.people.push({ ...own, status: 'kept' })
  }
  sheet.summary = say('summaryAccepted', { summary: sheet.summary, count: volunteers.length, added })
  if (isAnonymous && !accepted.columns.includes(sourceRow)) {
    sheet.warnings.push(say('acceptedTakenAsAbsent', { file: accepted.fileName, pool: file }))
  }
}
