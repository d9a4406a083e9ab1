// Reading one peer's log into ours. See "Sync" in protocol/network.md.

import { concatBytes } from '@noble/hashes/utils.js'
import { limits } from '../../core/records/limits.js'
import { idOf } from '../../core/records/signing.js'
import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import type { Cursor, Label, RollCall } from '../store/layout.js'
import { slotOf } from '../store/packing.js'
import { checkLabel } from './boxes.js'
import { type Arrival, digestOf, type Log, readArrival } from './log.js'
import { type Ask, networkLimits, type Reply, type RequestOf } from './messages.js'

/** One pull gives way to other work after this many pages. */
const maxPages = 100
/** A peer that sends this many records that we cannot use is left alone for a while. */
const maxWasted = 256

interface Wanted {
  id: string
  maxBytes: number
}

export class LogReader {
  readonly #log: Log
  readonly #peer: string
  /** How far we have looked. */
  #seen: Cursor | undefined
  /** Up to here, nothing was skipped that we may want later. This is the cursor that is stored. */
  #done: Cursor | undefined
  /** The beginning of a large record, which outlasts a lost connection. */
  #partial: { id: string; pieces: Uint8Array[]; bytes: number } | undefined
  /** The same for a large box. */
  #partialBox: { hash: string; pieces: Uint8Array[] } | undefined
  #wasted = 0

  constructor(log: Log, peer: string) {
    this.#log = log
    this.#peer = peer
  }

  /**
   * Reads the peer's log, and says whether the end was reached. A thorough pull also fetches what was skipped, and what
   * our records cite.
   */
  async pull(ask: Ask, thorough: boolean): Promise<boolean> {
    this.#done ??= (await this.#log.cursorOf(this.#peer)) ?? { epoch: '', position: 0 }
    if (thorough || !this.#seen) this.#seen = this.#done
    this.#wasted = 0
    // An answer to a roll call counts only with the records that came before it. So ask first, and take the answers
    // last.
    const calls = await this.#askRollCalls(ask)
    for (let page = 0; page < maxPages; page++) {
      const { epoch, position }: Cursor = this.#seen
      const digest = thorough && page === 0 ? digestOf(this.#log) : null
      const reply: Reply<'list'> = await ask({ type: 'list', epoch, after: position, digest })
      const isUnbroken = this.#seen === this.#done || reply.epoch !== epoch
      const passedOver = await this.#take(ask, reply.entries)
      this.#seen = { epoch: reply.epoch, position: reply.from + reply.entries.length }
      if (isUnbroken)
        await this.#advance(passedOver === -1 ? this.#seen : { ...this.#seen, position: reply.from + passedOver })
      if (reply.more) continue
      const cited = thorough ? [...this.#log.ledger.missing].slice(-networkLimits.maxListed) : []
      const wanted = cited.map((id) => ({ id, maxBytes: limits.maxRecordBytes }))
      await this.#fetch(ask, wanted)
      // Mail comes after the records, which say who carries it.
      if (reply.mail && reply.mail !== this.#log.mail.sharedWith(this.#peer).digest) await this.#takeMail(ask)
      if (calls.length > 0) await this.#log.takeRollCalls(calls)
      return true
    }
    return false
  }

  async #askRollCalls(ask: Ask): Promise<RollCall[]> {
    const open = this.#log.rollCalls.flatMap(({ key, number, answered }): [string, number][] =>
      answered ? [[key, number]] : [],
    )
    const heard: RollCall[] = []
    while (open.length > 0) {
      // A peer that will not answer may still have records for us.
      const reply = await ask({ type: 'roll', calls: open.splice(0, networkLimits.maxRollCalls) }).catch(() => {})
      heard.push(...(reply?.calls ?? []))
    }
    return heard
  }

  async #takeMail(ask: Ask): Promise<void> {
    let after: RequestOf<'mail'>['after'] = null
    for (let page = 0; page < maxPages; page++) {
      const { labels, more }: Reply<'mail'> = await ask({ type: 'mail', after })
      for (const label of labels) {
        const body = this.#log.mail.wants(label) && (await this.#fetchBody(ask, label))
        if (body) await this.#log.receiveMail({ label, body }, this.#peer)
      }
      const last = labels.at(-1)
      if (!more || !last) return
      after = slotOf(last).split('/')
    }
  }

  /** Nothing, if the peer has replaced the box since it listed it. It then pokes us. */
  async #fetchBody(ask: Ask, label: Label): Promise<Uint8Array | undefined> {
    checkLabel(label)
    const { from, to, hash, size } = label
    const { maxBodyBytes } = networkLimits
    const pieces = this.#partialBox?.hash === hash ? this.#partialBox.pieces : []
    if (size > maxBodyBytes) this.#partialBox = { hash, pieces }
    for (let offset = pieces.length * maxBodyBytes; offset < size; offset += maxBodyBytes) {
      const { body } = await ask({ type: 'box', from, to, hash, offset })
      if (body.length === 0) return undefined
      ensure(body.length >= Math.min(maxBodyBytes, size - offset), 'peer-unreachable', say('messageCutShort'))
      pieces.push(body)
    }
    if (this.#partialBox?.hash === hash) this.#partialBox = undefined
    return concatBytes(...pieces)
  }

  async #advance(cursor: Cursor): Promise<void> {
    const hasMoved = cursor.epoch !== this.#done?.epoch || cursor.position !== this.#done.position
    this.#done = cursor
    if (hasMoved) await this.#log.saveCursor(this.#peer, cursor)
  }

  /** The index of the first entry that was not taken but may be acceptable later, or -1. */
  async #take(ask: Ask, entries: [id: string, author: string, bytes: number][]): Promise<number> {
    const { ledger } = this.#log
    const settled = new Set<string>()
    const tried = new Set<string>()
    // A profile can introduce the authors of later entries, so go round until nothing more comes within reach.
    for (;;) {
      const wanted = entries
        .filter(([id, author, bytes]) => !ledger.records.has(id) && !tried.has(id) && !ledger.screen(author, bytes))
        .map(([id, , bytes]) => ({ id, maxBytes: Math.min(bytes, limits.maxRecordBytes) }))
      if (wanted.length === 0) return entries.findIndex(([id]) => !ledger.records.has(id) && !settled.has(id))
      const before = ledger.records.size
      const { unwanted, early } = await this.#fetch(ask, wanted)
      for (const { id } of wanted) tried.add(id)
      for (const id of unwanted) settled.add(id)
      if (ledger.records.size > before) for (const id of early) tried.delete(id)
    }
  }

  async #fetch(ask: Ask, wanted: Wanted[]): Promise<{ unwanted: string[]; early: string[] }> {
    const { records } = this.#log.ledger
    const refused = { unwanted: [] as string[], early: [] as string[] }
    for (let queue = wanted; queue.length > 0; queue = queue.filter(({ id }) => !records.has(id))) {
      const { received, answered } = await this.#fetchOnce(ask, queue.slice(0, networkLimits.maxFetched))
      queue = queue.slice(answered)
      for (const [index, refusal] of (await this.#log.receive(received, this.#peer)).entries()) {
        const id = idOf(received[index].record)
        if (!refusal || records.has(id)) continue
        if (refusal === 'too-early') refused.early.push(id)
        else this.#wasted++
        if (refusal === 'unwanted') refused.unwanted.push(id)
      }
      ensure(this.#wasted <= maxWasted, 'peer-misbehaved', say('peerWastes'))
    }
    return refused
  }

  async #fetchOnce(ask: Ask, batch: Wanted[]): Promise<{ received: Arrival[]; answered: number }> {
    const resumed = this.#partial?.id === batch[0].id ? this.#partial : undefined
    const { sizes, body } = await ask({ type: 'fetch', ids: batch.map(({ id }) => id), offset: resumed?.bytes ?? 0 })
    ensure(sizes.length > 0 && sizes.length <= batch.length, 'peer-misbehaved', say('peerAnswersAmiss'))
    this.#partial = undefined
    const received: Arrival[] = []
    let offset = 0
    for (const [index, size] of sizes.entries()) {
      if (size === 0) continue
      const { id, maxBytes } = batch[index]
      const part = (index === 0 && resumed) || { id, pieces: [], bytes: 0 }
      ensure(size <= maxBytes && size > part.bytes, 'limit-exceeded', say('peerRecordTooLarge'))
      const piece = body.subarray(offset, offset + size - part.bytes)
      offset += piece.length
      part.pieces.push(piece)
      part.bytes += piece.length
      if (part.bytes < size) {
        ensure(body.length === networkLimits.maxBodyBytes, 'peer-unreachable', say('recordCutShort'))
        this.#partial = part
        return { received, answered: index }
      }
      if (this.#log.ledger.records.has(id)) continue
      const arrival = readArrival(part.pieces.length === 1 ? piece : concatBytes(...part.pieces))
      ensure(idOf(arrival.record) === id, 'peer-misbehaved', say('peerSentOther'))
      received.push(arrival)
    }
    return { received, answered: sizes.length }
  }
}
