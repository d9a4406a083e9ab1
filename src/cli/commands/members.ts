import { AssemblyError, ensure } from '../../errors.js'
import type { Call } from '../../node/commands/calls.js'
import type { Import } from '../../node/members/importing.js'
import type { RosterChange } from '../../node/members/roster-edits.js'
import { asDocument } from '../../print/markup.js'
import { privacyPage } from '../../print/pages.js'
import { flagsOf, type RosterOptions } from '../../roster/columns/options.js'
import { rosterRows } from '../../roster/exports.js'
import { stopFor } from '../../roster/formats/question.js'
import type { PersonDetails } from '../../roster/people/person.js'
import { type NodeOptions, withNode } from '../terminal/connect.js'
import { readInput, writeCsv, writeOutput } from '../terminal/files.js'
import { textsIn } from '../terminal/language.js'
import { counted, note, report, table, warnings } from '../terminal/output.js'
import { settled, tallyLines } from '../terminal/questions.js'
import { changeLines, holdingsLines } from '../views/members.js'
import { peopleTable } from '../views/seats.js'

/** Prints who was added, removed or changed, and the size of the roster. */
export function reportChange(
  options: NodeOptions & { dryRun?: boolean },
  change: RosterChange,
  updatedAs = 'Updated',
): void {
  note(...warnings(change.warnings))
  report(options, change, () => changeLines(change, updatedAs, options.dryRun))
}

type ImportOptions = NodeOptions &
  RosterOptions &
  Omit<Import, 'people' | 'rows' | 'reading'> & { forgetOptions?: boolean }

export async function importFile(path: string, given: ImportOptions): Promise<void> {
  const { readMembers } = await import('../../roster/remembering.js')
  const bytes = await readInput(path)
  const load = async (call: Call, options: ImportOptions) => {
    const { dryRun, add, dropSignedUp, samePerson, newPerson, readmit, asRead } = options
    const remembered = options.forgetOptions ? undefined : (await call('listMembers', { limit: 0 })).reading
    const { people, rows, reading, isOwnExport, account, recalled } = await readMembers(
      bytes,
      path,
      options,
      remembered,
    )
    note(`${path}: ${account.summary}`, ...tallyLines(account.tallies))
    stopFor(path, account.questions)
    const request = { people, rows, reading, isOwnExport, add, dropSignedUp, samePerson, newPerson, readmit, asRead }
    // An error cannot carry the questions through the API, so they are fetched only once it has come.
    const change = await call('importMembers', { ...request, dryRun }).catch((error: unknown) =>
      error instanceof AssemblyError && error.code === 'roster-doubtful'
        ? call('importMembers', { ...request, dryRun: true })
        : Promise.reject(error),
    )
    stopFor(path, change.questions)
    return { change, account, recalled }
  }
  const { change, account, recalled } = await settled(given, (options) =>
    withNode(options, (call) => load(call, options)),
  )
  if (flagsOf(recalled) !== '')
    note(`Read as the last roster was, with ${flagsOf(recalled)}. --forget-options starts afresh.`)
  const accounted = { ...change, warnings: [...account.warnings, ...change.warnings], account }
  reportChange(given, accounted)
}

export async function list(
  options: NodeOptions & { csv?: boolean; out?: string; search?: string; others?: boolean },
): Promise<void> {
  const { search } = options
  if (options.others) {
    ensure(!options.csv && !options.out, 'usage', 'Only the roster can be saved as a spreadsheet. Leave out --others.')
    const others = await withNode(options, (call) => call('listOthers', { search }))
    const remarks = others.people.map((each) => ({
      ...each,
      remark: each.standing === 'former' ? 'former member' : 'from another assembly',
    }))
    return report(options, others, () => [...peopleTable(remarks), `${counted(remarks.length, 'person', 'people')}.`])
  }
  const { members, people } = await withNode(options, (call) => call('listMembers', { search }))
  if (options.csv || options.out) return writeCsv(rosterRows(people), options.out)
  report(options, { members, people }, () => [
    ...peopleTable(people.map((person) => ({ ...person, remark: person.excluded ? 'excluded' : '' }))),
    `${search ? `${people.length} of ` : ''}${counted(members, 'member')}.`,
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

export async function show(person: string, options: NodeOptions): Promise<void> {
  const held = await withNode(options, (call) => call('showMember', { person }))
  report(options, held, () => holdingsLines(held))
}

export async function edit(
  person: string,
  options: NodeOptions & PersonDetails & { column?: string[] },
): Promise<void> {
  const { id, name, email, phone, shared, column = [] } = options
  const cells = column.map((text) => /^([^=]+)=(.*)$/s.exec(text)?.slice(1))
  ensure(cells.every(Boolean), 'usage', 'Give each --column as HEADING=TEXT.')
  const details = { id, name, email, phone, shared }
  const isAny = cells.length > 0 || Object.values(details).some((each) => each !== undefined)
  ensure(isAny, 'usage', 'Say what to change: --name, --email, --phone, --id, --shared or --column.')
  const other = Object.fromEntries(cells as [string, string][])
  reportChange(options, await withNode(options, (call) => call('editMember', { person, ...details, other })))
}

export async function merge(first: string, second: string, options: NodeOptions): Promise<void> {
  reportChange(options, await withNode(options, (call) => call('mergeMembers', { first, second })))
}

export async function privacy(
  options: NodeOptions & { out?: string; language?: string; keep?: boolean },
): Promise<void> {
  const { out, keep } = options
  const texts = await textsIn(options.language)
  const facts = await withNode(options, (call) => call('privacy', { keep }))
  if (out) await writeOutput(out, asDocument(privacyPage(texts, facts)))
  report(options, { ...facts, out }, () => [
    `${facts.assembly} holds details of:`,
    ...table([
      [facts.member, 'on the roster'],
      [facts.former, 'who have left it'],
      [facts.waiting, 'who wait for approval'],
      [facts.guest, 'from other assemblies'],
    ]),
    facts.keepsPast
      ? 'Those who have held a seat are kept until they are erased. --no-keep lets them go with their term.'
      : 'Those who are not on the roster go at the end of the term. --keep keeps those who have held a seat.',
    out
      ? `Wrote ${out}. Open it in a browser, and print it.`
      : '--out FILE.html writes a page for a data protection officer.',
  ])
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
