// One tab at a time may run the node, or two could sign different things with one key. A page on plain http has no
// `navigator.locks`. But a database cannot be deleted while anyone has it open, and it closes when its tab does.

export function outcomeOf<Result>(request: IDBRequest<Result>): Promise<Result> {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result)
    request.onerror = () => reject(request.error)
  })
}

/** Waits for as long as another tab holds the lock. The holder is whoever created the database, until it closes it. */
export async function takeLock(name: string): Promise<IDBDatabase> {
  for (;;) {
    await outcomeOf(indexedDB.deleteDatabase(name))
    const request = indexedDB.open(name)
    let isOurs = false
    request.onupgradeneeded = () => {
      isOurs = true
    }
    const database = await outcomeOf(request)
    if (isOurs) return database
    database.close()
  }
}
