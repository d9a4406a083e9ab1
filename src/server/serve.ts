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
import type { PhoneAccess } from '../node/status/status.js'
import { asData, messagesFor } from '../print/message.js'
import { createApi } from './api.js'
import { access, findRunning, type OnWaiting } from './client.js'
import { freshToken, recallAddress, rememberAddress, removeNote, writeNote } from './folder.js'
import { defaultListen } from './laptop.js'
import { type Listener, listen } from './listen.js'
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

function alreadyRunning(dir: string): AssemblyError {
  return new AssemblyError(
    'store-locked',
    verbatim(
      `A node is already running in ${dir}. \`assembly status\` shows it. For another node, give another --dir.`,
    ),
  )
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
  const run = async (command: string, input: unknown): Promise<unknown> => {
    if (command === 'hello') return { pid: process.pid }
    const { call } = started()
    if (command === 'quit') {
      // The answer has to be out first.
      setTimeout(quit, 100)
      return {}
    }
    if (command === 'renewToken') {
      const renewed = freshToken()
      rememberAddress(dir, { port: listener.port, token: renewed })
      token = renewed
      writeNote(dir, { pid: process.pid, port: listener.port, token })
      return { dashboard: dashboard() }
    }
    if (command === 'phones') {
      ensure(
        isObject(input) && typeof input.on === 'boolean',
        'usage',
        verbatim('The value of "on" must be true or false.'),
      )
      return phones.turn(input.on)
    }
    if (command === 'messages') return messages(call, input, phones.access)
    if (command === 'recipients') return withReplyPage(await call(command, input as never), phones.access)
    if (command === 'signUps' || command === 'setSignUp') {
      const signUps = await call(command, input as never)
      if (isObject(input) && input.open === true) await phones.turn(true)
      return withLinks(signUps, phones.access)
    }
    const output = await call(command as keyof Commands, input as never)
    return command === 'status' ? { ...output, dashboard: dashboard(), phones: phones.access } : output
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

function withLinks(signUps: SignUps, { ownPages }: PhoneAccess): SignUps {
  const { form } = signUps
  return { ...signUps, links: form ? ownPages.map((page) => new URL(`sign-up/${form.code}`, page).href) : [] }
}

function withReplyPage(all: Recipients, { ownPages: [page] }: PhoneAccess): Recipients {
  return page ? { ...all, replyPage: new URL('reply/', page).href } : all
}

async function messages(call: Call, input: unknown, phones: PhoneAccess): Promise<object> {
  const textsIn = async (tag: string): Promise<Texts> => (await wordingFor('', tag)).texts
  const { language = '', ...chosen } = isObject(input) ? input : { language: null }
  ensure(typeof language === 'string', 'usage', verbatim('The value of "language" must be a tag such as en.'))
  const all = withReplyPage(await call('recipients', chosen), phones)
  return { messages: (await messagesFor(all, await textsIn(language), textsIn)).map(asData) }
}
