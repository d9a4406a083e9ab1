import { expect, test } from 'vitest'
import { eventually } from '../support/command.js'
import { link, startNode } from './support.js'

async function startWitness() {
  const node = await startNode('Library')
  await node.call('witness', {})
  return node
}

test('a witness relays for everyone unasked, and takes no members, children or second federation', async () => {
  const [library, valley, north, other] = await Promise.all([
    startWitness(),
    ...['Valley', 'North', 'Other'].map((name) => startNode(name)),
  ])
  await link(library, valley)
  await link(north, valley)
  const { addresses } = (await library.call('status', {})).self
  await eventually('North is reached through it', async () =>
    (await north.call('status', {})).self.addresses.some((address) =>
      address.startsWith(`${addresses[0]}/p2p-circuit`),
    ),
  )
  await expect(library.call('addMember', { id: '1' })).rejects.toThrow('has no members')
  await expect(library.call('importMembers', { people: [{ id: '1' }] })).rejects.toThrow('has no members')
  await expect(other.call('join', { target: addresses[0] })).rejects.toThrow('has no children')
  await expect(valley.call('witness', {})).rejects.toThrow('Only a new node')
  await expect(link(library, north)).rejects.toThrow('one federation')
  await library.call('leave', {})
  await expect(link(library, other)).rejects.toThrow('one federation')
})
