// A running laptop node, with its local API.
import { randomBytes } from 'node:crypto'
import { AssemblyError, ensure } from '../errors.js'
import type { AssemblyNode, Commands } from '../node/node.js'
import type { StartOptions } from '../node/state/platform.js'
import { isObject } from '../records/fields.js'
import { access } from './access.js'
import { createApi } from './api.js'
import { findRunning, type OnWaiting } from './client.js'
import { removeNote, writeNote } from './folder.js'
import { defaultListen } from './laptop.js'
import { listen } from './listen.js'
import { createPages } from './pages.js'
import { type PhoneOptions, Phones } from './phones.js'

export interface ServeOptions extends StartOptions, PhoneOptions {
  dir: string
  /** Of the local API and the dashboard. By default, any free one. */
  port?: number
}

export interface Served {
  node: AssemblyNode
  /** With the token in it, so it is for the operator alone. */
  dashboard: string
  phones: Phones
  close(): Promise<void>
}

function alreadyRunning(dir: string): AssemblyError {
  return new AssemblyError(
    'store-locked',
    `A node is already running in ${dir}. \`assembly status\` shows it. For another node, give another --dir.`,
  )
}

export async function serve({ dir, port = 0, ...options }: ServeOptions, onWaiting?: OnWaiting): Promise<Served> {
  if (await findRunning(dir, onWaiting)) throw alreadyRunning(dir)
  const token = randomBytes(24).toString('hex')
  const phones = new Phones(dir, options)
  let node: AssemblyNode | undefined
  const started = (): AssemblyNode => {
    ensure(node, 'node-stopped', 'The node is still starting. Try again in a moment.')
    return node
  }
  const run = async (command: string, input: unknown): Promise<unknown> => {
    if (command === 'hello') return { pid: process.pid }
    const { call } = started()
    if (command === 'phones') {
      ensure(isObject(input) && typeof input.on === 'boolean', 'usage', 'The value of "on" must be true or false.')
      return phones.turn(input.on)
    }
    const output = await call(command as keyof Commands, input as never)
    return command === 'status' ? { ...output, dashboard, phones: phones.access } : output
  }
  // The port comes first, so that a refusal leaves the folder as it was.
  const api = createApi({ token, port: (): number => listener.port, run, files: () => started().files }).route(
    '/',
    createPages('dashboard'),
  )
  const listener = await listen(api.fetch, { host: '127.0.0.1', port, flag: '--port' })
  const dashboard = `http://127.0.0.1:${listener.port}/#token=${token}`
  const close = async (): Promise<void> => {
    if (node) removeNote(dir)
    await Promise.all([listener.close(), phones.close()])
    await node?.close()
  }
  try {
    await phones.start()
    const found = await access(dir, onWaiting)
    if ('running' in found) throw alreadyRunning(dir)
    node = found.node
    await node.start({ ...options, listen: options.listen ?? defaultListen })
    writeNote(dir, { pid: process.pid, port: listener.port, token })
    return { node, dashboard, phones, close }
  } catch (error) {
    await close()
    throw error
  }
}
