import { ensure } from '../../errors.js'
import type { Call } from '../../node/commands/calls.js'
import { isServedAt, servedAt } from '../../node/status/published.js'
import type { ServedStatus } from '../../node/status/status.js'
import { noticePage } from '../../server/notice.js'
import { type NodeOptions, withNode } from '../terminal/connect.js'
import { writeOutput } from '../terminal/files.js'
import { counted, note, report } from '../terminal/output.js'

interface Options extends NodeOptions {
  out?: string
  url?: string
  serve?: boolean
  names?: boolean
  languages?: string[]
}

/** The address for receipts' links once serving is turned on or off. `undefined` keeps one that the organiser gave. */
async function addressFor(call: Call, serve: boolean): Promise<string | null | undefined> {
  const { url, key } = await call('setNotice', {})
  if (!serve) return isServedAt(url, key) ? null : undefined
  const { phones }: ServedStatus = await call('status', {})
  ensure(
    phones?.ownPages.length,
    'node-stopped',
    'The node serves no page to phones. Run `assembly start --phones` in another window, and try again.',
  )
  return servedAt(phones.ownPages[0], key)
}

export async function notice({ out, url, serve, names, languages, ...options }: Options): Promise<void> {
  // A notice is for everyone to read, and the node's own files are not.
  const mask = process.umask()
  const about = await withNode(options, async (call) => {
    const served = serve === undefined ? undefined : await addressFor(call, serve)
    const { key: _, ...settings } = await call('setNotice', { url: url ?? served, served: serve, names })
    if (out === undefined) return { ...settings, named: undefined, fingerprint: undefined }
    const { transcript, word, fingerprint } = await call('notice', {})
    if (word.isCut) note('The earlier terms do not fit this page. Publish `assembly export --all` beside it.')
    await writeOutput(out, await noticePage(transcript, word, languages), { mode: 0o666 & ~mask })
    return { ...settings, named: word.names?.length ?? 0, fingerprint }
  })
  const whom = about.named ? `${counted(about.named, 'member')} who accepted and agreed to be named` : 'no member'
  report(options, { ...about, out }, () => [
    ...(out ? [`Wrote ${out}. It names ${whom}. Publish it again after each replacement.`] : []),
    ...(about.served ? ['The node serves the notice to phones on its network, while it runs.'] : []),
    about.url
      ? `Receipts link to ${about.url}`
      : 'Receipts have no link yet. Give --url the address at which you publish the notice.',
    ...(out || about.served ? [] : ['To write the notice, give --out notice.html.']),
  ])
}
