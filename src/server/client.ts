// Reaching a running node through its local API.
import { request } from 'node:http'
import { AssemblyError, isErrorCode } from '../errors.js'
import type { Call } from '../node/node.js'
import { type ApiNote, readNote } from './folder.js'

function post({ port, token }: ApiNote, command: string, input: unknown): Promise<{ status?: number; text: string }> {
  return new Promise((resolve, reject) => {
    const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' }
    request({ host: '127.0.0.1', port, path: `/api/${command}`, method: 'POST', headers, agent: false }, (response) => {
      const chunks: Buffer[] = []
      response
        .on('data', (chunk: Buffer) => chunks.push(chunk))
        .on('end', () => resolve({ status: response.statusCode, text: Buffer.concat(chunks).toString() }))
        .on('error', reject)
    })
      .on('error', reject)
      .end(JSON.stringify(input))
  })
}

/** Nothing, unless a node is running in this folder. */
export async function reachNode(dir: string): Promise<Call | undefined> {
  const note = readNote(dir)
  const greeting = note && (await post(note, 'hello', {}).catch(() => undefined))
  if (!note || greeting?.text !== JSON.stringify({ pid: note.pid })) return undefined
  return async (command, input) => {
    const { status, text } = await post(note, command, input).catch((cause: unknown) => {
      throw new AssemblyError(
        'node-stopped',
        'The node stopped before it answered. Start it, and see `assembly status`.',
        { cause },
      )
    })
    const reply = JSON.parse(text)
    if (status === 200) return reply
    throw isErrorCode(reply.error.code)
      ? new AssemblyError(reply.error.code, reply.error.message)
      : new Error(reply.error.message)
  }
}
