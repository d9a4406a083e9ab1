// What every screen of an assembly works with, whether the node is on a laptop or in this page.

import { createContext } from 'preact'
import { useContext, useEffect, useMemo, useState } from 'preact/hooks'
import { AssemblyError } from '../errors.js'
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
      restore(file: File, passphrase: string, newKey: boolean): Promise<unknown>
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
  /** Why the latest poll failed. The status is then the last one that was seen. */
  error?: unknown
}

/** Polls the node's status, and also fetches it after each `call`. */
export function useStatus(device: Device): Watched {
  const [seen, setSeen] = useState<Omit<Watched, 'call'>>({})
  const { refresh, call } = useMemo(() => {
    let asked = 0
    let shown = 0
    let latest = ''
    const refresh = async (): Promise<void> => {
      const turn = ++asked
      const news = await device.call('status', {}).then(
        (status) => ({ status, error: undefined }),
        (error: unknown) => ({ error }),
      )
      const text = JSON.stringify(news)
      if (turn < shown) return
      if (text !== latest) setSeen((before) => ({ ...before, ...news }))
      shown = turn
      latest = text
    }
    const call: Call = (command, input) => device.call(command, input).finally(refresh)
    return { refresh, call }
  }, [device])

  useEffect(() => {
    let isWatching = true
    const watch = async (): Promise<void> => {
      const startMs = performance.now()
      if (!isWatching) return
      await refresh()
      // A large federation's status is slow to make, so polling gets at most a fifth of the node's time.
      setTimeout(watch, Math.max(pollEveryMs * (document.hidden ? 5 : 1), 4 * (performance.now() - startMs)))
    }
    watch()
    return () => {
      isWatching = false
    }
  }, [refresh])
  return { ...seen, call }
}

/** Sets which of the program's assemblies this tab shows. */
export function choose(key: string): void {
  sessionStorage.setItem('as', key)
}

export function switchTo(call: Call, key: string): void {
  choose(key)
  // A failure shows on the page, as that of any look at the status does.
  call('status', {}).catch(() => {})
}

export function callAs(call: Call, as: string | undefined): Call {
  return (command, input) => call(command, { as, ...input })
}

/** Sends each command to the chosen assembly. If that is gone or will not open, the tab falls back to the first. */
export function asChosen(call: Call): Call {
  return (command, input) => {
    const chosen = sessionStorage.getItem('as') ?? undefined
    return callAs(call, chosen)(command, input).catch((error: unknown) => {
      if (command !== 'status' || !(error instanceof AssemblyError) || error.code !== 'link-unknown') throw error
      sessionStorage.removeItem('as')
      return call(command, input)
    })
  }
}
