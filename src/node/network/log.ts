// A node's record log as the network sees it, and how it is served to peers.
import { concatBytes } from '@noble/hashes/utils.js'
import { hashValue } from '../../core/crypto/hash.js'
import { namedBy } from '../../core/records/graph.js'
import type { Signed } from '../../core/records/kinds.js'
import { decodeRecord, encodeRecord } from '../../core/records/signing.js'
import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import type { Ledger, LogEntry, Refusal } from '../rules/intake/ledger.js'
import type { Box, Cursor, Label, RollCall } from '../store/layout.js'
import { slotOf } from '../store/packing.js'
import type { Answer } from './exchange.js'
import { networkLimits, type Reply, type Request, type RequestOf } from './messages.js'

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
