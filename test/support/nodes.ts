// Assemblies that run as processes of their own, on loopback.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { makePerson } from '../../src/roster/people/person.js'
import { reachNode } from '../../src/server/client.js'
import { openNode } from '../../src/server/laptop.js'
import { eventually, json, launch, run, scratch, write } from './command.js'

/** Invented people whose names and addresses occur nowhere else, so that a search for them means something. */
export function people(prefix, count, from = 1) {
  return Array.from({ length: count }, (_, index) => {
    const tag = `${prefix}${String(from + index).padStart(3, '0')}q`
    return { name: `Zq${tag} Xw${tag}`, email: `vj${tag}@example.org` }
  })
}

export function rosterCsv(members) {
  return `name,email\n${members.map(({ name, email }) => `${name},${email}\n`).join('')}`
}

export class NodeProcess {
  constructor(name, members = []) {
    this.name = name
    this.members = members
    this.folder = scratch()
    this.dir = join(this.folder, 'node')
  }

  static async create(name, seats, members = []) {
    const node = new NodeProcess(name, members)
    const store = await openNode(node.dir)
    await store.call('init', { name, seats })
    if (members.length > 0) await store.call('importMembers', { people: members.map(makePerson) })
    await store.close()
    return node
  }

  /** The same through the built command, which costs a second more. */
  static async createByCommand(name, seats, members = []) {
    const node = new NodeProcess(name, members)
    await node.json('init', '--name', name, '--seats', String(seats))
    if (members.length > 0) await node.json('members', 'import', write(node.folder, 'roster.csv', rosterCsv(members)))
    return node
  }

  run(...args) {
    return run([...args, '--dir', this.dir])
  }

  /** What a command that must succeed prints. */
  async text(...args) {
    const { code, stdout, stderr } = await this.run(...args)
    if (code !== 0) throw new Error(`assembly ${args.join(' ')} ended with ${code}: ${stderr}${stdout}`)
    return stdout
  }

  json(...args) {
    return json([...args, '--dir', this.dir])
  }

  async start(...flags) {
    const listen = flags.includes('--listen') || flags.includes('--offline') ? [] : ['--listen', '/ip4/127.0.0.1/tcp/0']
    this.process = launch(['start', '--dir', this.dir, '--port', '0', ...listen, ...flags])
    const { child, output } = this.process
    // The local API spares a process for each look at the status.
    this.call = await eventually(`${this.name} has started`, () => {
      if (child.exitCode !== null) throw new Error(`${this.name} did not start: ${output.stderr}`)
      return reachNode(this.dir)
    })
    return this
  }

  stop(signal = 'SIGTERM') {
    this.process.child.kill(signal)
    return this.process.ended
  }

  status() {
    return this.call('status', {})
  }

  async until(what, isDone) {
    let latest = null
    return eventually(what, async () => {
      latest = await this.status()
      return isDone(latest) && latest
    }).catch((cause) => {
      throw new Error(`${this.name}: ${cause.message}. Its round: ${JSON.stringify(latest?.round)}`, { cause })
    })
  }

  inPhase(phase, number = undefined) {
    return this.until(
      `it is ${phase}`,
      ({ round }) => round.phase === phase && (number ?? round.number) === round.number,
    )
  }

  async join(parent) {
    return this.json('join', (await parent.json('invite')).invite)
  }

  async export() {
    const path = join(this.folder, 'transcript.json')
    await this.json('export', '--out', path)
    return { path, text: readFileSync(path, 'utf8') }
  }
}

export function knowEachOther(nodes) {
  return Promise.all(
    nodes.map((node) => node.until('it knows everyone', (status) => status.assemblies.length === nodes.length)),
  )
}

/** The same as `child.join(parent)`, without the two processes that its commands take. */
export async function link(child, parent) {
  await child.call('join', { target: (await parent.call('invite', {})).invite })
}

async function valleyOf(northern, southern, seats, flags) {
  const nodes = await Promise.all([
    NodeProcess.create('Valley', seats),
    NodeProcess.create('North', 3, northern),
    NodeProcess.create('South', 3, southern),
  ])
  await Promise.all(nodes.map((node) => node.start(...flags)))
  const [parent, north, south] = nodes
  for (const child of [north, south]) await link(child, parent)
  await knowEachOther(nodes)
  return { nodes, parent, north, south }
}

/** A parent over two children that share two people, linked and running. */
export function valley(...flags) {
  const both = people('b', 2)
  return valleyOf([...people('n', 10), ...both], [...people('s', 8), ...both], 3, flags)
}

/** A parent over two children of eight who share nobody, so that each holds one of its two seats whatever the seed. */
export function evenValley(...flags) {
  return valleyOf(people('n', 8), people('s', 8), 2, flags)
}

/** Each node's operator is asked about this round, and agrees. It gives the codes of the concerns that each was shown. */
export async function consentBy(nodes, number) {
  const concerns = []
  for (const node of nodes) {
    const { round } = await node.until(
      'it is asked',
      ({ round }) => round.number === number && round.actions.includes('consent'),
    )
    concerns.push(round.concerns.map(({ code }) => code))
    await node.call('consent', {})
  }
  return concerns
}

/** By assembly: the addresses of those who sit in it, once it has drawn this round and knows all of them. */
export async function seatsOf(nodes, number = undefined) {
  const seats = {}
  for (const node of nodes) {
    await node.inPhase('drawn', number)
    seats[node.name] = await eventually(`${node.name} has every name`, async () => {
      const emails = (await node.call('result', {})).members.map(({ email }) => email)
      return emails.every(Boolean) && emails.sort()
    })
  }
  return seats
}

export async function agreeOnTheTerm(nodes) {
  await eventually('all have the same transcript', async () => {
    const statuses = await Promise.all(nodes.map((node) => node.status()))
    return new Set(statuses.map(({ sitting }) => sitting.fingerprint)).size === 1
  })
}

export function without(list, others) {
  return list.filter((each) => !others.includes(each))
}
