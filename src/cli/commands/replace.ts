import { setTimeout } from 'node:timers/promises'
import { ensure } from '../../errors.js'
import type { Call } from '../../node/commands/calls.js'
import type { Replaced } from '../../node/status/result.js'
import type { Status } from '../../node/status/status.js'
import { type NodeOptions, withNode } from '../terminal/connect.js'
import { note, report } from '../terminal/output.js'
import { replacementLines } from '../views/seats.js'
import { replacingLine } from '../views/status.js'
import { stalledAfterMs, type WaitOptions } from '../views/waiting.js'

function waitingLine({ replacing, self }: Status): string | undefined {
  const own = replacing.find(({ assembly }) => assembly === self?.sitsAs)
  return own && replacingLine(own)
}

async function untilReplaced(call: Call, asked: Status, timeoutSeconds: number): Promise<Status> {
  const startMs = performance.now()
  let shown = ''
  for (let status = asked; ; status = await call('status', {})) {
    const line = waitingLine(status)
    if (!line && !status.self?.wantsReplacement) return status
    ensure(
      status.running,
      'node-stopped',
      'The replacement has been asked for, and goes on once you run `assembly start`.',
    )
    const waitedMs = performance.now() - startMs
    ensure(
      waitedMs < timeoutSeconds * 1000,
      'round-open',
      `Nobody has been drawn yet, and the request stands. ${line ?? ''}`,
    )
    if (line && line !== shown && waitedMs > stalledAfterMs) {
      note(line)
      shown = line
    }
    await setTimeout(50)
  }
}

/** `after` is the number of the last replacement before this one was asked for. */
export async function followReplacement(
  call: Call,
  { after, ...asked }: Status & { after: number },
  { wait, timeout = Number.POSITIVE_INFINITY }: WaitOptions,
): Promise<{ status: Status; replacements: Replaced[]; lines: string[] }> {
  const status = wait ? await untilReplaced(call, asked, timeout) : asked
  const waiting = waitingLine(status)
  const replacements = waiting ? [] : (await call('result', {})).replacements.filter(({ number }) => number > after)
  const lines = [
    ...replacements.flatMap(replacementLines),
    ...(waiting ? [waiting] : replacements.length === 0 ? ['No seat is vacant here, so nobody was drawn.'] : []),
    ...(waiting && !status.running
      ? ['This node is not running, so nothing reaches the keepers until `assembly start`.']
      : []),
  ]
  return { status, replacements, lines }
}

export async function run(options: NodeOptions & WaitOptions): Promise<void> {
  await withNode(options, async (call) => {
    const { status, replacements, lines } = await followReplacement(call, await call('replace', {}), options)
    report(options, { ...status, replacements }, () => lines)
  })
}
