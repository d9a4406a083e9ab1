import { ensure } from '../../errors.js'
import type { RosterChange } from '../../node/members/roster-edits.js'
import { flagsOf, type RosterOptions } from '../../roster/columns/options.js'
import { rosterRows } from '../../roster/exports.js'
import type { Person, PersonDetails } from '../../roster/people/person.js'
import { type NodeOptions, withNode } from '../terminal/connect.js'
import { readInput, writeCsv } from '../terminal/files.js'
import { counted, note, report, warnings } from '../terminal/output.js'
import { peopleTable } from '../views/seats.js'

const maxShown = 20

function section(title: string, people: Person[]): string[] {
  if (people.length === 0) return []
  const more = people.length > maxShown ? [`  and ${people.length - maxShown} more; --json lists them all`] : []
  return [`${title} (${people.length}):`, ...peopleTable(people.slice(0, maxShown)), ...more]
}

/** Prints who was added, removed or changed, and the size of the roster. */
export function reportChange(
  options: NodeOptions & { dryRun?: boolean },
  change: RosterChange & { kept?: Person[] },
  updatedAs = 'Updated',
): void {
  const { members, excluded, added, removed, updated } = change
  const size = `${counted(members, 'member')}${excluded > 0 ? `, ${excluded} of them excluded from draws` : ''}`
  note(...warnings(change.warnings))
  report(options, change, () => [
    ...section('Added', added),
    ...section('Removed', removed),
    ...section(updatedAs, updated),
    ...section('Kept, since they signed up; --drop-signed-up removes them', change.kept ?? []),
    options.dryRun ? `The roster would have ${size}. Nothing was changed.` : `The roster has ${size}.`,
  ])
}

export async function importFile(
  path: string,
  options: NodeOptions &
    RosterOptions & { dryRun?: boolean; forgetOptions?: boolean; add?: boolean; dropSignedUp?: boolean },
): Promise<void> {
  const { readMembers } = await import('../../roster/remembering.js')
  const bytes = await readInput(path)
  const { dryRun, add, dropSignedUp } = options
  const { change, account, recalled } = await withNode(options, async (call) => {
    const remembered = options.forgetOptions ? undefined : (await call('listMembers', { limit: 0 })).reading
    const { people, reading, account, recalled } = await readMembers(bytes, path, options, remembered)
    return { change: await call('importMembers', { people, reading, dryRun, add, dropSignedUp }), account, recalled }
  })
  note(`${path}: ${account.summary}`)
  if (flagsOf(recalled) !== '')
    note(`Read as the last roster was, with ${flagsOf(recalled)}. --forget-options starts afresh.`)
  const accounted = { ...change, warnings: [...account.warnings, ...change.warnings], account }
  reportChange(options, accounted)
}

export async function list(options: NodeOptions & { csv?: boolean; out?: string }): Promise<void> {
  const { members, people } = await withNode(options, (call) => call('listMembers', {}))
  if (options.csv || options.out) return writeCsv(rosterRows(people), options.out)
  report(options, { members, people }, () => [
    ...peopleTable(people.map((person) => ({ ...person, remark: person.excluded ? 'excluded' : '' }))),
    `${counted(members, 'member')}.`,
  ])
}

export async function add(
  person: string | undefined,
  options: NodeOptions & PersonDetails & Pick<RosterOptions, 'matchBy' | 'country'>,
): Promise<void> {
  const given: PersonDetails = person?.includes('@') ? { email: person } : { name: person }
  const { id, name, email, phone, shared, matchBy, country } = { ...given, ...options }
  const details = { id, name, email, phone, shared, matchBy, country }
  reportChange(options, await withNode(options, (call) => call('addMember', details)))
}

export async function remove(people: string[], options: NodeOptions): Promise<void> {
  reportChange(options, await withNode(options, (call) => call('removeMembers', { people })))
}

export async function exclude(
  people: string[],
  options: NodeOptions & { sitting?: boolean; served?: boolean },
): Promise<void> {
  const { sitting, served } = options
  ensure(
    people.length > 0 || sitting || served,
    'usage',
    'Say whom to exclude, or add --sitting for those who sit now.',
  )
  const change = await withNode(options, (call) => call('excludeMembers', { people, sitting, served, excluded: true }))
  reportChange(options, change, 'Excluded')
  note('Someone who is also on the roster of another assembly is still entered there, unless it excludes them too.')
  if (served) note('`assembly convene --exclude-served` does this on every roster, for one term.')
}

export async function include(people: string[], { all, ...options }: NodeOptions & { all?: boolean }): Promise<void> {
  ensure(people.length > 0 || all, 'usage', 'Say whom to include again, or add --all.')
  const change = await withNode(options, (call) => call('excludeMembers', { people, everyone: all, excluded: false }))
  reportChange(options, change, 'Included again')
}
