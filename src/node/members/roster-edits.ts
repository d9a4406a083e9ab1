// Changing the roster. Each change is all or nothing, and leaves the rounds already enrolled as they are.

import { limits, withinLimit } from '../../core/records/limits.js'
import { AssemblyError, ensure } from '../../errors.js'
import { type Said, withEnglish } from '../../messages/english.js'
import { listOf, type Message, say } from '../../messages/message.js'
import type { Remembered, RememberedOptions } from '../../roster/columns/options.js'
import { internationalForm, lacksCountry } from '../../roster/formats/phones.js'
import { nameKey } from '../../roster/formats/text.js'
import {
  checkLengths,
  findOne,
  labelOf,
  makePerson,
  type Person,
  type PersonDetails,
} from '../../roster/people/person.js'
import type { Change, Core } from '../state/core.js'
import { caughtUp, rosterAdvice } from '../state/data-loss.js'
import { withPast } from '../state/past-members.js'
import { enteredHere, ownTerm, People } from '../state/roster-index.js'
import { servedHere } from '../state/served.js'
import type { AsEntered, StoredRoster } from '../store/layout.js'
import type { Outreach, StoredAnswer } from '../store/outreach.js'
import { fatesOf, type Succession, successionOf } from './continuing.js'
import { addedTo, keepingSignUps, type Merged } from './roster-merge.js'

export interface RosterChange extends Said<'warnings'> {
  /** The roster's size afterwards. */
  members: number
  excluded: number
  added: Person[]
  removed: Person[]
  /** The same people, with other details. */
  updated: Person[]
}

/** Those of our own members who sit here, or with `anywhere` in any assembly of the round. */
function sittingAmong(core: Core, people: Person[], anywhere: boolean): Person[] {
  const sitting = people.length > 0 && ownTerm(core)
  if (!sitting) return []
  const counted = anywhere ? [...sitting.term.assemblies.values()] : [sitting.own]
  const entered = enteredHere(core, sitting.own)
  const rows = new Set(counted.flatMap(({ seated }) => seated).flatMap((ticket) => entered.get(ticket)?.row ?? []))
  return people.filter((person) => rows.has(person))
}

/** Those of our own members who sit in any assembly of the term, or did. */
function servedAmong(core: Core, people: Person[]): Person[] {
  const rows = new Set(servedHere(core).map(({ row }) => row))
  return people.filter((person) => rows.has(person))
}

/** Throws if two people have one id or one identifier. Gives the identifiers, in the people's order. */
function identifiersOf(core: Core, people: Person[]): Set<string> {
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
  return [
    seated.length > 0 && say('membersKeepSeats', { names: listOf(seated.map(labelOf)) }),
    core.standing.binding.some(({ abandoned }) => !abandoned) && say('membersFromNextRound'),
    unmatched > 0 && say('membersUnmatched', { count: unmatched, all, isByPhone }),
    usual && byEmail > 0 && say('membersKnownByEmail', { count: byEmail, all, usual }),
  ].filter((warning) => warning !== false)
}

/** Tells the operator of each row that a round knows by other details than it has now. */
function warningsOfChanges({ rows, holders, known, uids }: Succession, asEntered: AsEntered[] = []): Message[] {
  const pinned = new Set(asEntered.flatMap(({ uid, round }) => (round ? uid : [])))
  const changed = pinned.size > 0 ? [...rows.keys()].filter((at) => pinned.has(uids[at])) : []
  const renamed = changed.filter((at) => holders[at] !== -1 && known[holders[at]].name !== rows[at].name)
  const corrected = changed.filter((at) => holders[at] === -1).map((at) => labelOf(rows[at]))
  return [
    renamed.length > 0 && say('membersKeepNames', { count: renamed.length }),
    corrected.length > 0 && say('membersCorrected', { names: listOf(corrected) }),
  ].filter((warning) => warning !== false)
}

/** An older release kept an answer under an identifier, which an edit may change. Nothing, if there is no such answer. */
function answersByUid(answers: StoredAnswer[], { uidOf }: Succession): Pick<Outreach, 'answers'> | undefined {
  const moved = answers.map((answer) => {
    const uid = answer.identifier === undefined ? undefined : uidOf(answer.identifier)
    return uid === undefined ? answer : { ...answer, uid, identifier: undefined }
  })
  return moved.some((answer, at) => answer !== answers[at]) ? { answers: moved } : undefined
}

function differs(person: Person, earlier: Person): boolean {
  return (
    (['id', 'name', 'email', 'phone', 'shared'] as const).some((field) => person[field] !== earlier[field]) ||
    (earlier.other !== undefined && JSON.stringify(person.other) !== JSON.stringify(earlier.other))
  )
}

async function store(core: Core, roster: StoredRoster, more: Change): Promise<void> {
  const wasAwaited = rosterAdvice(core) !== undefined
  const members = new People(core.key, roster).entries.identifiers.length
  await core.commit({ ...more, roster, records: core.local.catchingUp ? [] : core.revise({ members }) })
  // At once, so that a further change to a roster that has just been put right is not taken for another loss.
  if (wasAwaited) await core.commit(caughtUp(core) ?? {})
}

type Edited = Pick<StoredRoster, 'people'> & Partial<StoredRoster> & Pick<Change, 'outreach'>

/**
 * The people whom `edit` is given lack their other columns, and keep them if it returns them as they are.
 * With `erase`, those who are dropped are forgotten at once, even if a round has entered them.
 */
export function replaceMembers(
  core: Core,
  edit: (roster: StoredRoster) => Edited | Promise<Edited>,
  { dryRun = false, erase = false } = {},
): Promise<RosterChange> {
  return core.exclusive(async () => {
    const before = core.people.roster
    const { people, former, excluded, reading, signedUp = [], outreach } = { ...before, ...(await edit(before)) }
    withinLimit(people.length, limits.maxRosterTickets, say('membersTooMany'), say('splitRoster'))
    const now = identifiersOf(core, people)
    const succession = successionOf(core.people, people, now)
    const { known, sources, uids, unmatched } = succession
    const wasPresent = (source: number): boolean => source !== -1 && source < before.people.length
    const wereExcluded = new Set(excluded)
    const isExcluded = (source: number): boolean =>
      wasPresent(source) && wereExcluded.has(core.people.identifierOf(known[source]))
    const removed = unmatched.filter(wasPresent).map((at) => known[at])
    const fates = fatesOf(core.people, succession, new Set([...former, ...(erase ? [] : removed)]), now)
    const roster = {
      ...(reading && Object.keys(reading.options).length > 0 && { reading }),
      ...(signedUp.length > 0 && { signedUp: signedUp.filter(({ identifier }) => now.has(identifier)) }),
      excluded: excluded.length > 0 ? [...now].filter((_, at) => isExcluded(sources[at])) : [],
      ...withPast(core, people, uids, fates),
    }
    const added = people.filter((_, at) => !wasPresent(sources[at]))
    const replaced = [...people.keys()].filter((at) => wasPresent(sources[at]) && known[sources[at]] !== people[at])
    const earlier = await core.store.withColumns(replaced.map((at) => known[sources[at]]))
    const updated = replaced.flatMap((at, place) => (differs(people[at], earlier[place]) ? people[at] : []))
    const removedWhole = await core.store.withColumns(removed)
    const freed = erase ? 0 : excluded.length - roster.excluded.length
    const warnings = [
      ...warningsOfChanges(succession, roster.asEntered),
      ...warningsFor(core, added.length > 0 || succession.holders.includes(-1) ? people : [], removed, reading),
      ...(freed > 0 ? [say('membersWereExcluded', { count: freed })] : []),
    ]
    const dropsDetails = removed.length + fates.changed.size > 0
    const erases: Change['erases'] = erase ? ['roster', 'outreach'] : dropsDetails ? ['roster'] : []
    const answers = answersByUid(outreach?.answers ?? core.outreach.answers, succession)
    if (!dryRun) await store(core, roster, { outreach: answers ? { ...outreach, ...answers } : outreach, erases })
    return {
      members: people.length,
      excluded: roster.excluded.length,
      added,
      removed: removedWhole,
      updated,
      ...withEnglish('warnings', warnings),
    }
  })
}

/**
 * Keeps a sitting member's identifier if an earlier release misread their phone number, since their ticket is made from
 * it.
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

interface Import {
  people: Person[]
  /** With none, what is remembered stays as it is. */
  reading?: Remembered
  dryRun?: boolean
  add?: boolean
  dropSignedUp?: boolean
}

export async function importMembers(
  core: Core,
  { people, reading, dryRun, add, dropSignedUp = false }: Import,
): Promise<RosterChange & Pick<Merged, 'kept'>> {
  ensure(!add || !dropSignedUp, 'usage', say('mergeAddAndDrop'))
  ensure(people.length > 0, 'roster-empty', say('membersNobody'))
  for (const person of people) checkLengths(person)
  let merged: Merged = { people, kept: [], warnings: [] }
  const edit = async (before: StoredRoster): Promise<Edited> => {
    if (add) identifiersOf(core, people)
    merged = await (add
      ? addedTo(core, people)
      : keepingSignUps(core, keepingSeats(core, people, reading), dropSignedUp))
    // What is remembered is how the main list is read, which a file of additions does not change.
    return { ...merged, ...(reading && !(add && before.people.length > 0) && { reading }) }
  }
  const change = await replaceMembers(core, edit, { dryRun })
  const kept = await core.store.withColumns(merged.kept)
  return { ...change, kept, ...withEnglish('warnings', [...change.warningsSaid, ...merged.warnings]) }
}

/** Adds one member, identified as the roster's file was. `matchBy` and `country` change that, for later members too. */
export async function addMember(
  core: Core,
  { matchBy, country, ...details }: PersonDetails & Pick<RememberedOptions, 'matchBy' | 'country'>,
): Promise<RosterChange> {
  const person = makePerson(details)
  const { options: earlier = {}, headings = [] } = core.people.roster.reading ?? {}
  const { matchBy: usual, country: home, ...rest } = earlier
  const isByPhone = (matchBy ?? usual) === 'phone'
  ensure(isByPhone || !country, 'usage', say('countryWithoutPhones'))
  const where = country ?? home
  const options: RememberedOptions = isByPhone ? { ...rest, matchBy: 'phone', ...(where && { country: where }) } : rest
  const international = isByPhone && (await internationalForm(where))
  const number =
    international && person.phone && !person.shared?.startsWith('id:')
      ? (international(person.phone) ?? null)
      : undefined
  ensure(
    number !== null,
    'usage',
    say('membersBadPhone', { phone: person.phone ?? '', lacksCountry: !where && lacksCountry(person.phone ?? '') }),
  )
  return replaceMembers(core, ({ people }) => {
    // A household may share a telephone, and whoever was first keeps it as their identifier.
    const holder = people.find(({ shared }) => shared === `phone:${number}`)
    const sharesPhone = holder !== undefined && nameKey(holder.name ?? '') !== nameKey(person.name ?? '')
    const added = number === undefined || sharesPhone ? person : { ...person, shared: `phone:${number}` }
    return { people: [...people, added], reading: { options, headings } }
  })
}

export function setExcluded(
  core: Core,
  {
    people: texts,
    sitting,
    served,
    everyone,
    excluded: isOut,
  }: { people: string[]; sitting?: boolean; served?: boolean; everyone?: boolean; excluded: boolean },
): Promise<RosterChange> {
  return core.exclusive(async () => {
    const { roster } = core.people
    const { people } = roster
    const already = new Set(roster.excluded)
    const named = texts.map((text) => findOne(people, text, say('membersOnRoster')))
    const others = everyone ? people : sitting ? sittingAmong(core, people, false) : []
    const chosen = [...new Set([...named, ...others, ...(served ? servedAmong(core, people) : [])])].filter(
      (person) => already.has(core.people.identifierOf(person)) !== isOut,
    )
    for (const person of chosen) already[isOut ? 'add' : 'delete'](core.people.identifierOf(person))
    await store(core, { ...roster, excluded: [...already] }, {})
    return {
      members: people.length,
      excluded: already.size,
      added: [],
      removed: [],
      updated: await core.store.withColumns(chosen),
      ...withEnglish('warnings', warningsFor(core, [], [])),
    }
  })
}
