// Calling a function in a worker, of a browser or of Node.js. Comlink carries the calls.

import { type Endpoint, expose, proxy, type TransferHandler, transferHandlers, wrap } from 'comlink'
import { AssemblyError, errorFrom, type Failure, failureOf } from './errors.js'
import { say } from './messages/message.js'

// By default an error would lose its code, and the values with which a screen words it.
transferHandlers.set('throw', {
  canHandle: (transferHandlers.get('throw') as TransferHandler<unknown, unknown>).canHandle,
  serialize: (thrown) => [failureOf((thrown as { value: unknown }).value), []],
  deserialize: (failure) => {
    throw errorFrom(failure as Failure)
  },
})

export { type Endpoint, expose, wrap }

export interface Thread {
  endpoint: Endpoint
  /** Rejects if the worker cannot be loaded, or dies. */
  failed: Promise<never>
  stop(): void
}

export interface Watch<Progress = number> {
  /** Unless another type is given, how much of the work is done, from 0 to 1. */
  onProgress?: (progress: Progress) => void
  signal?: AbortSignal
}

/** Calls the function that a fresh worker exposes, and then ends the worker, which frees its memory. */
export async function callOnce<Result, Progress>(
  start: () => Thread,
  input: unknown,
  { onProgress = () => {}, signal }: Watch<Progress>,
): Promise<Result> {
  const { endpoint, failed, stop } = start()
  const over = new AbortController()
  const cancelled = new Promise<never>((_, reject) => {
    const cancel = (): void => reject(new AssemblyError('cancelled', say('planningCancelled')))
    if (signal?.aborted) cancel()
    signal?.addEventListener('abort', cancel, { signal: over.signal })
  })
  const work = wrap<(input: unknown, onProgress: unknown) => unknown>(endpoint)
  try {
    const report = proxy((progress: Progress) => onProgress(progress))
    return (await Promise.race([work(input, report), failed, cancelled])) as Result
  } finally {
    over.abort()
    stop()
  }
}
