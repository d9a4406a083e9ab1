// When and where this assembly meets, and what its parents have said of themselves.

import * as z from 'zod/mini'
import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import { oneLine } from '../members/form.js'
import type { Core } from '../state/core.js'
import { type Parent, parentsOf } from '../state/news.js'
import { ownTerm } from '../state/roster-index.js'
import { type Meeting, maxMeetingLength } from '../store/outreach.js'

export const meetingInput = { when: z.optional(z.string()), where: z.optional(z.string()) }

/** Changes the parts that are given. Empty text clears one. */
export async function meeting(core: Core, given: Meeting): Promise<Meeting & { parents: Parent[] }> {
  const changed = (part: keyof Meeting): Meeting => {
    const text = oneLine(given[part] ?? core.outreach.meeting?.[part])
    ensure(text.length <= maxMeetingLength, 'usage', say('meetingTooLong', { limit: maxMeetingLength }))
    return text ? { [part]: text } : {}
  }
  if ((given.when ?? given.where) !== undefined)
    await core.change(() => ({ outreach: { meeting: { ...changed('when'), ...changed('where') } } }))
  const sitting = ownTerm(core)
  return { ...core.outreach.meeting, parents: sitting ? parentsOf(core, sitting) : [] }
}
