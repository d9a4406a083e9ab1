// Creating an assembly, changing it, and showing its status.

import { ensure } from '../../errors.js'
import { type NodeOptions, withNode } from '../terminal/connect.js'
import { counted, report } from '../terminal/output.js'
import { statusLines } from '../views/status.js'

export async function set({ name, seats, ...options }: NodeOptions & { name?: string; seats?: number }): Promise<void> {
  ensure(name !== undefined || seats !== undefined, 'usage', 'Say what to change, with --name or --seats.')
  const { self } = await withNode(options, (call) => call('set', { name, seats }))
  report(options, { ...self }, () => [`${self?.name} has ${counted(self?.seats ?? 0, 'seat')} from the next round on.`])
}

export async function init({ name, seats, ...options }: NodeOptions & { name: string; seats: number }): Promise<void> {
  const { self } = await withNode(options, (call) => call('init', { name, seats }), { create: true })
  report(options, { ...self }, () => [
    `Created ${self?.name}, with ${counted(seats, 'seat')}. Its fingerprint is ${self?.fingerprint}.`,
  ])
}

export async function status(options: NodeOptions): Promise<void> {
  const current = { dashboard: null, ...(await withNode(options, (call) => call('status', {}))) }
  report(options, current, () => statusLines(current))
}
