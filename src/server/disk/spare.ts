// Two small files beside LevelDB's, which show whether those have gone back in time. See src/node/store/README.md.
import { readFileSync, statSync } from 'node:fs'
import { open, readdir, rename, rm, stat, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { Spare } from '../../node/store/layout.js'
import { packJson, unpackJson } from '../../node/store/packing.js'
import { isHeld, whenFree } from './held.js'
import { nameOf, numbersOf } from './leveldb.js'

export interface SpareFile {
  /** The number of LevelDB's newest log, and its size, after the latest write that anyone was told of. */
  log: [number: number, size: number]
  spare: Spare | null
}

/** Gives nothing for a file that is missing or damaged. One that is only held is neither, so that throws. */
function readChecked(folder: string, name: string): unknown {
  try {
    return unpackJson(name, readFileSync(join(folder, name)))
  } catch (error) {
    if (isHeld(error)) throw error
    return undefined
  }
}

export function readSpare(folder: string): SpareFile | undefined {
  return readChecked(folder, 'spare') as SpareFile | undefined
}

/**
 * The stamps that fit the spare. Each write makes a new file, and no copy of it has both its inode and its birth time,
 * which a change of owner or a move leaves alone. Release 0.2.0 stamped the time of the last change.
 */
function stampsOf(folder: string): [current: string, older: string] {
  const { ino, birthtimeNs, ctimeNs } = statSync(join(folder, 'spare'), { bigint: true })
  // A file system that keeps no birth time gives zero, and may give a copy the inode of a deleted file.
  return [`${ino} ${birthtimeNs || ctimeNs}`, `${ctimeNs}`]
}

export function isCopy(folder: string): boolean {
  const stamp = readChecked(folder, 'stamp')
  return stamp !== undefined && !stampsOf(folder).includes(stamp as string)
}

export async function writeSpare(folder: string, spare: Spare | null): Promise<void> {
  const [path, stamp] = [join(folder, 'spare'), join(folder, 'stamp')]
  const newest = numbersOf(await readdir(folder), 'log').at(-1) as number
  const { size } = await whenFree(() => stat(join(folder, nameOf(newest, 'log'))))
  const contents: SpareFile = { log: [newest, size], spare }
  // Each step waits by itself: a scanner opens every new file, so to start again would be to meet it again.
  const file = await whenFree(() => open(`${path}.new`, 'w', 0o600))
  await file
    .writeFile(packJson('spare', contents))
    .then(() => file.sync())
    .finally(() => file.close())
  // A kill from here on leaves no stamp, and so no false alarm.
  await whenFree(() => rm(stamp, { force: true }))
  await whenFree(() => rename(`${path}.new`, path))
  await whenFree(() => writeFile(stamp, packJson('stamp', stampsOf(folder)[0])))
}
