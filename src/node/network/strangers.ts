// Bounds what strangers can make a node hold in memory, such as half-sent requests, and replies that they never read.
import type { MultiaddrConnection } from '@libp2p/interface'

/** Over all their open connections together, since keys and connections cost nothing. A join takes a few KiB. */
const maxStrangerBytes = 8 * 2 ** 20

export class Strangers {
  readonly #isWelcome: (key: string) => boolean
  readonly #callers = new Map<MultiaddrConnection, { key?: string; bytes: number }>()
  #bytes = 0

  constructor(isWelcome: (key: string) => boolean) {
    this.#isWelcome = isWelcome
  }

  /** Counts what arrives on an incoming connection. */
  watch(connection: MultiaddrConnection): void {
    const caller = { bytes: 0 }
    this.#callers.set(connection, caller)
    connection.addEventListener('close', () => this.#forget(connection))
    // A listener for messages would take those that arrive before libp2p listens.
    const inner = connection as MultiaddrConnection & { onData(data: { byteLength: number }): void }
    const onData = inner.onData.bind(inner)
    inner.onData = (data) => {
      if (this.#callers.has(connection)) {
        caller.bytes += data.byteLength
        this.#bytes += data.byteLength
        if (this.#bytes > maxStrangerBytes) this.#makeRoom()
      }
      if (connection.status !== 'aborted') onData(data)
    }
  }

  identify(connection: MultiaddrConnection, key: string): void {
    Object.assign(this.#callers.get(connection) ?? {}, { key })
  }

  /** Stops counting for a peer that carries circuits to or from us. */
  excuse(key: string): void {
    for (const [connection, caller] of this.#callers) if (caller.key === key) this.#forget(connection)
  }

  #forget(connection: MultiaddrConnection): void {
    this.#bytes -= this.#callers.get(connection)?.bytes ?? 0
    this.#callers.delete(connection)
  }

  /** Whoever has sent the most is cut off, unless it turns out to be one of ours. */
  #makeRoom(): void {
    for (const [connection, { key }] of [...this.#callers].sort(([, one], [, other]) => other.bytes - one.bytes)) {
      if (this.#bytes <= maxStrangerBytes) return
      this.#forget(connection)
      if (!key || !this.#isWelcome(key)) connection.abort(new Error('strangers have sent too much'))
    }
  }
}
