// A running laptop node, with its local API.

import { Hono } from 'hono'
import { isObject } from '../core/records/fields.js'
import { AssemblyError, ensure } from '../errors.js'
import type { Texts } from '../messages/languages.js'
import { say, verbatim } from '../messages/message.js'
import type { Call, Commands } from '../node/commands/calls.js'
import type { Program } from '../node/hosting/program.js'
import type { SignUps } from '../node/members/queue.js'
import type { Recipients } from '../node/members/recipients.js'
import type { StartOptions } from '../node/state/platform.js'
import { asData, messagesFor } from '../print/message.js'
import { createApi } from './api.js'
import { access, findRunning, type OnWaiting } from './client.js'
import { freshToken, recallAddress, rememberAddress, removeNote, writeNote } from './folder.js'
import { defaultListen, type Listener, listen } from './listen.js'
import { noticeRoutes } from './notice.js'
import { createPages, wordingFor } from './pages.js'
import { type PhoneOptions, Phones } from './phones.js'
import { replyRoutes } from './sign-up/reply.js'
import { signUpRoutes } from './sign-up/routes.js'

export interface ServeOptions extends StartOptions, PhoneOptions {
  dir: string
  /** Of the local API and the dashboard. By default the one that it last had, and with 0 any free one. */
  port?: number
}

export interface Served {
  node: Program
  /** With the token in it, so it is for the operator alone. */
  dashboard: string
  phones: Phones
  /** Settles when the dashboard asks the program to quit. */
  quitting: Promise<void>
  close(): Promise<void>
}

/** Commands of the local API that the server answers itself, or to whose answer it adds. */
type CommandTable = Record<string, (call: Call, input: unknown) => unknown>

/** Those that open the port for phones, or give addresses on it. */
function commandsWithPhones(phones: Phones): CommandTable {
  async function signUps(all: SignUps, input: unknown): Promise<SignUps> {
    if (isObject(input) && input.open === true) await phones.turn(true)
    const { form } = all
    return {
      ...all,
      links: form ? phones.access.ownPages.map((page) => new URL(`sign-up/${form.code}`, page).href) : [],
    }
  }
  async function recipients(call: Call, input: unknown): Promise<Recipients> {
    const all = await call('recipients', input as never)
    const [page] = phones.access.ownPages
    return page ? { ...all, replyPage: new URL('reply/', page).href } : all
  }
  return {
    recipients,
    signUps: async (call, input) => signUps(await call('signUps', input as never), input),
    setSignUp: async (call, input) => signUps(await call('setSignUp', input as never), input),
    phones(_, input) {
      const isOn = isObject(input) ? input.on : undefined
      ensure(typeof isOn === 'boolean', 'usage', verbatim('The value of "on" must be true or false.'))
      return phones.turn(isOn)
    },
    async messages(call, input) {
      const textsIn = async (tag: string): Promise<Texts> => (await wordingFor('', tag)).texts
      const { language = '', ...chosen } = isObject(input) ? input : { language: null }
      ensure(typeof language === 'string', 'usage', verbatim('The value of "language" must be a tag such as en.'))
      const messages = await messagesFor(await recipients(call, chosen), await textsIn(language), textsIn)
      return { messages: messages.map(asData) }
    },
  }
}

function alreadyRunning(dir: string): AssemblyError {
  const advice = '`assembly status` shows it. For another node, give another --dir.'
  return new AssemblyError('store-locked', verbatim(`A node is already running in ${dir}. ${advice}`))
}

export async function serve({ dir, port, ...options }: ServeOptions, onWaiting?: OnWaiting): Promise<Served> {
  if (await findRunning(dir, onWaiting)) throw alreadyRunning(dir)
  const recalled = recallAddress(dir)
  let token = recalled?.token ?? freshToken()
  let quit = (): void => {}
  const quitting = new Promise<void>((resolve) => {
    quit = resolve
  })
  let node: Program | undefined
  const started = (): Program => {
    ensure(node, 'node-stopped', say('servingSoon'))
    return node
  }
  const callOf = (): Call => started().call
  // This is all that a stranger can ask of the node.
  const forms = { node: callOf, wordingFor, proxy: options.phonesUrl }
  const routes = new Hono()
    .route('/', signUpRoutes(forms))
    .route('/', replyRoutes(forms))
    .route('/', noticeRoutes(callOf))
  const phones = new Phones(dir, options, routes)
  const own: CommandTable = {
    ...commandsWithPhones(phones),
    status: async (call, input) => ({
      ...(await call('status', input as never)),
      dashboard: dashboard(),
      phones: phones.access,
    }),
    quit() {
      // The answer has to be out first.
      setTimeout(quit, 100)
      return {}
    },
    renewToken() {
      const renewed = freshToken()
      rememberAddress(dir, { port: listener.port, token: renewed })
      token = renewed
      writeNote(dir, { pid: process.pid, port: listener.port, token })
      return { dashboard: dashboard() }
    },
  }
  const run = async (command: string, input: unknown): Promise<unknown> => {
    if (command === 'hello') return { pid: process.pid }
    const call = callOf()
    return Object.hasOwn(own, command) ? own[command](call, input) : call(command as keyof Commands, input as never)
  }
  // The port comes first, so that a refusal leaves the folder as it was.
  const api = createApi({
    token: () => token,
    port: (): number => listener.port,
    run,
    files: () => started().files,
  }).route('/', createPages('dashboard'))
  const listenOn = (number: number): Promise<Listener> =>
    listen(api.fetch, { host: '127.0.0.1', port: number, flag: '--port' })
  const listener: Listener = await (port === undefined && recalled
    ? listenOn(recalled.port).catch(() => listenOn(0))
    : listenOn(port ?? 0))
  const dashboard = (): string => `http://127.0.0.1:${listener.port}/#token=${token}`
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
    // A port that is taken today may be free tomorrow, so the bookmark stays as it is.
    if (!recalled || port) rememberAddress(dir, { port: listener.port, token })
    return { node, dashboard: dashboard(), phones, quitting, close }
  } catch (error) {
    await close()
    throw error
  }
}
