import type { AuditReport, ReceiptFinding } from '../../audit/report.js'
import { fingerprint } from '../../crypto/hash.js'
import { counted } from '../../phrases.js'
import { table } from '../terminal/output.js'

function receiptLines({ identifier, entered, assemblies, declined }: ReceiptFinding): string[] {
  const who = `This receipt is for ${identifier.replace(/^(email|id):|^local:\w+:/, '')}.`
  if (!entered)
    return [
      '',
      `${who} It was NOT entered in this draw. Check that both are from the same round, then ask your organiser.`,
    ]
  return [
    '',
    `${who} You were entered.`,
    ...table([
      ['Assembly', 'Entered', 'Odds', 'Result'],
      ...assemblies.map(({ name, signedUp, odds, seated, replacement }) => [
        name,
        signedUp ? 'directly' : 'through a child',
        odds,
        seated ? `DRAWN${replacement ? ', as a replacement' : ''}` : 'not drawn',
      ]),
    ]),
    ...(declined ? ['You are on record as having given up a seat in this term.'] : []),
  ]
}

function section(heading: string, lines: string[]): string[] {
  return lines.length > 0 ? ['', heading, ...lines] : []
}

export function auditLines(report: AuditReport): string[] {
  const { steps, failure, account, events, doubts, assemblies, warnings, receipt } = report
  const stepLines = steps.map(
    ({ number, ok, title, detail }) => `${String(number).padStart(2)}. ${ok ? 'ok    ' : 'FAILED'} ${title}: ${detail}`,
  )
  if (failure)
    return [...stepLines, '', `The audit FAILED at step ${failure.step} (${failure.code}). Do not rely on this result.`]
  const isRound = report.kind === 'round'
  return [
    ...account,
    ...section(
      'What happened:',
      events.map((event) => `  ${event}`),
    ),
    ...section('What was checked:', stepLines),
    '',
    ...table([
      ['Assembly', 'Population', 'Seated', 'Odds', ...(isRound ? ['Vacancies', 'Fingerprint'] : [])],
      ...assemblies.map(({ name, population, seated, odds, vacancies = 0, key }) => [
        ...[name, population, seated.length, odds],
        ...(key ? [vacancies, fingerprint(key)] : []),
      ]),
    ]),
    '',
    ...doubts.map(({ code, text }) => `!! ${text} (${code})`),
    ...warnings.filter((warning) => !doubts.some(({ text }) => text === warning)).map((warning) => `!! ${warning}`),
    `Seed: ${report.seed}`,
    `Fingerprint of this transcript: ${report.fingerprint}`,
    `The audit passed.${doubts.length > 0 ? ` It leaves ${counted(doubts.length, 'doubt')} for you to weigh.` : ''}`,
    ...(receipt ? receiptLines(receipt) : []),
  ]
}
