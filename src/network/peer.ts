// Our dealings with one other assembly: dialling it, reading its log, and telling it when ours has grown.
import type { Connection } from '@libp2p/interface'
import { AssemblyError } from '../errors.js'
import { readable, withoutPeer } from './addresses.js'
import { askOver } from './exchange.js'
import { type Host, peerIdOf } from './host.js'
import type { Log } from './log.js'
import { LogReader } from './reader.js'

const firstRedialMs = 500
const longestRedialMs = 30_000
const dialTimeoutMs = 30_000
const penaltyMs = 60_000
/** In case a poke was lost. */
const pullEveryMs = 30_000

/** Runs one at a time. Calls that arrive meanwhile share a single further run. */
export function coalesced(work: () => Promise<void>): () => Promise<void> {
  let running: Promise<void> = Promise.resolve()
  let next: Promise<void> | undefined
  return () => {
    next ??= running.then(() => {
      next = undefined
      return work()
    })
    running = next.catch(() => {})
    return next
  }
}

export class Peer {
  readonly key: string
  /** Dials that have failed in a row. */
  failures = 0
  /** Whether we have read its log to the end since we started. */
  hasSynced = false
  /** Why we have stopped reading from it for now. */
  complaint: string | undefined
  readonly #host: Host
  readonly #id: ReturnType<typeof peerIdOf>
  readonly #reader: LogReader
  readonly #onSynced: () => void
  #addresses = ''
  #dialAtMs = 0
  #isDialling = false
  #thoroughAtMs = 0
  #pullAtMs = 0
  #pausedUntilMs = 0

  constructor(host: Host, log: Log, key: string, onSynced: () => void) {
    this.key = key
    this.#host = host
    this.#id = peerIdOf(key)
    this.#reader = new LogReader(log, key)
    this.#onSynced = onSynced
  }

  /** The newest, since an older one may have died without a word. */
  get connection(): Connection | undefined {
    return this.#host.libp2p.getConnections(this.#id).findLast(({ status }) => status === 'open')
  }

  dial(addresses: readonly string[], timeoutMs = dialTimeoutMs): Promise<Connection> {
    const targets = readable(addresses.map((address) => `${withoutPeer(address)}/p2p/${this.#id}`))
    return this.#host.libp2p.dial(targets, { signal: AbortSignal.timeout(timeoutMs) })
  }

  /** Dials if it is time to, waiting twice as long after each failure. New addresses are tried at once. */
  redial(addresses: readonly string[]): void {
    if (this.#addresses !== addresses.join()) this.hurry()
    this.#addresses = addresses.join()
    if (this.connection || this.#isDialling || Date.now() < this.#dialAtMs) return
    this.#isDialling = true
    const attempt = addresses.length > 0 ? this.dial(addresses) : Promise.reject(new Error('no address'))
    attempt
      .catch(() => this.failures++)
      .finally(() => {
        // Spread out, so that a relay that restarts is not hit by everyone at once.
        const waitMs = Math.min(longestRedialMs, firstRedialMs * 2 ** this.failures) * (0.5 + Math.random() / 2)
        this.#dialAtMs = Date.now() + waitMs
        this.#isDialling = false
      })
  }

  hurry(): void {
    this.#dialAtMs = 0
  }

  connected(): void {
    this.failures = 0
    this.#thoroughAtMs = 0
    this.#pullAtMs = 0
  }

  pullIfDue(): void {
    if (Date.now() < this.#pullAtMs) return
    this.#pullAtMs = Date.now() + pullEveryMs
    this.pull()
  }

  readonly pull = coalesced(async () => {
    const { connection } = this
    if (!connection || Date.now() < this.#pausedUntilMs) return
    const isThorough = Date.now() >= this.#thoroughAtMs
    try {
      const hasEnded = await this.#reader.pull(askOver(connection), isThorough)
      if (isThorough) this.#thoroughAtMs = Date.now() + pullEveryMs
      this.complaint = undefined
      if (!hasEnded) this.#pullAtMs = 0
      if (!hasEnded || this.hasSynced) return
      this.hasSynced = true
      this.#onSynced()
    } catch (error) {
      // A peer that has not yet heard of our link refuses us, and will poke once it has.
      const isPassing = !(error instanceof AssemblyError) || ['peer-unreachable', 'link-unknown'].includes(error.code)
      this.#pullAtMs = Date.now() + (isPassing ? 3000 : penaltyMs)
      if (isPassing) return
      this.#pausedUntilMs = this.#pullAtMs
      this.complaint = error.message
    }
  })

  readonly poke = coalesced(async () => {
    const { connection } = this
    if (connection) await askOver(connection)({ type: 'poke' }).catch(() => {})
  })
}
