// Copies records and mail between the assemblies of one program. They pass the same checks as a peer's, with no network.
import type { Signed } from '../../core/records/kinds.js'
import { decodeRecord } from '../../core/records/signing.js'
import { coresOf } from '../node.js'
import type { Core } from '../state/core.js'
import { Queue } from '../store/queue.js'
import type { HostedNodes } from './hosted-nodes.js'

const recordsAtOnce = 128

interface Passed {
  from: number
  sizes: string
}

export class LocalSync {
  readonly #nodes: HostedNodes
  /** For each reader, how far it has read each other assembly's log. */
  readonly #passed = new WeakMap<Core, WeakMap<Core, Passed>>()
  readonly #queue = new Queue()

  constructor(nodes: HostedNodes) {
    this.#nodes = nodes
  }

  get idle(): Promise<unknown> {
    return this.#queue.idle
  }

  pass(): Promise<void> {
    const nodes = this.#nodes
    return this.#queue.run(async () => {
      for (const reader of coresOf(nodes.here)) {
        for (const source of coresOf(nodes.all)) {
          const isLinked = reader.ledger.graph.has(source.key) || reader.neighbours.includes(source.key)
          // A store that has failed says so in the status.
          if (reader !== source && isLinked) await this.#takeAll(reader, source).catch(() => {})
        }
      }
      // A copy that waits for its new host must still hear of an erasure.
      for (const reader of coresOf(nodes.leaving)) {
        for (const source of coresOf(nodes.here)) await this.#takeMail(reader, source).catch(() => {})
      }
      nodes.updateHosting()
    })
  }

  /** Syncs and does duties until no assembly has anything to add. It does not wait for a plan. */
  catchUp(): Promise<void> {
    return this.#untilQuiet('catchUp')
  }

  /** Like `catchUp`, but also waits for any plan that is made here. */
  finishDuties(): Promise<void> {
    return this.#untilQuiet('finishDuties')
  }

  async #untilQuiet(work: 'catchUp' | 'finishDuties'): Promise<void> {
    const state = (): string =>
      JSON.stringify(coresOf(this.#nodes.here).map((core) => [core.stored, core.rollCalls, core.mail.revision]))
    for (let before = ''; before !== state(); ) {
      before = state()
      await this.pass()
      for (const { running } of this.#nodes.here) await running?.[work]()
    }
  }

  /** An answer to a roll call counts only with the records that came before it, so those are taken first. */
  async #takeAll(reader: Core, source: Core): Promise<void> {
    const { rollCalls } = source
    await this.#take(reader, source)
    await this.#takeMail(reader, source)
    if (rollCalls.length > 0) await reader.takeRollCalls(rollCalls)
  }

  async #takeMail(reader: Core, source: Core): Promise<void> {
    const { labels, digest } = source.mail.sharedWith(reader.key)
    if (digest === reader.mail.sharedWith(source.key).digest) return
    for (const label of labels) {
      const body = reader.mail.wants(label) && (await source.mail.bodyOf(label))
      if (body) await reader.receiveMail({ label, body }, source.key)
    }
  }

  async #take(reader: Core, source: Core): Promise<void> {
    const passed = this.#passed.get(reader) ?? new WeakMap<Core, Passed>()
    this.#passed.set(reader, passed)
    const { from, sizes: before } = passed.get(source) ?? { from: 0, sizes: '' }
    const until = source.stored
    // What was put off is offered again only once either side has news.
    const sizes = `${until}/${reader.stored}`
    if (sizes === before) return
    let done = until
    for (let start = from; start < until; start += recordsAtOnce) {
      const arrivals: { record: Signed; bytes: Uint8Array; position: number }[] = []
      for (let position = start; position < Math.min(until, start + recordsAtOnce); position++) {
        const { id } = source.ledger.log[position]
        const bytes = reader.ledger.records.has(id) ? undefined : await source.read(id)
        if (bytes) arrivals.push({ record: decodeRecord(bytes), bytes, position })
      }
      const refusals = arrivals.length > 0 ? await reader.receive(arrivals, source.key) : []
      const putOff = arrivals.find((_, index) => refusals[index] && refusals[index] !== 'unwanted')
      done = Math.min(done, putOff?.position ?? until)
    }
    passed.set(source, { from: done, sizes })
  }
}
