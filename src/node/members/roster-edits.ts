// Changing the roster. Each change is all or nothing, and leaves the rounds already enrolled as they are.

import { limits, withinLimit } from '../../core/records/limits.js'
import { AssemblyError } from '../../errors.js'
import { type Said, withEnglish } from '../../messages/english.js'
import { listOf, type Message, say } from '../../messages/message.js'
import type { Remembered } from '../../roster/columns/options.js'
import { differences } from '../../roster/people/evidence.js'
import { findOne, labelOf, type Person } from '../../roster/people/person.js'
import { hasCommitted } from '../rules/enrol.js'
import type { Change, Core } from '../state/core.js'
import { caughtUp, rosterAdvice } from '../state/data-loss.js'
import { type Fates, isEnteredAlike, withPast } from '../state/past-members.js'
import { enteredHere, ownTerm, People } from '../state/roster-index.js'
import { servedHere } from '../state/sitting-out.js'
import type { StoredRoster } from '../store/layout.js'
import type { StoredAnswer } from '../store/outreach.js'
import { firstUid } from '../store/roster.js'
import { checkRows } from './stand-ins.js'

export interface RosterChange extends Said<'warnings'> {
  /** The roster's size afterwards. */
  members: number
  excluded: number
  added: Person[]
  removed: Person[]
  /** The same people, with other details. */
  updated: Person[]
  /** Parallel to `updated`: each as they were. */
  earlier?: Person[]
}

/** Those of our own members who sit here, or with `anywhere` in any assembly of the round. */
export function sittingAmong(core: Core, people: Person[], anywhere: boolean): Person[] {
  const sitting = people.length > 0 && ownTerm(core)
  if (!sitting) return []
  const counted = anywhere ? [...sitting.term.assemblies.values()] : [sitting.own]
  const entered = enteredHere(core, sitting.own)
  const rows = new Set(counted.flatMap(({ seated }) => seated).flatMap((ticket) => entered.get(ticket)?.row ?? []))
  return people.filter((person) => rows.has(person))
}

/** Throws if two people have one id or one identifier. Gives the identifiers, in the people's order. */
export function identifiersOf(core: Core, people: Person[]): Set<string> {
  const [identifiers, ids] = [new Set<string>(), new Set<string>()]
  for (const person of people) {
    const identifier = core.people.identifierOf(person)
    if (identifiers.has(identifier) || ids.has(person.id)) {
      throw new AssemblyError('person-repeated', say('membersRepeated', { member: labelOf(person) }))
    }
    identifiers.add(identifier)
    ids.add(person.id)
  }
  return identifiers
}

function warningsFor(core: Core, people: Person[], removed: Person[], reading?: Remembered): Message[] {
  const seated = sittingAmong(core, removed, true)
  const [unmatched, byId, byEmail] = ['', 'id', 'email'].map(
    (kind) => people.filter(({ shared = ':' }) => shared.startsWith(`${kind}:`)).length,
  )
  const isByPhone = reading?.options.matchBy === 'phone'
  const usual = isByPhone ? 'phone' : byId > 0 && 'id'
  const all = people.length
  const open = core.standing.binding.findLast(({ abandoned }) => !abandoned)
  return [
    seated.length > 0 && say('membersKeepSeats', { names: listOf(seated.map(labelOf)) }),
    open !== undefined &&
      (hasCommitted(core.ledger.records, open.charter, core.key)
        ? say('membersFromNextRound')
        : say('membersInOpenRound')),
    unmatched > 0 &&
      reading?.options.matchBy !== 'none' &&
      say('membersUnmatched', { count: unmatched, all, isByPhone }),
    usual && byEmail > 0 && say('membersKnownByEmail', { count: byEmail, all, usual }),
  ].filter((warning) => warning !== false)
}

/** An older release kept an answer under an identifier, which an edit may change. Nothing, if there is no such answer. */
function answersByUid({ people }: Core, answers: StoredAnswer[]): StoredAnswer[] | undefined {
  if (answers.every(({ identifier }) => identifier === undefined)) return undefined
  const uids = new Map([...people.everyone()].map(([row, uid]) => [people.identifierOf(row), uid]))
  const moved = answers.map((answer) => {
    const uid = uids.get(answer.identifier ?? '')
    return uid === undefined ? answer : { ...answer, uid, identifier: undefined }
  })
  return moved.some((answer, at) => answer !== answers[at]) ? moved : undefined
}

async function storeRoster(core: Core, roster: StoredRoster, more: Change): Promise<void> {
  const wasAwaited = rosterAdvice(core) !== undefined
  const members = new People(core.key, roster).entries.identifiers.length
  await core.commit({ ...more, roster, records: core.local.catchingUp ? [] : core.revise({ members }) })
  // At once, so that a further change to a roster that has just been put right is not taken for another loss.
  if (wasAwaited) await core.commit(caughtUp(core) ?? {})
}

export interface Edited extends Partial<StoredRoster>, Pick<Change, 'outreach'> {
  /** A member's stored row, which lacks their other columns, keeps those. Any other row is someone new, by default. */
  people: Person[]
  /** For each row that takes the place of a present or former member's: that member. */
  replaces?: Map<Person, Person>
  /** Those members with their other columns, if they have been read. */
  whole?: Map<Person, Person>
  /** New rows that no file may drop. */
  handAdded?: Person[]
  /** Those who are dropped are forgotten at once, even if a round has entered them. */
  erase?: boolean
  dryRun?: boolean
  moreWarnings?: Message[]
}

/** What becomes of each known person. Those who have no row and are not among `kept` are erased. */
function fatesOf({ people }: Core, rowOf: Map<Person, Person>, kept: Set<Person>, taken: Set<string>): Fates {
  const [dropped, changed] = [new Map<number, Person>(), new Map<number, Person | null>()]
  for (const [known, uid] of people.everyone()) {
    const row = rowOf.get(known)
    if (row && !isEnteredAlike(known, row)) changed.set(uid, row)
    if (row) continue
    if (!kept.has(known)) changed.set(uid, null)
    else if (!taken.has(people.identifierOf(known))) dropped.set(uid, known)
    else {
      // Columns are stored by identifier, so a former member must not share theirs with a present one.
      const apart = { ...known, shared: `former:${uid}` }
      dropped.set(uid, apart)
      changed.set(uid, apart)
    }
  }
  return { dropped, changed }
}

/** Moves what is kept by identifier to each person's new one, and drops it for those who have gone. */
function followingPeople(core: Core, edited: StoredRoster, rowOf: Map<Person, Person>): Partial<StoredRoster> {
  const { excluded, signedUp = [] } = edited
  const before = excluded.length + signedUp.length > 0 ? core.people.roster.people : []
  const rows = new Map(before.map((known) => [core.people.identifierOf(known), rowOf.get(known)]))
  const follow = (identifier: string): string[] => {
    const row = rows.get(identifier)
    return row ? [core.people.identifierOf(row)] : rows.has(identifier) ? [] : [identifier]
  }
  const marks = signedUp.flatMap((mark) => follow(mark.identifier).map((identifier) => ({ ...mark, identifier })))
  return { excluded: excluded.flatMap(follow), signedUp: marks.length > 0 ? marks : undefined }
}

/** Stores the edited roster, and says what has changed. Call it from `core.exclusive`. */
export async function replaceMembers(core: Core, edit: Edited): Promise<RosterChange> {
  const { replaces, whole, handAdded = [], outreach, erase, dryRun, moreWarnings = [], ...changes } = edit
  const before = core.people.roster
  const edited = { ...before, ...changes }
  const { people } = edited
  withinLimit(people.length, limits.maxRosterTickets, say('membersTooMany'), say('splitRoster'))
  const taken = identifiersOf(core, people)
  if (replaces) checkRows(core, replaces)

  // Who each row is.
  const knownUids = new Map(core.people.everyone())
  const sources = people.map((row) => (knownUids.has(row) ? row : replaces?.get(row)))
  const rowOf = new Map<Person, Person>()
  for (const [at, source] of sources.entries()) if (source) rowOf.set(source, people[at])
  let fresh = firstUid()
  const uids = sources.map((source) => (source ? (knownUids.get(source) as number) : fresh++))
  const removed = before.people.filter((known) => !rowOf.has(known))

  // The next roster.
  const fates = fatesOf(core, rowOf, new Set([...edited.former, ...(erase ? [] : removed)]), taken)
  const wereByHand = new Set(edited.byHand)
  const byHand = uids.filter((uid, at) => wereByHand.has(uid) || handAdded.includes(people[at]))
  const followed = { ...followingPeople(core, edited, rowOf), byHand: byHand.length > 0 ? byHand : undefined }
  const roster = withPast(core, { ...edited, ...followed }, uids, fates)
  if (!('fileRows' in changes)) roster.fileRows = rowsCarried(before, sources)
  roster.former = await withOwnColumns(core, roster, knownUids)

  // What the organiser is told.
  const former = new Set(before.former)
  const added = people.filter((_, at) => !sources[at] || former.has(sources[at])).map((row) => whole?.get(row) ?? row)
  const replaced = before.people.filter((known) => (rowOf.get(known) ?? known) !== known)
  const stored = whole ? replaced.map((known) => whole.get(known) ?? known) : await core.store.withColumns(replaced)
  const updates = replaced
    .map((known, at) => ({ row: rowOf.get(known) as Person, earlier: stored[at] }))
    .filter(({ row, earlier }) => differences(earlier, row).length > 0)
  const freed = erase ? 0 : edited.excluded.length - roster.excluded.length
  const change = {
    members: people.length,
    excluded: roster.excluded.length,
    added,
    removed: await core.store.withColumns(removed),
    updated: updates.map(({ row }) => row),
    earlier: updates.map(({ earlier }) => earlier),
    ...withEnglish('warnings', [
      ...warningsFor(core, added.length + fates.changed.size > 0 && !erase ? people : [], removed, edited.reading),
      ...(freed > 0 ? [say('membersWereExcluded', { count: freed })] : []),
      ...moreWarnings,
    ]),
  }
  if (dryRun) return change

  const dropsDetails = removed.length + updates.length + fates.changed.size + former.size > 0
  const erases: Change['erases'] = dropsDetails ? ['roster'] : []
  const answers = answersByUid(core, outreach?.answers ?? core.outreach.answers)
  await storeRoster(core, roster, {
    outreach: answers ? { ...outreach, answers } : outreach,
    erases: erase ? ['roster', 'outreach'] : erases,
  })
  return change
}

/** Each person keeps the row that they had in the last file. */
function rowsCarried({ people, fileRows }: StoredRoster, sources: (Person | undefined)[]): number[] | undefined {
  if (!fileRows) return undefined
  const rowOf = new Map<Person | undefined, number>(people.map((person, at) => [person, fileRows[at]]))
  return sources.map((source) => rowOf.get(source) ?? 0)
}

/** The roster's former members. One who has had to give up their identifier takes their other columns with them. */
async function withOwnColumns(core: Core, roster: StoredRoster, knownUids: Map<Person, number>): Promise<Person[]> {
  const { people, former, uids = [] } = roster
  if (former.every((row) => knownUids.has(row))) return former
  const known = new Map([...knownUids].map(([row, uid]) => [uid, row]))
  const stored = await core.store.withColumns(former.map((_, at) => known.get(uids[people.length + at]) as Person))
  return former.map((row, at) => (knownUids.has(row) ? row : { ...row, other: stored[at].other }))
}

interface Exclusion {
  people: string[]
  /** Also those who sit here, those who have sat in any assembly of the term, or the whole roster. */
  sitting?: boolean
  served?: boolean
  everyone?: boolean
  excluded: boolean
}

export function setExcluded(core: Core, request: Exclusion): Promise<RosterChange> {
  return core.exclusive(async () => {
    const { roster } = core.people
    const { people } = roster
    const out = new Set(roster.excluded)
    const served = new Set(request.served ? servedHere(core).map(({ row }) => row) : [])
    const named = new Set([
      ...request.people.map((text) => findOne(people, text, say('membersOnRoster'))),
      ...(request.everyone ? people : []),
      ...(request.sitting ? sittingAmong(core, people, false) : []),
      ...people.filter((person) => served.has(person)),
    ])
    const chosen = [...named].filter((person) => out.has(core.people.identifierOf(person)) !== request.excluded)
    for (const person of chosen) out[request.excluded ? 'add' : 'delete'](core.people.identifierOf(person))
    await storeRoster(core, { ...roster, excluded: [...out] }, {})
    return {
      members: people.length,
      excluded: out.size,
      added: [],
      removed: [],
      updated: await core.store.withColumns(chosen),
      ...withEnglish('warnings', warningsFor(core, [], [])),
    }
  })
}
