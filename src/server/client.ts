// Reaching a running node through its local API, or else opening its folder.

import { execFile } from 'node:child_process'
import { readFile } from 'node:fs/promises'
import { type IncomingMessage, request } from 'node:http'
import { Readable } from 'node:stream'
import { text } from 'node:stream/consumers'
import { setTimeout } from 'node:timers/promises'
import { promisify } from 'node:util'
import { AssemblyError, errorFrom } from '../errors.js'
import { verbatim } from '../messages/message.js'
import type { Call } from '../node/commands/calls.js'
import type { Files } from '../node/commands/files.js'
import type { Program } from '../node/hosting/program.js'
import type { Pieces } from '../node/store/byte-streams.js'
import { type ApiNote, readNote } from './folder.js'

/** Tells the user why nothing is happening. */
export type OnWaiting = (message: string) => void

export interface RunningNode {
  call: Call
  files: Files
}

const lookEveryMs = 1000
const looksBeforeSaying = 3
/** Checking the largest round keeps a node from answering for a good part of this. */
const looksBeforeGivingUp = 120

interface Sent {
  body?: Pieces | string
  headers?: Record<string, string>
  signal?: AbortSignal
}

function post(
  { port, token }: ApiNote,
  path: string,
  { body = '{}', headers, signal }: Sent,
): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    const all = { authorization: `Bearer ${token}`, 'content-type': 'application/json', ...headers }
    const options = { host: '127.0.0.1', port, path: `/api/${path}`, method: 'POST', agent: false, signal }
    const sent = request({ ...options, headers: all }, resolve).on('error', reject)
    if (typeof body === 'string') return void sent.end(body)
    Readable.from(body)
      .on('error', (error) => sent.destroy(error))
      .pipe(sent)
  })
}

/** Windows has no way to suspend a program from its terminal. */
async function isSuspended(pid: number): Promise<boolean> {
  const state = await readFile(`/proc/${pid}/stat`, 'latin1')
    .then((stat) => stat.slice(stat.lastIndexOf(')') + 2))
    .catch(async () => (await promisify(execFile)('ps', ['-o', 'state=', '-p', `${pid}`])).stdout.trim())
    .catch(() => '')
  return state.startsWith('T')
}

/** Runs `work` with no time limit, but aborts it if the node is suspended or stops answering. */
async function watched<Result>(
  note: ApiNote,
  onWaiting: OnWaiting,
  work: (signal: AbortSignal) => Promise<Result>,
  ifAsked = '',
): Promise<Result> {
  const controller = new AbortController()
  const { signal } = controller
  const who = `The node (process ${note.pid})`
  const giveUp = (message: string): void =>
    controller.abort(new AssemblyError('node-stopped', verbatim(message + ifAsked)))
  let silentLooks = 0
  const timer = setInterval(async () => {
    if (silentLooks++ === 0) {
      const answered = (reply: IncomingMessage): void => {
        silentLooks = 0
        reply.resume()
      }
      post(note, 'hello', { signal }).then(answered, () => {})
    } else if (await isSuspended(note.pid)) {
      giveUp(`${who} is suspended, as by Ctrl-Z. Type \`fg\` in its window, or run \`kill -CONT ${note.pid}\`.`)
    } else if (silentLooks === looksBeforeSaying) onWaiting(`${who} is not answering. It may be busy. Still waiting...`)
    else if (silentLooks > looksBeforeGivingUp) {
      giveUp(`${who} has not answered for two minutes. Look at its window, or stop it and start it again.`)
    }
  }, lookEveryMs)
  try {
    return await work(signal)
  } catch (cause) {
    if (signal.aborted) throw signal.reason
    throw cause
  } finally {
    clearInterval(timer)
  }
}

function stopped(cause: unknown): never {
  if (cause instanceof AssemblyError) throw cause
  const message = verbatim('The node stopped before it answered. Start it, and see `assembly status`.')
  throw new AssemblyError('node-stopped', message, { cause })
}

async function jsonIn(response: IncomingMessage): Promise<never> {
  const reply = JSON.parse(await text(response).catch(stopped))
  if (response.statusCode === 200) return reply as never
  throw errorFrom(reply.error)
}

function clientOf(note: ApiNote, onWaiting: OnWaiting): RunningNode {
  const ask = (path: string, sent: Sent, ifAsked?: string): Promise<never> =>
    watched(note, onWaiting, (signal) => post(note, path, { ...sent, signal }).then(jsonIn, stopped), ifAsked)
  const call: Call = (command, input) =>
    ask(command, { body: JSON.stringify(input) }, ' It may carry out this command when it wakes.')

  /** A node that finds damage half-way through a file can only hang up, and says why when it is next asked. */
  const hungUp = async (cause: unknown): Promise<never> => {
    if (!(cause instanceof AssemblyError)) await call('status', {})
    return stopped(cause)
  }

  async function* piecesIn(response: IncomingMessage): AsyncGenerator<Uint8Array> {
    const source = response[Symbol.asyncIterator]()
    const next = (signal: AbortSignal): Promise<IteratorResult<Uint8Array>> => {
      signal.onabort = () => response.destroy()
      return source.next()
    }
    for (;;) {
      const { done, value } = await watched(note, onWaiting, next).catch(hungUp)
      if (done) return
      yield value
    }
  }
  const download = async (path: string, input: object): Promise<IncomingMessage> => {
    const body = JSON.stringify(input)
    const response = await watched(note, onWaiting, (signal) => post(note, path, { body, signal })).catch(hungUp)
    return response.statusCode === 200 ? response : jsonIn(response)
  }
  const files: Files = {
    backup: async (passphrase) => piecesIn(await download('files/backup', { passphrase })),
    export: async (as, all = false) => {
      const response = await download(`files/export?${new URLSearchParams({ ...(as && { as }), all: `${all}` })}`, {})
      return { about: JSON.parse(response.headers.about as string), pieces: piecesIn(response) }
    },
    restore: (body, passphrase, newKey = false) => {
      const headers = { 'content-type': 'application/octet-stream', passphrase: encodeURIComponent(passphrase) }
      return ask(`files/restore?newKey=${newKey}`, { body, headers })
    },
  }
  return { call, files }
}

/** A client for the node that is running in this folder, if there is one. */
export async function findRunning(dir: string, onWaiting: OnWaiting = () => {}): Promise<RunningNode | undefined> {
  const note = readNote(dir)
  if (!note) return undefined
  const greeting = await watched(note, onWaiting, (signal) => post(note, 'hello', { signal }).then(text)).catch(
    (error: unknown) => (error instanceof AssemblyError ? Promise.reject(error) : undefined),
  )
  return greeting === JSON.stringify({ pid: note.pid }) ? clientOf(note, onWaiting) : undefined
}

export async function reachNode(dir: string): Promise<Call | undefined> {
  return (await findRunning(dir))?.call
}

/** Long enough for a node to start, or for another command to finish with the store. */
const patienceMs = 30_000
const silenceMs = 3000

/** Finds the node that is running in this folder, or else opens the folder. Only one process can have a store open. */
export async function access(
  dir: string,
  onWaiting: OnWaiting = () => {},
): Promise<{ running: RunningNode } | { node: Program }> {
  const startMs = performance.now()
  for (let hasSaid = false; ; await setTimeout(40)) {
    const running = await findRunning(dir, onWaiting)
    if (running) return { running }
    try {
      return { node: await (await import('./laptop.js')).openNode(dir) }
    } catch (error) {
      const waitedMs = performance.now() - startMs
      if (!(error instanceof AssemblyError) || error.code !== 'store-locked' || waitedMs > patienceMs) throw error
      if (hasSaid || waitedMs < silenceMs) continue
      onWaiting(`Waiting for another command that is using ${dir}. If it is suspended, as by Ctrl-Z, \`fg\` wakes it.`)
      hasSaid = true
    }
  }
}
