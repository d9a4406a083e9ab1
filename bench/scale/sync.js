// Counts the bytes between two nodes by putting a proxy of our own between them.
import { once } from 'node:events'
import { connect, createServer } from 'node:net'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { startNode } from '../../dist/index.js'
import { count, scratch, until } from './tools.js'

export async function measure(share) {
  const history = 2000 * share
  const wire = { bytes: 0, port: 0 }
  const proxy = createServer((near) => {
    const far = connect(wire.port, '127.0.0.1')
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      from.on('error', () => to.destroy()).pipe(to)
      from.on('data', ({ length }) => Object.assign(wire, { bytes: wire.bytes + length }))
    }
  }).listen(0, '127.0.0.1')
  await once(proxy, 'listening')

  const [parentDir, childDir] = [join(scratch(), 'node'), join(scratch(), 'node')]
  const listen = ['/ip4/127.0.0.1/tcp/0']
  let parent = await startNode({ dir: parentDir, listen })
  wire.port = Number((await parent.call('init', { name: 'Parent', seats: 1 })).self.addresses[0].split('/')[4])
  for (let revision = 2; revision < history; revision++) await parent.call('set', { seats: revision })
  await parent.close()
  parent = await startNode({ dir: parentDir, listen, announce: [`/ip4/127.0.0.1/tcp/${proxy.address().port}`] })

  const child = await startNode({ dir: childDir, listen: [] })
  await child.call('init', { name: 'Child', seats: 1 })
  await child.call('join', { target: (await parent.call('invite', {})).invite })
  await until(async () => (await parent.call('status', {})).assemblies.length === 2)
  await setTimeout(3000)
  const firstBytes = wire.bytes
  // Asking to consent reads every neighbour's log first, and there is no round to consent to.
  await child.call('consent', {}).catch(() => {})
  await setTimeout(300)
  return [
    {
      work: `Sync between two nodes that agree on ${count(history)} records`,
      result: `${count(wire.bytes - firstBytes)} bytes on the wire`,
      baseline: `their first sync: ${count(firstBytes)} bytes`,
    },
  ]
}
