// A node's log of records as the network sees it: serving it to peers, and reading theirs into it. See "Sync" in
// protocol/network.md.

import { concatBytes } from '@noble/hashes/utils.js'
import { hashValue } from '../../core/crypto/hash.js'
import { namedBy } from '../../core/records/graph.js'
import type { Signed } from '../../core/records/kinds.js'
import { limits } from '../../core/records/limits.js'
import { decodeRecord, encodeRecord, idOf } from '../../core/records/signing.js'
import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import type { Ledger, LogEntry, Refusal } from '../rules/intake/ledger.js'
import type { Box, Cursor, Label, RollCall } from '../store/layout.js'
import { slotOf } from '../store/packing.js'
import { checkLabel } from './boxes.js'
import type { Answer } from './exchange.js'
import { type Ask, networkLimits, type Reply, type Request, type RequestOf } from './messages.js'

/** A record from another node, with its encoding. */
export interface Arrival {
  record: Signed
  bytes: Uint8Array
}

/** Throws unless the bytes are a signed record. */
export function readArrival(bytes: Uint8Array): Arrival {
  return { record: decodeRecord(bytes), bytes }
}

export function asArrivals(records: Signed[]): Arrival[] {
  return records.map((record) => ({ record, bytes: encodeRecord(record) }))
}

export interface Mailbox {
  /** The boxes that we hold and that peer carries, in the order of their slots. With none, there is no digest. */
  sharedWith(peer: string): { labels: Label[]; digest: string | undefined }
  /** Nothing, if that box has been replaced meanwhile. */
  bodyOf(label: Label): Promise<Uint8Array | undefined>
  wants(label: Label): boolean
}

export interface Log {
  readonly ledger: Ledger
  readonly epoch: string
  /** How many of the ledger's entries are on the disk. No others are ever sent. */
  readonly stored: number
  read(id: string): Promise<Uint8Array | undefined>
  /** Stores what is acceptable, in order, and says for each record why it was not. */
  receive(records: Arrival[], from: string): Promise<(Refusal | undefined)[]>
  /** A peer has read further than the log now goes. */
  noticeReadPastEnd(): void
  readonly rollCalls: readonly RollCall[]
  takeRollCalls(calls: readonly RollCall[]): Promise<void>
  readonly mail: Mailbox
  /** Checks and stores a box if it is wanted, and says whether it was. */
  receiveMail(box: Box, from: string): Promise<boolean>
  cursorOf(peer: string): Promise<Cursor | undefined>
  saveCursor(peer: string, cursor: Cursor): Promise<void>
}

const digests = new WeakMap<Log, { stored: number; digest: string }>()

/** Equal on two nodes exactly when they hold the same records, in whatever order. */
export function digestOf(log: Log): string {
  const { stored, ledger } = log
  const known = digests.get(log)
  if (known?.stored === stored) return known.digest
  const ids = ledger.log.slice(0, stored).map(({ id }) => id)
  const digest = hashValue('log', ids.sort())
  digests.set(log, { stored, digest })
  return digest
}

/** `most` keeps back the entries from that position on. */
function answerList(log: Log, { epoch, after, digest }: RequestOf<'list'>, most = log.stored): Reply<'list'> {
  const length = Math.min(log.ledger.log.length, log.stored)
  // A position that release 0.1.0 stored under the bare epoch may count only the records of version 1.
  const own = `${log.epoch}/2`
  if (epoch === own && after > length) log.noticeReadPastEnd()
  const resumed = epoch === own && after <= length ? after : 0
  const from = digest !== null && resumed < length && digest === digestOf(log) ? length : resumed
  const until = Math.min(length, most, from + networkLimits.maxListed)
  const entries = log.ledger.log
    .slice(from, until)
    .map(({ id, author, bytes }): [string, string, number] => [id, author, bytes])
  return { epoch: own, from, entries, more: until < Math.min(length, most) }
}

/** The records end to end, from `offset` in the first, until the body is full. Size 0 means that one is not held. */
async function answerFetch(log: Pick<Log, 'read'>, { ids, offset }: RequestOf<'fetch'>): Promise<Answer> {
  const sizes: number[] = []
  const pieces: Uint8Array[] = []
  let room: number = networkLimits.maxBodyBytes
  for (const id of ids) {
    if (room === 0) break
    const bytes = (await log.read(id)) ?? new Uint8Array()
    const start = sizes.length === 0 ? offset : 0
    const piece = bytes.subarray(start, start + room)
    sizes.push(bytes.length)
    pieces.push(piece)
    room -= piece.length
  }
  return { header: { sizes }, body: concatBytes(...pieces) }
}

/** Answers a linked peer that reads our log or our mail. */
export async function answerReader(
  log: Log,
  peer: string,
  request: RequestOf<'list' | 'fetch' | 'roll' | 'mail' | 'box'>,
): Promise<Answer> {
  switch (request.type) {
    case 'list':
      return { header: { ...answerList(log, request), mail: log.mail.sharedWith(peer).digest } }
    case 'fetch':
      return answerFetch(log, request)
    case 'roll':
      await log.takeRollCalls(request.calls.map(([key, number]) => ({ key, number, answered: [] })))
      return { header: { calls: log.rollCalls.filter((call) => request.calls.some(([key]) => key === call.key)) } }
    case 'mail': {
      const start = request.after?.join('/') ?? ''
      const labels = log.mail.sharedWith(peer).labels.filter((label) => slotOf(label) > start)
      const { maxListed } = networkLimits
      return { header: { labels: labels.slice(0, maxListed), more: labels.length > maxListed } }
    }
    case 'box': {
      const { from, to, hash, offset } = request
      const { labels } = log.mail.sharedWith(peer)
      const label = labels.find((each) => each.hash === hash && each.from === from && each.to === to)
      // The body is empty if the box is no longer held.
      const body = label && (await log.mail.bodyOf(label))
      return { header: {}, body: body?.subarray(offset, offset + networkLimits.maxBodyBytes) }
    }
  }
}

/** The length of our log up to the change by which we gave up our seats in that parent. It is 0 if there is none. */
export function lengthOnLeaving({ ledger: { log, records, self }, stored }: Log, parent: string): number {
  const isLeaving = ({ id, author }: LogEntry): boolean =>
    author === self && records.get(id, 'change')?.leaves.includes(parent) === true
  return log.slice(0, stored).findLastIndex(isLeaving) + 1
}

/**
 * For a successor that has yet to accept its old key's records: the length of our log when our link with it ended. A thief
 * may have cut that link, and what we do not pass on would be dropped. It is 0 for anyone else.
 */
function lengthForSuccessor({ ledger: { log, records, self } }: Log, key: string): number {
  const signer = records.keys.current(key)
  if (signer === key || records.keys.acceptancesBy(key, signer).length > 0) return 0
  const links = log.flatMap(({ id, author }, position) => {
    const profile = author === self && records.get(id, 'profile')
    return profile ? { position, isLinked: namedBy(profile).includes(key) } : []
  })
  const last = links.findLastIndex(({ isLinked }) => isLinked)
  return last === -1 ? 0 : (links[last + 1]?.position ?? 0)
}

/** Anyone else is refused, unless it is a former neighbour that may still read the beginning of our log. */
export function answerUnlinked(
  log: Log,
  peer: string,
  request: Request,
  isOwedFarewell: boolean,
): Promise<Answer> | Answer {
  ensure(request.type === 'list' || request.type === 'fetch', 'link-unknown', say('recordsNotShared'))
  const length = Math.max(isOwedFarewell ? lengthOnLeaving(log, peer) : 0, lengthForSuccessor(log, peer))
  ensure(length > 0, 'link-unknown', say('recordsNotShared'))
  if (request.type === 'list') return { header: answerList(log, request, length) }
  const shown = new Set(log.ledger.log.slice(0, length).map(({ id }) => id))
  return answerFetch({ read: async (id) => (shown.has(id) ? log.read(id) : undefined) }, request)
}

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
