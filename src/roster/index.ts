export { readAssemblies } from './assemblies.js'
export { toCsv } from './csv-out.js'
export { findPeople, makePerson, type Person } from './person.js'
export { readRoster } from './roster.js'
export type {
  Account,
  AssembliesOptions,
  AssemblyEntry,
  ColumnsUsed,
  Roster,
  RosterOptions,
  RowOutcome,
} from './types.js'
