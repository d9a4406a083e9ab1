// Who sits in this assembly, and the transcript of their draw.

import { rowsWithAnswers } from '../../node/members/rows.js'
import type { SittingMember } from '../../node/status/result.js'
import { type NodeOptions, withNode } from '../terminal/connect.js'
import { writeCsv, writeOutput } from '../terminal/files.js'
import { note, report, section } from '../terminal/output.js'
import { answerIn, caveatLines, heading, peopleTable, replacementLines, sharesTable } from '../views/seats.js'

function rowsOf(members: (Partial<SittingMember> & { ticket: string })[]): string[] {
  return peopleTable(
    members.map(({ isNew, from = [], answer, ...member }) => ({
      ...member,
      id: member.id ?? `(ticket ${member.ticket.slice(0, 12)})`,
      remark: [isNew && 'NEW', from.length > 0 && `from ${from.join(' and ')}`, answer && answerIn(answer)]
        .filter(Boolean)
        .join('; '),
    })),
  )
}

export async function showResult(options: NodeOptions & { csv?: boolean; out?: string }): Promise<void> {
  const [result, { round }] = await withNode(options, (call) => Promise.all([call('result', {}), call('status', {})]))
  if (round.phase !== 'none' && round.number > result.number && !round.actions.includes('convene'))
    note(`Round ${round.number} is not drawn yet. These are the members from round ${result.number}.`)
  const { members, vacated, awaitingNames, shares } = result
  if (awaitingNames.length > 0)
    note(`Some names have yet to arrive from ${awaitingNames.join(', ')}. They come once it is online.`)
  if (options.csv || options.out) {
    note(...caveatLines(result.caveats))
    return writeCsv(rowsWithAnswers(members), options.out)
  }
  report(options, result, () => [
    heading(result, members.length + vacated.length),
    `Round ${result.number} (${result.round.slice(0, 12)}). The term runs until ${result.term.until}.`,
    `Fingerprint of the transcript: ${result.fingerprint}`,
    ...result.notes,
    '',
    ...rowsOf(members),
    ...section(
      `Vacated, until \`assembly ${result.version === 1 ? 'convene --fill' : 'replace'}\`:`,
      rowsOf(vacated.map(({ answer, ...seat }) => ({ ...seat, isNew: false, ...(answer.date && { answer }) }))),
    ),
    ...section(
      'Have left:',
      rowsOf(result.left.filter(({ ticket }) => !vacated.some((each) => each.ticket === ticket))),
    ),
    ...result.above.flatMap(({ assembly, people }) => section(`Our people who sit in ${assembly}:`, rowsOf(people))),
    ...(result.replacements.length > 0 ? ['', ...result.replacements.flatMap(replacementLines)] : []),
    ...(shares.length > 0 ? ['', ...sharesTable(shares)] : []),
    ...caveatLines(result.caveats),
  ])
}

export async function exportTranscript({ out, ...options }: NodeOptions & { out: string }): Promise<void> {
  // A transcript is for everyone to read, and the node's own files are not.
  const mask = process.umask()
  const about = await withNode(options, async (_, files) => {
    const { about, pieces } = await files.export()
    await writeOutput(out, pieces, { mode: 0o666 & ~mask })
    return about
  })
  report(options, { ...about, out }, () => [
    `Wrote ${out}. It holds no member's name or address, so it can be published.`,
    `Fingerprint of this transcript: ${about.fingerprint}`,
  ])
}
