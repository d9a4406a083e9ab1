import type { AuditedAttempt, AuditReport, ReceiptFinding } from '../../audit/report.js'
import { fingerprint } from '../../crypto/hash.js'
import { table } from '../terminal/output.js'

function attemptLine({ number, round, convener, reached, awaited, overriddenBy, reason }: AuditedAttempt): string {
  const ended = overriddenBy.length > 0 ? 'overridden' : 'abandoned'
  return `  Attempt ${number} (${round.slice(0, 12)}) by ${convener}: ${ended} while ${reached}, waiting for ${awaited.join(', ')}. ${reason ?? ''}`.trimEnd()
}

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
      ...assemblies.map(({ name, signedUp, odds, seated }) => [
        name,
        signedUp ? 'directly' : 'through a child',
        odds,
        seated ? 'DRAWN' : 'not drawn',
      ]),
    ]),
    ...(declined ? ['You are on record as having given up a seat in this term.'] : []),
  ]
}

export function auditLines(report: AuditReport): string[] {
  const { steps, failure, attempts, assemblies, warnings, receipt } = report
  const stepLines = steps.map(
    ({ number, ok, title, detail }) => `${String(number).padStart(2)}. ${ok ? 'ok    ' : 'FAILED'} ${title}: ${detail}`,
  )
  if (failure)
    return [...stepLines, '', `The audit FAILED at step ${failure.step} (${failure.code}). Do not rely on this result.`]
  return [
    ...stepLines,
    ...(attempts.length > 0 ? ['', 'Earlier attempts:', ...attempts.map(attemptLine)] : []),
    '',
    ...table([
      ['Assembly', 'Population', 'Seated', 'Odds', report.kind === 'round' ? 'Fingerprint' : ''],
      ...assemblies.map(({ name, population, seated, odds, key }) => [
        name,
        population,
        seated.length,
        odds,
        key ? fingerprint(key) : '',
      ]),
    ]),
    '',
    ...warnings.map((warning) => `!! ${warning}`),
    `Seed: ${report.seed}`,
    'The audit passed.',
    ...(receipt ? receiptLines(receipt) : []),
  ]
}
