// Writing web pages: the auditor, a notice, and the app for phones.

import { mkdir } from 'node:fs/promises'
import { join } from 'node:path'
import { audit, readTranscript } from '../../core/audit/audit.js'
import { limits } from '../../core/records/limits.js'
import { AssemblyError, ensure, messageOf } from '../../errors.js'
import { noticeAddress, type OrganisersWord, wordOfToday } from '../../node/status/published.js'
import { auditorPage, noticePage } from '../../server/notice.js'
import { filesOf, readPage } from '../../server/pages.js'
import { readInput, readJson, writeOutput } from '../terminal/files.js'
import { counted, note, type Reporting, report, warnings } from '../terminal/output.js'

export async function app(options: Reporting & { out: string }): Promise<void> {
  const { out } = options
  await mkdir(out, { recursive: true }).catch((cause: unknown) => {
    throw new AssemblyError('file-unwritable', `${out} cannot be a folder (${messageOf(cause)}). Choose another place.`)
  })
  const files = await filesOf('app')
  for (const name of files) await writeOutput(join(out, name), await readPage(name))
  report(options, { out, files }, () => [`Wrote ${files.length} files to ${out}. Put them on any https host.`])
}

/** Only names are taken, so that a whole row of a result gives away no address. */
async function namesIn(path: string): Promise<string[]> {
  const { readRoster } = await import('../../roster/roster.js')
  const { people } = await readRoster(await readInput(path), path)
  const names = people.flatMap(({ name }) => name ?? [])
  const nameless = people.length - names.length
  ensure(
    nameless === 0,
    'usage',
    `${path} has no name for ${counted(nameless, 'person', 'people')}. Add it, or take them out.`,
  )
  return names.sort((first, second) => first.localeCompare(second))
}

async function pageWith(path: string, word: OrganisersWord, languages?: string[]): Promise<string> {
  const { names } = word
  const transcript = await readJson(path, limits.maxTranscriptBytes)
  const { failure, assemblies } = await audit(transcript)
  // A transcript that fails is worth publishing too, but a file that is none is a mistake, and may be private.
  if (failure?.step === 1) readTranscript(transcript)
  if (failure) note(...warnings([`${path} fails its audit at step ${failure.step}, and the page will say so.`]))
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
    ...(names ?? []).map((name) => `  ${name}`),
  ])
}
