import { AssemblyError } from '../errors.js'
import { words } from './texts.js'
import { askerOf, type OnProgress } from './workers/calls.js'
import type { Jobs } from './workers/jobs.js'

export interface Watch {
  onProgress?: OnProgress
  signal?: AbortSignal
}

export type RunJob = <Name extends keyof Jobs>(
  name: Name,
  input: Parameters<Jobs[Name]>[0],
  watch?: Watch,
) => ReturnType<Jobs[Name]>

/** Runs each job in a fresh worker, so that stopping it is certain and its memory is returned. */
export function jobsIn(startWorker: () => Worker): RunJob {
  return (name, input, { onProgress, signal } = {}) => {
    const worker = startWorker()
    const stopped = new Promise((_, reject) =>
      signal?.addEventListener('abort', () => reject(new AssemblyError('cancelled', words.stopped))),
    )
    return Promise.race([askerOf(worker)(name, input, onProgress), stopped]).finally(() => worker.terminate()) as never
  }
}

export const runJob: RunJob = jobsIn(() => new Worker('jobs.js', { type: 'module' }))
