// A pool of volunteers, its targets and those who have accepted already, read together.
import { ensure } from '../../errors.js'
import { counted, grouped } from '../../phrases.js'
import { limits } from '../../records/limits.js'
import { readAssemblies } from '../../roster/assemblies/assemblies.js'
import { headingKind, isOtherIdHeading } from '../../roster/cells/headings.js'
import { list, listRows, quote } from '../../roster/cells/quoting.js'
import { cleanText, compareText } from '../../roster/cells/spelling.js'
import type { InputFile } from '../../roster/federation.js'
import { findOne } from '../../roster/lookup.js'
import type { RosterOptions, RowOutcome } from '../../roster/model/reading.js'
import { readRoster } from '../../roster/roster.js'
import type { Feature, Pool, Volunteer } from '../../selection/targets/pool.js'
import { featureKey, readTargets, valueKey } from './targets-file.js'
import { type Entrant, type Rows, volunteersIn } from './volunteers.js'

export interface PoolFiles {
  members: InputFile
  targets?: InputFile
  /** People who have a seat already. */
  accepted?: InputFile
  assemblies?: InputFile
}

export interface PoolOptions extends RosterOptions {
  seats?: number
  /** The headings of the columns that together name a household. */
  onePer?: string[]
  exclude?: string[]
}

export interface PoolSheet extends Rows {
  /** Its people are parallel to `people`, who are in the order of their ids. */
  pool: Pool
  onePer: string[]
  excluded: Entrant[]
  /** No column tells people apart. */
  isAnonymous: boolean
  summary: string
  warnings: string[]
}

/** The column that is added to what is saved from a pool with no ids. */
export const sourceRow = 'source row'

function refuseSeveral(names: string[], fileName: string, remedy: string): void {
  ensure(
    names.length <= 1,
    'usage',
    `Targets and households are for one assembly, and ${fileName} names ${names.length}: ${list(names, quote)}. ` +
      `They give up the equal chances that a federation rests on. ${remedy}`,
  )
}

/** "row 7" also names someone. */
export function findEntrant(people: Entrant[], text: string, where: string): Entrant {
  const row = Number(/^row (\d+)$/i.exec(cleanText(text))?.[1])
  return people.find((person) => person.row === row) ?? findOne(people, text, where)
}

const nobody = { idColumn: 'none', nameColumn: 'none', emailColumn: 'none', phoneColumn: 'none' }

/** The header and the rows below it, with no regard to who is who. */
export async function cellsIn(
  { name, bytes }: InputFile,
  options: RosterOptions,
): Promise<{ headings: string[]; rows: RowOutcome[] }> {
  const asked = { ...options, ...nobody, header: options.header ?? true, ignoreAssemblies: true, rowOutcomes: true }
  const { rowOutcomes = [] } = await readRoster(bytes, name, asked)
  const header = rowOutcomes.find(({ outcome }) => outcome === 'header')
  return { headings: header?.cells ?? [], rows: rowOutcomes.filter(({ row }) => row > (header?.row ?? 0)) }
}

/** Where a pool is not read as a roster would be. */
async function poolReading(file: InputFile, options: RosterOptions, used: string[]): Promise<RosterOptions> {
  const dataColumns = [...used, sourceRow]
  const { headings, rows } = await cellsIn(file, { ...options, dataColumns })
  const among = (wanted: string[]): number[] =>
    [...headings.keys()].filter((at) => wanted.some((each) => featureKey(each) === featureKey(headings[at])))
  // A pool has one row a person, so a column that repeats itself holds ids only if its heading says so.
  const free = [...headings.keys()].filter((at) => !among(dataColumns).includes(at))
  const isHeaded = (at: number): boolean =>
    isOtherIdHeading(headings[at]) || ['id', 'number', 'member'].includes(headingKind(headings[at]) ?? '')
  const first = free.find((at) => headingKind(headings[at]) === undefined)
  const people = rows.filter(({ outcome }) => outcome === 'person')
  const mayHaveIds =
    free.some(isHeaded) ||
    (first !== undefined && new Set(people.map(({ cells }) => cells[first])).size === people.length)
  // In a roster, a row of nothing but FALSE is an unused one. Here it is someone with none of the features.
  const features = among(used)
  const allFalse = rows.filter(
    ({ outcome, cells }) =>
      outcome === 'blank' && features.length > 0 && free.length === 0 && features.every((at) => cells[at]),
  )
  const keepRows = [options.keepRows ?? [], allFalse.map(({ row }) => row)].flat().join(',') || undefined
  return {
    ...options,
    dataColumns,
    keepRows,
    header: options.header ?? true,
    idColumn: options.idColumn ?? (mayHaveIds ? undefined : 'none'),
  }
}

async function readRows(
  file: InputFile,
  options: RosterOptions,
  used: string[],
): Promise<Rows & Pick<PoolSheet, 'isAnonymous' | 'summary' | 'warnings'> & { assemblies: string[] }> {
  const { name: fileName, bytes } = file
  const asked = { ...(await poolReading(file, options, used)), rowOutcomes: true }
  const { people, memberships, rows, account, rowOutcomes = [] } = await readRoster(bytes, fileName, asked)
  const outcomes = new Map(rowOutcomes.map((outcome) => [outcome.row, outcome]))
  const headings = outcomes.get(account.headerRow ?? 0)?.cells ?? []
  const width = rows.reduce((most, row) => Math.max(most, outcomes.get(row)?.cells.length ?? 0), headings.length)
  const padded = (cells: string[] = []): string[] => Array.from({ length: width }, (_, at) => cells[at] ?? '')
  const columns = padded(headings)
  const entrants = people.map((person, at) => ({
    ...person,
    row: rows[at],
    cells: padded(outcomes.get(rows[at])?.cells),
  }))
  const watched = columns.flatMap((heading, at) =>
    used.some((each) => featureKey(each) === featureKey(heading)) ? at : [],
  )
  for (const { row, person, cells } of rowOutcomes) {
    const first = person === undefined ? undefined : entrants[person]
    const differing = watched.find((at) => first && valueKey(cells[at] ?? '') !== valueKey(first.cells[at]))
    ensure(
      differing === undefined,
      'person-repeated',
      `${fileName}: rows ${first?.row} and ${row} were read as one person, but differ in ${columns[differing ?? 0]}. ` +
        'Delete one, or give each their own id.',
    )
  }
  const { id, name, email, phone, shared } = account.columns
  return {
    ...{ fileName, columns, people: entrants, summary: account.summary, warnings: account.warnings },
    isAnonymous: [id, name?.[0], email, phone, shared].every((heading) => heading === undefined),
    assemblies: [...new Set(memberships.flat())],
  }
}

/** Adds those who have accepted to the pool, or finds them in it. */
async function keepAccepted(sheet: PoolSheet, file: InputFile, options: RosterOptions): Promise<void> {
  const { people, pool, onePer, columns } = sheet
  const { idColumn, nameColumn, emailColumn, phoneColumn, sharedColumn } = options
  const reading = {
    idColumn,
    nameColumn,
    emailColumn,
    phoneColumn,
    sharedColumn,
    ignoreAssemblies: true,
    ...(sheet.isAnonymous && nobody),
  }
  const accepted = await readRows(file, reading, [...pool.features.map(({ name }) => name), ...onePer])
  ensure(
    sheet.isAnonymous || !accepted.isAnonymous,
    'roster-ambiguous',
    `No column of ${file.name} says who its people are. Give it the columns of ${sheet.fileName}.`,
  )
  const volunteers = volunteersIn(accepted, pool.features, onePer)
  const cellOf = (rows: Rows, { cells }: Entrant, heading: string): string | undefined =>
    cells[rows.columns.findIndex((each) => featureKey(each) === featureKey(heading))]
  const keyOf = (person: Entrant): string =>
    sheet.isAnonymous ? (cellOf(sheet, person, sourceRow) ?? String(person.row)) : person.id
  const positions = new Map(people.map((person, at) => [keyOf(person), at]))
  const [ticketed, excluded] = [new Set(people.map(({ shared }) => shared)), new Set(sheet.excluded.map(keyOf))]
  let added = 0
  for (const [index, person] of accepted.people.entries()) {
    const key = (sheet.isAnonymous ? cellOf(accepted, person, sourceRow) : person.id) ?? ''
    const at = positions.get(key)
    const where = `${file.name}, row ${person.row}`
    ensure(!excluded.has(key), 'usage', `${where}: this person has accepted, but is also excluded. Choose one.`)
    const own = volunteers[index]
    if (at !== undefined) {
      ensure(
        pool.people[at].values.join() === own.values.join() && pool.people[at].household === own.household,
        'person-repeated',
        `${where} is the person in row ${people[at].row} of ${sheet.fileName}, but their cells differ. Make them agree.`,
      )
      pool.people[at].status = 'kept'
      continue
    }
    ensure(
      person.shared === undefined || !ticketed.has(person.shared),
      'person-repeated',
      `${where} has the address of someone in ${sheet.fileName}, but another id. Make the ids agree, or the addresses differ.`,
    )
    added++
    const label = sheet.isAnonymous && { id: `accepted-${person.id}`, name: `Row ${person.row} of those who accepted` }
    people.push({
      ...person,
      ...label,
      row: null,
      cells: columns.map((heading) => cellOf(accepted, person, heading) ?? ''),
    })
    pool.people.push({ ...own, status: 'kept' })
  }
  sheet.summary += `; ${grouped(volunteers.length)} accepted already, of whom ${grouped(added)} are not in this file`
  if (sheet.isAnonymous && !accepted.columns.includes(sourceRow)) {
    sheet.warnings.push(
      `Nothing tells people apart, so those in ${file.name} were taken to be absent from ${sheet.fileName}.`,
    )
  }
}

const largeHousehold = 10

function describeHouseholds(people: Entrant[], volunteers: Volunteer[], warnings: string[]): string {
  const homes = new Map<string | undefined, number[]>()
  for (const [at, { household }] of volunteers.entries()) {
    ;(homes.get(household) ?? homes.set(household, []).get(household))?.push(people[at].row ?? 0)
  }
  const rowsOf = (home: number[]): string => listRows(home.toSorted((first, second) => first - second))
  const homeless = homes.get(undefined)
  if (homeless) warnings.push(`There is no household in ${rowsOf(homeless)}, so each of them counts as one of its own.`)
  homes.delete(undefined)
  const shared = [...homes.values()].filter(({ length }) => length > 1)
  const crowded = shared.find(({ length }) => length > largeHousehold)
  if (crowded)
    warnings.push(
      `${grouped(crowded.length)} people make one household (${rowsOf(crowded)}). Check that those columns are enough to tell homes apart.`,
    )
  return `; ${counted(shared.length, 'household')} of more than one`
}

export async function readPool(
  files: PoolFiles,
  { seats: given, onePer = [], exclude = [], ...options }: PoolOptions,
): Promise<PoolSheet> {
  const { members, targets, accepted, assemblies: graph } = files
  const linked = graph && (await readAssemblies(graph.bytes, graph.name, { seats: given }))
  if (graph) refuseSeveral(linked?.map(({ id }) => id) ?? [], graph.name, 'Leave that file out.')
  const seats = linked?.[0].seats ?? given
  ensure(seats !== undefined, 'usage', 'Say how many people the panel has, with --seats N.')
  ensure(
    Number.isInteger(seats) && seats >= 1 && seats <= limits.maxSeats,
    'seats-invalid',
    `A panel cannot have ${seats} seats. Give a whole number from 1 to ${grouped(limits.maxSeats)}.`,
  )
  const wanted = targets ? await readTargets(targets, seats) : { features: [] as Feature[], warnings: [] }
  const { features } = wanted
  const { assemblies, ...read } = await readRows(members, options, [...features.map(({ name }) => name), ...onePer])
  refuseSeveral(assemblies, members.name, 'To draw one panel from everyone, use --assembly-column none.')

  const excluded = new Set(exclude.map((text) => findEntrant(read.people, text, `in ${members.name}`)))
  const people = read.people
    .filter((person) => !excluded.has(person))
    .sort((left, right) => compareText(left.id, right.id))
  ensure(people.length > 0, 'roster-empty', `Everyone in ${members.name} is excluded, so there is nobody to draw.`)
  const volunteers = volunteersIn({ ...read, people }, features, onePer)
  const warnings = [...wanted.warnings, ...read.warnings]
  const summary =
    read.summary +
    (excluded.size > 0 ? `; ${excluded.size} excluded` : '') +
    (onePer.length > 0 ? describeHouseholds(people, volunteers, warnings) : '')
  const sheet = {
    ...read,
    people,
    onePer,
    summary,
    warnings,
    excluded: [...excluded],
    pool: { seats, features, people: volunteers },
  }
  if (accepted) await keepAccepted(sheet, accepted, options)
  return sheet
}
