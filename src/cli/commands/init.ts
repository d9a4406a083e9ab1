import { type NodeOptions, withNode } from '../terminal/connect.js'
import { report } from '../terminal/output.js'
import { counted } from '../terminal/phrases.js'

export async function run({ name, seats, ...options }: NodeOptions & { name: string; seats: number }): Promise<void> {
  const { self } = await withNode(options, (call) => call('init', { name, seats }), { create: true })
  report(options, { ...self }, () => [
    `Created ${self?.name}, with ${counted(seats, 'seat')}. Its fingerprint is ${self?.fingerprint}.`,
    'Next: `assembly members import FILE` if it has members of its own, and then `assembly start`.',
  ])
}
