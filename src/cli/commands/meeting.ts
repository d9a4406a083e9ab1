import type { Meeting } from '../../node/store/outreach.js'
import { type NodeOptions, withNode } from '../terminal/connect.js'
import { report } from '../terminal/output.js'
import { meetingLines, parentLines } from '../views/meeting.js'

export async function meeting({ when, where, ...options }: NodeOptions & Meeting): Promise<void> {
  const now = await withNode(options, (call) => call('meeting', { when, where }))
  report(options, now, () => [
    ...(now.when || now.where ? meetingLines(now) : ['No time or place is set. --when and --where set them.']),
    ...now.parents.flatMap(parentLines),
  ])
}
