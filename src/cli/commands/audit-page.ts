import { audit, readTranscript } from '../../audit/audit.js'
import { auditorFile, withTranscript } from '../../node/audit-page.js'
import { limits } from '../../records/limits.js'
import { readPage } from '../../server/pages.js'
import { readJson, writeOutput } from '../terminal/files.js'
import { note, type Reporting, report, warnings } from '../terminal/output.js'

async function pageWith(page: string, path: string): Promise<string> {
  const transcript = await readJson(path, limits.maxTranscriptBytes)
  const { failure } = await audit(transcript)
  // A transcript that fails is worth publishing too, but a file that is none is a mistake, and may be private.
  if (failure?.step === 1) readTranscript(transcript)
  if (failure) note(...warnings([`${path} fails its audit at step ${failure.step}, and the page will say so.`]))
  return withTranscript(page, JSON.stringify(transcript))
}

export async function run(path: string | undefined, options: Reporting & { out: string }): Promise<void> {
  const { out } = options
  const page = (await readPage(auditorFile)).toString()
  await writeOutput(out, path === undefined ? page : await pageWith(page, path))
  report(options, { out }, () => [`Wrote ${out}. It opens in any browser, needs no network, and names no member.`])
}
