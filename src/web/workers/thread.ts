import type { Thread } from '../../workers.js'

/** A script or file that is loaded on demand could not be fetched. */
export class LoadFailure extends Error {}

export function threadOf(worker: Worker): Thread {
  let hasAnswered = false
  worker.addEventListener('message', () => {
    hasAnswered = true
  })
  // A worker that has answered outlives a stray error. One that has not has failed to load.
  const failed = new Promise<never>((_, reject) =>
    worker.addEventListener('error', () => hasAnswered || reject(new LoadFailure())),
  )
  return { endpoint: worker, failed, stop: () => worker.terminate() }
}
