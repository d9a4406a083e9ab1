// A stand-in for a user's desktop: an empty home, no Node.js on the path, and a browser and a dialog that take notes.
import assert from 'node:assert/strict'
import { execFile, execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'

export async function until(what, look) {
  for (const end = Date.now() + 120_000; Date.now() < end; await setTimeout(50)) {
    const found = await look()
    if (found) return found
  }
  assert.fail(`Waited two minutes for ${what}.`)
}

export async function call(dashboard, command, input = {}) {
  const { origin, hash } = new URL(dashboard)
  const token = new URLSearchParams(hash.slice(1)).get('token')
  const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' }
  const response = await fetch(`${origin}/api/${command}`, { method: 'POST', headers, body: JSON.stringify(input) })
  const answer = await response.json()
  assert.equal(response.status, 200, `${command}: ${answer.error?.message}`)
  return answer
}

/** A process that has ended but was never reaped has no command line. */
function isAlive(pid) {
  try {
    return readFileSync(`/proc/${pid}/cmdline`).length > 0
  } catch {
    return false
  }
}

/** `dir` is where the node keeps its files by default. */
export function createDesktop(home, dir = join(home, '.local/share/federated-assemblies')) {
  const bin = join(home, 'bin')
  mkdirSync(bin, { recursive: true })
  for (const tool of ['dirname', 'readlink', 'uname'])
    symlinkSync(execFileSync('sh', ['-c', `command -v ${tool}`], { encoding: 'utf8' }).trim(), join(bin, tool))
  for (const tool of ['xdg-open', 'zenity'])
    writeFileSync(join(bin, tool), `#!/bin/sh\nprintf '%s\\n' "$*" >> "$HOME/${tool}.log"\n`, { mode: 0o755 })
  const callsOf = (tool) =>
    existsSync(join(home, `${tool}.log`))
      ? readFileSync(join(home, `${tool}.log`), 'utf8')
          .split('\n')
          .slice(0, -1)
      : []
  const pid = () => existsSync(join(dir, 'api.json')) && JSON.parse(readFileSync(join(dir, 'api.json'), 'utf8')).pid
  const run = (program, ...args) =>
    new Promise((resolve) => {
      const options = { cwd: home, env: { HOME: home, PATH: bin }, timeout: 180_000 }
      execFile(program, args, options, (error, stdout, stderr) =>
        resolve({ code: error ? error.code : 0, stdout, stderr }),
      )
    })
  let visits = 0

  /** Visits what a launcher opens, as a browser would. `ended` settles with the launcher's exit code and output. */
  async function visit(ended) {
    const turn = visits++
    const address = await until('a browser to be opened', () => callsOf('xdg-open')[turn])
    assert.equal(new URL(address).hostname, '127.0.0.1')
    assert.equal((await fetch(new URL('/', address))).status, 404, 'only the address that was opened answers')
    const response = await fetch(address, { redirect: 'manual' })
    return { address, dashboard: response.headers.get('location'), page: await response.text(), ...(await ended) }
  }

  /** Runs a launcher, with the node on loopback. */
  const click = (launcher, listen = '/ip4/127.0.0.1/tcp/0') => visit(run(...launcher, '--listen', listen))

  async function stop(signal = 'SIGTERM') {
    const running = pid()
    if (!running || !isAlive(running)) return
    process.kill(running, signal)
    await until('the node to end', () => !isAlive(running))
  }

  return { dir, bin, run, visit, click, stop, pid, callsOf, removeBrowser: () => rmSync(join(bin, 'xdg-open')) }
}
