// Copies all that a page's origin holds in IndexedDB to JSON, and back. Keys and values are bytes, kept as base64.

export function dumpDatabases(page) {
  return page.evaluate(async () => {
    const outcome = (request) =>
      new Promise((resolve, reject) => {
        request.onsuccess = () => resolve(request.result)
        request.onerror = () => reject(request.error)
      })
    const encode = (bytes) => {
      if (!(bytes instanceof ArrayBuffer || bytes instanceof Uint8Array)) throw new Error(`${bytes} is not bytes`)
      return btoa(Array.from(new Uint8Array(bytes), (byte) => String.fromCharCode(byte)).join(''))
    }
    const databases = []
    for (const { name, version } of await indexedDB.databases()) {
      const database = await outcome(indexedDB.open(name))
      const stores = {}
      for (const storeName of database.objectStoreNames) {
        const store = database.transaction(storeName).objectStore(storeName)
        const [keys, values] = await Promise.all([outcome(store.getAllKeys()), outcome(store.getAll())])
        stores[storeName] = keys.map((key, index) => [encode(key), encode(values[index])])
      }
      database.close()
      databases.push({ name, version, stores })
    }
    return databases
  })
}

export function loadDatabases(page, dump) {
  return page.evaluate(async (databases) => {
    const decode = (text) => Uint8Array.from(atob(text), (character) => character.charCodeAt(0))
    for (const { name, version, stores } of databases) {
      const request = indexedDB.open(name, version)
      request.onupgradeneeded = () => {
        for (const [storeName, entries] of Object.entries(stores)) {
          const store = request.result.createObjectStore(storeName)
          for (const [key, value] of entries) store.put(decode(value), decode(key))
        }
      }
      await new Promise((resolve, reject) => {
        request.onsuccess = resolve
        request.onerror = () => reject(request.error)
      })
      request.result.close()
    }
  }, dump)
}
