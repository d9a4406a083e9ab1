// The local API: POST /api/COMMAND with the command's input as JSON. See "The local API" in docs/reference.md.
import { Hono } from 'hono'
import { bearerAuth } from 'hono/bearer-auth'
import { bodyLimit } from 'hono/body-limit'
import { HTTPException } from 'hono/http-exception'
import { AssemblyError, messageOf } from '../errors.js'

/** A roster of a million people, with room to spare. */
const maxBodyBytes = 400 * 2 ** 20

export interface ApiOptions {
  token: string
  port(): number
  run(command: string, input: unknown): Promise<unknown>
}

export function createApi({ token, port, run }: ApiOptions): Hono {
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
  app.use('/api/*', bearerAuth({ token }), bodyLimit({ maxSize: maxBodyBytes }))
  app.post('/api/:command', async (context) => {
    const input: unknown = await context.req.json().catch(() => {
      throw new AssemblyError('usage', 'The body of the request must be JSON.')
    })
    return context.json((await run(context.req.param('command'), input)) as object)
  })
  app.onError((error, context) => {
    if (error instanceof HTTPException)
      return context.json({ error: { code: 'usage', message: 'The request was refused.' } }, error.status)
    if (!(error instanceof AssemblyError))
      return context.json({ error: { code: 'internal', message: messageOf(error) } }, 500)
    return context.json({ error: { code: error.code, message: error.message } }, error.exitCode === 2 ? 400 : 409)
  })
  return app
}
