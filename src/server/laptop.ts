import { AssemblyNode } from '../node/node.js'
import type { Platform } from '../node/state/platform.js'
import { diskAt } from './disk/disk.js'
import { storeIn } from './folder.js'
import { planInThread, saveIfImpossible } from './planner.js'
import { transports } from './transports.js'

export { defaultListen } from './transports.js'

/** Opens the node in a folder, making the folder if need be. Only one process can have it open. */
export function openNode(dir: string): Promise<AssemblyNode> {
  const platform: Platform = {
    store: storeIn(dir),
    transports: () => transports(dir),
    plan: async (census, options) => {
      const plan = await planInThread(census, options)
      await saveIfImpossible(census, plan, dir)
      return plan
    },
  }
  return AssemblyNode.open(platform, diskAt(platform.store))
}
