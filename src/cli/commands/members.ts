// The roster, changes to it, and all that is held about one person.

import { AssemblyError, ensure } from '../../errors.js'
import type { Call } from '../../node/commands/calls.js'
import type { Holdings, Standing } from '../../node/members/holdings.js'
import type { Import, Imported } from '../../node/members/importing.js'
import type { RosterChange } from '../../node/members/roster-edits.js'
import { asDocument } from '../../print/markup.js'
import { privacyPage } from '../../print/pages.js'
import { flagsOf, type RosterOptions } from '../../roster/columns/options.js'
import { rosterRows } from '../../roster/exports.js'
import { stopFor } from '../../roster/formats/question.js'
import { differences } from '../../roster/people/evidence.js'
import { labelOf, type Person, type PersonDetails } from '../../roster/people/person.js'
import { callNode, type NodeOptions, type OptionsOf, showCall, withNode } from '../terminal/connect.js'
import { readInput, writeCsv, writeOutput } from '../terminal/files.js'
import { settled, tallyLines } from '../terminal/input.js'
import {
  counted,
  indented,
  type Lines,
  listed,
  note,
  persons,
  report,
  section,
  table,
  warnings,
} from '../terminal/output.js'
import { answerIn, peopleTable, reasonIn } from '../views/seats.js'
import { textsIn } from './message.js'

type ChangeOptions = NodeOptions & { dryRun?: boolean }

/** Prints who was added, removed or changed, and the size of the roster. */
export function reportChange(options: ChangeOptions, change: RosterChange, updatedAs = 'Updated'): void {
  note(warnings(change.warnings))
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
    const file = await readMembers(bytes, path, options, remembered)
    const { people, rows, reading, isOwnExport, account, recalled } = file
    note(`${path}: ${account.summary}`, tallyLines(account.tallies))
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

type ListOptions = NodeOptions & { csv?: boolean; out?: string; search?: string; others?: boolean }

export async function list(options: ListOptions): Promise<void> {
  const { search } = options
  if (options.others) {
    ensure(!options.csv && !options.out, 'usage', 'Only the roster can be saved as a spreadsheet. Leave out --others.')
    const remarkOn = (standing: Standing): string => (standing === 'former' ? 'former member' : 'from another assembly')
    return showCall(options, 'listOthers', { search }, ({ people }) => [
      peopleTable(people.map((each) => ({ ...each, remark: remarkOn(each.standing) }))),
      `${persons(people.length)}.`,
    ])
  }
  const { members, people } = await callNode(options, 'listMembers', { search })
  if (options.csv || options.out) return writeCsv(rosterRows(people), options.out)
  report(options, { members, people }, () => [
    peopleTable(people.map((person) => ({ ...person, remark: person.excluded ? 'excluded' : '' }))),
    `${search ? `${people.length} of ` : ''}${counted(members, 'member')}.`,
  ])
}

export async function add(person: string | undefined, options: OptionsOf<'addMember'>): Promise<void> {
  const given: PersonDetails = person?.includes('@') ? { email: person } : { name: person }
  const { id, name, email, phone, shared, matchBy, country } = { ...given, ...options }
  const details = { id, name, email, phone, shared, matchBy, country }
  reportChange(options, await callNode(options, 'addMember', details))
}

export function show(person: string, options: NodeOptions): Promise<void> {
  return showCall(options, 'showMember', { person }, holdingsLines)
}

export async function edit(person: string, options: OptionsOf<'addMember'> & { column?: string[] }): Promise<void> {
  const { id, name, email, phone, shared, column = [] } = options
  const cells = column.map((text) => /^([^=]+)=(.*)$/s.exec(text)?.slice(1))
  ensure(cells.every(Boolean), 'usage', 'Give each --column as HEADING=TEXT.')
  const details = { id, name, email, phone, shared }
  const isAny = cells.length > 0 || Object.values(details).some((each) => each !== undefined)
  ensure(isAny, 'usage', 'Say what to change: --name, --email, --phone, --id, --shared or --column.')
  const other = Object.fromEntries(cells as [string, string][])
  reportChange(options, await callNode(options, 'editMember', { person, ...details, other }))
}

export async function merge(first: string, second: string, options: NodeOptions): Promise<void> {
  reportChange(options, await callNode(options, 'mergeMembers', { first, second }))
}

export async function privacy(options: OptionsOf<'privacy'> & { out?: string; language?: string }): Promise<void> {
  const { out, keep } = options
  const texts = await textsIn(options.language)
  const facts = await callNode(options, 'privacy', { keep })
  if (out) await writeOutput(out, asDocument(privacyPage(texts, facts)))
  report(options, { ...facts, out }, () => [
    `${facts.assembly} holds details of:`,
    table([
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
  reportChange(options, await callNode(options, 'removeMembers', { people }))
}

export async function exclude(people: string[], options: OptionsOf<'excludeMembers'>): Promise<void> {
  const { sitting, served } = options
  const isAnyone = people.length > 0 || sitting || served
  ensure(isAnyone, 'usage', 'Say whom to exclude, or add --sitting for those who sit now.')
  const change = await callNode(options, 'excludeMembers', { people, sitting, served, excluded: true })
  reportChange(options, change, 'Excluded')
  note('Someone who is also on the roster of another assembly is still entered there, unless it excludes them too.')
  if (served) note('`assembly convene --exclude-served` does this on every roster, for one term.')
}

export async function include(people: string[], { all, ...options }: NodeOptions & { all?: boolean }): Promise<void> {
  ensure(people.length > 0 || all, 'usage', 'Say whom to include again, or add --all.')
  const change = await callNode(options, 'excludeMembers', { people, everyone: all, excluded: false })
  reportChange(options, change, 'Included again')
}

const maxShown = 20

/** A preview names everyone. */
function changeLines(change: RosterChange & Partial<Imported>, updatedAs: string, isPreview = false): Lines {
  const { members, excluded, added, removed, updated, earlier, kept = [], erased = [], merged = [] } = change
  const group = (title: string, people: Person[], remarkOn?: (person: Person, at: number) => string): Lines => {
    const shown = isPreview ? people : people.slice(0, maxShown)
    const rows = shown.map((person, at) => ({ ...person, remark: remarkOn?.(person, at) }))
    const more = people.length > shown.length && `  and ${people.length - maxShown} more; --json lists them all`
    return people.length > 0 && [`${title} (${people.length}):`, peopleTable(rows), more]
  }
  const changes = (person: Person, at: number): string =>
    differences(earlier?.[at] ?? person, person)
      .map(({ before, after }) => `${before || '(empty)'} -> ${after || '(empty)'}`.replaceAll('\n', ', '))
      .join('; ')
  const size = `${counted(members, 'member')}${excluded > 0 ? `, ${excluded} of them excluded from draws` : ''}`
  return [
    group('Added', added),
    group('Removed', removed),
    group(updatedAs, updated, changes),
    group('Kept, since they signed up or were added by hand; --drop-signed-up removes them', kept),
    group('Left out, since they were erased. Delete them from your file, or give --readmit ID if they ask', erased),
    group('Left out, since they were merged into another member', merged),
    isPreview ? `The roster would have ${size}. Nothing was changed.` : `The roster has ${size}.`,
  ]
}

const standings: Record<Standing, string> = {
  member: 'on the roster',
  former: 'no longer on the roster',
  waiting: 'has signed up, and waits for approval',
  guest: "on another assembly's roster",
}

function detailRows({ id, name, email, phone, shared, other = {} }: Partial<Person>): string[] {
  const details = Object.entries({ Name: name, Email: email, Phone: phone, Id: id, Identifier: shared })
  return table(
    [...details, ...Object.entries(other)].flatMap(([key, cell]) => (cell ? [[key, cell.replaceAll('\n', ', ')]] : [])),
  )
}

function holdingsLines(held: Holdings): Lines {
  const { assembly, person, signedUp } = held
  const seats = held.seats.map(({ from, reason, sentTo }) => {
    const sent = sentTo.length > 0 ? ` Their details were sent to ${listed(sentTo)}.` : ''
    return `  In the term from ${from}${reason ? `: ${reasonIn(reason)}` : ''}.${sent}`
  })
  return [
    `All that ${assembly} holds about ${labelOf(person)}: ${standings[held.standing]}.`,
    detailRows(person),
    held.excluded && 'Excluded from draws.',
    held.isAddedByHand && 'Added by hand.',
    signedUp && `Signed up on ${signedUp.date}${signedUp.language ? `, in "${signedUp.language}"` : ''}.`,
    ...held.earlier.flatMap((each) => section('As a draw entered them:', detailRows(each))),
    ...held.entries.flatMap(({ date, answers, name, email, phone }) =>
      section(`Sent through the form on ${date}:`, detailRows({ name, email, phone, other: answers })),
    ),
    section('Seats:', seats),
    section('Status and note:', indented(held.answers.map(answerIn))),
    section('Their ticket, which stands for them in the public record:', indented(held.tickets)),
  ]
}
