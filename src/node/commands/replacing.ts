// The operator's side of answers and vacancies. Our own member is replaced at once, and a child is asked to give up
// the seat of its own. Other nodes learn only of a vacancy, and a parent of an acceptance by someone who sits there.

import * as z from 'zod/mini'
import { idOf } from '../../core/records/signing.js'
import { type Pass, reasons } from '../../core/selection/lists/waiting-list.js'
import type { Term } from '../../core/term/term.js'
import { ensure } from '../../errors.js'
import { listOf, type Message, say } from '../../messages/message.js'
import type { AnswerRow } from '../../roster/answers.js'
import { partition } from '../../roster/formats/groups.js'
import { labelOf } from '../../roster/people/person.js'
import { inLines } from '../members/form.js'
import { ancestorsOf } from '../rules/cards.js'
import { listsFor, passOf, signChange } from '../rules/changes.js'
import { type ContactDetails, Contacts } from '../state/contacts.js'
import type { Change, Core } from '../state/core.js'
import { type Named, named, pick } from '../state/names.js'
import { askKey, asksOfUs, isInOpenWave, passesAnswered } from '../state/seats.js'
import { findSitting, matching, type Replaced, resultOf, type SittingMember, sittingTerm } from '../status/result.js'
import { askedOf, findAmong, withAsked } from '../status/wave.js'
import { type Answer, hasAnswered, maxNoteLength, type StoredAnswer, today, withAnswers } from '../store/outreach.js'
import { flag, type InputOf, words } from './calls.js'

export const vacateInput = {
  person: z.string(),
  reason: z.optional(z.enum(reasons)),
  /** An assembly above, in which they give up their seat while they stay here. */
  above: words,
  /** Whether they had taken up their seat, and so have served. By default, whether they had accepted it. */
  sat: flag,
  force: flag,
}

type Vacating = InputOf<typeof vacateInput>

export interface Vacated extends SittingMember {
  /** The assembly that has been asked to give up the seat. Until it does, they still hold it. */
  asked: string | null
  /** Who took the seat, if one of this assembly's members did. */
  replacedBy: SittingMember[]
  /** Those whose turn came first, and who had said no, had not answered or are no longer on the roster. */
  passedOver: Replaced['passedOver']
  /** Each assembly above in which they sat, or in which somebody has gained a seat. */
  above: { assembly: string; hasLeft: boolean; joined: Replaced['joined'] }[]
}

/** Gives up the seat of one of our own members, or asks for that of a child's. */
function passOver(core: Core, { ticket, answer }: SittingMember, how: Omit<Vacating, 'person'>): Change {
  const { reason = 'declined', sat = answer.status === 'accepted', force } = how
  const isOurs = listsFor(core, core.standing).seats.listOf(core.key).turnOf(ticket) !== undefined
  if (!isOurs) return { local: { asks: [...new Set([...core.local.asks, ticket])] } }
  const passes = [passOf(ticket, reason, sat)]
  return { records: signChange(core.actor, core.standing, { passes, force, answered: passesAnswered(core) }) }
}

/** The assembly above us that the operator has named. */
function pickAbove(core: Core, text: string): Named {
  const ancestors = ancestorsOf(sittingTerm(core).term, core.key).map(({ key, name }) => named(key, name))
  return pick(ancestors, text, say('assembliesAbove'))
}

/** A sitting member. With `above`, it is one of our own who sits in that assembly too, whose key is then given. */
function findSeat(core: Core, person: string, above?: string): { member: SittingMember; key: string | null } {
  if (above === undefined) return { member: findSitting(resultOf(core), person), key: null }
  const { term } = sittingTerm(core)
  const { key, name } = pickAbove(core, above)
  const there = new Map(term.assemblies.get(key)?.sitters.map(({ ticket, owner }) => [ticket, owner]))
  const members = resultOf(core).members.filter(({ ticket }) => there.has(ticket))
  const member = findSitting({ name, members }, person)
  const owner = term.assemblies.get(there.get(member.ticket) ?? '')
  ensure(owner?.key === core.key, 'usage', say('seatIsOthers', { name, owner: owner?.name ?? '' }))
  return { member, key }
}

/** What has changed above us since `before`, as far as we have heard. */
function changesAbove(core: Core, before: Term, ticket: string): Vacated['above'] {
  const sitting = sittingTerm(core)
  const contacts = new Contacts(core, sitting)
  return ancestorsOf(sitting.term, core.key).flatMap(({ key, name, seated }) => {
    const sat = new Set(before.assemblies.get(key)?.seated)
    const joined = seated.filter((each) => !sat.has(each)).map((each) => contacts.detailsOf(each))
    const hasLeft = sat.has(ticket) && !seated.includes(ticket)
    return sat.has(ticket) || joined.length > 0 ? { assembly: name, hasLeft, joined } : []
  })
}

/** `person` is an id, an address, a name or the start of a ticket. */
export async function vacate(core: Core, { person, above, ...how }: Vacating): Promise<Vacated> {
  return core.exclusive(async () => {
    core.checkCaughtUp()
    listsFor(core, core.standing)
    const [{ term }, last] = [sittingTerm(core), lastChange(core)]
    const { member, key } = findSeat(core, person, above)
    const passes = [{ ticket: member.ticket, reason: how.reason ?? 'declined', above: key }]
    await core.commit(
      key ? { records: signChange(core.actor, core.standing, { passes }) } : passOver(core, member, how),
    )
    const { members, replacements } = resultOf(core)
    const sitting = sittingTerm(core)
    const [sat, sits] = [term, sitting.term].map(({ assemblies }) => new Set(assemblies.get(key ?? core.key)?.seated))
    const replacedBy = members.filter(({ ticket }) => sits.has(ticket) && !sat.has(ticket))
    await new Contacts(core, sitting).addColumns([member, ...replacedBy])
    const { askedOf = null, isRefused } = members.find(({ ticket }) => !key && ticket === member.ticket) ?? {}
    return {
      ...member,
      asked: askedOf,
      isRefused,
      replacedBy,
      passedOver: replacements.flatMap(({ number, passedOver }) => (number > last ? passedOver : [])),
      above: askedOf ? [] : changesAbove(core, term, member.ticket),
    }
  })
}

/** Takes back our own request for a member's seat, and refuses those of the assemblies above, or of just one. */
export function keepSeat(core: Core, { person, above }: Pick<Vacating, 'person' | 'above'>): Change {
  const { asks, keptSeats } = core.local
  const { member, key } = findSeat(core, person, above)
  const refused = asksOfUs(core, true).filter((ask) => ask.ticket === member.ticket && ask.key === (key ?? ask.key))
  const stillAsked = asks.filter((ticket) => key !== null || ticket !== member.ticket)
  ensure(refused.length > 0 || stillAsked.length < asks.length, 'round-none', say('seatNotAskedFor'))
  const kept = refused.map((ask) => askKey(ask.key, ask.ticket))
  return { local: { asks: stillAsked, keptSeats: [...new Set([...keptSeats, ...kept])] } }
}

/** The number of our latest change, or 0. */
export function lastChange(core: Core): number {
  return sittingTerm(core).term.lists?.changes.get(core.key)?.at(-1)?.number ?? 0
}

/** Notes that the operator has been told of every replacement so far. */
export function markReported(core: Core): Promise<void> {
  return core.change(() => ({ local: { reported: [idOf(sittingTerm(core).own.charter), lastChange(core)] } }))
}

/**
 * Giving up a seat has refilled it already, so this only says where to begin the report: after the last change that an
 * earlier call reported. It throws if a seat is vacant because the list has run out.
 */
export async function reportReplacements(core: Core): Promise<number> {
  const { own, seats } = listsFor(core, core.standing)
  const after = core.local.reported?.[0] === idOf(own.rounds[0]) ? core.local.reported[1] : 0
  await markReported(core)
  const list = seats.listOf(own.key)
  const held = own.allotment.seats.filter(({ source, first }) => source === null && first !== null).length
  const hasJoined = list.holders().some(({ from }) => from > after)
  ensure(hasJoined || list.holders().length >= held, 'round-none', say('nobodyLeftToSit', { name: own.name }))
  return after
}

interface Said extends Partial<Pick<Answer, 'status' | 'note' | 'named'>> {
  /** The assemblies above in which they would not serve, or `true` for all. */
  declineAbove?: string[] | boolean
}

export interface Answering extends Said {
  people?: string[]
  /** In place of `people` and what they said: the rows of a file. */
  rows?: AnswerRow[]
  force?: boolean
}

export interface Answered {
  members: SittingMember[]
  /** Why a seat that was declined has no new holder yet. */
  unreplaced: Message | null
  /** Those in a file who said yes, but had been passed over already. */
  tooLate: ContactDetails[]
}

type Entry = [member: SittingMember, said: Said]

function keysAbove(core: Core, declined: string[] | boolean): string[] {
  if (declined === true) return ancestorsOf(sittingTerm(core).term, core.key).map(({ key }) => key)
  return [...new Set((declined || []).map((text) => pickAbove(core, text).key))]
}

function noted(core: Core, contacts: Contacts, [{ ticket, since, answer, owner }, said]: Entry): StoredAnswer {
  const stored = contacts.notedFor(ticket)
  // An acceptance that came with a card stays the child's word, so that it can still be taken back there.
  const was = owner && !said.status && said.named === undefined ? (stored ?? { status: 'to-contact' as const }) : answer
  const { status = was.status, named = 'named' in was && was.named, declineAbove } = said
  const note = said.note === undefined ? answer.note : inLines(said.note)
  const notAbove = declineAbove === undefined ? stored?.notAbove : keysAbove(core, declineAbove)
  const hasAccepted = status === 'accepted'
  ensure((note ?? '').length <= maxNoteLength, 'usage', say('answerNoteTooLong', { limit: maxNoteLength }))
  ensure(hasAccepted || !said.named, 'usage', say('answerNamedTooSoon'))
  ensure(!declineAbove || !notAbove?.length || (hasAccepted && !owner), 'usage', say('answerAboveTooSoon'))
  return {
    ticket,
    ...contacts.holderOf(ticket),
    since,
    status,
    ...(status !== 'to-contact' && { date: (status === stored?.status && stored.date) || today() }),
    ...(note && { note }),
    // Agreeing to be named is part of accepting, and goes with it.
    named: named && hasAccepted,
    ...(hasAccepted && notAbove?.length && { notAbove }),
    ...(stored?.asked && { asked: stored.asked }),
  }
}

/** Stores the answers. Those of sitting members take effect at once, unless they are part of an open wave. */
function withEffects(core: Core, entries: Entry[], force?: boolean): Change {
  const sitting = sittingTerm(core)
  const contacts = new Contacts(core, sitting)
  const fresh = entries.map((entry) => noted(core, contacts, entry))
  const seated = new Set(sitting.own.seated)
  const list = sitting.term.lists?.seats.listOf(core.key)
  const asks = new Set(core.local.asks)
  const passes: Pass[] = []
  for (const [at, answer] of fresh.entries()) {
    const { ticket, notAbove = [] } = answer
    const { status, declineAbove } = entries[at][1]
    if (status) asks.delete(ticket)
    if (!seated.has(ticket) || isInOpenWave(answer)) continue
    if (status === 'declined' && !list?.turnOf(ticket)) asks.add(ticket)
    else if (status === 'declined')
      passes.push(passOf(ticket, 'declined', contacts.answerOf(ticket)?.status === 'accepted'))
    for (const above of declineAbove ? notAbove : []) {
      if (!list?.above.get(above)?.has(ticket)) passes.push({ ticket, reason: 'declined', above })
    }
  }
  if (passes.length > 0 || entries.some(([{ owner }, { status }]) => status === 'declined' && (owner || !list))) {
    core.checkCaughtUp()
    listsFor(core, core.standing)
  }
  const answers = withAnswers(core.outreach.answers, fresh)
  // Those who are next may have answered in the same file.
  const answered = passesAnswered(core, { answers })
  return {
    records: passes.length > 0 ? signChange(core.actor, core.standing, { passes, answered, force }) : [],
    outreach: { answers },
    local: { asks: [...asks] },
  }
}

/** An address comes first, since a column of ids may be the spreadsheet's own numbering. */
function findRow<Holder extends ContactDetails & { ticket: string }>(holders: Holder[], row: AnswerRow): Holder {
  let found = holders
  const texts = [row.email, row.id, row.name].flatMap((text) => text || [])
  for (const [at, text] of texts.entries()) if (at === 0 || found.length > 1) found = matching(found, text)
  const where = { row: row.row, text: texts[0] ?? '' }
  ensure(texts.length > 0 && found.length > 0, 'person-unknown', say('answersNotAsked', where))
  ensure(found.length === 1, 'person-repeated', say('answersAmbiguous', where))
  return found[0]
}

/** The same file can be loaded again as it grows, so rows about those who were passed over change nothing. */
function entriesIn(core: Core, rows: AnswerRow[]): { entries: Entry[]; tooLate: ContactDetails[] } {
  const result = resultOf(core)
  const present = new Map(withAsked(result.members, askedOf(core)).map((each) => [each.ticket, each]))
  const everyone = [...present.values(), ...result.left.filter(({ ticket }) => !present.has(ticket))]
  const seated = new Set(result.members.map(({ ticket }) => ticket))
  const emailOf = ({ email }: { email?: string }): string | undefined => email?.toLowerCase()
  const byEmail = new Map(partition(everyone, emailOf).map((some) => [emailOf(some[0]), some]))
  const seen = new Map<string, AnswerRow>()
  const entries: Entry[] = []
  const tooLate: ContactDetails[] = []
  for (const row of rows) {
    const found = findRow((row.email && byEmail.get(emailOf(row))) || everyone, row)
    const [member, earlier] = [present.get(found.ticket), seen.get(found.ticket)]
    const isSame = !earlier || (['status', 'named', 'above'] as const).every((part) => earlier[part] === row[part])
    ensure(isSame, 'person-repeated', say('answersTwice', { first: earlier?.row ?? 0, row: row.row }))
    seen.set(found.ticket, row)
    const { status, note } = row
    if (earlier) continue
    if (!member && status === 'accepted' && found.answer?.status !== 'accepted') tooLate.push(found)
    if (!member || (status === 'contacted' && hasAnswered(member.answer))) continue
    // An old copy of the file must not cost someone a seat that they have accepted since.
    const isSettled = member.answer.status === 'accepted' && !member.answer.askedUntil && seated.has(member.ticket)
    ensure(!isSettled || status !== 'declined', 'usage', say('answersUnseat', { row: row.row, name: labelOf(member) }))
    const declineAbove = row.above === undefined || member.owner ? undefined : !row.above
    entries.push([member, { status, note, ...(status === 'accepted' && { named: row.named, declineAbove }) }])
  }
  return { entries, tooLate }
}

function entriesFor(core: Core, { people = [], rows, force: _, ...said }: Answering): ReturnType<typeof entriesIn> {
  if (rows) return entriesIn(core, rows)
  const [result, asked] = [resultOf(core), askedOf(core)]
  const members = new Set(findAmong(result, asked, people))
  return { entries: [...members].map((member) => [member, said]), tooLate: [] }
}

/** Declining gives up the seat of one of our own, which cannot be undone. For a child's member, it asks that child. */
export async function recordAnswer(core: Core, given: Answering): Promise<Answered> {
  const { entries, tooLate } = await core.exclusive(async () => {
    const found = entriesFor(core, given)
    await core.commit(withEffects(core, found.entries, given.force))
    return found
  })
  const contacts = new Contacts(core, sittingTerm(core))
  const members = entries.map(([member]) => ({ ...member, answer: contacts.answerOf(member.ticket) ?? member.answer }))
  await contacts.addColumns(members)
  const declined = entries.filter(([{ answer }, { status }]) => status === 'declined' && !answer.askedUntil)
  const asked = [...new Set(declined.flatMap(([{ owner }]) => owner ?? []))]
  const { name, vacated } = resultOf(core)
  const isVacant = declined.length > 0 && vacated.length > 0
  const vacancy = isVacant ? say('nobodyLeftToSit', { name }) : null
  return { members, tooLate, unreplaced: asked.length > 0 ? say('childAsked', { names: listOf(asked) }) : vacancy }
}
