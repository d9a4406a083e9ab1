import { type NodeOptions, withNode } from '../connect.js'
import { report } from '../output.js'
import { statusLines } from '../status-view.js'

export async function run(options: NodeOptions): Promise<void> {
  const status = { dashboard: null, ...(await withNode(options, (call) => call('status', {}))) }
  report(options, status, () => statusLines(status))
}
