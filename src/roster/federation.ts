// A members file and an assemblies file, read together as one federation.

import { ensure } from '../errors.js'
import { type Message, say } from '../messages/message.js'
import { type AssemblyEntry, readAssemblies } from './assemblies.js'
import type { RosterOptions } from './columns/options.js'
import { compareText } from './formats/text.js'
import type { Account, Roster } from './people/account.js'
import type { Person } from './people/person.js'
import { readRoster } from './roster.js'

export interface InputFile {
  name: string
  bytes: Uint8Array
}

export interface Sheet {
  assemblies: AssemblyEntry[]
  /** Parallel to `assemblies`: who signed up directly with each. The excluded are in none. */
  rosters: Person[][]
  people: Person[]
  /** Parallel to `people`: the first row of each, as a spreadsheet numbers it. */
  rows?: number[]
  /** With `keepOther`, the keys of everyone's `other`. */
  otherColumns?: string[]
  /** With `sourceColumns`. */
  source?: Roster['source']
  excluded: number
  summary: Message
  warnings: Message[]
  questions?: Account['questions']
  tallies?: Account['tallies']
}

interface FederationOptions extends RosterOptions {
  /** For the assemblies whose seats the files do not give. */
  seats?: number
  /** Picks those who are to be kept out of the draw. */
  exclude?: (people: Person[]) => Person[]
}

/** The name of the assembly where none is given. Were it the file's name, renaming the file would change the draw. */
const onlyAssembly = 'Assembly'

/** With no assemblies file, each assembly that the members name stands alone. */
function unlinked(memberships: string[][], seats: number | undefined, warnings: Message[]): AssemblyEntry[] {
  ensure(seats !== undefined, 'usage', say('seatsNotGiven'))
  const names = [...new Set([...new Set(memberships)].flat())].sort(compareText)
  if (names.length > 1) warnings.push(say('assembliesUnlinked', { count: names.length }))
  return (names.length > 0 ? names : [onlyAssembly]).map((id) => ({ id, seats, children: [] }))
}

export async function readFederation(
  members: InputFile,
  graph: InputFile | undefined,
  { seats, exclude, ...options }: FederationOptions,
): Promise<Sheet> {
  const warnings: Message[] = []
  const onWarning = (_: string, saying: Message): number => warnings.push(saying)
  const linked =
    graph && (await readAssemblies(graph.bytes, graph.name, { seats, encoding: options.encoding, onWarning }))
  const names = linked?.map(({ id }) => id)
  const file = members.name
  // Not awaited, so that a large file's bytes can be freed while its people are read.
  return readRoster(members.bytes, file, { ...options, assemblies: names }).then((roster) =>
    placed(roster, file, linked, warnings, { seats, exclude }),
  )
}

function placed(
  roster: Roster,
  file: string,
  linked: AssemblyEntry[] | undefined,
  warnings: Message[],
  { seats, exclude }: FederationOptions,
): Sheet {
  const { people, memberships, rows, otherColumns, account } = roster
  warnings.push(...account.findings.map(({ saying }) => saying))
  const assemblies = linked ?? unlinked(memberships, seats, warnings)

  const excluded = new Set(exclude?.(people))
  ensure(excluded.size < people.length, 'roster-empty', say('everyoneExcluded', { file }))
  const rosters = new Map(assemblies.map(({ id }): [string, Person[]] => [id, []]))
  const everywhere = [assemblies[0].id]
  const isOneRoster = assemblies.length === 1 && excluded.size === 0
  for (const [index, person] of isOneRoster ? [] : people.entries()) {
    if (excluded.size > 0 && excluded.has(person)) continue
    for (const name of memberships[index].length > 0 ? memberships[index] : everywhere) rosters.get(name)?.push(person)
  }
  const summary =
    excluded.size > 0
      ? say('summaryExcluded', { summary: account.summarySaid, count: excluded.size })
      : account.summarySaid
  return {
    assemblies,
    rosters: isOneRoster ? [people] : [...rosters.values()],
    people,
    rows,
    otherColumns,
    ...(roster.source && { source: roster.source }),
    excluded: excluded.size,
    summary,
    warnings,
    questions: account.questions,
    tallies: account.tallies,
  }
}
