// Runs the built command, as a user would.
import { spawn } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { fileURLToPath } from 'node:url'
import { onTestFinished } from 'vitest'

export const root = fileURLToPath(new URL('../..', import.meta.url))
export const main = join(root, 'dist/cli/main.js')

/** A folder that is removed when the test ends. */
export function scratch() {
  const folder = mkdtempSync(join(tmpdir(), 'assembly-test-'))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true, maxRetries: 5 }))
  return folder
}

export function write(folder, name, contents) {
  writeFileSync(join(folder, name), contents)
  return join(folder, name)
}

/** Starts the command. It is killed when the test ends, if it has not ended by then. */
export function launch(args, { env = {}, cwd = undefined } = {}) {
  const child = spawn(process.execPath, [main, ...args], {
    cwd,
    // Node would read any extra certificates at every start, and no test uses TLS.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined, ...env },
    stdio: ['ignore', 'pipe', 'pipe'],
  })
  const output = { stdout: '', stderr: '' }
  for (const name of ['stdout', 'stderr']) {
    child[name].setEncoding('utf8').on('data', (text) => {
      output[name] += text
    })
  }
  const ended = new Promise((resolve) => child.on('close', (code) => resolve({ code, ...output })))
  onTestFinished(async () => {
    child.kill('SIGKILL')
    await ended
  })
  return { child, output, ended }
}

export function run(args, options = {}) {
  return launch(args, options).ended
}

/** Runs a command that must succeed, and gives its JSON. */
export async function json(args, options = {}) {
  const { code, stdout, stderr } = await run([...args, '--json'], options)
  if (code !== 0) throw new Error(`assembly ${args.join(' ')} ended with ${code}: ${stderr}${stdout}`)
  return JSON.parse(stdout)
}

/** Polls until `look` gives something truthy. The bound only catches a hang. */
export async function eventually(what, look, timeoutMs = 90_000) {
  for (const deadline = Date.now() + timeoutMs; Date.now() < deadline; ) {
    const started = Date.now()
    const found = await look()
    if (found) return found
    // A look that starts a process must leave the processor to whatever is awaited.
    await setTimeout(Math.min(1000, Math.max(50, Date.now() - started)))
  }
  throw new Error(`Gave up waiting until ${what}`)
}
