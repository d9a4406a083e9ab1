// Recording the answers of those who were drawn or asked. Other nodes learn only of a vacancy, and a parent of an
// acceptance by someone who sits there.

import type { Pass } from '../../core/selection/lists/waiting-list.js'
import { ensure } from '../../errors.js'
import { listOf, type Message, say } from '../../messages/message.js'
import type { AnswerRow } from '../../roster/answers.js'
import { labelOf } from '../../roster/people/person.js'
import { inLines } from '../members/form.js'
import { ancestorsOf } from '../rules/cards.js'
import { listsFor, passOf, signChange } from '../rules/changes.js'
import { type ContactDetails, Contacts } from '../state/contacts.js'
import type { Change, Core } from '../state/core.js'
import { named, pick } from '../state/names.js'
import { isInOpenWave, passesAnswered } from '../state/seats.js'
import { matching, resultOf, type SittingMember, sittingTerm } from '../status/result.js'
import { askedOf, findAmong, withAsked } from '../status/wave.js'
import { type Answer, hasAnswered, maxNoteLength, type StoredAnswer, today, withAnswers } from '../store/outreach.js'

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
  const ancestors = ancestorsOf(sittingTerm(core).term, core.key).map(({ key, name }) => named(key, name))
  if (typeof declined === 'boolean') return declined ? ancestors.map(({ key }) => key) : []
  return [...new Set(declined.map((text) => pick(ancestors, text, say('assembliesAbove')).key))]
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
  const byEmail = new Map<string, typeof everyone>()
  for (const each of everyone) {
    const email = each.email?.toLowerCase()
    if (email) byEmail.set(email, [...(byEmail.get(email) ?? []), each])
  }
  const seen = new Map<string, AnswerRow>()
  const entries: Entry[] = []
  const tooLate: ContactDetails[] = []
  for (const row of rows) {
    const found = findRow((row.email && byEmail.get(row.email.toLowerCase())) || everyone, row)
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
