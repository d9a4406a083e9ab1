// The operator's decisions about a round. Each reports where the round then stands.
import type { Status } from '../../node/status/status.js'
import { type NodeOptions, withNode } from '../terminal/connect.js'
import { report } from '../terminal/output.js'
import { roundLines } from '../views/status.js'
import { reportWhenDrawn, type WaitOptions } from '../views/waiting.js'

function show(options: NodeOptions, done: string, status: Status): void {
  report(options, status, () => [done, ...roundLines(status)])
}

export async function consent(round: string | undefined, options: NodeOptions & WaitOptions): Promise<void> {
  await withNode(options, async (call) => {
    const status = await call('consent', { round })
    if (options.wait) await reportWhenDrawn(call, status, options)
    else show(options, 'Consented.', status)
  })
}

export async function abandon(options: NodeOptions): Promise<void> {
  show(options, 'Abandoned.', await withNode(options, (call) => call('abandon', {})))
}

export async function override(options: NodeOptions): Promise<void> {
  const status = await withNode(options, (call) => call('override', {}))
  show(
    options,
    status.round.phase === 'overridden'
      ? 'Overridden. Each of the other operators must do the same, and the next audit will say so.'
      : 'A fill can now go ahead without that replacement, and its audit will say so.',
    status,
  )
}

export async function resume(options: NodeOptions): Promise<void> {
  const status = await withNode(options, (call) => call('resume', {}))
  const waits = ['This node no longer waits for the others.', ...status.problems].join('\n')
  show(options, status.catchingUp ? waits : 'This node may sign again.', status)
}
