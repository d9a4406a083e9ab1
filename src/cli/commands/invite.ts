import { type NodeOptions, withNode } from '../terminal/connect.js'
import { note, report } from '../terminal/output.js'

export async function run({ relay, ...options }: NodeOptions & { relay?: boolean }): Promise<void> {
  const invitation = await withNode(options, (call) => call('invite', { relay }))
  report(options, invitation, () => [invitation.invite])
  const whom = relay ? 'one assembly that needs this node as its relay' : 'one assembly that is to be your child'
  note(`Send this privately to ${whom}. It works once, with \`assembly join\`, while this node is running.`)
}
