// One tab at a time may run the node, or two could sign different things with one key. A page on plain http has no
// `navigator.locks`. But a database cannot be deleted while anyone has it open, and it closes when its tab does.
import { cutOff } from '../../node/store/keys.js'

/** The name of the one empty table in a lock that this tab made. */
const mark = `${Math.random()}`

let lock: { name: string; connection: Promise<IDBDatabase> }

export function outcomeOf<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result)
    request.onerror = () => reject(request.error)
  })
}

/** Waits for as long as another tab holds the lock. The holder is whoever created the database, until it closes it. */
export async function takeLock(name: string): Promise<void> {
  for (;;) {
    await outcomeOf(indexedDB.deleteDatabase(name))
    const request = indexedDB.open(name)
    request.onupgradeneeded = () => request.result.createObjectStore(mark)
    lock = { name, connection: outcomeOf(request) }
    if (await isHeld()) return
  }
}

async function isHeld(): Promise<boolean> {
  const database = await lock.connection
  if (database.objectStoreNames.contains(mark)) return true
  database.close()
  return false
}

/** Throws if the lock is no longer ours. While the browser has cut this tab off, another can take it unasked. */
export async function keepLock(renew: boolean): Promise<void> {
  if (renew) {
    const open = (): Promise<IDBDatabase> => outcomeOf(indexedDB.open(lock.name))
    lock.connection = lock.connection.then((lost) => lost.close()).then(open, open)
  }
  if (!(await isHeld())) throw cutOff()
}
