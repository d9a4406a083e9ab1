import { type NodeOptions, withNode } from '../terminal/connect.js'
import { report } from '../terminal/output.js'

export async function run(assembly: string | undefined, options: NodeOptions): Promise<void> {
  const parting = await withNode(options, (call) => call('leave', { assembly }))
  report(options, parting, () => [
    `The link with ${parting.left.name} has ended.${parting.told ? '' : ' It will hear so when both nodes are online.'}`,
    'Sitting members stay until the next round. A fill then replaces those who sat in the parent through this link.',
  ])
}
