// Work that takes a while, as a screen sees it.
import { useEffect, useRef, useState } from 'preact/hooks'
import { AssemblyError } from '../errors.js'
import type { Watch } from './jobs.js'

interface Task {
  isBusy: boolean
  /** From 0 to 1, for work that can tell. */
  done?: number
  error?: unknown
  run(work: (watch: Watch) => unknown): Promise<void>
  /** Shows the error of work that has begun. Unlike `run`, it does not drop a second click while the first is busy. */
  follow(work: Promise<unknown>): void
  stop(): void
}

/** Runs one piece of work at a time, and stops it when the component goes. */
export function useTask(): Task {
  const [state, setState] = useState<Pick<Task, 'isBusy' | 'done' | 'error'>>({ isBusy: false })
  const current = useRef<AbortController | undefined>(undefined)
  const stop = (): void => current.current?.abort()
  useEffect(() => stop, [])
  const run: Task['run'] = async (work) => {
    if (current.current) return
    current.current = new AbortController()
    setState({ isBusy: true })
    try {
      await work({ signal: current.current.signal, onProgress: (done) => setState({ isBusy: true, done }) })
      setState({ isBusy: false })
    } catch (error) {
      const isStopped = error instanceof AssemblyError && error.code === 'cancelled'
      setState({ isBusy: false, error: isStopped ? undefined : error })
    }
    current.current = undefined
  }
  const follow: Task['follow'] = (work) => {
    setState({ isBusy: false })
    work.catch((error: unknown) => setState({ isBusy: false, error }))
  }
  return { ...state, run, follow, stop }
}

export interface Loaded<Value> {
  isBusy: boolean
  /** While it is loaded again, the earlier value stays, so that the screen does not flicker. */
  value?: Value
  error?: unknown
}

/** Loads a value, and loads it again when one of `inputs` changes or `reload` is called. */
export function useLoaded<Value>(
  load: (watch: Watch) => Promise<Value>,
  inputs: unknown[],
): Loaded<Value> & { reload(): void } {
  const [reloads, setReloads] = useState(0)
  const [state, setState] = useState<Loaded<Value>>({ isBusy: true })
  useEffect(() => {
    const controller = new AbortController()
    const { signal } = controller
    setState(({ value }) => ({ isBusy: true, value }))
    load({ signal }).then(
      (value) => signal.aborted || setState({ isBusy: false, value }),
      (error: unknown) => signal.aborted || setState({ isBusy: false, error }),
    )
    return () => controller.abort()
  }, [...inputs, reloads])
  return { ...state, reload: () => setReloads((before) => before + 1) }
}
