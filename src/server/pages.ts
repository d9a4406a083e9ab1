// The built screens, and serving them. They are one flat folder, in which only the dashboard's files start with its name.

import { createHash } from 'node:crypto'
import { readdir, readFile } from 'node:fs/promises'
import { extname } from 'node:path'
import { promisify } from 'node:util'
import { gzip } from 'node:zlib'
import { type Context, Hono } from 'hono'
import { etag } from 'hono/etag'
import { parseAccept } from 'hono/utils/accept'
import { rankLanguages, type Texts, textsOf } from '../messages/languages.js'
import { auditorFile } from '../print/notice.js'
import type { Wording } from './sign-up/page.js'

const folder = new URL('../../dist/pages/', import.meta.url)
const locales = new URL('../../locales/', import.meta.url)

const mediaTypes: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.js': 'text/javascript; charset=utf-8',
  '.css': 'text/css; charset=utf-8',
  '.svg': 'image/svg+xml',
  '.wasm': 'application/wasm',
  '.webmanifest': 'application/manifest+json',
}

// What the pages may load and contact. The build also writes these into each page, since a static host sends no headers.
const nothingElse = "default-src 'none'; base-uri 'none'; form-action 'none'"
// The solver is WebAssembly, and the workbook reader unzips in a worker that it makes from a blob.
const ownFiles = "script-src 'self' 'wasm-unsafe-eval'; worker-src 'self' blob:; style-src 'self'; img-src 'self'"

export const dashboardPolicy = `${nothingElse}; ${ownFiles}; connect-src 'self'`

/** A node in a page dials the addresses in its invitations and its federation, which cannot be listed in advance. */
export const appPolicy = `${nothingElse}; ${ownFiles}; manifest-src 'self'; connect-src 'self' ws: wss:`

/** The auditor can contact nothing at all. Its scripts and its style are named by their SHA-256, in base64. */
export function auditorPolicy(scripts: string[], style: string): string {
  const allowed = scripts.map((hash) => `'sha256-${hash}'`).join(' ')
  return `${nothingElse}; script-src ${allowed}; style-src 'sha256-${style}'; worker-src blob:; img-src data:`
}

const sites = {
  dashboard: { front: 'dashboard.html', policy: dashboardPolicy, foreign: /^(index\.html|app-|offline\.js)/ },
  app: { front: 'index.html', policy: appPolicy, foreign: /^dashboard/ },
}

type Site = keyof typeof sites

export async function filesOf(site: Site): Promise<string[]> {
  return (await readdir(folder)).filter((name) => extname(name) in mediaTypes && !sites[site].foreign.test(name))
}

export function readPage(name: string): Promise<Buffer<ArrayBuffer>> {
  return readFile(new URL(name, folder))
}

/** A file that is held in memory once, however many are reading it, and however slowly. */
export type SharedFile = (context: Context, headers: Record<string, string>) => Promise<Response>

export function share(plain: Buffer): SharedFile {
  const etag = `W/"${createHash('sha256').update(plain).digest('base64url')}"`
  let zipped: Promise<Buffer> | undefined
  return async (context, headers) => {
    const mayZip = parseAccept(context.req.header('accept-encoding') ?? '').some(
      ({ type, q }) => type === 'gzip' && q > 0,
    )
    if (mayZip) zipped ??= promisify(gzip)(plain)
    const bytes = (mayZip && (await zipped)) || plain
    // Given the bytes themselves, a response would copy them.
    const body = new ReadableStream({
      start(controller) {
        controller.enqueue(bytes)
        controller.close()
      },
    })
    const encoding: Record<string, string> = mayZip ? { 'content-encoding': 'gzip' } : {}
    return context.body(body, 200, {
      ...headers,
      ...encoding,
      etag,
      'content-length': `${bytes.length}`,
      vary: 'accept-encoding',
      'referrer-policy': 'no-referrer',
      'x-content-type-options': 'nosniff',
    })
  }
}

export function createPages(site: Site): Hono {
  const { front, policy } = sites[site]
  const app = new Hono()
  const files = new Map<string, Promise<SharedFile>>()
  app.get('/:name?', etag(), async (context) => {
    const name = context.req.param('name') ?? front
    if (!(await filesOf(site)).includes(name)) return context.notFound()
    const file = files.get(name) ?? readPage(name).then(share)
    files.set(name, file)
    file.catch(() => files.delete(name))
    return (await file)(context, {
      'content-type': mediaTypes[extname(name)],
      // The auditor carries a stricter policy of its own, and two policies would both apply.
      'content-security-policy': `${name === auditorFile ? '' : `${policy}; `}frame-ancestors 'none'`,
      'cache-control': 'no-cache',
    })
  })
  return app
}

const loaded = new Map<string, Texts>()

/** `chosen` is what a switch asks for, and comes before the browser's Accept-Language. Either may hold anything. */
export async function wordingFor(acceptLanguage = '', chosen?: string): Promise<Wording> {
  const languages = (await readdir(locales)).flatMap((name) => /^([a-z-]+)\.json$/.exec(name)?.[1] ?? [])
  const accepted = parseAccept(acceptLanguage).filter(({ q }) => q > 0)
  const [language] = rankLanguages(languages, [chosen, ...accepted.map(({ type }) => type)])
  const texts =
    loaded.get(language) ?? textsOf(JSON.parse(await readFile(new URL(`${language}.json`, locales), 'utf8')))
  loaded.set(language, texts)
  return { language, languages, texts }
}
