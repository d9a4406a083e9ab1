// The sign-up form, on the port for phones. It asks the node for only two things: the form, and to take an entry.

import { randomUUID } from 'node:crypto'
import type { HttpBindings } from '@hono/node-server'
import { type Context, Hono } from 'hono'
import { bodyLimit } from 'hono/body-limit'
import type { ContentfulStatusCode } from 'hono/utils/http-status'
import { AssemblyError } from '../../errors.js'
import type { Call } from '../../node/commands/calls.js'
import { type PublicForm, readEntry, type Typed } from '../../node/members/form.js'
import type { Markup } from '../../print/markup.js'
import { answerPrefix, type Filling, formPage, type Refusal, refusalPage, thanksPage, type Wording } from './page.js'

/** Every field at its limit, in a script that takes nine bytes for a letter. */
const maxBodyBytes = 48 * 1024

const headers = {
  'content-security-policy':
    "default-src 'none'; base-uri 'none'; style-src 'self'; img-src 'self'; form-action 'self'; frame-ancestors 'none'",
  // One tablet may be passed from hand to hand.
  'cache-control': 'no-store',
  'referrer-policy': 'no-referrer',
  'x-content-type-options': 'nosniff',
  vary: 'accept-language',
}

/** A browser drops the pages that it keeps for Back, if they say `no-store`, once a cookie has changed. */
export const forgetPages = { 'set-cookie': 'sent=1; Max-Age=1; HttpOnly; SameSite=Strict' }

/** How many of the forms that were sent last are remembered. */
const maxSentForms = 5000

const statuses: Record<Refusal, ContentfulStatusCode> = {
  unknown: 404,
  closed: 403,
  full: 503,
  unavailable: 503,
  unreadable: 413,
}

export interface SignUpOptions {
  node(): Call
  wordingFor(acceptLanguage?: string, chosen?: string): Promise<Wording>
  /** The page's public address, if it is behind a proxy. */
  proxy?: string
}

export async function show(context: Context, page: Markup, status: ContentfulStatusCode = 200): Promise<Response> {
  return context.html(await page, status, headers)
}

export function redirect(context: Context, location: string, moreHeaders = {}): Response {
  return context.body(null, 303, { ...headers, ...moreHeaders, location })
}

function typedIn(body: string): Typed {
  const fields = new URLSearchParams(body)
  const [name, email, phone] = ['name', 'email', 'phone'].map((each) => fields.get(each) ?? '')
  const answers = [...fields].flatMap(([key, text]) =>
    key.startsWith(answerPrefix) ? [[key.slice(answerPrefix.length), text]] : [],
  )
  return { name, email, phone, answers: Object.fromEntries(answers) }
}

/** Only a proxy on this machine is believed, and only in the address that it added itself. */
export function senderOf(context: Context, hasProxy: boolean): string {
  const { remoteAddress = '' } = (context.env as HttpBindings).incoming.socket
  const isProxied = hasProxy && /^(::ffff:)?127\.|^::1$/.test(remoteAddress)
  return (isProxied && context.req.header('x-forwarded-for')?.split(',').at(-1)?.trim()) || remoteAddress
}

export function signUpRoutes({ node, wordingFor, proxy }: SignUpOptions): Hono {
  const rate = new Rate()
  const sentForms = new Set<string>()
  const isEncrypted = /^https:/i.test(proxy ?? '')
  const wordingOf = ({ req }: Context): Promise<Wording> => wordingFor(req.header('accept-language'), req.query('lang'))
  const refuse = async (context: Context, refusal: Refusal, organiser?: string): Promise<Response> =>
    show(context, refusalPage(await wordingOf(context), refusal, organiser), statuses[refusal])
  const withForm =
    (use: (context: Context, form: PublicForm, link: { code: string; as: string }) => Promise<Response>) =>
    async (context: Context): Promise<Response> => {
      const [code, as] = /^([0-9a-f]{8})-[0-9a-f]{10}$/.exec(context.req.param('code')?.toLowerCase() ?? '') ?? []
      if (!code) return refuse(context, 'unknown')
      const link = { code, as: as as string }
      const form = await node()('signUpForm', link)
      if (context.req.method !== 'POST' && context.req.query('sent') !== undefined)
        return show(context, thanksPage(await wordingOf(context)))
      if (!form.isOpen || form.isFull) return refuse(context, form.isOpen ? 'full' : 'closed', form.organiser)
      return use(context, form, link)
    }

  const blank = withForm(async (context, form) =>
    show(context, formPage(await wordingOf(context), form, { typed: {}, faults: [], isEncrypted, copy: randomUUID() })),
  )
  const sent = withForm(async (context, form, link) => {
    const [wording, body] = [await wordingOf(context), await context.req.text()]
    const [typed, copy] = [typedIn(body), new URLSearchParams(body).get('copy')?.slice(0, 36) || randomUUID()]
    const { entry, faults } = readEntry(form, typed)
    // Back can send a faulty try again after it was corrected, and must not show it to whoever has the phone next.
    const again = async (trouble: Filling['trouble'], status: ContentfulStatusCode): Promise<Response> =>
      sentForms.has(copy)
        ? redirect(context, `?lang=${wording.language}`)
        : show(context, formPage(wording, form, { typed, faults, trouble, isEncrypted, copy }), status)
    const thank = (): Response => {
      sentForms.add(copy)
      if (sentForms.size > maxSentForms) sentForms.delete(sentForms.values().next().value as string)
      return redirect(context, `?lang=${wording.language}&sent`, forgetPages)
    }
    if (faults.length > 0) return again('correct', 422)
    if (!rate.admits(senderOf(context, proxy !== undefined))) return again('busy', 429)
    return node()('signUp', { ...link, ...entry, language: wording.language }).then(thank, () => again('failed', 503))
  })

  const app = new Hono()
  app.get('/sign-up/:code', blank)
  app.post('/sign-up/:code', bodyLimit({ maxSize: maxBodyBytes, onError: (each) => refuse(each, 'unreadable') }), sent)
  // An error's own words may name the laptop's folders, or its other assemblies.
  app.onError((error, context) =>
    refuse(context, error instanceof AssemblyError && error.code === 'link-unknown' ? 'unknown' : 'unavailable'),
  )
  return app
}

/** How fast sign-ups may come. The senders' addresses are held only in memory. */
export const rateLimits = { windowMs: 600_000, perSender: 30, inAll: 300 }

/** Reduces an IPv6 address to its /64 network, since one sender can use all of that. */
function networkOf(address: string): string {
  if (!address.includes(':') || address.includes('.')) return address.replace(/^::ffff:/, '')
  const [head, tail = []] = address.split('::').map((part) => part.split(':').filter(Boolean))
  const gap = Array<string>(Math.max(0, 8 - head.length - tail.length)).fill('0')
  return [...head, ...gap, ...tail].slice(0, 4).join(':')
}

export class Rate {
  #recent: { sender: string; atMs: number }[] = []

  /** Counts one more, unless that would be too many. */
  admits(address: string, nowMs = performance.now()): boolean {
    const sender = networkOf(address)
    this.#recent = this.#recent.filter(({ atMs }) => nowMs - atMs < rateLimits.windowMs)
    const own = this.#recent.filter((each) => each.sender === sender)
    if (this.#recent.length >= rateLimits.inAll || own.length >= rateLimits.perSender) return false
    this.#recent.push({ sender, atMs: nowMs })
    return true
  }
}
