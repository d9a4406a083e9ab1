import { defaultDir } from '../../server/folder.js'
import { type ServeOptions, serve } from '../../server/serve.js'
import type { NodeOptions } from '../terminal/connect.js'
import { untilInterrupted } from '../terminal/interrupt.js'
import { note, report } from '../terminal/output.js'
import { roundLines, statusLines } from '../views/status.js'

const lookEveryMs = 2000

export async function run(options: NodeOptions & Omit<ServeOptions, 'dir'> & { grace?: number }): Promise<void> {
  const { dir = defaultDir(), grace, json: _, ...rest } = options
  process.umask(0o077)
  const interrupted = untilInterrupted()
  const { node, dashboard, phones, close } = await serve({
    ...rest,
    dir,
    graceMs: grace === undefined ? undefined : grace * 1000,
  })
  const status = { ...(await node.call('status', {})), dashboard, phones: phones.access }
  report(options, status, () => statusLines(status))
  note('', 'Leave this running. Ctrl-C stops it, and loses nothing.')

  let shown = new Set(roundLines(status))
  const timer = setInterval(async () => {
    const now = await node.call('status', {}).catch(() => undefined)
    if (!now) return
    const asking = now.requests.map(({ name, fingerprint }) => `${name} (${fingerprint}) asks to join.`)
    const lines = [...roundLines(now), ...asking, ...now.proofs, ...now.problems]
    note(...lines.filter((line) => !shown.has(line)))
    shown = new Set(lines)
  }, lookEveryMs)
  await interrupted
  clearInterval(timer)
  await close()
}
