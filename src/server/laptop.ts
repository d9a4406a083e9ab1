// Opening the assemblies in a laptop's folder.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { Worker } from 'node:worker_threads'
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs'
import { Program } from '../node/hosting/program.js'
import { AssemblyNode } from '../node/node.js'
import type { Platform } from '../node/state/platform.js'
import { jobsInThreads } from '../node/threads.js'
import { diskAt } from './disk/disk.js'
import { LaptopFolder } from './disk/shared-folder.js'
import { storeIn } from './folder.js'
import { saveIfImpossible } from './impossible-census.js'

const jobs = jobsInThreads(() => {
  // Flags such as --input-type, which suit the embedding program, would stop a worker from starting.
  const worker = new Worker(new URL('../server/jobs-worker.js', import.meta.url), { execArgv: [] })
  return {
    endpoint: nodeEndpoint(worker as never),
    failed: new Promise((_, reject) => worker.on('error', reject)),
    stop: () => void worker.terminate(),
  }
})

/** One assembly of a program, in its own folder. */
export function openAssembly(dir: string): Promise<AssemblyNode> {
  const platform: Platform = {
    store: storeIn(dir),
    transports: async () => (await import('./transports.js')).laptopTransports(dir),
    plan: async (census, options) => {
      const plan = await jobs.plan(census, options)
      await saveIfImpossible(census, plan, dir)
      return plan
    },
    match: jobs.match,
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
