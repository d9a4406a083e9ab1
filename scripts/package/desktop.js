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

/** A process that has ended but was never reaped has no command line. */
function isAlive(pid) {
  try {
    return readFileSync(`/proc/${pid}/cmdline`).length > 0
  } catch {
    return false
  }
}

export function createDesktop(home) {
  const bin = join(home, 'bin')
  mkdirSync(bin, { recursive: true })
  for (const tool of ['dirname', 'readlink'])
    symlinkSync(execFileSync('sh', ['-c', `command -v ${tool}`], { encoding: 'utf8' }).trim(), join(bin, tool))
  for (const tool of ['xdg-open', 'zenity'])
    writeFileSync(join(bin, tool), `#!/bin/sh\nprintf '%s\\n' "$*" >> "$HOME/${tool}.log"\n`, { mode: 0o755 })
  const dir = join(home, '.local/share/federated-assemblies')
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

  /** Runs a launcher, with the node on loopback, and visits what it opens, as a browser would. */
  async function click(launcher, listen = '/ip4/127.0.0.1/tcp/0') {
    const ended = run(...launcher, '--listen', listen)
    const turn = visits++
    const address = await until('a browser to be opened', () => callsOf('xdg-open')[turn])
    assert.equal(new URL(address).hostname, '127.0.0.1')
    assert.equal((await fetch(new URL('/', address))).status, 404, 'only the address that was opened answers')
    const response = await fetch(address, { redirect: 'manual' })
    return { address, dashboard: response.headers.get('location'), page: await response.text(), ...(await ended) }
  }

  async function stop(signal = 'SIGTERM') {
    const running = pid()
    if (!running || !isAlive(running)) return
    process.kill(running, signal)
    await until('the node to end', () => !isAlive(running))
  }

  return { dir, run, click, stop, pid, callsOf, removeBrowser: () => rmSync(join(bin, 'xdg-open')) }
}
