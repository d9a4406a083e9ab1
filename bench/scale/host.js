// A process that runs nodes for a benchmark, and does what it is told.
import { join } from 'node:path'
import { startNode } from '../../dist/index.js'

const nodes = new Map()
const listen = ['/ip4/127.0.0.1/tcp/0']

process.on('message', async ({ id, name, command, input }) => {
  // Anything else is for the probe.
  if (!command) return
  if (!nodes.has(name))
    nodes.set(name, await startNode({ dir: join(process.argv[2], name), listen, autoConsent: true }))
  process.send({ id, output: await nodes.get(name).call(command, input) })
})
process.send({})
