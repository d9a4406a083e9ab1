import { type NodeOptions, withNode } from '../terminal/connect.js'
import { report } from '../terminal/output.js'

export async function run({ name, ...options }: NodeOptions & { name: string }): Promise<void> {
  // Every profile must give a number of seats. A witness's are never drawn.
  const witness = await withNode(options, (call) => call('init', { name, seats: 1 }).then(() => call('witness', {})), {
    create: true,
  })
  report(options, witness, () => [
    `Created the witness ${witness.name}. Its fingerprint is ${witness.fingerprint}.`,
    'Next: `assembly start`, and then `assembly join` with an invitation from any assembly of the federation.',
    'If that assembly cannot be dialled, first have it join with an invitation from `assembly invite` here.',
  ])
}
