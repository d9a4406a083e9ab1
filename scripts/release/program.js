// One build of the program, old or new, used only through its command and its local API.
import { spawn } from 'node:child_process'
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'

/** These only catch a hang. */
const patienceMs = 90_000
const lifetimeMs = 300_000

export async function eventually(what, look) {
  for (const deadline = Date.now() + patienceMs; Date.now() < deadline; await setTimeout(50)) {
    const found = await look()
    if (found) return found
  }
  throw new Error(`Gave up waiting until ${what}`)
}

export class Program {
  #launched = []
  /** Added to the environment of each command. */
  environment = {}

  /** `root` is the folder of a built package. `folder` is scratch space, which lasts until `close`. */
  constructor(root) {
    this.root = root
    this.folder = mkdtempSync(join(tmpdir(), 'assembly-release-'))
  }

  launch(args) {
    const child = spawn(process.execPath, [join(this.root, 'dist/cli/main.js'), ...args], {
      cwd: this.folder,
      env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...this.environment },
      stdio: ['ignore', 'pipe', 'pipe'],
      timeout: lifetimeMs,
      killSignal: 'SIGKILL',
    })
    const output = { stdout: '', stderr: '' }
    for (const name of ['stdout', 'stderr']) {
      child[name].setEncoding('utf8').on('data', (text) => {
        output[name] += text
      })
    }
    const ended = new Promise((resolve) => child.on('close', (code) => resolve({ code, ...output })))
    this.#launched.push({ child, ended })
    return { child, output, ended }
  }

  run(...args) {
    return this.launch(args).ended
  }

  /** Runs a command that must succeed, and gives its JSON. */
  async json(...args) {
    const { code, stdout, stderr } = await this.run(...args, '--json')
    if (code !== 0) throw new Error(`assembly ${args.join(' ')} ended with ${code}: ${stderr}${stdout}`)
    return JSON.parse(stdout)
  }

  node(name, dir = join(this.folder, name.toLowerCase())) {
    return new Node(this, name, dir)
  }

  async close() {
    for (const { child } of this.#launched) child.kill('SIGKILL')
    await Promise.all(this.#launched.map(({ ended }) => ended))
    rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 })
  }
}

class Node {
  #process

  constructor(program, name, dir) {
    Object.assign(this, { program, name, dir })
  }

  json(...args) {
    return this.program.json(...args, '--dir', this.dir)
  }

  /** With `null` for an address, it runs offline. */
  async start(listen = '/ip4/127.0.0.1/tcp/0', ...flags) {
    const network = listen === null ? ['--offline'] : ['--listen', listen]
    this.#process = this.program.launch(['start', '--json', '--dir', this.dir, ...network, ...flags])
    const { child, output } = this.#process
    await eventually(`${this.name} has started`, () => {
      if (child.exitCode !== null) throw new Error(`${this.name} did not start: ${output.stderr}`)
      return output.stdout.endsWith('\n}\n')
    })
    this.started = JSON.parse(output.stdout)
    this.api = JSON.parse(readFileSync(join(this.dir, 'api.json'), 'utf8'))
    return this
  }

  stop() {
    this.#process.child.kill('SIGTERM')
    return this.#process.ended
  }

  post(command, input, headers = {}) {
    return fetch(`http://127.0.0.1:${this.api.port}/api/${command}`, {
      method: 'POST',
      headers: { authorization: `Bearer ${this.api.token}`, ...headers },
      body: JSON.stringify(input),
    })
  }

  async call(command, input = {}) {
    const response = await this.post(command, input)
    const text = await response.text()
    if (!response.ok) throw new Error(`${this.name} refused ${command}: ${text}`)
    return JSON.parse(text)
  }

  async until(what, isDone) {
    let latest
    return eventually(what, async () => {
      latest = await this.call('status')
      return (await isDone(latest)) && latest
    }).catch((cause) => {
      const state = JSON.stringify({ round: latest?.round, problems: latest?.problems })
      throw new Error(`${this.name}: ${cause.message}. ${state}`, { cause })
    })
  }
}
