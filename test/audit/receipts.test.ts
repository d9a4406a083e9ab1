// What a receipt tells its holder, when it is whole and when it is not.
import { describe, expect, it } from 'vitest'
import { byRank } from '../../src/core/records/record-set.js'
import { readReceipt, receiptFor, receiptLink } from '../../src/core/report/receipt.js'
import { People } from '../../src/node/state/roster-index.js'
import { historyOf } from '../../src/node/status/history.js'
import { noticeAddress } from '../../src/node/status/published.js'
import { freshOutreach } from '../../src/node/store/outreach.js'
import { emptyRoster } from '../../src/node/store/roster.js'
import { readReceipt as secondReceipt } from '../protocol/auditor/transcript.js'
import { outcomeOf, vectors } from '../protocol/vectors.js'
import { drawnValley, valley } from '../rules/federation.js'

const key = new Uint8Array(32).fill(7)
const unreadable = { code: 'receipt-unreadable' }

describe('a receipt with a check', () => {
  it.each(vectors('checks'))('$description', ({ description: _, receipt, ...stated }) => {
    expect(outcomeOf(() => readReceipt(receipt))).toEqual(stated)
    expect(outcomeOf(() => secondReceipt(receipt))).toEqual(stated)
  })

  it('is refused after any one slip, unless it still means the same', () => {
    const receipt = receiptFor(key, 'email:zoë+x@example.org', 2)
    const right = readReceipt(receipt)
    const slips = [...receipt].flatMap((character, at) => {
      const [before, after] = [receipt.slice(0, at), receipt.slice(at + 1)]
      return [
        before,
        before + after,
        before + after.slice(0, 1) + character + after.slice(1),
        ...[...'0123456789abcdefGHJKMNPQRSTUVWXYZ/%-'].flatMap((each) => [
          before + each + after,
          before + each + character + after,
        ]),
      ]
    })
    const outcomes = slips.map((slip) => outcomeOf(() => readReceipt(slip)))
    expect(outcomes.filter(({ code, ticket }) => code !== unreadable.code && ticket !== right.ticket)).toEqual([])
    expect(outcomes.filter(({ code }) => code).length).toBeGreaterThan(0.97 * slips.length)
  })

  it('is in a link only after the "#", whichever form it was issued in', () => {
    const identifier = 'id:a#receipt=b&cc=/?'
    const links = [1, 2].map((version) =>
      receiptLink('https://example.org/a?b=c', receiptFor(key, identifier, version)),
    )
    const { origin, pathname, search, href } = new URL(links[0])
    expect([origin + pathname + search, links[1], href]).toEqual(['https://example.org/a?b=c', links[0], links[0]])
    expect(readReceipt(href)).toEqual(readReceipt(receiptFor(key, identifier)))
  })
})

it('the address of a notice is that of a web page', () => {
  expect([' example.org/draw ', 'http://example.org:81/?p=1#top'].map(noticeAddress)).toEqual([
    'https://example.org/draw',
    'http://example.org:81/?p=1',
  ])
  for (const text of [
    'notice.html',
    'javascript:alert(1)',
    'file:///notice.html',
    'C:\\notice',
    'https://a:b@example.org',
  ])
    expect(
      outcomeOf(() => noticeAddress(text)),
      text,
    ).toEqual({ code: 'usage' })
})

it('someone who has served or was passed over is told so, even once they are off the roster', async () => {
  const { federation, north } = await drawnValley({}, { rotations: ['2030-07-01'] })
  const find = async (identifier) => (await north.audit({ receipt: north.receiptOf(identifier) })).receipt
  const { sitters } = north.assembly()
  const [rotated, silent] = [true, false].map((isDue) => sitters.find(({ until }) => Boolean(until) === isDue).ticket)
  const gone = [rotated, silent, north.waiting()[9]].map((ticket) => north.identifierOf(ticket))
  north.vacate(silent, { reason: 'silent' })
  north.today = '2030-07-01'
  north.rotate()
  north.setRoster([...north.roster.identifiers.filter((each) => !gone.includes(each)), 'email:new@example.org'])
  await federation.round(north, { fill: true })

  const [served, passed, bystander] = await Promise.all(gone.map(find))
  expect(served).toMatchObject({ entered: true, checked: true, served: expect.arrayContaining(['North']) })
  expect(passed).toMatchObject({ declined: false, served: [], assemblies: [{ name: 'North', passed: 'silent' }, {}] })
  expect(bystander).toMatchObject({ entered: true, served: [], assemblies: [{ place: 14, seated: false }, {}] })
  expect((await find('email:new@example.org')).assemblies).toMatchObject([{ name: 'North', place: 21 }])
  expect(await find('email:stranger@example.org')).toMatchObject({ entered: false, enteredEarlier: false, served: [] })
  expect((await north.audit()).summary.changes).toContainEqual({ name: 'North', left: 3, joined: 3 })
})

it('the history awaits nobody for an attempt that everyone went past', async () => {
  const { federation, north, south } = valley()
  await federation.meet()
  const history = () => {
    const { ledger, key, identity, standing } = north
    const empty = { outreach: freshOutreach(), people: new People(key, emptyRoster()), mail: { from: () => {} } }
    const { rounds } = historyOf({
      ledger,
      key,
      identity,
      standing,
      ...empty,
      cache: { browse: (all, read) => all.map(read) },
    })
    return rounds.map(({ phase, isOver }) => [phase, isOver])
  }
  // One that outranks the round that was drawn is not replaced by it, and nobody ever gives it up.
  const rivals = Array.from({ length: 40 }, (_, days) => south.draft({ termDays: 300 + days }))
  const own = north.convene()
  expect(history()).toEqual([['enrolling', false]])
  await federation.meet()
  north.take([rivals.find((rival) => byRank(rival, own) > 0)])
  expect(history()).toEqual([
    ['drawn', true],
    ['enrolling', true],
  ])
})
