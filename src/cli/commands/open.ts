// What a double click runs. There may be no terminal, so all that goes wrong is also shown on the desktop.
import { resolve } from 'node:path'
import { messageOf } from '../../errors.js'
import { defaultDir } from '../../server/folder.js'
import { findOrStart } from '../desktop/background.js'
import { showDashboard, showDialog, showFailure } from '../desktop/show.js'
import type { NodeOptions } from '../terminal/connect.js'
import { note, report } from '../terminal/output.js'

const noBrowser =
  'The node is running, but no browser opened its dashboard. Choose a default browser in the settings of this ' +
  'computer, and open Federated Assemblies again. In a terminal, `assembly status` gives the address.'

export async function open(options: NodeOptions & { listen?: string[] }): Promise<void> {
  const dir = resolve(options.dir ?? defaultDir())
  const hasTerminal = process.stderr.isTTY
  const found = await findOrStart(dir, options.listen ?? []).catch(async (error: unknown) => {
    const reason = messageOf(error)
    if (!hasTerminal && !(await showFailure(reason, dir))) await showDialog(`The node could not start. ${reason}`)
    throw error
  })
  // The address holds the token, and a desktop copies what its programs print into a log.
  report(options, found, () => [
    found.started ? 'The node has started, and runs in the background.' : 'The node is already running.',
  ])
  if (await showDashboard(found.dashboard)) return
  note(noBrowser)
  if (!hasTerminal) await showDialog(noBrowser)
  process.exitCode = 1
}
