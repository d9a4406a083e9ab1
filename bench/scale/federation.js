import { fork } from 'node:child_process'
import { numberedPeople, scratch, until } from './tools.js'

function startHost() {
  const child = fork(new URL('./host.js', import.meta.url), [scratch()])
  const waiting = []
  child.on('message', ({ id, output }) => waiting[id](output))
  child.on('exit', (code) => process.exit(code ?? 1))
  return (name) =>
    (command, input = {}) =>
      new Promise((resolve) => child.send({ id: waiting.push(resolve) - 1, name, command, input }))
}

/** A tree of real nodes over TCP, seven children to a parent, shared between two processes. The first is the top. */
export async function federate(size, people) {
  const hosts = [startHost(), startHost()]
  const nodes = Array.from({ length: size }, (_, index) => hosts[index % 2](`Assembly ${index}`))
  const parents = Math.ceil((size - 1) / 7)
  const boundary = (leaf) => Math.round((leaf * people) / (size - parents))
  for (const [index, call] of nodes.entries()) {
    await call('init', { name: `Assembly ${index}`, seats: 20 })
    const [from, to] = [boundary(index - parents), boundary(index - parents + 1)]
    if (index >= parents) await call('importMembers', { people: numberedPeople(from, to - from) })
    if (index > 0) await call('join', { target: (await nodes[Math.floor((index - 1) / 7)]('invite')).invite })
  }
  for (const call of nodes) await until(async () => (await call('status')).assemblies.length === size)
  return nodes
}

export async function runRound(nodes) {
  await nodes[0]('convene')
  const seeds = new Set()
  for (const call of nodes) {
    await until(async () => {
      const { round } = await call('status')
      if (round.phase === 'abandoned') throw new Error(round.reason.message)
      return round.seed && seeds.add(round.seed)
    })
  }
  if (seeds.size !== 1) throw new Error('The nodes disagree')
}
