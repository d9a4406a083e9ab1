import { type NodeOptions, withNode } from '../terminal/connect.js'
import { report } from '../terminal/output.js'
import { statusLines } from '../views/status.js'

export async function run(options: NodeOptions): Promise<void> {
  const status = { dashboard: null, ...(await withNode(options, (call) => call('status', {}))) }
  report(options, status, () => statusLines(status))
}
