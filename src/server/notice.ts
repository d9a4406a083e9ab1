// The public notice as a page: for a file, and for phones on a laptop's own network.
import { Hono } from 'hono'
import { AssemblyError } from '../errors.js'
import type { Call } from '../node/commands/calls.js'
import type { OrganisersWord } from '../node/status/published.js'
import { auditorFile, inLanguages, withTranscript } from '../print/notice.js'
import { readPage, type SharedFile, share } from './pages.js'

/** The auditor with no transcript, in `languages` or else in all. */
export async function auditorPage(languages?: readonly string[]): Promise<string> {
  return inLanguages((await readPage(auditorFile)).toString(), languages)
}

export async function noticePage(
  transcript: string,
  word?: OrganisersWord,
  languages?: readonly string[],
): Promise<string> {
  return withTranscript(await auditorPage(languages), transcript, word)
}

/** Serves the notices. Every refusal is a 404, so a stranger learns nothing from it. */
export function noticeRoutes(callOf: () => Call): Hono {
  // Requests that come at the same time share one export, so that many phones cannot keep the node from its duties.
  const making = new Map<string, Promise<SharedFile | undefined>>()
  const make = async (as: string): Promise<SharedFile | undefined> => {
    const asked = { as } as object
    try {
      if (!(await callOf()('setNotice', asked)).served) return undefined
      const { transcript, word } = await callOf()('notice', { ...asked })
      return share(Buffer.from(await noticePage(transcript, word)))
    } catch (error) {
      if (error instanceof AssemblyError) return undefined
      throw error
    }
  }
  return new Hono().get('/notice/:key{[0-9a-f]{16}}', async (context) => {
    const key = context.req.param('key')
    const made = making.get(key) ?? make(key).finally(() => making.delete(key))
    making.set(key, made)
    const page = await made
    if (page === undefined) return context.notFound()
    return page(context, {
      'content-type': 'text/html; charset=utf-8',
      // The page carries the rest of its policy itself.
      'content-security-policy': "frame-ancestors 'none'",
      'cache-control': 'no-store',
    })
  })
}
