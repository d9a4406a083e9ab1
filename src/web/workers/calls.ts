// Both ends of calling a function in a worker.
import { errorFrom, type Failure, failureOf } from '../../errors.js'
import { LoadFailure } from './load-failure.js'

/** How much of the work is done, from 0 to 1. */
export type OnProgress = (done: number) => void
export type Ask = (name: string, input: unknown, onProgress?: OnProgress) => Promise<unknown>

type Question = { id: number; name: string; input: unknown }
type Answer = { id: number } & ({ output: unknown } | { failure: Failure } | { done: number })

export function answerWith(run: (name: string, input: unknown, onProgress: OnProgress) => Promise<unknown>): void {
  const post = (answer: Answer): void => postMessage(answer)
  addEventListener('message', async ({ data: { id, name, input } }: MessageEvent<Question>) => {
    try {
      post({ id, output: await run(name, input, (done) => post({ id, done })) })
    } catch (error) {
      post({ id, failure: failureOf(error) })
    }
  })
}

export function askerOf(worker: Worker): Ask {
  const listeners = new Map<number, (answer: Answer) => void>()
  let asked = 0
  let hasAnswered = false
  // A worker that has answered outlives a stray error. One that has not has failed to load.
  const unloadable = new Promise<never>((_, reject) =>
    worker.addEventListener('error', () => hasAnswered || reject(new LoadFailure())),
  )
  worker.addEventListener('message', ({ data }: MessageEvent<Answer>) => {
    hasAnswered = true
    listeners.get(data.id)?.(data)
  })
  return (name, input, onProgress) => {
    const id = asked++
    const answered = new Promise((resolve, reject) =>
      listeners.set(id, (answer) => {
        if ('done' in answer) return onProgress?.(answer.done)
        listeners.delete(id)
        if ('failure' in answer) reject(errorFrom(answer.failure))
        else resolve(answer.output)
      }),
    )
    worker.postMessage({ id, name, input } satisfies Question)
    return hasAnswered ? answered : Promise.race([answered, unloadable])
  }
}
