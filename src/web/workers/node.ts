// A whole node in a worker, so that checking a round or encrypting a backup never freezes the screen.

import type { Commands } from '../../node/commands/calls.js'
import { Program } from '../../node/hosting/program.js'
import { AssemblyNode } from '../../node/node.js'
import type { Platform } from '../../node/state/platform.js'
import { databaseNamed } from '../../node/store/keys.js'
import { jobsInThreads } from '../../node/threads.js'
import { expose } from '../../workers.js'
import { keepLock, outcomeOf, takeLock } from './tab-lock.js'
import { threadOf } from './thread.js'

// Two copies of the app in different folders of one host are two assemblies.
const store = `federated-assemblies${new URL('.', import.meta.url).pathname}`

/** Only so that a browser which fails to open anything is not asked without end. */
const maxStores = 100

// A record must be on the disk before it is sent. `level` does not ask a browser for that, and by default few do it.
const { transaction } = IDBDatabase.prototype
IDBDatabase.prototype.transaction = function (stores, mode) {
  return transaction.call(this, stores, mode, { durability: 'strict' })
}

function storeOf(number: number): string {
  return number === 0 ? store : `${store}#hosted/${number}`
}

function databaseOf(number: number): string {
  return `level-js-${storeOf(number)}`
}

/** Not every browser can list its databases. One that has to be created was not there, and is not kept. */
function exists(database: string): Promise<boolean> {
  return new Promise((resolve) => {
    const request = indexedDB.open(database)
    request.onupgradeneeded = () => request.transaction?.abort()
    request.onsuccess = () => {
      request.result.close()
      resolve(true)
    }
    // One that is there and will not open has to be reported as damaged.
    request.onerror = () => resolve(request.error?.name !== 'AbortError')
  })
}

async function countStores(): Promise<number> {
  let count = 1
  while (count < maxStores && (await exists(databaseOf(count)))) count++
  return count
}

function openNode(number: number): Promise<AssemblyNode> {
  const platform: Platform = {
    store: storeOf(number),
    transports: async () => {
      const { webSocketTransport } = await import('../../node/network/websockets.js')
      const open = (url: string): WebSocket => new WebSocket(url)
      return { transports: [webSocketTransport(open, (socket) => socket.close())] }
    },
    ...jobsInThreads(() => threadOf(new Worker(new URL('app-jobs.js', import.meta.url), { type: 'module' }))),
  }
  return AssemblyNode.open(platform, databaseNamed(platform.store, keepLock))
}

async function open(): Promise<Program> {
  await lock
  const opened = await Program.open({ count: await countStores(), open: openNode })
  await opened.start({ useRelay: true })
  return opened
}

const lock = takeLock(`${store}lock`)
const node = open()

const controls = {
  hello: async (): Promise<void> => {},
  lock: async (): Promise<void> => void (await lock),
  wake: async (): Promise<void> => (await node).wake(),
  // A store that will not open has to be erasable too.
  close: (): Promise<void> => node.then((opened) => opened.close()).catch(() => {}),
  erase: async (): Promise<void> => {
    await controls.close()
    for (let number = (await countStores()) - 1; number >= 0; number--)
      await outcomeOf(indexedDB.deleteDatabase(databaseOf(number)))
  },
}

export type Control = keyof typeof controls

expose(async (name: string, input: unknown) =>
  Object.hasOwn(controls, name)
    ? controls[name as Control]()
    : (await node).call(name as keyof Commands, input as never),
)
