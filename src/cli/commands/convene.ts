import type { Commands } from '../../node/commands/calls.js'
import { warnFirst } from '../terminal/confirm.js'
import { type NodeOptions, withNode } from '../terminal/connect.js'
import { report } from '../terminal/output.js'
import { termsLines } from '../views/consent-summary.js'
import { roundLines } from '../views/status.js'
import { reportWhenDrawn, type WaitOptions } from '../views/waiting.js'

type Options = NodeOptions &
  Omit<Commands['convene']['input'], 'keepers'> &
  WaitOptions & { keepers?: string; dryRun?: boolean }

export async function run({
  leaveOut,
  termDays,
  allowFloors,
  fill,
  rotate,
  byLot,
  keepers,
  ...options
}: Options): Promise<void> {
  await withNode(options, async (call) => {
    const { assemblies, self } = await call('status', {})
    // A name may have a comma of its own.
    const named = assemblies.some(({ name }) => name === keepers)
      ? [keepers as string]
      : keepers?.split(',').map((each) => each.trim())
    const request = { leaveOut, termDays, allowFloors, fill, rotate, byLot, keepers: named }
    if (options.dryRun) {
      const preview = await call('preview', request)
      return report(options, preview, () => ['Nothing has been signed.', ...termsLines(preview, self?.key)])
    }
    if (fill || rotate !== undefined) await warnFirst((await call('preview', request)).losses)
    const opened = await call('convene', request)
    if (options.wait) await reportWhenDrawn(call, opened, options)
    else report(options, opened, () => roundLines(opened))
  })
}
