import { ensure } from '../../errors.js'
import { inEnglish } from '../../messages/english.js'
import type { Answer } from '../../node/store/outreach.js'
import { labelOf } from '../../roster/people/person.js'
import { type NodeOptions, withNode } from '../terminal/connect.js'
import { note, report, warnings } from '../terminal/output.js'
import { answerIn } from '../views/answers.js'
import type { WaitOptions } from '../views/waiting.js'
import { followReplacement } from './replace.js'

export async function run(people: string[], options: NodeOptions & WaitOptions & Partial<Answer>): Promise<void> {
  const { status, note: text, named } = options
  ensure(status || text !== undefined || named !== undefined, 'usage', 'Give --status, --note, --named or --no-named.')
  await withNode(options, async (call) => {
    const { members, unreplaced, after } = await call('answer', { people, status, note: text, named })
    const isAsked = status === 'declined' && !unreplaced
    const drawn = isAsked ? await followReplacement(call, { ...(await call('status', {})), after }, options) : undefined
    note(...warnings(unreplaced ? [inEnglish(unreplaced)] : []))
    report(options, { members, unreplaced, replacements: drawn?.replacements ?? [] }, () => [
      ...members.map((member) => `${labelOf(member) || member.ticket}: ${answerIn(member.answer)}`),
      ...(drawn?.lines ?? []),
    ])
  })
}
