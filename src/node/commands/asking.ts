// Asking down the list in waves: many people are asked at once, and one change then seats the first who said yes.

import * as z from 'zod/mini'
import { limits } from '../../core/records/limits.js'
import { idOf } from '../../core/records/signing.js'
import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import { setForm } from '../members/form.js'
import { freshReplyCode } from '../members/reply-code.js'
import { listsFor, signChange } from '../rules/changes.js'
import { Contacts } from '../state/contacts.js'
import type { Change, Core } from '../state/core.js'
import { answersInTerm, isInOpenWave, passesAnswered } from '../state/seats.js'
import { outlookOf } from '../status/outlook.js'
import { sittingTerm } from '../status/result.js'
import { nextToAsk, type Wave, waveOf } from '../status/wave.js'
import { type StoredAnswer, today, withAnswers } from '../store/outreach.js'
import { lastChange, markReported } from './replacing.js'

/** Every answer is stored in one value, which is written again with each reply. */
const maxInWave = limits.maxPasses

export const askInput = {
  next: z.optional(z.int().check(z.minimum(1))),
  until: z.optional(z.string()),
  organiser: z.optional(z.string()),
  close: z.optional(z.boolean()),
  force: z.optional(z.boolean()),
}

type Asking = z.output<z.ZodMiniObject<typeof askInput>>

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
  const tickets =
    next === undefined
      ? outlookOf(core)
          .toAsk.slice(0, count)
          .map(({ ticket }) => ticket)
      : nextToAsk(core, count)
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
  const countPassed = (): number =>
    listsFor(core, core.standing)
      .seats.listOf(core.key)
      .turns.filter(({ passed }) => passed).length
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
