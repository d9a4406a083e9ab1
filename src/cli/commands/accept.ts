import { type NodeOptions, withNode } from '../terminal/connect.js'
import { report } from '../terminal/output.js'

export async function run(
  assembly: string | undefined,
  { decline, ...options }: NodeOptions & { decline?: boolean },
): Promise<void> {
  const answered = await withNode(options, (call) => call('accept', { assembly, decline }))
  const who = `${answered.child.name} (${answered.child.fingerprint})`
  const outcome = answered.linked ? 'It is now your child.' : 'The link is made as soon as both nodes are online.'
  report(options, answered, () => [decline ? `Declined ${who}.` : `Accepted ${who}. ${outcome}`])
}
