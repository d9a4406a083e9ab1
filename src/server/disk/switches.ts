// What the operator has switched on in a node's folder.

import { existsSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { AssemblyError, reasonOf } from '../../errors.js'
import { say } from '../../messages/message.js'
import { whenFreeSync } from './held.js'

/** A switch is on while its empty file is in the folder. It is not in the store, so a backup switches nothing on. */
export function isSwitchedOn(dir: string, name: string): boolean {
  return existsSync(join(dir, name))
}

export function saveSwitch(dir: string, name: string, isOn: boolean): void {
  try {
    whenFreeSync(() => (isOn ? writeFileSync(join(dir, name), '') : rmSync(join(dir, name), { force: true })))
  } catch (cause) {
    throw new AssemblyError('file-unwritable', say('switchNotSaved', { folder: dir, reason: reasonOf(cause) }))
  }
}
