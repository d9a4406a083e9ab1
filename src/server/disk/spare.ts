// Two small files beside LevelDB's, which show whether those have gone back in time. See docs/storage.md.
import { readFileSync, statSync } from 'node:fs'
import { open, readdir, rename, rm, stat, writeFile } from 'node:fs/promises'
import { join } from 'node:path'
import { utf8 } from '../../crypto/hash.js'
import { parseJson } from '../../records/fields.js'
import type { Spare } from '../../store/layout.js'
import { pack, unpack } from '../../store/packing.js'
import { nameOf, numbersOf } from './names.js'

export interface SpareFile {
  /** The number of LevelDB's newest log, and its size, after the latest write that anyone was told of. */
  log: [number: number, size: number]
  spare: Spare | null
}

function readChecked(folder: string, name: string): unknown {
  try {
    const bytes = unpack(name, readFileSync(join(folder, name)))
    return bytes && parseJson(bytes)
  } catch {
    return undefined
  }
}

export function readSpare(folder: string): SpareFile | undefined {
  return readChecked(folder, 'spare') as SpareFile | undefined
}

/** No tool that copies a file can carry over the time when it last changed. */
function changedAt(folder: string): string {
  return `${statSync(join(folder, 'spare'), { bigint: true }).ctimeNs}`
}

export function isCopy(folder: string): boolean {
  const stamp = readChecked(folder, 'stamp')
  return stamp !== undefined && stamp !== changedAt(folder)
}

export async function writeSpare(folder: string, spare: Spare | null): Promise<void> {
  const newest = numbersOf(await readdir(folder), 'log').at(-1) as number
  const contents: SpareFile = { log: [newest, (await stat(join(folder, nameOf(newest, 'log')))).size], spare }
  const file = await open(join(folder, 'spare.new'), 'w', 0o600)
  await file
    .writeFile(pack('spare', utf8(JSON.stringify(contents))))
    .then(() => file.sync())
    .finally(() => file.close())
  // A kill from here on leaves no stamp, and so no false alarm.
  await rm(join(folder, 'stamp'), { force: true })
  await rename(join(folder, 'spare.new'), join(folder, 'spare'))
  await writeFile(join(folder, 'stamp'), pack('stamp', utf8(JSON.stringify(changedAt(folder)))))
}
