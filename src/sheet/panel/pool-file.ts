// A pool of volunteers, its targets and those who have accepted already, read together.

import { limits } from '../../core/records/limits.js'
import type { Feature, Volunteer } from '../../core/selection/targets/pool.js'
import { ensure } from '../../errors.js'
import { type Message, say, type Text } from '../../messages/message.js'
import { readAssemblies } from '../../roster/assemblies/assemblies.js'
import { list, listRows, quote } from '../../roster/cells/quoting.js'
import { cleanText, compareText } from '../../roster/cells/spelling.js'
import type { InputFile } from '../../roster/federation.js'
import { findOne } from '../../roster/lookup.js'
import type { RosterOptions } from '../../roster/model/reading.js'
import { keepAccepted } from './accepted.js'
import { type PoolSheet, readRows } from './pool-rows.js'
import { readTargets } from './targets-file.js'
import { type Entrant, volunteersIn } from './volunteers.js'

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

function refuseSeveral(names: string[], fileName: string, remedy: Message): void {
  ensure(
    names.length <= 1,
    'usage',
    say('targetsForOneAssembly', { file: fileName, count: names.length, names: list(names, quote), remedy }),
  )
}

/** "row 7" also names someone. */
export function findEntrant(people: Entrant[], text: string, where: Text): Entrant {
  const row = Number(/^row (\d+)$/i.exec(cleanText(text))?.[1])
  return people.find((person) => person.row === row) ?? findOne(people, text, where)
}

const largeHousehold = 10

function countSharedHomes(people: Entrant[], volunteers: Volunteer[], warnings: Message[]): number {
  const homes = new Map<string | undefined, number[]>()
  for (const [at, { household }] of volunteers.entries()) {
    ;(homes.get(household) ?? homes.set(household, []).get(household))?.push(people[at].row ?? 0)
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
    : { features: [] as Feature[], warnings: [] }
  const { features } = wanted
  const { assemblies, ...read } = await readRows(members, options, [...features.map(({ name }) => name), ...onePer])
  refuseSeveral(assemblies, members.name, say('drawFromEveryone'))

  const excluded = new Set(exclude.map((text) => findEntrant(read.people, text, say('inFile', { file: members.name }))))
  const people = read.people
    .filter((person) => !excluded.has(person))
    .sort((left, right) => compareText(left.id, right.id))
  ensure(people.length > 0, 'roster-empty', say('everyoneExcluded', { file: members.name }))
  const volunteers = volunteersIn({ ...read, people }, features, onePer)
  const warnings = [...wanted.warnings, ...read.warnings]
  let { summary } = read
  if (excluded.size > 0) summary = say('summaryExcluded', { summary, count: excluded.size })
  if (onePer.length > 0)
    summary = say('summaryHouseholds', { summary, count: countSharedHomes(people, volunteers, warnings) })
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
