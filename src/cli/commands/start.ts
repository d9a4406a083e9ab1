import type { Status } from '../../node/status/status.js'
import { isDamage } from '../../node/store/keys.js'
import { defaultDir } from '../../server/folder.js'
import { type ServeOptions, serve } from '../../server/serve.js'
import type { NodeOptions } from '../terminal/connect.js'
import { untilInterrupted } from '../terminal/input.js'
import { flat, note, report } from '../terminal/output.js'
import { nextLines } from '../terminal/steps.js'
import { roundLines, statusLines } from '../views/status.js'

const lookEveryMs = 2000

function newsIn(status: Status): string[] {
  return flat([roundLines(status), nextLines(status), status.proofs, status.problems])
}

export async function start(options: NodeOptions & Omit<ServeOptions, 'dir'> & { grace?: number }): Promise<void> {
  const { dir = defaultDir(), grace, json: _, as: __, ...rest } = options
  process.umask(0o077)
  const interrupted = untilInterrupted()
  const graceMs = grace === undefined ? undefined : grace * 1000
  const { node, dashboard, phones, quitting, close } = await serve({ ...rest, dir, graceMs }, note)
  let shown = new Set<string>()
  try {
    const status = { ...(await node.call('status', {})), dashboard, phones: phones.access }
    report(options, status, () => statusLines(status))
    note('', 'Leave this running. Ctrl-C stops it, and loses nothing.')
    shown = new Set(newsIn(status))
  } catch (error) {
    if (!isDamage(error)) throw error
    report(options, { running: false, dashboard, problems: [error.message] }, () => [])
    note(error.message, `So does "Check and repair" in the dashboard, and the node then starts: ${dashboard}`)
    shown.add(error.message)
  }

  const timer = setInterval(async () => {
    const lines = await node
      .call('status', {})
      .then(newsIn, (error) => (isDamage(error) ? [error.message] : [...shown]))
    note(...lines.filter((line) => !shown.has(line)))
    shown = new Set(lines)
  }, lookEveryMs)
  await Promise.race([interrupted, quitting])
  clearInterval(timer)
  await close()
}
