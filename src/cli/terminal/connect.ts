import { ensure } from '../../errors.js'
import type { Call } from '../../node/commands/calls.js'
import type { Files } from '../../node/commands/files.js'
import { access } from '../../server/client.js'
import { defaultDir, hasStore } from '../../server/folder.js'
import { note, type Reporting } from './output.js'

export interface NodeOptions extends Reporting {
  dir?: string
  as?: string
}

/** Uses the node that is running in the folder, or else opens its store for the time it takes. */
export async function withNode<Result>(
  { dir = defaultDir(), as }: NodeOptions,
  use: (call: Call, files: Files) => Promise<Result>,
  { create = false, offline = false } = {},
): Promise<Result> {
  ensure(
    create || hasStore(dir),
    'store-missing',
    `There is no assembly in ${dir}. Create one with \`assembly init --name NAME --seats N\`, or give its --dir.`,
  )
  const useAs = ({ call, files }: { call: Call; files: Files }): Promise<Result> =>
    use(as === undefined ? call : (command, input) => call(command, { ...input, as }), {
      ...files,
      export: (_, all) => files.export(as, all),
    })
  // The store's files hold the assembly's key.
  const mask = process.umask(0o077)
  try {
    const found = await access(dir, note)
    if ('running' in found) return await useAs(found.running)
    if (offline) await found.node.start({ offline })
    return await useAs(found.node).finally(() => found.node.close())
  } finally {
    process.umask(mask)
  }
}
