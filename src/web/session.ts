// What every screen of an assembly works with, whether the node is on a laptop or in this page.
import { createContext } from 'preact'
import { useContext, useEffect, useMemo, useState } from 'preact/hooks'
import type { Call } from '../node/commands/calls.js'
import type { ServedStatus, Status } from '../node/status/status.js'

export type Device =
  | {
      kind: 'laptop'
      call: Call
      renewToken(): Promise<void>
      quit(): Promise<unknown>
      servePhones(on: boolean): Promise<unknown>
      backup(passphrase: string): Promise<Blob>
      restore(file: File, passphrase: string): Promise<unknown>
    }
  | { kind: 'browser'; call: Call; erase(): Promise<void> }

export interface Session {
  device: Device
  /** Returns once the screens have the status that follows from the command. */
  call: Call
  status: ServedStatus
  self: NonNullable<Status['self']>
}

export const SessionContext = createContext<Session | undefined>(undefined)

export function useSession(): Session {
  return useContext(SessionContext) as Session
}

const pollEveryMs = 700

interface Watched {
  call: Call
  status?: ServedStatus
  /** Why the latest look failed. The status is then the last one that was seen. */
  error?: unknown
}

export function useStatus(device: Device): Watched {
  const [seen, setSeen] = useState<Omit<Watched, 'call'>>({})
  const { look, call } = useMemo(() => {
    let [asked, shown, latest] = [0, 0, '']
    const look = async (): Promise<void> => {
      const turn = ++asked
      const news = await device.call('status', {}).then(
        (status) => ({ status, error: undefined }),
        (error: unknown) => ({ error }),
      )
      const text = JSON.stringify(news)
      if (turn < shown) return
      if (text !== latest) setSeen((before) => ({ ...before, ...news }))
      ;[shown, latest] = [turn, text]
    }
    const call: Call = (command, input) => device.call(command, input).finally(look)
    return { look, call }
  }, [device])

  useEffect(() => {
    let isWatching = true
    const watch = async (): Promise<void> => {
      const startMs = performance.now()
      if (!isWatching) return
      await look()
      // In a large federation a look is slow, and the node has better things to do.
      setTimeout(watch, Math.max(pollEveryMs * (document.hidden ? 5 : 1), 4 * (performance.now() - startMs)))
    }
    watch()
    return () => {
      isWatching = false
    }
  }, [look])
  return { ...seen, call }
}
