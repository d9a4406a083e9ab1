import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { Program } from '../node/hosting/program.js'
import { AssemblyNode } from '../node/node.js'
import type { Platform } from '../node/state/platform.js'
import { callOnce } from '../workers.js'
import { diskAt } from './disk/disk.js'
import { LaptopFolder } from './disk/shared-folder.js'
import { storeIn } from './folder.js'
import { planInThread, saveIfImpossible, startThread } from './planner.js'
import { transports } from './transports.js'

export { defaultListen } from './transports.js'

/** One assembly of a program, in its own folder. */
export function openAssembly(dir: string): Promise<AssemblyNode> {
  const platform: Platform = {
    store: storeIn(dir),
    transports: () => transports(dir),
    plan: async (census, options) => {
      const plan = await planInThread(census, options)
      await saveIfImpossible(census, plan, dir)
      return plan
    },
    match: (job, watch) => callOnce(() => startThread('matcher-worker.js'), job, watch),
  }
  return AssemblyNode.open(platform, diskAt(platform.store))
}

/** Opens every assembly in a folder, making the folder if need be. Only one process can have it open. */
export function openNode(dir: string): Promise<Program> {
  const dirOf = (number: number): string => (number === 0 ? dir : join(dir, 'hosted', `${number}`))
  let count = 1
  while (existsSync(dirOf(count))) count++
  return Program.open({ count, open: (number) => openAssembly(dirOf(number)), folder: new LaptopFolder(dir) })
}
