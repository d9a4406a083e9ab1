import { ensure } from '../../errors.js'
import { type NodeOptions, withNode } from '../terminal/connect.js'
import { report } from '../terminal/output.js'
import { counted } from '../terminal/phrases.js'

export async function run({ name, seats, ...options }: NodeOptions & { name?: string; seats?: number }): Promise<void> {
  ensure(name !== undefined || seats !== undefined, 'usage', 'Say what to change, with --name or --seats.')
  const { self } = await withNode(options, (call) => call('set', { name, seats }))
  report(options, { ...self }, () => [`${self?.name} has ${counted(self?.seats ?? 0, 'seat')} from the next round on.`])
}
