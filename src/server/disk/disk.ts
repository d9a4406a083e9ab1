// A laptop's store: LevelDB in a folder, which is opened only once its files have been found sound.

import { existsSync, readdirSync, renameSync, statSync } from 'node:fs'
import { chmod, mkdir, rm, writeFile } from 'node:fs/promises'
import { dirname, join } from 'node:path'
import { Level } from 'level'
import { AssemblyError, ensure, sayingOf } from '../../errors.js'
import type { Saying } from '../../messages/saying.js'
import { say } from '../../messages/saying.js'
import { type Disk, damaged, type Keys, keptName, type Opened, openLevel } from '../../store/keys.js'
import { failureOf } from '../../store/store.js'
import { faultIn, isBlank } from './check.js'
import { successorOf } from './names.js'
import { isCopy, readSpare, writeSpare } from './spare.js'

function refuseIfLocked(error: unknown, folder: string): void {
  const isLocked = (error as { cause?: { code?: string } }).cause?.code === 'LEVEL_LOCKED'
  ensure(!isLocked, 'store-locked', say('storeLocked', { folder }))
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

async function ensureSound(folder: string): Promise<void> {
  for (;;) {
    await ensureFree(folder)
    const before = [...sizesIn(folder)].join()
    let fault: Saying | undefined
    try {
      fault = faultIn(folder)
    } catch (error) {
      const isDenied = (error as NodeJS.ErrnoException).code === 'EACCES'
      ensure(!isDenied, 'file-unreadable', say('storeDenied', { folder }))
      fault = say('storeFileUnreadable', { reason: sayingOf(error) })
    }
    if (!fault) return
    // Another process may have opened the store meanwhile, and been half-way through a write.
    await ensureFree(folder)
    if ([...sizesIn(folder)].join() === before) throw damaged(folder, fault)
  }
}

async function openKeys(folder: string): Promise<Keys> {
  const keys = await openLevel(folder, { createIfMissing: isBlank(readdirSync(folder)) })
  return { ...keys, keepSpare: (spare) => writeSpare(folder, spare) }
}

export function diskAt(folder: string): Disk {
  const [unfinished, finished] = [`${folder}-unfinished`, successorOf(folder)]
  const remains = async (isStrict = false) => (await import('./remains.js')).remainsIn(folder, { isStrict })

  /** Two renames. Whoever comes after a kill between them does the second. */
  const putInPlace = (): string => {
    let kept = `${folder}-${keptName()}`
    while (existsSync(kept)) kept += '+'
    if (existsSync(folder)) renameSync(folder, kept)
    renameSync(finished, folder)
    return kept
  }

  const prepare = async (): Promise<void> => {
    try {
      if (existsSync(finished) && !existsSync(folder)) putInPlace()
      // The store holds the assembly's key and its members.
      await mkdir(folder, { recursive: true, mode: 0o700 })
      if (statSync(folder).mode & 0o077) await chmod(folder, 0o700)
    } catch (cause) {
      throw new AssemblyError(
        'file-unwritable',
        say('folderUnusable', { folder: dirname(folder), reason: sayingOf(cause) }),
      )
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
    const file = readSpare(folder)
    const doubt = !file ? 'unmarked' : isCopy(folder) ? 'copied' : undefined
    return { ...opened, doubt, needsSpare: !file?.spare }
  }

  /** Opening the store again turns its logs into a table. */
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
      for (const leftOver of [unfinished, finished]) await rm(leftOver, { recursive: true, force: true })
      await mkdir(unfinished, { mode: 0o700 })
      const keys = await openKeys(unfinished)
      await fill(keys)
        .finally(() => keys.close())
        .catch(async (error: unknown) => {
          await rm(unfinished, { recursive: true, force: true })
          throw error
        })
      await ensureFree(folder)
      renameSync(unfinished, finished)
      return putInPlace()
    } catch (error) {
      throw failureOf(folder, error)
    }
  }

  return { location: folder, open, hasRoom, remains, replace }
}
