// One message in one direction of a stream: a JSON header, an empty frame, and then a body, all in small frames.

import { concatBytes } from '@noble/hashes/utils.js'
import { decode, encode } from 'it-length-prefixed'
import { pipe } from 'it-pipe'
import { utf8 } from '../../core/crypto/hash.js'
import { parseJson } from '../../core/records/fields.js'
import { AssemblyError, ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import { networkLimits } from './messages.js'

const { maxHeaderBytes, maxBodyBytes, maxFrameBytes } = networkLimits
/** Tiny frames cost more than their bytes, so they are counted too. */
const maxFrames = 64

export interface Frames {
  header: unknown
  body: Uint8Array
}

function* framesOf(bytes: Uint8Array): Generator<Uint8Array> {
  for (let start = 0; start < bytes.length; start += maxFrameBytes) yield bytes.subarray(start, start + maxFrameBytes)
}

export function encodeMessage(header: object, body: Uint8Array = new Uint8Array()): Uint8Array {
  const frames = [...framesOf(utf8(JSON.stringify(header))), new Uint8Array(), ...framesOf(body)]
  return concatBytes(...pipe(frames, (source) => encode(source)))
}

type Chunk = { subarray(): Uint8Array }

async function* plainBytes(source: AsyncIterable<Chunk>): AsyncGenerator<Uint8Array> {
  for await (const chunk of source) yield chunk.subarray()
}

async function collect(frames: AsyncIterable<Chunk>): Promise<Frames> {
  const parts: Uint8Array[][] = [[]]
  let [count, bytes] = [0, 0]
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
