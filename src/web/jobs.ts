import { callOnce, type Watch } from '../workers.js'
import type { JobInput, Jobs } from './workers/jobs.js'
import { threadOf } from './workers/thread.js'

export type { Watch }

export type RunJob = <Name extends keyof Jobs>(
  name: Name,
  input: JobInput<Name>,
  watch?: Watch,
) => Promise<Awaited<ReturnType<Jobs[Name]>>>

/** Runs each job in a fresh worker, so that stopping it is certain and its memory is returned. */
export function jobsIn(startWorker: () => Worker): RunJob {
  return (name, input, watch = {}) => callOnce(() => threadOf(startWorker()), { name, input }, watch)
}

export const runJob: RunJob = jobsIn(() => new Worker('jobs.js', { type: 'module' }))
