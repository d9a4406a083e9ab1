// On Windows a virus scanner, an indexer or a backup program holds a file for a moment, and nobody else can use it.
import { setTimeout } from 'node:timers/promises'

const pauseMs = 50
/** About five seconds. */
const maxTries = 100

export function isHeld(error: unknown): boolean {
  return ['EPERM', 'EBUSY', 'EACCES'].includes((error as NodeJS.ErrnoException).code ?? '')
}

/** Repeats `work` for some seconds while a file is held, and then throws its last error. */
export async function whenFree<Result>(work: () => Result | Promise<Result>, mayPass = isHeld): Promise<Result> {
  for (let tries = 1; ; tries++) {
    try {
      return await work()
    } catch (error) {
      if (tries === maxTries || !mayPass(error)) throw error
      await setTimeout(pauseMs)
    }
  }
}

/** As `whenFree`, for a caller that cannot await. It blocks the thread. */
export function whenFreeSync<Result>(work: () => Result): Result {
  for (let tries = 1; ; tries++) {
    try {
      return work()
    } catch (error) {
      if (tries === maxTries || !isHeld(error)) throw error
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pauseMs)
    }
  }
}
