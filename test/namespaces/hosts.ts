// Machines of the test's own, each in a network namespace that is wired to nothing but the others.
import { execFileSync, spawn } from 'node:child_process'
import { readlinkSync } from 'node:fs'
import { setTimeout } from 'node:timers/promises'
import { onTestFinished } from 'vitest'
import { eventually, main } from '../support/command.js'
import { NodeProcess, people } from '../support/nodes.js'

const namespaceOf = (pid) => readlinkSync(`/proc/${pid}/ns/net`)
let cables = 0

function watched(child) {
  const output = { stdout: '', stderr: '' }
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text
    })
  }
  const ended = new Promise((resolve) => child.on('close', (code) => resolve({ code, ...output })))
  onTestFinished(() => child.kill('SIGKILL') && ended)
  return { child, output, ended }
}

export class Machine {
  static async create() {
    // The namespace has no name, and goes when its last process does. `cat` ends with this one.
    const { child } = watched(spawn('unshare', ['--net', 'cat']))
    await eventually('there is a namespace', () => namespaceOf(child.pid) !== namespaceOf('self'))
    const machine = Object.assign(new Machine(), { pid: String(child.pid) })
    machine.sh('ip link set lo up')
    return machine
  }

  /** A switch, to plug others into. */
  static async network() {
    const hub = await Machine.create()
    hub.sh('ip link add name hub type bridge mcast_snooping 0 && ip link set dev hub up')
    return hub
  }

  sh(script) {
    return execFileSync('nsenter', ['-t', this.pid, '-n', 'sh', '-ec', script], { encoding: 'utf8' })
  }

  launch(command, args, env = {}) {
    return watched(spawn('nsenter', ['-t', this.pid, '-n', command, ...args], { env: { ...process.env, ...env } }))
  }

  plug(network, address, { name = 'eth0', gateway = undefined } = {}) {
    const port = `port${cables++}`
    network.sh(
      `ip link add name ${port} type veth peer name ${name} netns ${this.pid}; ip link set dev ${port} master hub up`,
    )
    this.sh(`ip link set dev ${name} up`)
    return this.move(address, { name, gateway })
  }

  move(address, { name = 'eth0', gateway = undefined } = {}) {
    this.sh(
      `ip addr flush dev ${name} scope global; ip addr add ${address} dev ${name} ${address.includes(':') ? 'nodad' : ''}`,
    )
    if (gateway) this.sh(`ip route replace default via ${gateway}`)
    return this
  }
}

/** An assembly on one of those machines. Its local API is there too, so everything goes through the command. */
export class Resident {
  static async create(machine, name) {
    const { dir, folder } = await NodeProcess.create(name, 2, people(name[0], 4))
    return Object.assign(new Resident(), { machine, name, dir, folder })
  }

  run(...args) {
    return this.machine.launch(process.execPath, [main, ...args, '--dir', this.dir]).ended
  }

  async json(...args) {
    const { code, stdout, stderr } = await this.run(...args, '--json')
    if (code !== 0) throw new Error(`${this.name}: assembly ${args.join(' ')} ended with ${code}: ${stderr}`)
    return JSON.parse(stdout)
  }

  /** Switches the port on and invites at once, sooner than two commands could. */
  async inviteOnOpening() {
    const script = `
      const call = await (await import('${new URL('../../dist/server/client.js', import.meta.url)}')).reachNode(process.argv[1])
      await call('switches', { openPort: true })
      console.log(JSON.stringify(await call('invite', {})))`
    const { stdout, stderr } = await this.machine.launch(process.execPath, [
      '--input-type=module',
      '-e',
      script,
      this.dir,
    ]).ended
    if (!stdout) throw new Error(`${this.name}: inviting failed: ${stderr}`)
    return JSON.parse(stdout)
  }

  async start(flags = [], env = {}) {
    this.process = this.machine.launch(process.execPath, [main, 'start', '--dir', this.dir, ...flags], env)
    const { child, output } = this.process
    await eventually(`${this.name} has started`, () => {
      if (child.exitCode !== null) throw new Error(`${this.name} did not start: ${output.stderr}`)
      return output.stderr.includes('Leave this running')
    })
    return this
  }

  stop() {
    this.process.child.kill('SIGTERM')
    return this.process.ended
  }

  async until(what, isDone) {
    let latest = null
    return eventually(what, async () => {
      latest = await this.json('status')
      return isDone(latest) ? latest : setTimeout(500)
    }).catch((cause) => {
      throw new Error(`${this.name}: ${cause.message}. ${JSON.stringify(latest?.reach)}`, { cause })
    })
  }

  async join(parent) {
    return this.json('join', (await parent.json('invite')).invite)
  }

  /** Proves that records pass from `other` to here now, which a connection that only looks open would not. */
  async hearsFrom(other) {
    const seats = (await other.json('status')).self.seats + 1
    await other.json('set', '--seats', String(seats))
    return this.until(`it has heard from ${other.name}`, ({ assemblies }) =>
      assemblies.some((each) => each.name === other.name && each.seats === seats),
    )
  }
}

/** Valley and North, on a machine each, on one network. */
export async function neighbours() {
  const [network, ...machines] = await Promise.all([Machine.network(), Machine.create(), Machine.create()])
  const residents = ['Valley', 'North'].map((name, index) =>
    Resident.create(machines[index].plug(network, `192.168.1.${10 + index}/24`, { gateway: '192.168.1.1' }), name),
  )
  const [valley, north] = await Promise.all(residents)
  return { network, valley, north }
}
