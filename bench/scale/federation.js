import { execFile, fork } from 'node:child_process'
import { once } from 'node:events'
import { constants, setPriority } from 'node:os'
import { join } from 'node:path'
import { promisify } from 'node:util'
import { reachNode } from '../../dist/server/client.js'
import { membersFile } from './members.js'
import { main, numberedPeople, probed, scratch, seconds, timed, until, usageOf } from './tools.js'

async function startHost() {
  const child = fork(new URL('./host.js', import.meta.url), [scratch()], { execArgv: [...process.execArgv, ...probed] })
  const waiting = []
  child.on('message', ({ id, output }) => waiting[id]?.(output))
  child.on('exit', (code) => process.exit(code ?? 1))
  // Until it listens, the probe alone would hear what is sent.
  await once(child, 'message')
  const open = (name) => ({
    call: (command, input = {}) =>
      new Promise((resolve) => child.send({ id: waiting.push(resolve) - 1, name, command, input })),
  })
  return { open, usage: () => usageOf(child) }
}

/** `assembly start` in a process of its own, with its members imported beforehand by the command. */
async function startLaptop(name, members, { listen, yields, matchBy }) {
  const dir = join(scratch(), 'node')
  const assembly = (...args) => promisify(execFile)(process.execPath, [main, ...args, '--dir', dir])
  await assembly('init', '--name', name, '--seats', '20')
  await assembly('members', 'import', members, '--match-by', matchBy)
  const args = ['start', '--dir', dir, '--port', '0', '--listen', listen, '--auto-consent']
  const child = fork(main, args, {
    execArgv: [...process.execArgv, ...probed],
    stdio: ['ignore', 'ignore', 'ignore', 'ipc'],
  })
  if (yields) setPriority(child.pid, constants.priority.PRIORITY_LOW)
  child.on('exit', (code, signal) => {
    throw new Error(`${name} stopped with ${code ?? signal}`)
  })
  const stop = () => child.removeAllListeners('exit').kill('SIGKILL')
  process.prependOnceListener('exit', stop)
  await until(() => reachNode(dir))
  const call = await reachNode(dir)
  return { name, call: (command, input = {}) => call(command, input), usage: () => usageOf(child), assembly, stop }
}

async function link(child, parent) {
  await child.call('join', { target: (await parent.call('invite')).invite })
}

export async function knowEachOther(nodes, size = nodes.length) {
  for (const { call } of nodes) await until(async () => (await call('status')).assemblies.length === size)
}

/**
 * A parent and then its children, linked. Each has `people` members, and the first of them all is number `first`. They
 * share nobody, and say so unless `matchBy` is given.
 */
export async function startLaptops(
  size,
  people,
  { first = 0, listen = '/ip4/127.0.0.1/tcp/0', yields = false, matchBy = 'none' } = {},
) {
  const files = Array.from({ length: size }, (_, index) => membersFile('email', people, first + index * people))
  const nodes = await Promise.all(
    files.map((members, index) => startLaptop(`Laptop ${index}`, members, { listen, yields, matchBy })),
  )
  for (const child of nodes.slice(1)) await link(child, nodes[0])
  await knowEachOther(nodes)
  return nodes
}

const sharesNobody = { options: { matchBy: 'none' }, headings: [] }

/** A tree of real nodes over TCP, seven children to a parent, shared between two processes. The first is the top. */
export async function federate(size, people) {
  const hosts = await Promise.all([startHost(), startHost()])
  const nodes = Array.from({ length: size }, (_, index) => hosts[index % 2].open(`Assembly ${index}`))
  const parents = Math.ceil((size - 1) / 7)
  const boundary = (leaf) => Math.round((leaf * people) / (size - parents))
  for (const [index, node] of nodes.entries()) {
    await node.call('init', { name: `Assembly ${index}`, seats: 20 })
    const [from, to] = [boundary(index - parents), boundary(index - parents + 1)]
    if (index >= parents)
      await node.call('importMembers', { people: numberedPeople(from, to - from), reading: sharesNobody })
    if (index > 0) await link(node, nodes[Math.floor((index - 1) / 7)])
  }
  await knowEachOther(nodes)
  return { nodes, hosts }
}

/** From the first node's word until every node has the seed, which it gives. */
export async function runRound(nodes) {
  await nodes[0].call('convene')
  const seeds = new Set()
  for (const { call } of nodes) {
    await until(async () => {
      const { round } = await call('status')
      if (round.phase === 'abandoned') throw new Error(round.reason.message)
      return round.seed && seeds.add(round.seed)
    })
  }
  if (seeds.size !== 1) throw new Error('The nodes disagree')
  return [...seeds][0]
}

/** Times some work, and adds up the processor time that it cost these processes. */
export async function timedIn(processes, work) {
  const used = async () =>
    (await Promise.all(processes.map(({ usage }) => usage()))).reduce((sum, { cpuMs }) => sum + cpuMs, 0)
  const before = await used()
  const { ms } = await timed(work)
  return `${seconds(ms)} (CPU ${seconds((await used()) - before)})`
}
