import { chmod, mkdir } from 'node:fs/promises'
import { AssemblyError, messageOf } from '../errors.js'
import { AssemblyNode } from '../node/node.js'
import { storeIn } from './folder.js'
import { planInThread, saveIfImpossible } from './planner.js'
import { transports } from './transports.js'

export { defaultListen } from './transports.js'

/** Opens the node in a folder, making the folder if need be. Only one process can have it open. */
export async function openNode(dir: string): Promise<AssemblyNode> {
  const store = storeIn(dir)
  try {
    // The store holds the assembly's key and its members.
    await mkdir(store, { recursive: true, mode: 0o700 })
    await chmod(store, 0o700)
  } catch (cause) {
    throw new AssemblyError(
      'file-unwritable',
      `${dir} cannot be used as a node's folder (${messageOf(cause)}). Give another --dir.`,
    )
  }
  return AssemblyNode.open({
    store,
    transports,
    plan: async (census, options) => {
      const plan = await planInThread(census, options)
      await saveIfImpossible(census, plan, dir)
      return plan
    },
  })
}
