// A laptop's store: LevelDB in a folder, which is opened only once its files have been found sound.

import { existsSync, readdirSync, statSync } from 'node:fs'
import { chmod, mkdir, rename, rm, writeFile } from 'node:fs/promises'
import { basename, dirname, join } from 'node:path'
import { Level } from 'level'
import { AssemblyError, ensure, reasonOf } from '../../errors.js'
import { say } from '../../messages/message.js'
import {
  type Disk,
  damaged,
  type Keys,
  keptName,
  meansFull,
  type Opened,
  openLevel,
  reasonIn,
} from '../../node/store/keys.js'
import { failureOf } from '../../node/store/store.js'
import { faultIn, isBlank, remainsIn } from './check.js'
import { isHeld, whenFree } from './held.js'
import { successorOf } from './leveldb.js'
import { isCopy, readSpare, writeSpare } from './spare.js'

function codeIn(error: unknown): string | undefined {
  return (error as { cause?: { code?: string } }).cause?.code
}

function refuseIfLocked(error: unknown, folder: string): void {
  ensure(codeIn(error) !== 'LEVEL_LOCKED', 'store-locked', say('storeLocked', { folder }))
}

/** These two options make LevelDB take the lock and then give up, before it reads or deletes any data. */
async function ensureFree(folder: string): Promise<void> {
  await new Level(folder, { createIfMissing: false, errorIfExists: true })
    .open()
    .catch((error: unknown) => refuseIfLocked(error, folder))
}

function sizesIn(folder: string): Map<string, number | undefined> {
  const names = readdirSync(folder).filter((name) => !/^LOCK$|^LOG/.test(name))
  return new Map(names.map((name) => [name, statSync(join(folder, name), { throwIfNoEntry: false })?.size]))
}

/** Reads with retries. A file that stays locked by another program is reported as unreadable, and not as damage. */
function readWhenFree<Result>(folder: string, read: () => Result): Promise<Result> {
  return whenFree(read).catch((error: unknown) => {
    ensure(!isHeld(error), 'file-unreadable', say('storeDenied', { folder }))
    throw error
  })
}

async function ensureSound(folder: string): Promise<void> {
  const listing = (): Promise<string> => readWhenFree(folder, () => [...sizesIn(folder)].join())
  for (;;) {
    await ensureFree(folder)
    const before = await listing()
    const fault = await readWhenFree(folder, () => faultIn(folder)).catch((error: unknown) => {
      if (error instanceof AssemblyError) throw error
      return say('storeFileUnreadable', { reason: reasonOf(error) })
    })
    if (!fault) return
    // Another process may have opened the store meanwhile, and been half-way through a write.
    await ensureFree(folder)
    if ((await listing()) === before) throw damaged(folder, fault)
  }
}

/** LevelDB renames files as it opens, and has one code for all that the system refuses. */
function mayBeHeld(error: unknown): boolean {
  return codeIn(error) === 'LEVEL_IO_ERROR' && !meansFull(reasonIn(error))
}

function remove(path: string): Promise<void> {
  return whenFree(() => rm(path, { recursive: true, force: true }))
}

async function openKeys(folder: string): Promise<Keys> {
  const keys = await whenFree(() => openLevel(folder, { createIfMissing: isBlank(readdirSync(folder)) }), mayBeHeld)
  const dropDamaged = async (): Promise<void> => {
    // A repair that was cut short leaves a store under one of the other two names.
    const prefixes = ['damaged-', 'unfinished', 'finished'].map((ending) => `${basename(folder)}-${ending}`)
    const copies = readdirSync(dirname(folder)).filter((name) => prefixes.some((prefix) => name.startsWith(prefix)))
    for (const name of copies) await remove(join(dirname(folder), name))
  }
  return { ...keys, keepSpare: (spare) => writeSpare(folder, spare), dropDamaged }
}

export function diskAt(folder: string): Disk {
  const unfinished = `${folder}-unfinished`
  const finished = successorOf(folder)
  const remains = (isStrict = false) => readWhenFree(folder, () => remainsIn(folder, { isStrict }))

  /** Moves the old store aside and the new one in. After a kill between the two, the next `open` finishes. */
  const putInPlace = async (): Promise<string> => {
    let kept = `${folder}-${keptName()}`
    while (existsSync(kept)) kept += '+'
    if (existsSync(folder)) await whenFree(() => rename(folder, kept))
    await whenFree(() => rename(finished, folder))
    return kept
  }

  const prepare = async (): Promise<void> => {
    try {
      if (existsSync(finished) && !existsSync(folder)) await putInPlace()
      // The store holds the assembly's key and its members.
      await mkdir(folder, { recursive: true, mode: 0o700 })
      if (statSync(folder).mode & 0o077) await chmod(folder, 0o700)
    } catch (cause) {
      const said = say('folderUnusable', { folder: dirname(folder), reason: reasonOf(cause) })
      throw new AssemblyError('file-unwritable', said)
    }
  }

  const open = async (): Promise<Opened> => {
    await prepare()
    await ensureSound(folder)
    const opened = await openKeys(folder).then(
      (keys): Opened => ({ keys }),
      async (error: unknown) => {
        refuseIfLocked(error, folder)
        const failure = failureOf(folder, error)
        if (failure.code === 'store-damaged') throw failure
        return { keys: (await remains(true)).keys, failure }
      },
    )
    return readWhenFree(folder, (): Opened => {
      const file = readSpare(folder)
      const doubt = !file ? 'unmarked' : isCopy(folder) ? 'copied' : undefined
      return { ...opened, doubt, needsSpare: !file?.spare }
    }).catch((error: unknown) => opened.keys.close().then(() => Promise.reject(error)))
  }

  /** Tries to write as much as reopening needs, which turns the logs into a table. */
  const hasRoom = async (): Promise<boolean> => {
    const probe = join(folder, 'probe')
    try {
      const logBytes = [...sizesIn(folder)].reduce((sum, [name, size = 0]) => sum + (/\.log$/.test(name) ? size : 0), 0)
      await writeFile(probe, Buffer.alloc(logBytes + 2 ** 20, 'room'), { flush: true })
      return true
    } catch {
      return false
    } finally {
      await rm(probe, { force: true }).catch(() => {})
    }
  }

  const replace: Disk['replace'] = async (fill) => {
    try {
      await mkdir(unfinished, { recursive: true, mode: 0o700 })
      await ensureFree(unfinished)
      for (const leftOver of [unfinished, finished]) await remove(leftOver)
      await mkdir(unfinished, { mode: 0o700 })
      const keys = await openKeys(unfinished)
      await fill(keys)
        .finally(() => keys.close())
        .catch(async (error: unknown) => {
          await remove(unfinished)
          throw error
        })
      await ensureFree(folder)
      await whenFree(() => rename(unfinished, finished))
      return await putInPlace()
    } catch (error) {
      throw failureOf(folder, error)
    }
  }

  return { location: folder, open, hasRoom, remains, replace }
}
