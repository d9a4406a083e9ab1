import { fingerprint } from '../../core/crypto/hash.js'
import type { AuditReport, ReceiptFinding } from '../../core/report/report.js'
import { counted, indented, type Lines, listed, section, table } from '../terminal/output.js'
import { kindIn, mirrorLines, reasonIn } from './seats.js'

function whyNotEntered({ enteredEarlier, earlierTerm, served, checked }: ReceiptFinding): string {
  if (earlierTerm) {
    const { from, until, satIn } = earlierTerm
    const sat = satIn.length > 0 ? `, in which you sat in ${listed(satIn)}` : ''
    return `It was NOT entered in this draw. It is for the earlier term from ${from} to ${until}${sat}. Ask your organiser for this term's.`
  }
  if (served.length > 0) return `You held a seat in ${listed(served)}. You have since left, and are off the roster.`
  if (enteredEarlier) return 'You were entered earlier in this term, and have since been taken off the roster.'
  return checked
    ? 'It was NOT entered in this draw. Check that both are from the same round, then ask your organiser.'
    : 'It was NOT entered in this draw, or else it is mistyped: a receipt of this older kind cannot tell. Check every ' +
        'character, and that both are from the same round. Then ask your organiser.'
}

type Standing = ReceiptFinding['assemblies'][number]

function resultIn({ name, seated, replacement, isReplacement, passed, place }: Standing, served: string[]): string {
  if (seated && isReplacement) return 'SEATED, from the waiting list'
  if (seated) return replacement ? 'DRAWN, as a replacement' : 'DRAWN'
  if (served.includes(name)) return 'served, and has since left'
  if (passed) return `PASSED OVER: ${reasonIn(passed)}`
  return place ? 'not drawn, and on the waiting list' : 'not drawn'
}

function receiptLines(finding: ReceiptFinding): Lines {
  const { identifier, entered, assemblies, declined, served } = finding
  const who = `This receipt is for ${identifier.replace(/^(email|id|phone):|^local:\w+:/, '')}.`
  if (!entered) return ['', `${who} ${whyNotEntered(finding)}`]
  const hasPlace = assemblies.some(({ place }) => place)
  const isPassedOver = assemblies.some(({ passed }) => passed && passed !== 'served')
  return [
    '',
    `${who} You were entered.`,
    table([
      ['Assembly', 'Entered', 'Odds', hasPlace ? 'Place' : '', 'Result'],
      ...assemblies.map((each) => [
        each.name,
        each.signedUp ? 'directly' : 'through a child',
        each.odds,
        each.place ?? '',
        resultIn(each, served),
      ]),
    ]),
    assemblies.some(({ place, seated, passed }) => place && !seated && !passed) &&
      'Your turn has not come. An answer that you have given counts only when it does.',
    assemblies.map(({ name, kind, ahead }) => {
      const waiting = ahead === undefined ? '' : ` Of that kind, ${ahead} wait ahead of you.`
      return kind && `${name} entered you as: ${kindIn(kind)}.${waiting} If that is wrong, tell the other assemblies.`
    }),
    hasPlace && 'A list begins with those who were drawn, and your place on it never changes.',
    declined && !isPassedOver && 'You are on record as having given up a seat in this term.',
    isPassedOver && "The reason is your organiser's word. If it is untrue, tell them and the other assemblies.",
  ]
}

function assemblyTable({ kind, assemblies }: AuditReport): string[] {
  const isRound = kind === 'round'
  const hasLists = assemblies.some(({ passed }) => passed)
  const vacanciesHeading = hasLists ? 'Passed over' : isRound ? 'Seats given up' : ''
  return table([
    ['Assembly', 'Population', 'Seated', 'Odds', vacanciesHeading, isRound ? 'Fingerprint' : ''],
    ...assemblies.map(({ name, population, seated, odds, vacancies = 0, key }) => [
      name,
      population,
      seated.length,
      odds,
      vacanciesHeading && vacancies,
      key ? fingerprint(key) : '',
    ]),
  ])
}

/** An explanation follows the last doubt that has its code. */
function doubtLines({ doubts, explanations = [] }: AuditReport): Lines {
  return doubts.map((doubt) => {
    const isLast = doubts.findLast(({ code }) => code === doubt.code) === doubt
    const words = explanations.filter(({ code }) => isLast && code === doubt.code)
    return [
      `!! ${doubt.text} (${doubt.code})`,
      words.map(
        ({ assembly, date, text }) =>
          `   The word of ${assembly} on ${date}, which nothing checks: ${JSON.stringify(text)}`,
      ),
    ]
  })
}

function earlierLines(term: AuditReport): Lines {
  const lines = [term.account, doubtLines(term), `Its fingerprint: ${term.fingerprint}`]
  return section(`The earlier term from ${term.summary?.from}:`, indented(lines))
}

export function auditLines(report: AuditReport): Lines {
  const { steps, failure, account, events, doubts, warnings, receipt, earlierTerms = [] } = report
  const earlierDoubts = earlierTerms.flatMap((each) => each.doubts).length
  const stepLines = steps.map(
    ({ number, ok, title, detail }) => `${String(number).padStart(2)}. ${ok ? 'ok    ' : 'FAILED'} ${title}: ${detail}`,
  )
  if (failure)
    return [...stepLines, '', `The audit FAILED at step ${failure.step} (${failure.code}). Do not rely on this result.`]
  return [
    account,
    section('What happened:', indented(events)),
    earlierTerms.map(earlierLines),
    section('What was checked:', stepLines),
    '',
    assemblyTable(report),
    ...report.assemblies.flatMap(({ name, balance }) => section(`In ${name}:`, mirrorLines(balance).slice(1))),
    '',
    doubtLines(report),
    warnings.map((warning) => `!! ${warning}`),
    `Seed: ${report.seed}`,
    `Fingerprint of this transcript: ${report.fingerprint}`,
    `The audit passed.${doubts.length > 0 ? ` It leaves ${counted(doubts.length, 'doubt')} for you to weigh.` : ''}`,
    earlierDoubts > 0 && `The earlier terms leave ${counted(earlierDoubts, 'doubt')}.`,
    receipt && receiptLines(receipt),
  ]
}
