import { type NodeOptions, withNode } from '../terminal/connect.js'
import { note, report } from '../terminal/output.js'

export async function run({ name, seats, ...options }: NodeOptions & { name: string; seats: number }): Promise<void> {
  const federated = await withNode(options, (call) => call('federate', { name, seats }))
  const joint = federated.assembly.name
  report(options, federated, () => [federated.invite])
  note(
    `${joint} now runs in this program, and this assembly is its child. Send the invitation privately to one other.`,
    `Joining makes it a child of ${joint} too. It keeps its own roster and seats, and is asked before each draw.`,
    `It works once, with \`assembly join${federated.reach === 'file' ? ' --by-file' : ''}\`. \`assembly invite --as "${joint}"\` makes another.`,
  )
}
