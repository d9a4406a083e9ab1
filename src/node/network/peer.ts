// Our dealings with one other assembly: dialling it, reading its log, and telling it when ours has grown.

import type { Connection, PeerId } from '@libp2p/interface'
import { AssemblyError } from '../../errors.js'
import type { Message } from '../../messages/message.js'
import type { DialCause, DialFailure } from './dialler.js'
import { askOver } from './exchange.js'
import { type Host, peerIdOf } from './host.js'
import { exchangeKeys } from './key-steps.js'
import { type Log, LogReader } from './log.js'
import { coalesced, pause, succeedsWithin } from './timing.js'

const firstRedialMs = 500
const longestRedialMs = 30_000
const probeMs = 5000
const retryPullMs = 3000
const penaltyMs = 60_000
/** In case a poke was lost. */
const pullEveryMs = 30_000

/**
 * Each batch of records costs its reader three exchanges and two writes to the disk, however few it holds. So after a
 * poke, news gathers before the next: for longer the slower the answer was, which shows how busy the two nodes are, and
 * the more assemblies there are that may sign at once.
 */
const gathering = { timesAnswer: 8, msPerAssembly: 20, longestMs: 1000 }

export function answersWithin(connection: Connection, ms: number): Promise<boolean> {
  return succeedsWithin(askOver(connection)({ type: 'poke' }), ms)
}

export class Peer {
  readonly key: string
  /** Dials that have failed in a row. */
  failures = 0
  /** Why the last of them did. */
  dialCause: DialCause | undefined
  /** Whether we have read its log to the end since we started. */
  hasSynced = false
  /** Whether it has told us what it knows of our keys. */
  hasShownKeys = false
  /** Why we have stopped reading from it for now. */
  complaint: Message | undefined
  readonly #host: Host
  readonly #log: Log
  #known: { signer: string; id: PeerId } | undefined
  readonly #reader: LogReader
  readonly #onSynced: () => void
  #addresses = ''
  #dialAtMs = 0
  #dials = 0
  #readOver: Connection | undefined
  #outdatedOver: Connection | undefined
  #thoroughAtMs = 0
  #pullAtMs = 0
  #pausedUntilMs = 0

  constructor(host: Host, log: Log, key: string, onSynced: () => void) {
    this.key = key
    this.#host = host
    this.#log = log
    this.#reader = new LogReader(log, key)
    this.#onSynced = onSynced
  }

  /** That of its present key. */
  get #id(): PeerId {
    const signer = this.#log.ledger.records.keys.current(this.key)
    if (this.#known?.signer !== signer) this.#known = { signer, id: peerIdOf(signer) }
    return this.#known.id
  }

  /** The newest, since an older one may have died without a word. */
  get connection(): Connection | undefined {
    return this.#host.libp2p.getConnections(this.#id).findLast(({ status }) => status === 'open')
  }

  /** Whether we have read its log over a connection that is still open, since our own addresses last changed. */
  get isInStep(): boolean {
    return this.#readOver?.status === 'open'
  }

  /** Whether its program is too old. That holds only while the connection lasts, since we may not meet it again. */
  get isOutdated(): boolean {
    return this.#outdatedOver?.status === 'open'
  }

  /** Dials if it is time to, waiting twice as long after each failure. New addresses are tried at once. */
  redial(addresses: readonly string[]): void {
    const target = [this.#id, ...addresses].join()
    const areNew = this.#addresses !== target
    const isDue = areNew ? this.#dials < 2 : this.#dials === 0 && performance.now() >= this.#dialAtMs
    if (!isDue || this.#host.dialler.isBusy || this.connection) return
    this.#addresses = target
    this.#dials++
    this.#host.dialler
      .dial(addresses, this.#id.toString())
      .catch(({ dialCause }: DialFailure) => {
        this.failures++
        this.dialCause = dialCause
      })
      .finally(() => {
        // Spread out, so that a relay that restarts is not hit by everyone at once.
        const waitMs = Math.min(longestRedialMs, firstRedialMs * 2 ** this.failures) * (0.5 + Math.random() / 2)
        this.#dialAtMs = performance.now() + waitMs
        this.#dials--
      })
  }

  /** Tests the connection after a move. One from an address that we no longer have looks open until it is used. */
  async probe(): Promise<void> {
    const { connection } = this
    this.#readOver = undefined
    if (!connection) return
    if (await answersWithin(connection, probeMs)) await this.pull()
    else connection.abort(new Error('this machine has moved'))
  }

  redialNow(): void {
    this.#dialAtMs = 0
  }

  connected(): void {
    this.failures = 0
    this.dialCause = undefined
    this.#thoroughAtMs = 0
    this.#pullAtMs = 0
  }

  pullIfDue(): void {
    if (performance.now() < this.#pullAtMs) return
    this.#pullAtMs = performance.now() + pullEveryMs
    this.pull()
  }

  readonly pull = coalesced(async () => {
    const { connection } = this
    if (!connection || performance.now() < this.#pausedUntilMs) return
    const isThorough = performance.now() >= this.#thoroughAtMs
    try {
      const hasEnded = await this.#reader.pull(askOver(connection), isThorough)
      if (isThorough) this.#thoroughAtMs = performance.now() + pullEveryMs
      this.complaint = undefined
      this.#outdatedOver = undefined
      this.#readOver = connection
      if (!hasEnded) this.#pullAtMs = 0
      if (!hasEnded || this.hasSynced) return
      this.hasSynced = true
      this.#onSynced()
    } catch (error) {
      await this.#noteFailure(error, connection)
    }
  })

  async #noteFailure(error: unknown, connection: Connection): Promise<void> {
    const refusal = error instanceof AssemblyError ? error : undefined
    // It is read again as soon as it connects with a newer program.
    this.#outdatedOver = refusal?.code === 'version-older' ? connection : undefined
    if (this.#outdatedOver) return
    const isFault = refusal && !['peer-unreachable', 'link-unknown'].includes(refusal.code)
    this.#pullAtMs = performance.now() + (isFault ? penaltyMs : retryPullMs)
    if (isFault) {
      this.#pausedUntilMs = this.#pullAtMs
      this.complaint = refusal.saying
    }
    // It may not have heard of our link, and will poke once it has. Or it lacks our new key, or knows of a newer.
    if (refusal?.code === 'link-unknown') await this.showKeys()
  }

  async showKeys(): Promise<void> {
    const { connection } = this
    if (!connection) return
    try {
      await exchangeKeys(this.#log, askOver(connection), this.key)
      this.hasShownKeys = true
    } catch {
      // It is asked again the next time that it refuses us.
    }
  }

  readonly poke = coalesced(async () => {
    const { connection } = this
    if (!connection) return
    const startMs = performance.now()
    await askOver(connection)({ type: 'poke' }).catch(() => {})
    const busyMs = gathering.timesAnswer * (performance.now() - startMs)
    await pause(Math.min(busyMs, gathering.msPerAssembly * this.#log.ledger.graph.size, gathering.longestMs))
  })
}
