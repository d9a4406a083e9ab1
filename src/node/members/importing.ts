// Loading a file into the roster: who is who, who stays though the file lacks them, and who must not come back.

import { ensure } from '../../errors.js'
import { listOf, type Message, say } from '../../messages/message.js'
import type { Remembered } from '../../roster/columns/options.js'
import type { Question } from '../../roster/formats/question.js'
import { isUnchanged, tellingCell } from '../../roster/people/evidence.js'
import { checkLengths, findOne, findPeople, labelOf, type Person } from '../../roster/people/person.js'
import type { Core } from '../state/core.js'
import { markerFinder, readmitting } from '../state/past-members.js'
import { liveRounds } from '../state/roster-index.js'
import { handleOf } from './holdings.js'
import type { InputOf, importInput } from './inputs.js'
import { type Edited, identifiersOf, type RosterChange, replaceMembers, sittingAmong } from './roster-edits.js'
import { matchRows } from './row-matching.js'
import { isStranger } from './stand-ins.js'

export type Import = InputOf<typeof importInput>

export interface Imported extends RosterChange {
  /** Those who signed up or were added by hand, and are not in the file. */
  kept: Person[]
  /** The rows of people who were erased, and the rows of people whom another row stands for since a merge. */
  erased: Person[]
  merged: Person[]
  /** The conflicts that have no answer. Only a dry run ends with any. */
  questions: Question[]
}

/** A present or former member, with their other columns. */
interface Known {
  row: Person
  whole: Person
  uid: number
  isPresent: boolean
  /** The columns that hold their own answers, if they signed up. */
  ownColumns?: string[]
  /** They signed up or were added by hand, and so may be in no file. */
  isUnlisted: boolean
}

async function knownTo({ people, store }: Core): Promise<Known[]> {
  const { signedUp = [], byHand, people: present } = people.roster
  const everyone = [...people.everyone()]
  const whole = await store.withColumns(everyone.map(([row]) => row))
  const [marks, handAdded] = [new Map(signedUp.map((mark) => [mark.identifier, mark.columns])), new Set(byHand)]
  return everyone.map(([row, uid], at) => {
    const ownColumns = marks.size > 0 ? marks.get(people.identifierOf(row)) : undefined
    const isUnlisted = ownColumns !== undefined || handAdded.has(uid)
    return { row, whole: whole[at], uid, isPresent: at < present.length, ownColumns, isUnlisted }
  })
}

/** The organiser's answers: each row's position, and that of the known person, or null for someone new. */
function settledBy({ people, samePerson = [], newPerson = [] }: Import, known: Known[]): [number, number | null][] {
  if (samePerson.length + newPerson.length === 0) return []
  const rows = new Map(people.map(({ id }, at) => [id, at]))
  const handles = new Map(known.map((each, at) => [handleOf(each.uid), at]))
  const members = known.map(({ row }) => row)
  const rowOf = (text: string): number => rows.get(text) ?? people.indexOf(findOne(people, text, say('membersInFile')))
  const present = known.flatMap(({ row, isPresent }) => (isPresent ? row : []))
  const memberOf = (text: string): number =>
    handles.get(text) ??
    members.indexOf(findOne(findPeople(present, text).length > 0 ? present : members, text, say('membersOnRoster')))
  const pairs = [...new Set(samePerson)].map((text): [number, number] => {
    const at = text.lastIndexOf('=')
    ensure(at > 0, 'usage', say('membersAnswerUnreadable', { text }))
    return [rowOf(text.slice(0, at)), memberOf(text.slice(at + 1))]
  })
  const settled = [...pairs, ...[...new Set(newPerson)].map((text): [number, null] => [rowOf(text), null])]
  const seen = new Set<Person>()
  const named = settled.flatMap(([row, source]) => (source === null ? people[row] : [people[row], members[source]]))
  for (const person of named) {
    ensure(!seen.has(person), 'usage', say('membersAnsweredTwice', { member: labelOf(person) }))
    seen.add(person)
  }
  return settled
}

/** All by which the organiser might tell someone from a namesake. */
function describe({ id, name, email, phone, other = {} }: Person): string {
  const cells = Object.values(other).filter(tellingCell).slice(0, 3)
  return [...new Set([name, id, email, phone, ...cells])].filter(Boolean).join(', ')
}

function questionOn(row: Person, candidates: Known[]): Question {
  const members = candidates.map(({ whole }) => describe(whole))
  const label = (member: string): Message =>
    members.length === 1 ? say('choiceSamePerson') : say('choiceThisMember', { member })
  return {
    code: 'same-or-new',
    saying: say('membersConflict', {
      row: describe(row),
      members: listOf(members.map((text) => say('quoted', { text }))),
    }),
    rows: [],
    choices: [
      ...candidates.map((each, at) => ({
        label: label(members[at]),
        options: { samePerson: [`${row.id}=${handleOf(each.uid)}`] },
      })),
      { label: say('choiceNewPerson'), options: { newPerson: [row.id] } },
    ],
  }
}

/** A file of additions fills in a member's details. They keep their id, and the identifier that others know them by. */
function filledIn(
  member: Person,
  { name = member.name, email = member.email, phone = member.phone, other }: Person,
): Person {
  const cells = Object.entries(other ?? {}).filter(([, cell]) => cell !== '')
  const all = cells.length > 0 ? { ...member.other, ...Object.fromEntries(cells) } : member.other
  return {
    ...member,
    ...(name && { name }),
    ...(email && { email }),
    ...(phone && { phone }),
    ...(all && { other: all }),
  }
}

/** Someone who signed up keeps what they told the form, where the file has nothing. */
function completed(row: Person, { whole: { email, phone, other = {} }, ownColumns }: Known): Person {
  if (!ownColumns) return row
  const missing = Object.entries(other).filter(([key]) => ownColumns.includes(key) && !row.other?.[key])
  const cells = missing.length > 0 && { other: { ...row.other, ...Object.fromEntries(missing) } }
  return { ...(email && { email }), ...(phone && { phone }), ...row, ...cells }
}

/**
 * Keeps a sitting member's identifier if an earlier release misread their phone number, since a rotation by lot knows
 * them by it.
 */
function keepingSeats(core: Core, file: Person[], reading?: Remembered): Person[] {
  const { people, reading: earlier } = core.people.roster
  if (reading?.options.matchBy !== 'phone' || earlier?.options.matchBy !== 'phone') return file
  const keyOf = ({ id, name, phone }: Person): string => [id, name, phone].join('\n')
  const seated = new Map(sittingAmong(core, people, true).map((person) => [keyOf(person), person]))
  return file.map((row) => {
    const holder = row.shared?.startsWith('phone:') && seated.get(keyOf(row))
    return holder && holder.shared !== row.shared ? { ...row, shared: holder.shared } : row
  })
}

/** Returns a function that gives a row an id and an identifier that none of `others` has, as for a couple with one mailbox. */
function apartFrom(others: Person[]): (row: Person) => Person {
  if (others.length === 0) return (row) => row
  const [ids, identifiers] = [new Set(others.map(({ id }) => id)), new Set(others.map(({ shared }) => shared))]
  return (row) => {
    const isShared = row.shared !== undefined && identifiers.has(row.shared)
    if (!isShared && !ids.has(row.id)) return row
    const { shared: _, ...local } = row
    return { ...(isShared ? local : row), id: ids.has(row.id) ? `${row.name ?? ''} <${row.id}>`.trim() : row.id }
  }
}

interface Sorted extends Pick<Imported, 'erased' | 'merged' | 'questions'> {
  /** The rows that are loaded, each with the person whose it is. */
  rows: [row: Person, known: Known | undefined][]
  readmitted: Person[]
  /** New rows that have the name or the address of someone who was erased. */
  alike: Person[]
}

function sortRows(core: Core, request: Import, known: Known[]): Sorted {
  const { people: file, add, asRead, readmit = [] } = request
  const { roster } = core.people
  const settled = settledBy(request, known)
  const excluded = new Set(roster.excluded)
  const hasRound = core.local.catchingUp || liveRounds(core).length > 0
  const isFromElsewhere = (at: number): boolean => add === true || known[at].isUnlisted
  const { sources, conflicts } = matchRows({
    known: known.map(({ whole }) => whole),
    present: roster.people.length,
    rows: file,
    settled,
    isFromElsewhere,
    isAtStake: (at) => hasRound || isFromElsewhere(at) || excluded.has(core.people.identifierOf(known[at].row)),
  })
  const welcome = new Set(readmit.map((text) => findOne(file, text, say('membersInFile'))))
  const findMarker = markerFinder(roster.erased, file)
  const survivors = new Set(roster.erased?.markers.map(({ mergedInto }) => mergedInto))
  const byUid = new Map(known.filter(({ uid }) => survivors.has(uid)).map((each) => [each.uid, each]))
  const matched = new Set(sources.map((source) => known[source]))
  const sorted: Sorted = { rows: [], erased: [], merged: [], readmitted: [], alike: [], questions: [] }
  for (const [at, row] of file.entries()) {
    const found = sources[at] === -1 ? findMarker(row) : undefined
    const { mergedInto } = found?.marker ?? {}
    const survivor = found?.isSure ? byUid.get(mergedInto ?? -1) : undefined
    if (found?.isSure && welcome.has(row)) sorted.readmitted.push(row)
    else if (found?.isSure && mergedInto === undefined) {
      sorted.erased.push(row)
      continue
    } else if (survivor) {
      if (matched.has(survivor)) sorted.merged.push(row)
      else sorted.rows.push([row, survivor])
      matched.add(survivor)
      continue
    } else if (found && mergedInto === undefined) sorted.alike.push(row)
    const candidates = (conflicts.get(at) ?? [])
      .map((each) => known[each])
      .filter((each) => !asRead && !isStranger(core, each.row, row))
    if (candidates.length > 0) sorted.questions.push(questionOn(row, candidates))
    sorted.rows.push([row, known[sources[at]]])
  }
  return sorted
}

/** The file's rows, and after them the members who stay without one. With `add`, that is all of them, and they come first. */
function rosterWith(
  { rows }: Sorted,
  known: Known[],
  { add, dropSignedUp }: Import,
): Required<Pick<Edited, 'people' | 'replaces'>> & { kept: Person[] } {
  const replaces = new Map<Person, Person>()
  const replacing = (row: Person, source: Known | undefined): Person => {
    if (source) replaces.set(row, source.row)
    return row
  }
  const rowOf = new Map(rows.map(([row, source]) => [source, row]))
  const present = known.filter(({ isPresent }) => isPresent)
  if (add) {
    const members = present.map((each) => {
      const row = rowOf.get(each)
      return row ? replacing(filledIn(each.whole, row), each) : each.row
    })
    const apart = apartFrom(members)
    const added = rows.flatMap(([row, source]) => (source?.isPresent ? [] : replacing(apart(row), source)))
    return { people: members.concat(added), replaces, kept: [] }
  }
  const listed = rows.map(([row, source]) => {
    // The store rewrites only the columns of rows that it has not seen.
    if (source && isUnchanged(source.whole, row)) return source.row
    return replacing(source ? completed(row, source) : row, source)
  })
  const unlisted = present.filter((each) => each.isUnlisted && !dropSignedUp && !rowOf.has(each))
  const apart = apartFrom(unlisted.length > 0 ? listed : [])
  const kept = unlisted.map((each) => replacing(apart(each.whole), each))
  return { people: listed.concat(kept), replaces, kept }
}

/** For the new roster, in which those who have a row come first. */
function fileRowsOf({ people, rows }: Import, sorted: Sorted, size: number): number[] | undefined {
  if (!rows) return undefined
  const numbers = new Map(people.map((person, at) => [person, rows[at]]))
  return Array.from({ length: size }, (_, at) => numbers.get(sorted.rows[at]?.[0]) ?? 0)
}

export function importMembers(core: Core, given: Import): Promise<Imported> {
  return core.exclusive(async () => {
    const { reading, dryRun, add } = given
    ensure(!add || !given.dropSignedUp, 'usage', say('mergeAddAndDrop'))
    ensure(given.people.length > 0, 'roster-empty', say('membersNobody'))
    for (const person of given.people) checkLengths(person)
    if (add) identifiersOf(core, given.people)
    const before = core.people.roster
    const request = { ...given, people: keepingSeats(core, given.people, reading) }
    const known = await knownTo(core)
    const sorted = sortRows(core, request, known)
    const { erased, merged, questions, alike } = sorted
    if (!dryRun) ensure(questions.length === 0, 'roster-doubtful', questions[0]?.saying)
    const { people, replaces, kept } = rosterWith(sorted, known, request)
    // Once the organiser's own list has someone, it also says when they leave.
    const isOwnList = !add && !given.isOwnExport
    const listed = new Set(isOwnList && before.byHand ? sorted.rows.map(([, source]) => source?.uid) : [])
    const change = await replaceMembers(core, {
      dryRun,
      people,
      replaces,
      whole: new Map(known.map(({ row, whole }) => [row, whole])),
      byHand: before.byHand?.filter((uid) => !listed.has(uid)),
      ...(!add && { fileRows: fileRowsOf(request, sorted, people.length) }),
      ...readmitting(before, sorted.readmitted),
      // What is remembered is how the main list is read, which a file of additions does not change.
      ...(reading && !(add && before.people.length > 0) && { reading }),
      moreWarnings: alike.length > 0 ? [say('membersLikeErased', { names: listOf(alike.map(labelOf)) })] : [],
    })
    return { ...change, kept, erased, merged, questions }
  })
}
