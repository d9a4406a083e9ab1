// Who sits in this assembly, who waits, and the transcript of their draw.

import { rowsWithAnswers } from '../../node/members/rows.js'
import { type NodeOptions, withNode } from '../terminal/connect.js'
import { writeCsv, writeOutput } from '../terminal/files.js'
import { counted, note, report } from '../terminal/output.js'
import { resultLines, waitingLines } from '../views/result.js'
import { caveatLines } from '../views/seats.js'

export async function showResult(options: NodeOptions & { csv?: boolean; out?: string }): Promise<void> {
  const [result, { round }] = await withNode(options, (call) => Promise.all([call('result', {}), call('status', {})]))
  if (round.phase !== 'none' && round.number > result.number && !round.actions.includes('convene'))
    note(`Round ${round.number} is not drawn yet. These are the members from round ${result.number}.`)
  const { members, awaitingNames } = result
  if (awaitingNames.length > 0)
    note(`Some names have yet to arrive from ${awaitingNames.join(', ')}. Its program sends them unasked.`)
  if (options.csv || options.out) {
    note(...caveatLines(result.caveats))
    return writeCsv(rowsWithAnswers(members), options.out)
  }
  report(options, result, () => resultLines(result))
}

export async function waiting({ first, ...options }: NodeOptions & { first?: number }): Promise<void> {
  const list = await withNode(options, (call) => call('waiting', { first }))
  report(options, list, () => waitingLines(list))
}

export async function exportTranscript({
  out,
  all,
  ...options
}: NodeOptions & { out: string; all?: boolean }): Promise<void> {
  // A transcript is for everyone to read, and the node's own files are not.
  const mask = process.umask()
  const about = await withNode(options, async (_, files) => {
    const { about, pieces } = await files.export(undefined, all)
    await writeOutput(out, pieces, { mode: 0o666 & ~mask })
    return about
  })
  report(options, { ...about, out }, () => [
    `Wrote ${out}${all ? `, with ${counted(about.terms, 'term')}` : ''}. It holds no member's name or address, so it can be published.`,
    `Fingerprint of this transcript: ${about.fingerprint}`,
  ])
}
