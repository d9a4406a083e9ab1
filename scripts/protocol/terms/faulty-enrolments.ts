// "Enrolments", "Rosters" and "Absent assemblies" in protocol/version-2.md, and "The term key" in replacement.md.
import type { Enrolment } from '../../../src/core/records/kinds.js'
import { idOf } from '../../../src/core/records/signing.js'
import { type Case, group, hexFor, people } from '../cast.js'
import { drawn, failingAt, hall, north, outdrawn, pair, setting, witnessed } from './stage.js'
import { type Script, Term } from './term.js'

const other = hexFor('something else')
const missing = 'record-missing'

async function members(): Promise<Case[]> {
  const bad = failingAt('Enrolments', 'enrolment-invalid', 'enrolment')
  const [single, first] = [await drawn([hall]), await drawn(pair)]
  const own = (fields: Partial<Enrolment>): Script => setting('enrolment', 'Hall', fields)
  const dealing = (change: (dealt: NonNullable<Enrolment['dealing']>) => unknown): Promise<Term> =>
    drawn([hall], { change: { enrolment: (record) => record.dealing && change(record.dealing) } })
  const [one, two] = single.seated('Hall')
  const giving = (term: Term, ...unanswered: NonNullable<Script['unanswered']>): Promise<Term> =>
    term.fill({ unanswered })
  const [awaited, skipping, elsewhere, invalid, misanswered] = [0, 1, 2, 3, 4].map(() => single.fork())
  misanswered.answer('Hall', misanswered.ask('Hall', [one]), undefined, {
    answer: ({ share }) => Object.assign(share, { point: share.nonce1 }),
  })
  const replaced = first.fork().replace('Valley', first.seated('Valley').slice(0, 1))
  const asked = first.fork()
  const request = asked.ask('Valley', first.seated('Valley').slice(0, 1))
  const watching = (fields: object): Script => ({ ...witnessed, ...setting('enrolment', 'Library', fields) })
  const seen = await new Term().draw(witnessed)
  const rival = skipping.ask('Hall', [two])
  return [
    bad('dropped-order', 'The dropped tickets are reversed', await single.fork().fill(own({ dropped: [two, one] }))),
    bad('dropped-in-draw', 'A draw lists changes', await drawn([hall], own({ dropped: [] }))),
    bad('replacement-in-draw', 'A draw names a replacement', await drawn([hall], own({ replacement: other }))),
    bad('unanswered-in-draw', 'A draw gives up a request', await drawn([hall], own({ unanswered: other }))),
    bad(
      'dropped-when-new',
      'A new assembly lists changes',
      await (await drawn([north])).fill({
        groups: pair,
        roundKey: 'new key',
        ...setting('enrolment', 'Valley', { dropped: [] }),
      }),
    ),
    bad('witness-tickets', 'A witness enters a ticket', await new Term().draw(watching({ tickets: [other] }))),
    bad('witness-excluded', 'A witness excludes someone', await new Term().draw(watching({ excluded: 1 }))),
    bad('witness-vacated', 'A witness vacates a seat', await seen.fork().fill(watching({ vacated: [one] }))),
    bad('witness-changes', 'A witness lists changes', await seen.fork().fill(watching({ dropped: [] }))),
    bad('no-dealing', 'A keeper deals nothing', await drawn([hall], own({ dealing: null }))),
    bad(
      'needless-dealing',
      'North deals, and is no keeper',
      await drawn(pair, setting('enrolment', 'North', { dealing: first.find('enrolment', 'Valley').dealing })),
    ),
    bad(
      'dealing-degree',
      'A dealing has one coefficient too many',
      await dealing(({ coefficients }) => coefficients.push(coefficients[0])),
    ),
    bad(
      'dealing-identity',
      'A coefficient is the identity',
      await drawn(pair, {
        keepers: ['North', 'Valley'],
        change: {
          enrolment: (record, author) => author === 'North' && record.dealing?.coefficients.fill('0'.repeat(64), 1),
        },
      }),
    ),
    bad('dealing-boxes', 'A dealing lacks its box', await dealing(({ boxes }) => boxes.pop())),
    bad(
      'dealing-copied',
      'A dealing is copied from another round',
      await drawn([hall], { year: 2031, ...own({ dealing: single.find('enrolment').dealing }) }),
    ),
    bad(
      'replacement-unknown',
      'Its replacement is not there',
      await single.fork().fill(own({ replacement: other })),
      missing,
    ),
    bad(
      'replacement-awaited',
      'Its replacement has no answer',
      await awaited.fill({ replacement: { Hall: awaited.ask('Hall', [one]) } }),
      missing,
    ),
    bad(
      'replacement-invalid',
      'Its replacement vacates a seat that nobody holds',
      await invalid.replace('Hall', [other]).fill(),
      'request-invalid',
    ),
    bad(
      'replacement-misanswered',
      'The answer to its replacement is wrong',
      await misanswered.fill(),
      'answer-invalid',
    ),
    bad(
      'replacement-of-another',
      "North names Valley's replacement",
      await replaced.fill({ replacement: { North: replaced.find('request') } }),
      'request-invalid',
    ),
    bad(
      'replacement-rank',
      'Its replacement is under a round that outranks this one',
      await single
        .fork()
        .replace('Hall', [one])
        .fill(setting('charter', 'Hall', { number: 0 })),
      'charter-invalid',
    ),
    bad(
      'unanswered-unknown',
      'The request that it gives up is not there',
      await single.fork().fill(own({ unanswered: other })),
      missing,
    ),
    bad(
      'unanswered-of-another',
      "North gives up Valley's request",
      await asked.fill(setting('enrolment', 'North', { unanswered: idOf(request) })),
    ),
    bad(
      'unanswered-elsewhere',
      'It gives up a request under another round',
      await giving(elsewhere, elsewhere.ask('Hall', [one], { round: other })),
    ),
    bad(
      'unanswered-rival',
      'It gives up a request that does not follow its replacement',
      await giving(skipping.replace('Hall', [one]), rival),
    ),
  ]
}

async function attempts(): Promise<Case[]> {
  const bad = failingAt('Enrolments', 'attempt-invalid', 'attempt')
  const citing = async (fields: object, script: Script = {}): Promise<Term> => {
    const { term, endings } = await outdrawn(fields)
    return term.draw({ year: 2031, endings, ...script })
  }
  const { term, attempt } = await outdrawn()
  const [first, reveal] = [term.last, term.find('reveal')]
  const honest = await citing({})
  const elsewhere = await drawn([hall])
  const next = elsewhere.convene('draw')
  const versions = new Term()
  const old = versions.convene('draw', { groups: [hall], version: 1 })
  const above = new Term()
  const passed = above.convene('draw', { groups: [hall] })
  await above.draw({ groups: [hall], version: 1 })
  const higher = new Term()
  const lower = higher.convene('draw', { groups: [hall] })
  await higher.draw({ groups: [hall], ...setting('charter', 'Hall', { number: 9 }) })
  higher.sittings.clear()
  const replacedBy = (played: Term, left: typeof attempt, script: Script = {}): Promise<Term> =>
    played.draw({
      year: 2031,
      endings: [played.end(left, 'Hall', { how: 'replaced', by: [played.last.id] })],
      ...script,
    })
  return [
    bad(
      'version',
      "An ending is not of its charter's version",
      await versions.draw({ groups: [hall], endings: [versions.end(old, 'Hall', { version: 2, by: [] })] }),
    ),
    bad('by-unknown', 'The round that replaced it is not there', await citing({ by: [other] }), missing),
    bad('by-nothing', 'It was replaced by nothing', await citing({ by: [] })),
    bad('by-itself', 'It was replaced by itself', await citing({ by: [attempt.id] })),
    bad('by-twice', 'One round is cited twice', await citing({ by: [first.id, first.id] })),
    bad('by-when-abandoned', 'An abandoned attempt cites a round', await citing({ how: 'abandoned' })),
    bad(
      'by-rank',
      'The round that replaced it outranks this one',
      await replacedBy(higher, lower, setting('charter', 'Hall', { number: 3 })),
    ),
    bad('by-no-rival', 'It was replaced by the round that it follows', await replacedBy(elsewhere, next)),
    bad('by-version-1', 'It was replaced by a round of version 1 that outranks it', await replacedBy(above, passed)),
    bad(
      'by-undrawn',
      'The round that replaced it lacks its reveal',
      honest.drop(...honest.records.filter((each) => idOf(each) === idOf(reveal))),
      missing,
    ),
  ]
}

async function rosters(): Promise<Case[]> {
  const bad = failingAt('Plan', 'enrolment-invalid', 'roster')
  const single = await drawn([hall])
  const fill = (fields: Partial<Enrolment>, script: Script = {}): Promise<Term> =>
    single.fork().fill({ ...script, ...setting('enrolment', 'Hall', fields) })
  const groups = [north, group('Valley', 2, [north.people[0], ...people('valley', 1)], ['North'])]
  const first = await drawn(groups)
  const away = await first.fork().fill({ absent: ['North'], roundKey: 'second key' })
  const back = (change: (record: Enrolment) => unknown): Promise<Term> =>
    away
      .fork()
      .fill({ roundKey: 'third key', change: { enrolment: (record, author) => author === 'North' && change(record) } })
  const [shared, second] = first.ticketsOf('North')
  const carried = first
    .ticketsOf('Valley')
    .sort()
    .map((each) => (each === shared ? 0 : null))
  return [
    bad('dropped-unknown', 'It drops a ticket that it never entered', await fill({ dropped: [other] })),
    bad(
      'added-again',
      'It adds a ticket that it has already',
      await fill({ tickets: single.ticketsOf('Hall').slice(0, 1) }),
    ),
    bad(
      'changes-under-new-key',
      'It lists changes under a new round key',
      await fill({ dropped: [] }, { roundKey: 'new key' }),
    ),
    bad('empty', 'It drops everyone', await fill({ dropped: single.ticketsOf('Hall').sort() }), 'roster-empty'),
    bad(
      'return-uncarried',
      'North returns under a new key, and carries nothing',
      await back((record) => Object.assign(record, { carried: null })),
    ),
    bad(
      'return-apart',
      'North returns, and disagrees with Valley on who is who',
      await back((record) => record.carried?.push(...record.carried.splice(0, 1))),
    ),
    bad(
      'absent-merged',
      "Valley carries one of an absentee's tickets to another",
      await first.fork().fill({
        absent: ['North'],
        roundKey: 'second key',
        ...setting('enrolment', 'Valley', { tickets: [second], carried }),
      }),
    ),
  ]
}

export async function faultyEnrolments(): Promise<Case[]> {
  return [await members(), await attempts(), await rosters()].flat()
}
