import { useEffect } from 'preact/hooks'
import { useLoaded } from '../../tasks.js'

/** Its sentences are worded already, so that a later release can show them. */
export interface KeptSeal {
  fingerprint: string
  title?: string
  announcement: string
  warnings: string[]
  fileName: string
  contents: string
}

const table = 'seals'
const changed = 'seals-changed'

function inStore<Result>(
  mode: IDBTransactionMode,
  use: (store: IDBObjectStore) => IDBRequest<Result>,
): Promise<Result> {
  return new Promise<IDBDatabase>((resolve, reject) => {
    const opening = indexedDB.open('spreadsheet-seals')
    opening.onupgradeneeded = () => opening.result.createObjectStore(table, { keyPath: 'fingerprint' })
    opening.onsuccess = () => resolve(opening.result)
    opening.onerror = () => reject(opening.error)
  }).then((database) =>
    new Promise<Result>((resolve, reject) => {
      const transaction = database.transaction(table, mode, { durability: 'strict' })
      const request = use(transaction.objectStore(table))
      transaction.oncomplete = () => resolve(request.result)
      transaction.onabort = () => reject(transaction.error)
    }).finally(() => database.close()),
  )
}

/** Gives whether the browser has stored it. */
export async function keepSeal(seal: KeptSeal): Promise<boolean> {
  const key = await inStore('readwrite', (store) => store.put(seal)).catch(() => undefined)
  navigator.storage?.persist?.()
  dispatchEvent(new Event(changed))
  return key !== undefined
}

export async function discardSeal({ fingerprint }: KeptSeal): Promise<void> {
  await inStore('readwrite', (store) => store.delete(fingerprint))
  dispatchEvent(new Event(changed))
}

/** Another tab may have made or discarded one, so they are read again when this one is returned to. */
export function useKeptSeals(): KeptSeal[] {
  const { value = [], reload } = useLoaded(() => inStore<KeptSeal[]>('readonly', (store) => store.getAll()), [])
  useEffect(() => {
    for (const name of [changed, 'focus']) addEventListener(name, reload)
    return () => {
      for (const name of [changed, 'focus']) removeEventListener(name, reload)
    }
  }, [])
  return value
}

type NoticeWords = Record<'title' | 'note' | 'url', string>

/** What was typed for the notice of the draw whose first seal has this fingerprint. All of it is public. */
export function keptWords(fingerprint: string): Partial<NoticeWords> {
  try {
    return JSON.parse(localStorage.getItem(`notice/${fingerprint}`) ?? '{}')
  } catch {
    return {}
  }
}

export function keepWords(fingerprint: string, { title, note, url }: NoticeWords): void {
  try {
    localStorage.setItem(`notice/${fingerprint}`, JSON.stringify({ title, note, url }))
  } catch {
    // They can be typed again.
  }
}
