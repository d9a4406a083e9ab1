// Writing web pages: the auditor, a notice, and the app for phones.

import { mkdir } from 'node:fs/promises'
import { join } from 'node:path'
import { audit, readTranscript } from '../../core/audit/audit.js'
import { limits } from '../../core/records/limits.js'
import { AssemblyError, ensure, messageOf } from '../../errors.js'
import type { Call } from '../../node/commands/calls.js'
import { isServedAt, noticeAddress, type OrganisersWord, servedAt, wordOfToday } from '../../node/status/published.js'
import type { ServedStatus } from '../../node/status/status.js'
import { auditorPage, noticePage } from '../../server/notice.js'
import { filesOf, readPage } from '../../server/pages.js'
import { type OptionsOf, withNode } from '../terminal/connect.js'
import { readInput, readJson, writeOutput } from '../terminal/files.js'
import { counted, note, persons, type Reporting, report, warnings } from '../terminal/output.js'

export async function app(options: Reporting & { out: string }): Promise<void> {
  const { out } = options
  await mkdir(out, { recursive: true }).catch((cause: unknown) => {
    throw new AssemblyError('file-unwritable', `${out} cannot be a folder (${messageOf(cause)}). Choose another place.`)
  })
  const files = await filesOf('app')
  for (const name of files) await writeOutput(join(out, name), await readPage(name))
  report(options, { out, files }, () => `Wrote ${files.length} files to ${out}. Put them on any https host.`)
}

/** Only names are taken, so that a whole row of a result gives away no address. */
async function namesIn(path: string): Promise<string[]> {
  const { readRoster } = await import('../../roster/roster.js')
  const { people } = await readRoster(await readInput(path), path)
  const names = people.flatMap(({ name }) => name ?? [])
  const nameless = people.length - names.length
  ensure(nameless === 0, 'usage', `${path} has no name for ${persons(nameless)}. Add it, or take them out.`)
  return names.sort((first, second) => first.localeCompare(second))
}

async function pageWith(path: string, word: OrganisersWord, languages?: string[]): Promise<string> {
  const { names } = word
  const transcript = await readJson(path, limits.maxTranscriptBytes)
  const { failure, assemblies } = await audit(transcript)
  // A transcript that fails is worth publishing too, but a file that is none is a mistake, and may be private.
  if (failure?.step === 1) readTranscript(transcript)
  if (failure) note(warnings([`${path} fails its audit at step ${failure.step}, and the page will say so.`]))
  const sitting = new Set(assemblies.flatMap(({ seated }) => seated)).size
  ensure(
    !names || names.length <= sitting,
    'usage',
    `The file of names has ${names?.length} people, and only ${sitting} have a seat. List only those who accepted and agreed to be named.`,
  )
  return noticePage(JSON.stringify(transcript), word, languages)
}

interface Options extends Reporting, Pick<OrganisersWord, 'title' | 'note' | 'url'> {
  out: string
  names?: string
  languages?: string[]
}

export async function auditPage(path: string | undefined, options: Options): Promise<void> {
  const { out, title, url, languages } = options
  ensure(
    path !== undefined || (options.names ?? title ?? options.note ?? url) === undefined,
    'usage',
    'A title, a note, an address or names belong to a notice. Give its transcript too.',
  )
  const names = options.names === undefined ? undefined : await namesIn(options.names)
  const word = wordOfToday({ title, note: options.note, url: url && noticeAddress(url), names })
  await writeOutput(out, await (path === undefined ? auditorPage(languages) : pageWith(path, word, languages)))
  report(options, { out, names }, () => [
    `Wrote ${out}. It opens in any browser, needs no network, and names ${names ? counted(names.length, 'member') : 'no member'}.`,
    (names ?? []).map((name) => `  ${name}`),
  ])
}

type NoticeOptions = OptionsOf<'setNotice'> & { out?: string; serve?: boolean; languages?: string[] }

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

export async function notice({ out, url, serve, names, languages, ...options }: NoticeOptions): Promise<void> {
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
    !!out && `Wrote ${out}. It names ${whom}. Publish it again after each replacement.`,
    about.served && 'The node serves the notice to phones on its network, while it runs.',
    about.url
      ? `Receipts link to ${about.url}`
      : 'Receipts have no link yet. Give --url the address at which you publish the notice.',
    !(out || about.served) && 'To write the notice, give --out notice.html.',
  ])
}
