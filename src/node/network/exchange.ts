// A request and its reply, on a stream of their own.

import type { Connection, Stream } from '@libp2p/interface'
import { concatBytes } from '@noble/hashes/utils.js'
import { decode, encode } from 'it-length-prefixed'
import { pipe } from 'it-pipe'
import { utf8 } from '../../core/crypto/hash.js'
import { checkShape, parseJson } from '../../core/records/fields.js'
import { AssemblyError, ensure, isErrorCode, messageOf, reasonOf } from '../../errors.js'
import { say } from '../../messages/message.js'
import {
  type Ask,
  networkLimits,
  outdatedProtocols,
  protocol,
  type Reply,
  type Request,
  refusalSchema,
  replySchemas,
  requestSchema,
} from './messages.js'

export interface Answer {
  header: object
  body?: Uint8Array
}

async function withDeadline<Result>(stream: Stream, work: () => Promise<Result>): Promise<Result> {
  const timer = setTimeout(() => stream.abort(new Error('the peer took too long')), networkLimits.exchangeTimeoutMs)
  try {
    return await work()
  } catch (error) {
    stream.abort(new Error(messageOf(error)))
    throw error
  } finally {
    clearTimeout(timer)
  }
}

/** A message is small enough to be buffered whole, and closing waits until it has gone. */
async function write(stream: Stream, { header, body }: Answer): Promise<void> {
  stream.send(encodeMessage(header, body))
  await stream.close()
}

async function exchange(connection: Connection, request: Request, name: string): Promise<Frames> {
  try {
    const signal = AbortSignal.timeout(networkLimits.exchangeTimeoutMs)
    const stream = await connection.newStream([protocol, ...outdatedProtocols], { signal })
    const [reply] = await withDeadline(stream, () => {
      ensure(stream.protocol === protocol, 'version-older', say('olderProgram', { names: name }))
      return Promise.all([readMessage(stream), write(stream, { header: request })])
    })
    return reply
  } catch (cause) {
    if (cause instanceof AssemblyError) throw cause
    throw new AssemblyError('peer-unreachable', say('connectionFailed', { reason: reasonOf(cause) }), { cause })
  }
}

/** `name` is what an error calls the other end. */
export function askOver(connection: Connection, name = connection.remotePeer.toString()): Ask {
  return async <Sent extends Request>(request: Sent) => {
    const { header, body } = await exchange(connection, request, name)
    const refusal = refusalSchema.safeParse(header).data?.error
    if (refusal)
      throw new AssemblyError(isErrorCode(refusal.code) ? refusal.code : 'peer-misbehaved', say('theirReason', refusal))
    checkShape(replySchemas[request.type], header, say('aPeersReply'))
    return { ...(header as Reply<Sent['type']>), body }
  }
}

/** Serves one stream. An `AssemblyError` from `answer` goes back as a refusal. */
export function serve(stream: Stream, answer: (request: Request) => Promise<Answer>): Promise<void> {
  return withDeadline(stream, async () => {
    const { header } = await readMessage(stream)
    let reply: Answer
    try {
      checkShape(requestSchema, header, say('theRequest'))
      reply = await answer(header)
    } catch (error) {
      // What is wrong with our own store is not a peer's business.
      if (!(error instanceof AssemblyError) || error.code.startsWith('store-')) throw error
      reply = { header: { error: { code: error.code, message: error.message } } }
    }
    await write(stream, reply)
  })
}

const { maxHeaderBytes, maxBodyBytes, maxFrameBytes } = networkLimits
/** Tiny frames cost more than their bytes, so they are counted too. */
const maxFrames = 64

interface Frames {
  header: unknown
  body: Uint8Array
}

function* framesOf(bytes: Uint8Array): Generator<Uint8Array> {
  for (let start = 0; start < bytes.length; start += maxFrameBytes) yield bytes.subarray(start, start + maxFrameBytes)
}

export function encodeMessage(header: object, body: Uint8Array = new Uint8Array()): Uint8Array {
  const frames = [...framesOf(utf8(JSON.stringify(header))), new Uint8Array(), ...framesOf(body)]
  return concatBytes(...encode(frames))
}

type Chunk = { subarray(): Uint8Array }

async function* plainBytes(source: AsyncIterable<Chunk>): AsyncGenerator<Uint8Array> {
  for await (const chunk of source) yield chunk.subarray()
}

async function collect(frames: AsyncIterable<Chunk>): Promise<Frames> {
  const parts: Uint8Array[][] = [[]]
  let count = 0
  let bytes = 0
  for await (const chunk of frames) {
    const frame = chunk.subarray()
    bytes += frame.length
    const isWithin = ++count <= maxFrames && bytes <= (parts.length === 1 ? maxHeaderBytes : maxBodyBytes)
    ensure(isWithin, 'limit-exceeded', say('messageTooLarge'))
    if (frame.length > 0 || parts.length === 2) parts[parts.length - 1].push(frame)
    else [parts[1], bytes] = [[], 0]
  }
  // Not a fault of the peer's: a connection that is lost ends its streams early.
  ensure(parts.length === 2, 'peer-unreachable', say('messageCutShort'))
  return { header: parseJson(concatBytes(...parts[0])), body: concatBytes(...parts[1]) }
}

/** Reads until the other side has finished writing. */
export async function readMessage(source: AsyncIterable<Chunk>): Promise<Frames> {
  try {
    return await pipe(plainBytes(source), (bytes) => decode(bytes, { maxDataLength: maxFrameBytes }), collect)
  } catch (cause) {
    if (cause instanceof AssemblyError) throw cause
    throw new AssemblyError('peer-unreachable', say('messageGarbled'), { cause })
  }
}
