import { warnFirst } from '../terminal/confirm.js'
import { type NodeOptions, withNode } from '../terminal/connect.js'
import { report } from '../terminal/output.js'

export async function run(assembly: string | undefined, options: NodeOptions & { dryRun?: boolean }): Promise<void> {
  await withNode(options, async (call) => {
    const preview = await call('leave', { assembly, dryRun: true })
    const costs = preview.losses.map((loss) => `At the next fill, ${loss}`)
    if (options.dryRun) {
      return report(options, preview, () => [
        'Nothing has been signed.',
        ...(costs.length > 0 ? costs : ['Nobody would lose a seat.']),
      ])
    }
    await warnFirst(costs)
    const parting = await call('leave', { assembly: preview.left.key })
    report(options, parting, () => [
      `The link with ${parting.left.name} has ended.${parting.told ? '' : ' It will hear so when both nodes are online.'}`,
      'Sitting members stay until the next round. A fill then replaces those who sat in the parent through this link.',
    ])
  })
}
