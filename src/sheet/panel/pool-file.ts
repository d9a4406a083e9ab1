// A pool of volunteers, its targets and those who have accepted already, read together.

import { limits } from '../../core/records/limits.js'
import type { Volunteer } from '../../core/selection/targets/pool.js'
import { AssemblyError, ensure } from '../../errors.js'
import { type Message, say, type Text } from '../../messages/message.js'
import { readAssemblies } from '../../roster/assemblies.js'
import { headingKind, isOtherIdHeading } from '../../roster/columns/headings.js'
import type { RosterOptions } from '../../roster/columns/options.js'
import type { InputFile } from '../../roster/federation.js'
import { list, listRows, quote } from '../../roster/formats/findings.js'
import { aboutOtherFile, type Doubt, sortOut } from '../../roster/formats/question.js'
import { cleanText, compareText } from '../../roster/formats/text.js'
import type { RowOutcome } from '../../roster/people/account.js'
import { findOne } from '../../roster/people/person.js'
import { readRoster } from '../../roster/roster.js'
import { householdsOf } from './households.js'
import { featureKey, readTargets, valueKey } from './targets-file.js'
import {
  type Entrant,
  keepAccepted,
  newInDraw,
  type PoolSheet,
  residentsIn,
  sourceRow,
  volunteersIn,
} from './volunteers.js'

interface PoolFiles {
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

function refuseSeveral(names: string[], fileName: string, remedy: Message): void {
  ensure(
    names.length <= 1,
    'usage',
    say('targetsForOneAssembly', { file: fileName, count: names.length, names: list(names, quote), remedy }),
  )
}

/** As `findOne`, but "row 7" also names someone. */
export function findEntrant<Found extends Entrant>(people: Found[], text: string, where: Text): Found {
  const row = Number(/^row (\d+)$/i.exec(cleanText(text))?.[1])
  return people.find((person) => person.row === row) ?? findOne(people, text, where)
}

const largeHousehold = 10

function countSharedHomes(people: Entrant[], volunteers: Volunteer[], warnings: Message[]): number {
  const homes = new Map<string | undefined, number[]>()
  for (const [at, { household }] of volunteers.entries()) {
    if (!homes.has(household)) homes.set(household, [])
    homes.get(household)?.push(people[at].row ?? 0)
  }
  const rowsOf = (home: number[]): Message => listRows(home.toSorted((first, second) => first - second))
  const homeless = homes.get(undefined)
  if (homeless) warnings.push(say('noHousehold', { rows: rowsOf(homeless) }))
  homes.delete(undefined)
  const shared = [...homes.values()].filter(({ length }) => length > 1)
  const crowded = shared.find(({ length }) => length > largeHousehold)
  if (crowded) warnings.push(say('largeHousehold', { count: crowded.length, rows: rowsOf(crowded) }))
  return shared.length
}

export async function readPool(
  files: PoolFiles,
  { seats: given, onePer = [], exclude = [], ...options }: PoolOptions,
): Promise<PoolSheet> {
  const { members, targets, accepted, assemblies: graph } = files
  const linked = graph && (await readAssemblies(graph.bytes, graph.name, { seats: given, encoding: options.encoding }))
  if (graph) refuseSeveral(linked?.map(({ id }) => id) ?? [], graph.name, say('leaveFileOut'))
  const seats = linked?.[0].seats ?? given
  ensure(seats !== undefined, 'usage', say('panelSeatsNotGiven'))
  ensure(
    Number.isInteger(seats) && seats >= 1 && seats <= limits.maxSeats,
    'seats-invalid',
    say('panelSeatsInvalid', { seats, limit: limits.maxSeats }),
  )
  const wanted = targets
    ? await readTargets(targets, seats, options.encoding)
    : { features: [], warnings: [], doubts: [] }
  const { features } = wanted
  const { assemblies, height, ...read } = await readRows(members, options, [
    ...features.map(({ name }) => name),
    ...onePer,
  ])
  refuseSeveral(assemblies, members.name, say('drawFromEveryone'))

  const excluded = new Set(exclude.map((text) => findEntrant(read.people, text, say('inFile', { file: members.name }))))
  const people = read.people
    .filter((person) => !excluded.has(person))
    .sort((left, right) => compareText(left.id, right.id))
  ensure(people.length > 0, 'roster-empty', say('everyoneExcluded', { file: members.name }))
  const { homes, doubts = [] } =
    onePer.length > 0
      ? householdsOf(residentsIn({ ...read, people }, onePer), { fileName: members.name, height }, options)
      : {}
  const volunteers = volunteersIn({ ...read, people }, features, onePer, homes)
  const warnings = [...wanted.warnings, ...read.warnings]
  let { summary } = read
  if (excluded.size > 0) summary = say('summaryExcluded', { summary, count: excluded.size })
  if (onePer.length > 0)
    summary = say('summaryHouseholds', { summary, count: countSharedHomes(people, volunteers, warnings) })
  const sheet = {
    ...read,
    people,
    onePer,
    homes,
    summary,
    warnings,
    excluded: [...excluded],
    pool: { seats, features, people: volunteers },
  }
  const kept = accepted && (await readAccepted(sheet, accepted, options))
  if (kept) keepAccepted(sheet, kept)
  const more = sortOut([...wanted.doubts, ...doubts, ...(kept?.doubts ?? [])], options)
  sheet.warnings.push(...more.warnings.map(({ saying }) => saying))
  return { ...sheet, questions: [...read.questions, ...more.questions] }
}

async function readAccepted(sheet: PoolSheet, file: InputFile, options: RosterOptions) {
  const { pool, onePer } = sheet
  const { encoding, idColumn, nameColumn, emailColumn, phoneColumn, sharedColumn } = options
  const personColumns = sheet.isAnonymous ? noPersonColumns : { idColumn, nameColumn, emailColumn, phoneColumn }
  const reading = { ...personColumns, sharedColumn, encoding, ignoreAssemblies: true }
  const accepted = await readRows(file, reading, [...pool.features.map(({ name }) => name), ...onePer])
  ensure(
    sheet.isAnonymous || !accepted.isAnonymous,
    'roster-ambiguous',
    say('acceptedUnidentified', { file: file.name, pool: sheet.fileName }),
  )
  // What is doubted in the pool's own columns has been asked there, and a saved panel has the same columns.
  const own = accepted.questions.filter(({ code }) => code !== 'unread-people') as Doubt[]
  return { ...accepted, doubts: own.map((doubt) => aboutOtherFile('accepted', file.name, doubt)) }
}

const noPersonColumns = { idColumn: 'none', nameColumn: 'none', emailColumn: 'none', phoneColumn: 'none' }

/** The header and the rows below it, with no regard to who is who. */
export async function cellsIn(
  { name, bytes }: InputFile,
  options: RosterOptions,
): Promise<{ headings: string[]; rows: RowOutcome[] }> {
  const asked = {
    ...options,
    ...noPersonColumns,
    sameRows: undefined,
    partnerColumn: undefined,
    header: options.header ?? true,
    ignoreAssemblies: true,
    rowOutcomes: true,
  }
  const { rowOutcomes = [] } = await readRoster(bytes, name, asked)
  const header = rowOutcomes.find(({ outcome }) => outcome === 'header')
  return { headings: header?.cells ?? [], rows: rowOutcomes.filter(({ row }) => row > (header?.row ?? 0)) }
}

/** The options that make the roster's reader suit a pool. `used` are the headings of its features and households. */
async function poolReading(file: InputFile, options: RosterOptions, used: string[]): Promise<RosterOptions> {
  const dataColumns = [...used, sourceRow, newInDraw]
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
    isIdGuessed: options.idColumn === undefined,
  }
}

async function readRows(file: InputFile, options: RosterOptions, used: string[]) {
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
    if (!first || differing === undefined) continue
    throw new AssemblyError(
      'person-repeated',
      say('repeatsDifferInFeature', { file: fileName, first: first.row, row, column: columns[differing] }),
    )
  }
  const { id, name, email, phone, shared } = account.columns
  return {
    fileName,
    columns,
    people: entrants,
    summary: account.summarySaid,
    warnings: account.findings.map(({ saying }) => saying),
    questions: account.questions,
    tallies: account.tallies,
    height: rowOutcomes.length,
    isAnonymous: [id, name?.[0], email, phone, shared].every((heading) => heading === undefined),
    assemblies: [...new Set(memberships.flat())],
  }
}
