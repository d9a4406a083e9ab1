// Following a round until it is drawn.
import { setTimeout } from 'node:timers/promises'
import { AssemblyError, ensure, isErrorCode } from '../../errors.js'
import type { Call } from '../../node/commands/calls.js'
import type { Status } from '../../node/status/status.js'
import { note, type Reporting, report } from '../terminal/output.js'
import { caveatLines } from './seats.js'
import { progressLines, roundLines } from './status.js'

export interface WaitOptions extends Reporting {
  wait?: boolean
  timeout?: number
}

/** How long a wait must last before we say what it is for. */
export const stalledAfterMs = 1500

async function untilDrawn(call: Call, opened: Status, timeoutSeconds: number): Promise<Status> {
  const deadline = performance.now() + timeoutSeconds * 1000
  let latest = ''
  let shown = ''
  let sinceMs = performance.now()
  for (let status = opened; ; status = await call('status', {})) {
    const { round } = status
    if (round.phase === 'drawn') return status
    ensure(status.running, 'node-stopped', 'The round cannot go on while this node is stopped. Run `assembly start`.')
    const line = [status.next.text, ...progressLines(status)].join(' ')
    if (round.phase === 'abandoned' || round.phase === 'overridden') {
      const code = round.reason?.code
      const why = round.reason?.message ?? `It was ${round.phase} by ${round.endedBy.join(', ')}.`
      const isRefusal = isErrorCode(code) && new AssemblyError(code, '').exitCode === 1
      throw new AssemblyError(isRefusal ? code : 'round-stopped', `The round has stopped. ${why}`)
    }
    // A count that goes up is the same wait.
    if (line.replace(/\d/g, '') !== latest.replace(/\d/g, '')) sinceMs = performance.now()
    latest = line
    if (latest !== shown && performance.now() > sinceMs + stalledAfterMs) {
      note(latest)
      shown = latest
      sinceMs = performance.now()
    }
    ensure(performance.now() < deadline, 'round-open', `The round is not drawn yet, and stays open. ${latest}`)
    await setTimeout(100)
  }
}

export async function reportWhenDrawn(call: Call, opened: Status, options: WaitOptions): Promise<void> {
  const drawn = await untilDrawn(call, opened, options.timeout ?? Number.POSITIVE_INFINITY)
  const { seed, caveats, guarantees } = await call('result', {})
  report(options, { ...drawn, seed, guarantees, caveats }, () => [
    ...roundLines(drawn),
    `  Seed: ${seed}`,
    ...caveatLines(caveats),
  ])
}
