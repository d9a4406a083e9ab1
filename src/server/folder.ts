// A node's folder: its store, the note that says where the running node listens, and its dashboard's address.

import { randomBytes } from 'node:crypto'
import { existsSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs'
import { homedir } from 'node:os'
import { join } from 'node:path'
import { AssemblyError, messageOf } from '../errors.js'
import { verbatim } from '../messages/message.js'
import { whenFreeSync } from './disk/held.js'
import { successorOf } from './disk/leveldb.js'

const folderName = 'federated-assemblies'

/**
 * Earlier releases used the folder that roams between managed computers, where one assembly would come to run twice.
 * It is only ever renamed, which is all or nothing. If that fails, as it does to another disk, it is used where it is.
 */
function moveFrom(roaming: string, local: string): string {
  if (hasStore(local) || !hasStore(roaming)) return local
  try {
    if (!readNote(roaming)) renameSync(roaming, local)
  } catch {}
  return hasStore(roaming) ? roaming : local
}

export function defaultDir(): string {
  const { APPDATA, LOCALAPPDATA, XDG_DATA_HOME } = process.env
  const within = (given: string | undefined, usual: string): string => join(given || join(homedir(), usual), folderName)
  if (process.platform === 'win32')
    return moveFrom(within(APPDATA, 'AppData/Roaming'), within(LOCALAPPDATA, 'AppData/Local'))
  if (process.platform === 'darwin') return within(undefined, 'Library/Application Support')
  return within(XDG_DATA_HOME, '.local/share')
}

export function storeIn(dir: string): string {
  return join(dir, 'store')
}

export function hasStore(dir: string): boolean {
  return existsSync(storeIn(dir)) || existsSync(successorOf(storeIn(dir)))
}

export interface ApiNote {
  pid: number
  port: number
  token: string
}

function noteIn(dir: string): string {
  return join(dir, 'api.json')
}

/** Writes a JSON file atomically, readable only by its owner. */
function writePrivately(path: string, value: object): void {
  whenFreeSync(() => writeFileSync(`${path}.new`, JSON.stringify(value), { mode: 0o600 }))
  whenFreeSync(() => renameSync(`${path}.new`, path))
}

export function writeNote(dir: string, note: ApiNote): void {
  try {
    writePrivately(noteIn(dir), note)
  } catch (cause) {
    throw new AssemblyError(
      'store-unwritable',
      verbatim(
        `The node cannot start, since nothing can be written in ${dir} (${messageOf(cause)}). If the disk is full, free ` +
          'some space, and start it again. Nothing has been lost, and a backup can still be made.',
      ),
    )
  }
}

export function removeNote(dir: string): void {
  whenFreeSync(() => rmSync(noteIn(dir), { force: true }))
}

/** Where the running node listens. Undefined if there is no note, or its process has ended. */
export function readNote(dir: string): ApiNote | undefined {
  try {
    const note: ApiNote = JSON.parse(readFileSync(noteIn(dir), 'utf8'))
    process.kill(note.pid, 0)
    return note
  } catch {
    return undefined
  }
}

/** These last from one start to the next, so that a bookmark goes on working. */
export interface DashboardAddress {
  port: number
  token: string
}

export function freshToken(): string {
  return randomBytes(24).toString('hex')
}

export function recallAddress(dir: string): DashboardAddress | undefined {
  try {
    const { port, token } = JSON.parse(whenFreeSync(() => readFileSync(join(dir, 'dashboard.json'), 'utf8')))
    return Number.isInteger(port) && /^[0-9a-f]{48}$/.test(token) ? { port, token } : undefined
  } catch {
    return undefined
  }
}

export function rememberAddress(dir: string, address: DashboardAddress): void {
  writePrivately(join(dir, 'dashboard.json'), address)
}

/** The package's own folder. This works only in a file that is two folders deep, as the bundled command is. */
export const packageRoot = new URL('../../', import.meta.url)
