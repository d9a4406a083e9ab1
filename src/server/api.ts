// The local API: POST /api/COMMAND with the command's input as JSON.

import { Readable } from 'node:stream'
import type { HttpBindings } from '@hono/node-server'
import { type Context, Hono } from 'hono'
import { bearerAuth } from 'hono/bearer-auth'
import { bodyLimit } from 'hono/body-limit'
import { HTTPException } from 'hono/http-exception'
import { isObject } from '../core/records/fields.js'
import { AssemblyError, ensure, failureOf, messageOf } from '../errors.js'
import { verbatim } from '../messages/message.js'
import type { Files } from '../node/commands/files.js'
import type { Pieces } from '../node/store/byte-streams.js'
import { bePatientWith } from './listen.js'

/** A roster of a million people, with room to spare. */
const maxBodyBytes = 400 * 2 ** 20

export interface ApiOptions {
  token(): string
  port(): number
  run(command: string, input: unknown): Promise<unknown>
  files(): Files
}

function inputOf(context: Context): Promise<unknown> {
  return context.req.json().catch(() => {
    throw new AssemblyError('usage', verbatim('The body of the request must be JSON.'))
  })
}

/** If the pieces end in an error, the connection is cut, so that half a file never passes for a whole one. */
function download(context: Context, pieces: Pieces, headers: Record<string, string> = {}): Response {
  async function* orHangUp(): AsyncGenerator<Uint8Array> {
    try {
      yield* pieces
    } catch {
      ;(context.env as HttpBindings).outgoing.destroy()
    }
  }
  const body = Readable.toWeb(Readable.from(orHangUp(), { objectMode: false })) as ReadableStream
  return new Response(body, {
    headers: { ...headers, 'content-type': 'application/octet-stream', 'transfer-encoding': 'chunked' },
  })
}

export function createApi({ token, port, run, files }: ApiOptions): Hono {
  const app = new Hono()
  // A page on another site can make a browser send requests here, even under a name of its own that points here.
  app.use(async (context, next) => {
    const hosts = [`127.0.0.1:${port()}`, `localhost:${port()}`]
    const [host = '', origin] = [context.req.header('host'), context.req.header('origin')]
    if (!hosts.includes(host) || (origin !== undefined && origin !== `http://${host}`))
      return context.text('Forbidden', 403)
    await next()
    context.header('cache-control', 'no-store')
    context.header('x-content-type-options', 'nosniff')
  })
  app.use('/api/*', (context, next) => bearerAuth({ token: token() })(context, next))
  app.use('/api/*', (context, next) => {
    bePatientWith((context.env as HttpBindings).incoming.socket)
    return next()
  })
  app.post('/api/files/backup', bodyLimit({ maxSize: maxBodyBytes }), async (context) => {
    const input = await inputOf(context)
    ensure(
      isObject(input) && typeof input.passphrase === 'string',
      'usage',
      verbatim('The value of "passphrase" is missing.'),
    )
    return download(context, await files().backup(input.passphrase))
  })
  app.post('/api/files/export', async (context) => {
    const { about, pieces } = await files().export(context.req.query('as'), context.req.query('all') === 'true')
    return download(context, pieces, { about: JSON.stringify(about) })
  })
  app.post('/api/files/restore', async (context) => {
    const passphrase = new URLSearchParams(`is=${context.req.header('passphrase') ?? ''}`).get('is') as string
    const pieces = (context.req.raw.body ?? []) as Pieces
    return context.json(await files().restore(pieces, passphrase, context.req.query('newKey') === 'true'))
  })
  app.post('/api/:command', bodyLimit({ maxSize: maxBodyBytes }), async (context) =>
    context.json((await run(context.req.param('command'), await inputOf(context))) as object),
  )
  app.onError((error, context) => {
    if (error instanceof HTTPException)
      return context.json({ error: { code: 'usage', message: 'The request was refused.' } }, error.status)
    if (!(error instanceof AssemblyError))
      return context.json({ error: { code: 'internal', message: messageOf(error) } }, 500)
    return context.json({ error: failureOf(error) }, error.exitCode === 2 ? 400 : 409)
  })
  return app
}
