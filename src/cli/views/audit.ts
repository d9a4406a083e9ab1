import { fingerprint } from '../../core/crypto/hash.js'
import type { AuditReport, ReceiptFinding } from '../../core/report/report.js'
import { counted, listed, section, table } from '../terminal/output.js'

function whyNotEntered({ enteredEarlier, served, checked }: ReceiptFinding): string {
  if (served.length > 0) return `You held a seat in ${listed(served)}. You have since left, and are off the roster.`
  if (enteredEarlier) return 'You were entered earlier in this term, and have since been taken off the roster.'
  return checked
    ? 'It was NOT entered in this draw. Check that both are from the same round, then ask your organiser.'
    : 'It was NOT entered in this draw, or else it is mistyped: a receipt of this older kind cannot tell. Check every ' +
        'character, and that both are from the same round. Then ask your organiser.'
}

function receiptLines(finding: ReceiptFinding): string[] {
  const { identifier, entered, assemblies, declined, served } = finding
  const who = `This receipt is for ${identifier.replace(/^(email|id|phone):|^local:\w+:/, '')}.`
  if (!entered) return ['', `${who} ${whyNotEntered(finding)}`]
  return [
    '',
    `${who} You were entered.`,
    ...table([
      ['Assembly', 'Entered', 'Odds', 'Result'],
      ...assemblies.map(({ name, signedUp, odds, seated, replacement }) => [
        name,
        signedUp ? 'directly' : 'through a child',
        odds,
        seated
          ? `DRAWN${replacement ? ', as a replacement' : ''}`
          : served.includes(name)
            ? 'served, and has since left'
            : 'not drawn',
      ]),
    ]),
    ...(declined ? ['You are on record as having given up a seat in this term.'] : []),
  ]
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
      ['Assembly', 'Population', 'Seated', 'Odds', ...(isRound ? ['Seats given up', 'Fingerprint'] : [])],
      ...assemblies.map(({ name, population, seated, odds, vacancies = 0, key }) => [
        ...[name, population, seated.length, odds],
        ...(key ? [vacancies, fingerprint(key)] : []),
      ]),
    ]),
    '',
    ...doubts.map(({ code, text }) => `!! ${text} (${code})`),
    ...warnings.map((warning) => `!! ${warning}`),
    `Seed: ${report.seed}`,
    `Fingerprint of this transcript: ${report.fingerprint}`,
    `The audit passed.${doubts.length > 0 ? ` It leaves ${counted(doubts.length, 'doubt')} for you to weigh.` : ''}`,
    ...(receipt ? receiptLines(receipt) : []),
  ]
}
