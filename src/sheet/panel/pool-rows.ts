// The people of a pool with all their cells, through the roster's reader.

import type { Pool } from '../../core/selection/targets/pool.js'
import { AssemblyError } from '../../errors.js'
import { type Message, say } from '../../messages/message.js'
import { headingKind, isOtherIdHeading } from '../../roster/cells/headings.js'
import type { InputFile } from '../../roster/federation.js'
import type { Account, RosterOptions, RowOutcome } from '../../roster/model/reading.js'
import { readRoster } from '../../roster/roster.js'
import { featureKey, valueKey } from './targets-file.js'
import type { Entrant, Rows } from './volunteers.js'

export interface PoolSheet extends Rows {
  /** Its people are parallel to `people`, who are in the order of their ids. */
  pool: Pool
  onePer: string[]
  excluded: Entrant[]
  /** No column tells people apart. */
  isAnonymous: boolean
  summary: Message
  warnings: Message[]
  /** For a preview: those of the warnings that are about the pool's own file, and its rows. */
  findings?: Account['findings']
  rowOutcomes?: RowOutcome[]
}

/** The column that is added to what is saved from a pool with no ids. */
export const sourceRow = 'source row'

export const nobody = { idColumn: 'none', nameColumn: 'none', emailColumn: 'none', phoneColumn: 'none' }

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

export async function readRows(
  file: InputFile,
  options: RosterOptions,
  used: string[],
): Promise<
  Rows & Pick<PoolSheet, 'isAnonymous' | 'summary' | 'warnings' | 'findings' | 'rowOutcomes'> & { assemblies: string[] }
> {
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
    ...{
      fileName,
      columns,
      people: entrants,
      summary: account.summarySaid,
      warnings: account.findings.map(({ saying }) => saying),
    },
    findings: account.findings,
    rowOutcomes,
    isAnonymous: [id, name?.[0], email, phone, shared].every((heading) => heading === undefined),
    assemblies: [...new Set(memberships.flat())],
  }
}
