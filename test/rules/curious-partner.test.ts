// A partner with several keys, or with altered software, who wants to test guesses against a roster.
import { describe, expect, test } from 'vitest'
import { identityFrom, withNextKey } from '../../src/core/crypto/signature.js'
import { idOf } from '../../src/core/records/signing.js'
import { accept, succeed } from '../../src/node/rules/succession.js'
import { Federation, people } from './federation.js'
import { forge, resigned } from './forging.js'

/** South's organiser is the curious one, and also runs Valley. */
function three() {
  const federation = new Federation()
  const [south, east, north] = [
    ['South', 8],
    ['East', 6],
    ['North', 4],
  ].map(([name, size]) => federation.add(name, 3, people(name, size)))
  return { federation, north, south, east, parent: federation.add('Valley', 2, [], { over: [north, south, east] }) }
}

describe('a new parent over the partner’s own assemblies, which makes both matchers its own,', () => {
  async function withPuppets(autoConsent, terms) {
    const { federation, north, south, parent } = three()
    await federation.round(parent)
    federation.turnTo(terms.fill ? '2030-02-01' : '2031-01-01')
    const puppet = federation.add('Puppet', 2, people('puppet', 3))
    const top = federation.add('Top', 1, [], { over: [parent, puppet] })
    federation.turnTo(north.today)
    north.autoConsent = autoConsent
    await federation.meet()
    const charter = top.convene(terms)
    expect(charter.matchers).toEqual([south.key, puppet.key].sort())
    await federation.meet()
    return { north, charter }
  }

  test.each([
    ['a fill, by default', false, { fill: true }],
    ['a fill, with automatic consent', true, { fill: true }],
    ['a draw, with automatic consent', true, {}],
  ])('gets no roster unasked in %s', async (_, autoConsent, terms) => {
    const { north, charter } = await withPuppets(autoConsent, terms)
    expect([north.records.hasAgreed(charter, north.key), north.concerns]).toEqual([false, ['unusual-matchers']])
  })
})

test('a roster is not matched again unasked, even by matchers of its own term', async () => {
  const { federation, north, south, east, parent } = three()
  const below = federation.add('Ward', 3, people('ward', 3), { under: [north] })
  await federation.round(parent)
  const guesses = federation.add('Guesses', 2, people('guess', 3), { under: [parent] })
  below.autoConsent = false
  await federation.meet()
  const charter = parent.convene({ fill: true })
  expect(charter.matchers).toEqual([south.key, east.key].sort())
  await federation.meet()
  expect([below.records.hasAgreed(charter, below.key), below.concerns]).toEqual([false, []])
  await federation.finish(guesses, charter)
})

describe('a convener who says that the others have no members', () => {
  const emptied = ({ assemblies }, keys) =>
    assemblies.map((each) => (keys.includes(each.key) ? { ...each, members: 0 } : each))

  test('cannot thereby give both keys to its own branch unasked', async () => {
    const federation = new Federation()
    const north = federation.add('North', 3, people('north', 6))
    const [south, ward] = ['South', 'Ward'].map((name) => federation.add(name, 3, people(name, 8)))
    federation.link(south, ward)
    const parent = federation.add('Valley', 2, [], { over: [north, south] })
    await federation.meet()
    forge(parent, {}, (draft) => ({ assemblies: emptied(draft, [north.key]), matchers: [south.key, ward.key].sort() }))
    north.take(parent.held)
    expect(north.concerns).toEqual(['unusual-matchers'])
  })

  test('cannot thereby have those on two rosters counted twice', async () => {
    const { federation, north, south, east, parent } = three()
    await federation.meet()
    forge(parent, {}, (draft) => ({ assemblies: emptied(draft, [north.key, south.key, east.key]), matchers: [] }))
    north.take(parent.held)
    expect(() => north.consent()).toThrow(/would not compare our members/)
  })
})

test('a new key that disowns a query gets no new budget', async () => {
  const { federation, north, south, parent } = three()
  await federation.round(parent)
  const addTwo = async (stem) => {
    north.setRoster([...north.roster.identifiers, ...people(stem, 2)])
    await federation.meet()
    const charter = north.convene({ fill: true })
    await federation.meet()
    return charter
  }
  const first = await addTwo('guess')
  const [hidden] = north.records.inRound(first, 'query', north.key)
  const [recovery, next] = [1, 2].map((byte) => new Uint8Array(32).fill(byte))
  north.sign(succeed(north.actor, identityFrom(recovery), next))
  north.identity = withNextKey(north.identity, next)
  const whole = accept(north.actor, [])
  north.sign([resigned(north, whole, { accepts: whole.accepts.filter((id) => id !== idOf(hidden)) })])
  await addTwo('more')
  expect(south.concerns).toEqual(['many-lookups'])
})
