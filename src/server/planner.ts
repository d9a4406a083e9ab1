import { mkdtemp, writeFile } from 'node:fs/promises'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { Worker } from 'node:worker_threads'
import nodeEndpoint from 'comlink/dist/esm/node-adapter.mjs'
import type { Census } from '../core/selection/census/check-census.js'
import type { Plan } from '../core/selection/plan-schema.js'
import type { PlanOptions } from '../core/selection/planner.js'
import { callOnce, type Thread } from '../workers.js'

export function startThread(file: string): Thread {
  // Flags such as --input-type, which suit the embedding program, would stop a worker from starting.
  const worker = new Worker(new URL(`../server/${file}`, import.meta.url), { execArgv: [] })
  return {
    endpoint: nodeEndpoint(worker as never),
    failed: new Promise((_, reject) => worker.on('error', reject)),
    stop: () => void worker.terminate(),
  }
}

export function planInThread(census: Census, { onProgress, signal, ...request }: PlanOptions): Promise<Plan> {
  return callOnce(() => startThread('planner-worker.js'), { census, ...request }, { onProgress, signal })
}

/** Saves a census that has no lottery, and returns the path. Whether any such census exists is an open question. */
export async function saveIfImpossible(census: Census, plan: Plan, dir?: string): Promise<string | undefined> {
  if (!plan.parts.some((part) => part.method !== 'lottery' && part.reason === 'impossible')) return undefined
  const path = join(dir ?? (await mkdtemp(join(tmpdir(), 'assembly-'))), 'census-without-lottery.json')
  await writeFile(path, JSON.stringify(census))
  return path
}
