// Asking down the list in waves: many people are asked at once, each can reply with the code in their letter, and one
// change then seats the first who said yes.

import * as z from 'zod/mini'
import { limits } from '../../core/records/limits.js'
import { idOf } from '../../core/records/signing.js'
import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import { setForm } from '../members/form.js'
import { freshReplyCode } from '../members/reply-code.js'
import { ancestorsOf } from '../rules/cards.js'
import { listsFor, signChange } from '../rules/changes.js'
import { Contacts } from '../state/contacts.js'
import type { Change, Core } from '../state/core.js'
import { enteredHere, ownTerm } from '../state/roster-index.js'
import { answersInTerm, isInOpenWave, passesAnswered } from '../state/seats.js'
import { sittingTerm } from '../status/result.js'
import { nextToAsk, outlookOf, type Wave, waveOf } from '../status/wave.js'
import { hasAnswered, type StoredAnswer, today, withAnswers } from '../store/outreach.js'
import { flag, type InputOf, words } from './calls.js'
import { lastChange, markReported } from './replacing.js'

/** Every answer is stored in one value, which is written again with each reply. */
const maxInWave = limits.maxPasses

export const askInput = {
  next: z.optional(z.int().check(z.minimum(1))),
  until: words,
  organiser: words,
  close: flag,
  force: flag,
}

type Asking = InputOf<typeof askInput>

export interface Asked extends Wave {
  /** How many this call has asked, and how many it has passed over here. */
  added: number
  passed: number
}

function askMore(core: Core, { next, until = '' }: Asking): StoredAnswer[] {
  const { name, suggested, lacking, ownSeats, open } = waveOf(core)
  const isDay = new Date(until).toJSON()?.slice(0, 10) === until
  ensure(isDay && until >= today(), 'usage', say('waveDayInvalid', { today: today() }))
  ensure(ownSeats > 0, 'round-none', say('waveNoList', { name }))
  const count = next ?? Math.min(suggested, maxInWave)
  ensure(count + (open?.asked ?? 0) <= maxInWave, 'limit-exceeded', say('waveTooLarge', { limit: maxInWave }))
  const planned = next === undefined ? outlookOf(core).toAsk.slice(0, count) : undefined
  const tickets = planned?.map(({ ticket }) => ticket) ?? nextToAsk(core, count)
  const isEnough = next === undefined && (lacking === 0 || nextToAsk(core, 1).length > 0)
  ensure(tickets.length > 0, 'round-none', isEnough ? say('waveNotNeeded') : say('waveNobodyLeft', { name }))
  const sitting = sittingTerm(core)
  const contacts = new Contacts(core, sitting)
  const { charter } = sitting.own
  return tickets.map((ticket) => ({
    ticket,
    ...contacts.holderOf(ticket),
    since: charter.number,
    status: 'to-contact',
    note: contacts.notedFor(ticket)?.note,
    named: false,
    asked: { term: idOf(charter), until, code: freshReplyCode() },
  }))
}

function close(core: Core, force?: boolean): Change {
  core.checkCaughtUp()
  const list = listsFor(core, core.standing).seats.listOf(core.key)
  const open = answersInTerm(core, sittingTerm(core).own).filter(isInOpenWave)
  ensure(open.length > 0, 'round-none', say('waveNotOpen'))
  const answered = passesAnswered(core, { isClosing: true })
  const passes = list
    .holders()
    .flatMap(({ ticket }) => answered(ticket))
    .filter(({ ticket, above }) => above === null || !list.above.get(above)?.has(ticket))
  const closed = open.map((each) => ({ ...each, asked: each.asked && { ...each.asked, isClosed: true } }))
  return {
    records: passes.length > 0 ? signChange(core.actor, core.standing, { passes, answered, force }) : [],
    outreach: { answers: withAnswers(core.outreach.answers, closed) },
  }
}

/** With `until` it asks more people, and with `close` it closes the wave. With neither it only reports. */
export async function ask(core: Core, given: Asking): Promise<Asked> {
  const { next, until, organiser } = given
  const isAsking = next !== undefined || until !== undefined
  ensure(!(isAsking && given.close), 'usage', say('waveAskOrClose'))
  const list = () => listsFor(core, core.standing).seats.listOf(core.key)
  const countPassed = (): number => list().turns.filter(({ passed }) => passed).length
  const done = { added: 0, passed: 0 }
  const report = async (): Promise<Asked> => {
    const wave = waveOf(core)
    await new Contacts(core, sittingTerm(core)).addColumns(wave.people)
    return { ...wave, ...done }
  }
  if (!isAsking && !given.close && organiser === undefined) return report()
  const last = lastChange(core)
  await core.exclusive(async () => {
    const before = countPassed()
    const asked = isAsking ? askMore(core, given) : []
    if (organiser !== undefined) await core.commit(setForm(core, { organiser }))
    if (isAsking) await core.commit({ outreach: { answers: withAnswers(core.outreach.answers, asked) } })
    if (given.close) await core.commit(close(core, given.force))
    Object.assign(done, { added: asked.length, passed: countPassed() - before })
  })
  if (lastChange(core) > last) await markReported(core)
  return report()
}

export const replyInput = {
  code: z.string(),
  accepts: z.boolean(),
  named: flag,
  /** The keys of those assemblies above in which they would not serve. */
  declineAbove: z.optional(z.array(z.string())),
}

/** All that the holder of a code is told. It names nobody and gives no answer away, since phones and letters are shared. */
export interface ReplyForm {
  assembly: string
  organiser: string
  until: string
  above: { key: string; name: string }[]
  state: 'open' | 'answered' | 'closed'
}

function askedWith(core: Core, code: string): StoredAnswer | undefined {
  const own = core.outreach.answers.some(({ asked }) => asked?.code === code) && ownTerm(core)?.own
  return own ? answersInTerm(core, own).find(({ asked }) => asked?.code === code) : undefined
}

export function knowsReplyCode(core: Core, code: unknown): boolean {
  return typeof code === 'string' && askedWith(core, code) !== undefined
}

export function replyFormOf(core: Core, code: string): ReplyForm {
  const [answer, sitting] = [askedWith(core, code), ownTerm(core)]
  ensure(answer?.asked && sitting, 'link-unknown', say('signupUnknownLink'))
  const { term, own } = sitting
  const isPassedOver = term.lists?.seats.listOf(core.key).turnOf(answer.ticket)?.passed
  const canAnswer = isInOpenWave(answer) && !isPassedOver && enteredHere(core, own).get(answer.ticket)?.isPresent
  return {
    assembly: own.name,
    organiser: core.outreach.form?.organiser ?? '',
    until: answer.asked.until,
    above: ancestorsOf(term, core.key).map(({ key, name }) => ({ key, name })),
    state: hasAnswered(answer) ? 'answered' : canAnswer ? 'open' : 'closed',
  }
}

/** A reply signs nothing. It waits for the organiser to close the wave. */
export function takeReply(core: Core, given: InputOf<typeof replyInput>): Change {
  const { code, accepts, named = false, declineAbove = [] } = given
  const { state, above } = replyFormOf(core, code)
  ensure(state === 'open', 'link-unknown', say('signupUnknownLink'))
  const answer: StoredAnswer = {
    ...(askedWith(core, code) as StoredAnswer),
    status: accepts ? 'accepted' : 'declined',
    date: today(),
    named: accepts && named,
    notAbove: accepts ? above.map(({ key }) => key).filter((key) => declineAbove.includes(key)) : undefined,
  }
  // If a repair has lost something, only the organiser's own next change ends the warning.
  return { outreach: { answers: withAnswers(core.outreach.answers, [answer]), revision: core.outreach.revision + 1 } }
}
