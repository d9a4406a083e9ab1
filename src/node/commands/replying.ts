// What someone who was asked can do with the code in their letter: see the question, and answer it once.

import * as z from 'zod/mini'
import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import { ancestorsOf } from '../rules/cards.js'
import type { Change, Core } from '../state/core.js'
import { enteredHere, ownTerm } from '../state/roster-index.js'
import { answersInTerm, isInOpenWave } from '../state/seats.js'
import { hasAnswered, type StoredAnswer, today, withAnswers } from '../store/outreach.js'

export const replyInput = {
  code: z.string(),
  accepts: z.boolean(),
  named: z.optional(z.boolean()),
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
export function takeReply(core: Core, given: z.output<z.ZodMiniObject<typeof replyInput>>): Change {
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
