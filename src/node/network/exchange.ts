// A request and its reply, on a stream of their own.

import type { Connection, Stream } from '@libp2p/interface'
import { checkShape } from '../../core/records/fields.js'
import { AssemblyError, ensure, isErrorCode, messageOf, reasonOf } from '../../errors.js'
import { say } from '../../messages/message.js'
import { encodeMessage, readMessage } from './frames.js'
import {
  type Ask,
  networkLimits,
  outdatedProtocol,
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

/** `name` is what an error calls the other end. */
export function askOver(connection: Connection, name = connection.remotePeer.toString()): Ask {
  return async <Sent extends Request>(request: Sent) => {
    const { header, body } = await connection
      .newStream([protocol, outdatedProtocol], { signal: AbortSignal.timeout(networkLimits.exchangeTimeoutMs) })
      .then((stream) =>
        withDeadline(stream, () => {
          ensure(stream.protocol === protocol, 'version-older', say('olderProgram', { names: name }))
          return Promise.all([readMessage(stream), write(stream, { header: request })])
        }),
      )
      .then(([reply]) => reply)
      .catch((cause: unknown) => {
        if (cause instanceof AssemblyError) throw cause
        throw new AssemblyError('peer-unreachable', say('connectionFailed', { reason: reasonOf(cause) }), { cause })
      })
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
