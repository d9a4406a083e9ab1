// What a store needs from a laptop's disk or a browser's database.

import { Level } from 'level'
import { AssemblyError } from '../../errors.js'
import { say, type Text } from '../../messages/message.js'
import type { Spare } from './layout.js'

/** With no value, the key is deleted. */
export type Put = [key: string, value?: Uint8Array]

export interface Keys {
  get(keys: string[]): Promise<(Uint8Array | undefined)[]>
  /** A browser cannot do this, and so has to hold every record in memory. */
  getNow?(key: string): Uint8Array | undefined
  /** In ascending order. */
  list(prefix: string): Promise<string[]>
  /** All or nothing, and on the disk when it returns. */
  write(puts: Put[]): Promise<void>
  /** Rids the files of what was overwritten or deleted under this prefix. A browser decides that for itself. */
  purge?(prefix: string): Promise<void>
  /** Deletes the damaged stores that repairs have set aside. */
  dropDamaged?(): Promise<void>
  /** Writes the spare file, which shows if later writes are lost. Only a laptop has one. */
  keepSpare?(spare: Spare | null): Promise<void>
  close(): Promise<void>
}

export interface Opened {
  keys: Keys
  /** Why these files may not be the latest that the node wrote. */
  doubt?: 'copied' | 'unmarked'
  needsSpare?: boolean
  /** Set if the files could only be read. Writes then go no further than memory. */
  failure?: AssemblyError
}

/** What can still be read of a damaged store. Reading it changes nothing. */
export interface Remains {
  keys: Keys
  spare?: Spare
  /** Whether no later value can have been lost. */
  isLatest: boolean
}

export interface Disk {
  readonly location: string
  /** Makes an empty store where there is none. */
  open(): Promise<Opened>
  /** Whether a write could succeed again, after one has failed. */
  hasRoom(): Promise<boolean>
  remains(): Promise<Remains>
  /** Puts a new store in the old one's place once `fill` has finished it, and says where the old one is kept. */
  replace(fill: (keys: Keys) => Promise<void>): Promise<string>
}

export function damaged(location: string, reason: Text): AssemblyError {
  return new AssemblyError('store-damaged', say('storeDamaged', { location, reason }))
}

export function isDamage(error: unknown): error is AssemblyError & { code: 'store-damaged' } {
  return error instanceof AssemblyError && error.code === 'store-damaged'
}

/** LevelDB gives no code, only the system's words. Those of Windows are in its user's language. */
export function meansFull(reason: string): boolean {
  const windows = /not enough space|disk is full|genug Speicherplatz|Espace insuffisant|Espacio en disco insuficiente/i
  return /no space|ENOSPC|quota|too large/i.test(reason) || windows.test(reason)
}

export function unwritable(location: string, reason: string): AssemblyError {
  return new AssemblyError('store-unwritable', say('storeUnwritable', { location, isFull: meansFull(reason), reason }))
}

export function cutOff(): AssemblyError {
  return new AssemblyError('store-unwritable', say('storeCutOff'))
}

/** The message of an error, or of the cause that Level has wrapped in it. */
export function reasonIn(error: unknown): string {
  const cause = error instanceof Error ? (error.cause ?? error) : error
  return cause instanceof Error ? cause.message || cause.name : 'no reason was given'
}

export async function openLevel(location: string, options: { createIfMissing?: boolean } = {}): Promise<Keys> {
  const level: Level<string, Uint8Array> & { compactRange?(from: string, to: string): Promise<void> } = new Level(
    location,
    { valueEncoding: 'view', ...options },
  )
  await level.open()
  const end = (prefix: string): string => `${prefix}\x7f`
  return {
    get: (keys) => level.getMany(keys),
    ...((level.supports as { getSync?: boolean }).getSync && { getNow: (key) => level.getSync(key) }),
    list: (prefix) => level.keys({ gte: prefix, lt: end(prefix) }).all(),
    write: (puts) =>
      level.batch(
        puts.map(([key, value]) => (value ? { type: 'put', key, value } : { type: 'del', key })),
        { sync: true },
      ),
    purge: async (prefix) => level.compactRange?.(prefix, end(prefix)),
    close: () => level.close(),
  }
}

/** A store in memory. Each value is a function, so that a large one can stay in its file until it is read. */
export function keysIn(values: Map<string, () => Uint8Array | undefined>): Keys {
  return {
    get: async (keys) => keys.map((key) => values.get(key)?.()),
    getNow: (key) => values.get(key)?.(),
    list: async (prefix) => [...values.keys()].filter((key) => key.startsWith(prefix)).sort(),
    write: async (puts) => {
      for (const [key, value] of puts) value ? values.set(key, () => value) : values.delete(key)
    },
    close: async () => {},
  }
}

export function keptName(): string {
  return `damaged-${new Date().toISOString().slice(0, 19).replaceAll(':', '')}`
}

/** How long to wait before each further try at a database that the browser has cut off. */
const pausesMs = [0, 200, 800, 2000]

/** Safari drops the connections of a tab in the background. The data is sound, and a new connection reaches it. */
function isCutOff(error: unknown): boolean {
  const { name, message } = ((error as Error).cause ?? error) as Error
  return /^(InvalidState|TransactionInactive|Abort)Error$/.test(name) || /Database server|connection/i.test(message)
}

/** Throws if another tab may have used the database. A lock is lost with the connections, and must then be renewed. */
type KeepLock = (renew: boolean) => Promise<void>

/** Opens the database again whenever it is cut off. Any read or write can safely be repeated. */
async function openReconnecting(location: string, keepLock: KeepLock): Promise<Keys> {
  let connection = keepLock(false).then(() => openLevel(location))
  let isClosed = false
  const disconnect = (from: Promise<Keys>): Promise<void> => from.then((keys) => keys.close()).catch(() => {})
  const reconnect = async (lost: Promise<Keys>, pauseMs: number): Promise<Keys> => {
    await disconnect(lost)
    await new Promise((resolve) => setTimeout(resolve, pauseMs))
    await keepLock(true)
    return openLevel(location)
  }
  const use = async <Result>(work: (keys: Keys) => Promise<Result>): Promise<Result> => {
    for (let tries = 0; ; tries++) {
      const used = connection
      try {
        const keys = await used
        await keepLock(false)
        return await work(keys)
      } catch (error) {
        if (used === connection && !isCutOff(error)) throw error
        if (isClosed || tries === pausesMs.length) throw cutOff()
        if (used === connection) connection = reconnect(used, pausesMs[tries])
      }
    }
  }
  await use(async () => {})
  return {
    get: (names) => use((keys) => keys.get(names)),
    list: (prefix) => use((keys) => keys.list(prefix)),
    write: (puts) => use((keys) => keys.write(puts)),
    // A browser keeps them among its keys.
    dropDamaged: () => use(async (keys) => keys.write((await keys.list('damaged-')).map((key) => [key]))),
    close: () => {
      isClosed = true
      return disconnect(connection)
    },
  }
}

/** A browser's database. The browser looks after its files, and never applies half a transaction. */
export function databaseNamed(location: string, keepLock: KeepLock = async () => {}): Disk {
  const open = async (): Promise<Opened> => ({
    keys: await openReconnecting(location, keepLock).catch((error: unknown) => {
      throw error instanceof AssemblyError ? error : damaged(location, reasonIn(error))
    }),
  })
  return {
    location,
    open,
    hasRoom: async () => {
      const { quota = Number.POSITIVE_INFINITY, usage = 0 } = (await navigator.storage?.estimate()) ?? {}
      return quota - usage > 2 ** 20
    },
    remains: async () => ({ ...(await open()), isLatest: true }),
    replace: async (fill) => {
      const [fresh, kept] = [new Map<string, () => Uint8Array>(), keptName()]
      await fill(keysIn(fresh))
      const { keys } = await open()
      try {
        const puts: Put[] = []
        for (const key of (await keys.list('')).filter((each) => !each.startsWith('damaged-'))) {
          const [value] = await keys.get([key]).catch(() => [])
          puts.push([`${kept}/${key}`, value], [key])
        }
        await keys.write([...puts, ...[...fresh].map(([key, value]): Put => [key, value()])])
        return kept
      } finally {
        await keys.close()
      }
    },
  }
}
