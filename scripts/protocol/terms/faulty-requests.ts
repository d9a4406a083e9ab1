// "Requests" and "Answers" in protocol/replacement.md.
import type { Answer, Request } from '../../../src/core/records/kinds.js'
import { idOf } from '../../../src/core/records/signing.js'
import { type Case, hexFor } from '../cast.js'
import { drawn, failingAt, hall, pair, sitterIn, villages } from './stage.js'
import type { Term } from './term.js'

const other = hexFor('something else')
const missing = 'record-missing'

export async function faultyRequests(): Promise<Case[]> {
  const bad = failingAt('Replacements', 'request-invalid', 'request')
  const wrong = failingAt('Replacements', 'answer-invalid', 'answer')
  const single = await drawn([hall])
  const [one, two] = single.seated('Hall')
  const asking = (vacated: string[], fields: Partial<Request> = {}): Term =>
    single.fork().replace('Hall', vacated, fields)
  const awaited = single.fork()
  const open = idOf(awaited.ask('Hall', [one]))
  const unseated = single
    .ticketsOf('Hall')
    .filter((each) => each !== one && each !== two)
    .sort()

  const first = await drawn(villages)
  const below = first
    .fork()
    .replace('North', sitterIn(first, 'North', 'Valley'))
    .replace('South', sitterIn(first, 'South', 'Valley'))
  const [north] = below.on('North').children
  const built = below.fork().replace('Valley', [], below.on('North'))
  const further = below.fork().replace('North', below.seated('North').slice(0, 1))
  const above = first.fork().replace('Valley', first.seated('Valley').slice(0, 1))
  const filled = await below.fork().fill()
  const away = await first
    .fork()
    .replace('North', sitterIn(first, 'North', 'Valley'))
    .fill({ absent: ['North'] })
  const again = (term: Term, name: string, fields: Partial<Request>): Term =>
    term.fork().replace(name, term.seated(name).slice(0, 1), fields)

  const answering = (change: (answer: Answer) => unknown): Term => {
    const term = single.fork()
    return term.answer('Hall', term.ask('Hall', [one]), undefined, { answer: change })
  }
  const both = await drawn(pair, { keepers: ['North', 'Valley'] })
  const request = both.ask('North', both.seated('North').slice(0, 1))
  const { share } = both.fork().answer('North', request).find('answer', 'North')
  const three = await drawn(villages, { keepers: ['North', 'South', 'Valley'] })
  const { keepers } = three.last
  const asked = three.ask('North', three.seated('North').slice(0, 1))
  const spoiling = (name: string): Term =>
    three.fork().answer('North', asked, keepers, {
      answer: (answer, author) => author === name && Object.assign(answer, { share }),
    })
  return [
    bad(
      'previous-unknown',
      'The request before it is not there',
      asking([one], { number: 2, previous: other }),
      missing,
    ),
    bad(
      'previous-awaited',
      'The request before it has no answer',
      awaited.replace('Hall', [two], { number: 2, previous: open }),
      missing,
    ),
    bad('child-unknown', "The child's request is not there", again(first, 'Valley', { children: [other] }), missing),
    bad(
      'child-above',
      "It builds on its parent's request, which is taken later",
      again(above, 'North', above.on('Valley')),
      missing,
    ),
    bad(
      'child-earlier',
      "It builds on a child's request under the round before",
      again(filled, 'Valley', { children: [north] }),
      missing,
    ),
    bad(
      'previous-of-another',
      "The request before it is a child's",
      again(below, 'Valley', { number: 2, previous: north }),
    ),
    bad('number-first', 'A first request has the number 2', asking([one], { number: 2 })),
    bad('number-skipped', 'A second request has the number 3', asking([one]).replace('Hall', [two], { number: 3 })),
    bad('vacated-order', 'The vacated tickets are reversed', asking([], { vacated: [two, one] })),
    bad('withdrawn-order', 'The withdrawn tickets are reversed', asking([one], { withdrawn: unseated.toReversed() })),
    bad(
      'children-order',
      "The children's requests are reversed",
      again(below, 'Valley', { children: below.on('North', 'South').children.reverse() }),
    ),
    bad('vacated-unseated', 'It also vacates someone who has no seat', asking([one, unseated[0]])),
    bad('vacated-again', 'It vacates someone who has been replaced', asking([one]).replace('Hall', [one, two])),
    bad('withdrawn-unknown', 'It withdraws a ticket that it never entered', asking([one], { withdrawn: [other] })),
    bad(
      'withdrawn-below',
      "It withdraws a child's ticket",
      again(first, 'Valley', { withdrawn: first.ticketsOf('North').slice(0, 1) }),
    ),
    bad('child-sibling', "It builds on a sibling's request", again(below, 'South', { children: [north] })),
    bad(
      'child-twice',
      'It builds on two requests of one child',
      again(further, 'Valley', { children: [north, ...further.on('North').children].sort() }),
    ),
    bad('child-again', 'It builds on the same request a second time', again(built, 'Valley', { children: [north] })),
    bad(
      'child-in-basis',
      "It builds on an absentee's request that the round built on",
      again(away, 'Valley', away.on('North')),
    ),
    bad('no-vacancy', 'It leaves no seat vacant', asking([], { withdrawn: unseated.slice(0, 1) })),
    wrong(
      'point',
      'The share is another point',
      answering((answer) => Object.assign(answer.share, { point: answer.share.nonce1 })),
    ),
    wrong(
      'no-point',
      'The share is no point',
      answering((answer) => Object.assign(answer.share, { point: 'f'.repeat(64) })),
    ),
    wrong(
      'other-request',
      'The share was made for another request',
      answering((answer) => Object.assign(answer, { share: asking([two]).find('answer').share })),
    ),
    wrong(
      'copied',
      "Valley gives North's share",
      both.answer('North', request, undefined, { answer: (answer) => Object.assign(answer, { share }) }),
    ),
    wrong('first-of-three', 'The first answer is wrong, though the other two are a majority', spoiling(keepers[0])),
    failingAt('Attempts', 'record-stray', 'answer')(
      'third',
      'A third answer follows two valid ones, so it is not looked at',
      spoiling(keepers[2]),
    ),
  ]
}
