import type { Commands } from '../../node/node.js'
import { type NodeOptions, withNode } from '../connect.js'
import { report } from '../output.js'
import { roundLines } from '../status-view.js'
import { reportWhenDrawn, type WaitOptions } from '../waiting.js'

type Options = NodeOptions & Commands['convene']['input'] & WaitOptions

export async function run({ leaveOut, termDays, allowFloors, fill, rotate, ...options }: Options): Promise<void> {
  await withNode(options, async (call) => {
    const opened = await call('convene', { leaveOut, termDays, allowFloors, fill, rotate })
    if (options.wait) await reportWhenDrawn(call, opened, options)
    else report(options, opened, () => roundLines(opened))
  })
}
