import { parse } from 'csv-parse/browser/esm/sync'
import { AssemblyError } from '../errors.js'
import { makePerson, type Person } from './person.js'
import { compareText } from './text.js'
import type { AssembliesOptions, AssemblyEntry, Roster, RosterOptions } from './types.js'

export { toCsv } from './csv-out.js'
export { findPeople, makePerson, type Person } from './person.js'
export type { Account, AssembliesOptions, AssemblyEntry, Roster, RosterOptions } from './types.js'

function readRecords(bytes: Uint8Array, fileName: string): Record<string, string | undefined>[] {
  try {
    const columns = (header: string[]): string[] => header.map((heading) => heading.toLowerCase())
    return parse(new TextDecoder().decode(bytes), { columns, skip_empty_lines: true, trim: true })
  } catch (cause) {
    throw new AssemblyError('roster-unreadable', `${fileName} is not a CSV file. Save it as CSV.`, { cause })
  }
}

export async function readRoster(bytes: Uint8Array, fileName: string, options: RosterOptions = {}): Promise<Roster> {
  const records = readRecords(bytes, fileName)
  if (records.length === 0)
    throw new AssemblyError('roster-empty', `${fileName} lists nobody. Add a row for each person.`)
  const found = new Map<string, { person: Person; assemblies: Set<string> }>()
  for (const record of records) {
    const person = makePerson(record)
    const entry = found.get(person.id) ?? { person, assemblies: new Set<string>() }
    if (record.assembly && !options.ignoreAssemblies) entry.assemblies.add(record.assembly)
    found.set(person.id, entry)
  }
  return {
    people: [...found.values()].map((entry) => entry.person),
    memberships: [...found.values()].map((entry) => [...entry.assemblies].sort()),
    account: {
      rows: records.length,
      people: found.size,
      furtherMemberships: records.length - found.size,
      repeatedRows: [],
      blankRows: [],
      skippedRows: [],
      titleRows: [],
      headerRow: 1,
      encoding: 'utf-8',
      delimiter: ',',
      sheet: null,
      columns: {},
      summary: `${records.length} rows: ${found.size} people`,
      warnings: [],
    },
  }
}

export async function readAssemblies(
  bytes: Uint8Array,
  fileName: string,
  options: AssembliesOptions = {},
): Promise<AssemblyEntry[]> {
  const records = readRecords(bytes, fileName)
  const entries = new Map<string, AssemblyEntry>()
  for (const { assembly = '', seats } of records) {
    entries.set(assembly, { id: assembly, seats: Number(seats || options.seats), children: [] })
  }
  for (const { assembly = '', parent } of records) if (parent) entries.get(parent)?.children.push(assembly)
  return [...entries.values()].sort((left, right) => compareText(left.id, right.id))
}
