// A node that outlives the command that started it. Nothing here may import the store, whose addon can fail to load.
import { spawn } from 'node:child_process'
import { parse } from 'node:path'
import { fileURLToPath } from 'node:url'
import { AssemblyError, invariant } from '../../errors.js'
import { findRunning } from '../../server/client.js'
import { packageRoot, readNote } from '../../server/folder.js'
import { note } from '../terminal/output.js'

const main = fileURLToPath(new URL('dist/cli/main.js', packageRoot))

function dashboardIn(status: object): string {
  invariant('dashboard' in status && typeof status.dashboard === 'string', 'a running node has a dashboard')
  return status.dashboard
}

async function find(dir: string): Promise<string | undefined> {
  const running = await findRunning(dir, note)
  return running?.call('status', {}).then(dashboardIn, (error: unknown) => {
    // A damaged store has no status, and the dashboard is where it is repaired.
    const api = error instanceof AssemblyError && error.code === 'store-damaged' && readNote(dir)
    if (!api) throw error
    return `http://127.0.0.1:${api.port}/#token=${api.token}`
  })
}

/** Starts a detached node and gives its dashboard's address. Errors come by pipe, since a log file fails on a full disk. */
function start(dir: string, listen: readonly string[]): Promise<string> {
  const args = [main, 'start', '--json', `--dir=${dir}`, ...listen.map((address) => `--listen=${address}`)]
  const child = spawn(process.execPath, args, {
    // A program's working folder cannot be ejected, nor on Windows deleted.
    cwd: parse(dir).root,
    detached: true,
    windowsHide: true,
    stdio: ['ignore', 'pipe', 'pipe'],
  })
  let printed = ''
  let complaints = ''
  return new Promise<string>((resolve, reject) => {
    child.stdout.setEncoding('utf8').on('data', (text: string) => {
      printed += text
      if (printed.endsWith('\n}\n')) resolve(printed)
    })
    child.stderr.setEncoding('utf8').on('data', (text: string) => {
      complaints += text
    })
    child.on('error', reject).on('close', (code, signal) => {
      const silent = `The node ended (${signal ?? `exit code ${code}`}) and gave no reason. Try again.`
      reject(new AssemblyError(code === 2 ? 'usage' : 'node-stopped', complaints.trim().replace(/\s+/g, ' ') || silent))
    })
  }).then((status) => dashboardIn(JSON.parse(status)))
}

export async function findOrStart(
  dir: string,
  listen: readonly string[],
): Promise<{ dashboard: string; started: boolean }> {
  let dashboard = await find(dir)
  if (dashboard) return { dashboard, started: false }
  try {
    return { dashboard: await start(dir, listen), started: true }
  } catch (error) {
    // An impatient second click starts a second node, and only one of them gets the store.
    dashboard = await find(dir)
    if (!dashboard) throw error
    return { dashboard, started: false }
  }
}
