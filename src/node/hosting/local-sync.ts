// Keeps the assemblies of one program in step, with no network. Their records and mail pass the same checks as a peer's.

import type { Pass } from '../../core/selection/lists/waiting-list.js'
import { type Arrival, readArrival } from '../network/log.js'
import { coresOf } from '../node.js'
import { signChange } from '../rules/changes.js'
import { forgetAsks, keepHistory, postLetters } from '../running/term-duties.js'
import type { Change, Core } from '../state/core.js'
import { ownTerm } from '../state/roster-index.js'
import { Queue } from '../store/queue.js'
import type { HostedNodes } from './hosted-nodes.js'

const recordsAtOnce = 128

/** Where to read on from, and the lengths of the two logs when we last did. */
type Passed = { from: number; sizes: string }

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
      for (const reader of nodes.coresHere) {
        for (const source of coresOf(nodes.all)) {
          // A store that has failed says so in the status.
          if (reader.ledger.isLinked(source.key)) await this.#takeAll(reader, source).catch(() => {})
        }
      }
      // A copy that waits for its new host must still hear of an erasure.
      for (const reader of coresOf(nodes.leaving)) {
        for (const source of nodes.coresHere) await this.#takeMail(reader, source).catch(() => {})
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
      JSON.stringify(this.#nodes.coresHere.map((core) => [core.stored, core.rollCalls, core.mail.revision]))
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
      const arrivals: (Arrival & { position: number })[] = []
      for (let position = start; position < Math.min(until, start + recordsAtOnce); position++) {
        const { id } = source.ledger.log[position]
        const bytes = reader.ledger.records.has(id) ? undefined : await source.read(id)
        if (bytes) arrivals.push({ ...readArrival(bytes), position })
      }
      const refusals = arrivals.length > 0 ? await reader.receive(arrivals, source.key) : []
      const putOff = arrivals.find((_, index) => refusals[index] && refusals[index] !== 'unwanted')
      done = Math.min(done, putOff?.position ?? until)
    }
    passed.set(source, { from: done, sizes })
  }
}

/** It reads the asker's own state and not its mail, since a former host of the asker may still have its key. */
function grant(owner: Core, asker: Core, reason: Pass['reason']): Change {
  const sitters = ownTerm(owner)?.term.assemblies.get(asker.key)?.sitters ?? []
  const passes = sitters
    .filter((each) => each.owner === owner.key && asker.local.asks.includes(each.ticket))
    .map(({ ticket }) => ({ ticket, reason, above: asker.key }))
  return passes.length > 0 ? { records: signChange(owner.actor, owner.standing, { passes }) } : {}
}

/**
 * Gives up the seats that one assembly here asks of another, since their one operator need not be asked twice. An
 * assembly that is catching up or has failed is tried again later.
 */
export async function grantAsks(nodes: HostedNodes, reason: Pass['reason'] = 'declined'): Promise<void> {
  const cores = nodes.coresHere
  for (const asker of cores.filter(({ local }) => local.asks.length > 0)) {
    for (const owner of cores.filter((each) => each !== asker && !(nodes.options && each.isAwaitingPeers)))
      await owner.change(() => grant(owner, asker, reason)).catch(() => {})
  }
}

/** After seats have moved, brings the program's other assemblies up to date. A stopped one does no duties by itself. */
export async function followSeats(nodes: HostedNodes, reason?: Pass['reason']): Promise<void> {
  if (coresOf(nodes.all).length === 1) return
  await grantAsks(nodes, reason)
  const cores = nodes.coresHere.filter(({ local }) => !local.catchingUp)
  const mailNow = (): string => cores.map(({ mail }) => mail.revision).join()
  // A new card goes up, and may change the panel that comes down.
  for (let before = ''; before !== mailNow(); ) {
    before = mailNow()
    await nodes.sync.pass()
    for (const core of cores) {
      for (const duty of [forgetAsks, keepHistory, postLetters])
        await core.change(() => duty(core) ?? {}).catch(() => {})
    }
  }
  for (const core of coresOf(nodes.leaving)) await core.change(() => keepHistory(core) ?? {}).catch(() => {})
}
