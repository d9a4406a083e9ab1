import type { Commands } from '../../node/node.js'
import { type NodeOptions, withNode } from '../terminal/connect.js'
import { report } from '../terminal/output.js'
import { roundLines } from '../views/status.js'
import { reportWhenDrawn, type WaitOptions } from '../views/waiting.js'

type Options = NodeOptions & Commands['convene']['input'] & WaitOptions

export async function run({ leaveOut, termDays, allowFloors, fill, rotate, ...options }: Options): Promise<void> {
  await withNode(options, async (call) => {
    const opened = await call('convene', { leaveOut, termDays, allowFloors, fill, rotate })
    if (options.wait) await reportWhenDrawn(call, opened, options)
    else report(options, opened, () => roundLines(opened))
  })
}
