// Planning and matching take long, so a node does each in a thread of its own, on a laptop and on a phone alike.
import { callOnce, type Endpoint, expose, type Thread } from '../workers.js'
import { type Job, matchJob } from './rules/matching/jobs.js'
import { type PlanRequest, planJob } from './running/planner-job.js'
import type { Platform } from './state/platform.js'

/** `start` starts a worker that calls `serveJobs`. */
export function jobsInThreads(start: () => Thread): Pick<Platform, 'plan' | 'match'> {
  return {
    plan: (census, { onProgress, signal, ...request }) =>
      callOnce(start, { census, ...request }, { onProgress, signal }),
    match: (job, watch) => callOnce(start, job, watch),
  }
}

export function serveJobs(endpoint?: Endpoint): void {
  const work = (job: Job | PlanRequest, onProgress: (progress: unknown) => void): Promise<unknown> =>
    'step' in job ? matchJob(job, onProgress) : planJob(job, onProgress)
  expose(work, endpoint)
}
