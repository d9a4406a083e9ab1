// What a node takes in, and an auditor accepts, about keys.
import { describe, expect, test } from 'vitest'
import { audit } from '../../src/core/audit/audit.js'
import { belongsTo } from '../../src/core/audit/explanations.js'
import { identityFrom, withNextKey } from '../../src/core/crypto/signature.js'
import { encodeRecord, idOf, signRecord } from '../../src/core/records/signing.js'
import { recoveryOf } from '../../src/node/hosting/backups.js'
import { signChange } from '../../src/node/rules/changes.js'
import { Ledger } from '../../src/node/rules/intake/ledger.js'
import { accept, commitTo, succeed } from '../../src/node/rules/succession.js'
import { openingsUnder } from '../../src/node/rules/tickets/openings.js'
import { ownExplanations } from '../../src/node/state/news.js'
import { doubtsOf, drawnValley, valley } from './federation.js'

const secret = (byte) => new Uint8Array(32).fill(byte)
const recovery = identityFrom(secret(1))
const refusalAt = (member, record) => member.ledger.refusalOf(record, encodeRecord(record).length)
const keyDoubtsOf = async (member) => (await doubtsOf(member)).filter((code) => /^key-|cheating/.test(code))

function passBy(identity, member) {
  const passes = [{ ticket: member.seated()[0], reason: 'declined', above: null }]
  return signChange({ ...member.actor, identity }, member.standing, { passes })[0]
}

/** A drawn valley in which North has replaced its key. `late` is a change that the old key signed and kept back. */
async function succeeded() {
  const all = await drawnValley()
  const { north, federation } = all
  const old = north.identity
  north.sign(commitTo(north.actor, recovery.key))
  const late = passBy(old, north)
  north.sign(succeed(north.actor, recovery, secret(2)))
  north.identity = withNextKey(old, secret(2))
  north.sign([accept(north.actor, [])])
  await federation.meet()
  return { ...all, old, late }
}

test('a key that is not on an assembly’s line cannot sign for it, at a node or in a transcript', async () => {
  const { north, south } = await succeeded()
  const forged = passBy(withNextKey(north.identity, secret(9)), north)
  expect(refusalAt(south, forged)).toBe('too-early')
  const transcript = south.transcript()
  for (const part of ['records', 'proofs']) {
    const { failure } = await audit({ ...transcript, [part]: [...transcript[part], forged] })
    expect(failure.code).toBe('record-signature')
  }
})

test('a succession takes the committed key, and a key that the assembly has not had', async () => {
  const { north, south, federation } = await drawnValley()
  north.sign(commitTo(north.actor, recovery.key))
  await federation.meet()
  const refusalOf = (by, next) => refusalAt(south, succeed(north.actor, by, next)[0])
  expect(refusalOf(recovery, secret(2))).toBeUndefined()
  for (const wrong of [north.identity, south.identity]) expect(refusalOf(wrong, secret(2))).toBe('too-early')
  expect(refusalOf(recovery, north.identity.secret)).toBe('too-early')
})

test('a late change by the old key moves no seat, is a doubt, and cannot be slipped into a transcript', async () => {
  const { north, south, late, federation } = await succeeded()
  const [seats, clean] = [south.seated('North'), south.transcript()]
  expect(await keyDoubtsOf(south)).toEqual([])
  expect((await audit({ ...clean, records: [...clean.records, late] })).failure.code).toBe('record-stray')
  south.take([late])
  expect([south.seated('North'), await keyDoubtsOf(south)]).toEqual([seats, ['key-disowned']])

  // The successor's own first change has the same number, which is no fork.
  north.vacate(seats[1])
  await federation.meet()
  expect(south.seated('North').filter((ticket) => seats.includes(ticket))).toEqual(seats.toSpliced(1, 1))
  expect(await doubtsOf(north)).not.toContain('change-forked')
})

test('a transcript without the succession fails, and one without the acceptance has another fingerprint', async () => {
  const { north, south, federation } = await succeeded()
  north.vacate(north.seated()[0])
  await federation.meet()
  const whole = south.transcript()
  const without = (lacking) => audit({ ...whole, records: whole.records.filter(({ kind }) => kind !== lacking) })
  for (const kind of ['commitment', 'succession']) expect((await without(kind)).failure.code).toBe('record-signature')
  const { fingerprint } = await audit({ ...whole, records: whole.records.toReversed() })
  expect(fingerprint).toBe((await south.audit()).fingerprint)
  expect(await without('acceptance')).not.toMatchObject({ fingerprint })
})

test.each([
  ['the same commitment is proof of cheating', recovery, 'cheating'],
  ['a commitment of the thief’s own is a doubt', identityFrom(secret(3)), 'key-contested'],
])('a second succession from %s, and gains nothing', async (_, committed, code) => {
  const { north, south, old } = await succeeded()
  const seats = south.seated('North')
  const steps = succeed({ identity: old, ledger: new Ledger(north.key) }, committed, secret(4))
  south.take([...steps, passBy(withNextKey(old, secret(4)), north)])
  expect(south.records.keys.current(north.key)).toBe(north.identity.signer)
  expect([south.seated('North'), await keyDoubtsOf(south)]).toEqual([seats, [code]])
})

test('the old key cannot fill a node with records, and its doubt ends with the term', async () => {
  const { north, south, parent, old, late, federation } = await succeeded()
  const { version: _, kind, author: __, signature: ___, ...fields } = late
  const flood = Array.from({ length: 70 }, (_, at) => signRecord(old, kind, { ...fields, number: at + 1 }))
  const before = south.held.length
  south.take(flood)
  expect(south.held.length - before).toBe(64)
  await federation.round(parent)
  expect(await keyDoubtsOf(north)).toEqual([])
})

test('an organiser who keeps a succession in a drawer cannot undo a draw with it, or draw again without a doubt', async () => {
  const { north, south, parent, federation } = valley()
  north.sign(commitTo(north.actor, recovery.key))
  await federation.meet()
  const [steps, heir] = [succeed(north.actor, recovery, secret(2)), withNextKey(north.identity, secret(2))]
  const drawer = new Ledger(north.key)
  for (const record of [...north.held, ...steps]) drawer.add(record, 0)
  const acceptance = accept({ identity: heir, ledger: drawer }, [])

  await federation.round(north)
  const seats = [south.seated('North'), south.seated('Valley')]
  north.sign([...steps, acceptance])
  north.identity = heir
  await federation.meet()
  expect([south.seated('North'), south.seated('Valley')]).toEqual(seats)
  expect(await keyDoubtsOf(parent)).toEqual(['key-disowned'])

  await federation.round(north)
  expect(await doubtsOf(north)).toEqual(expect.arrayContaining(['key-disowned', 'term-cut']))
})

test('an explanation that was shown under the old key is signed again by the new one', async () => {
  const { north, old } = await succeeded()
  const term = idOf(north.assembly().charter)
  const outreach = { explanations: [{ term, doubt: 'key-disowned', date: north.today, text: 'It was stolen.' }] }
  const signed = [old, north.identity].flatMap((identity) => ownExplanations({ identity, outreach }))
  expect(signed.map((each) => belongsTo(north.records, north.term, each))).toEqual([false, true])
})

test('two commitments that split the nodes are a doubt on both sides', async () => {
  const { north, south, parent } = await drawnValley()
  const apart = { identity: north.identity, ledger: new Ledger(north.key) }
  const [kept, rivals] = [commitTo(apart, recovery.key), succeed(apart, identityFrom(secret(3)), secret(4))]
  south.take([...kept, ...rivals])
  parent.take([...rivals, ...kept])
  expect(south.records.keys.current(north.key)).not.toBe(parent.records.keys.current(north.key))
  for (const node of [south, parent]) expect(await keyDoubtsOf(node)).toEqual(['key-contested'])
})

describe('a thief with the old key and all that a partner holds', () => {
  const [joined, local] = ['email:joined@example.org', 'local:north:7:Ada']

  async function rob(member, byte) {
    const old = member.identity
    member.sign(succeed(member.actor, recovery, secret(byte)))
    member.identity = withNextKey(old, secret(byte))
    member.sign([accept(member.actor, [])])
    await member.federation.meet()
    return old
  }

  /** Those of some guesses whose tickets or tags, as the stolen key makes them, are in any record. */
  function confirmed(identity, { ledger, held }, keyRound, guesses) {
    const [stolen, seen] = [openingsUnder({ identity, ledger }, keyRound), JSON.stringify(held)]
    return guesses.filter((each) => seen.includes(stolen.ticketOf(each)) || seen.includes(stolen.tagOf(each)))
  }

  test.each([
    ['a fill', '2030-02-01', { fill: true }],
    ['a rotation by lot', '2031-01-01', { rotate: 0.5 }],
  ])('cannot test who is entered by %s, and no ticket changes', async (_, day, terms) => {
    const { federation, north, south, parent } = valley()
    const before = [...north.roster.identifiers, 'local:north:1:Bo']
    north.setRoster(before)
    south.setRoster([...south.roster.identifiers, joined])
    const draw = await federation.round(parent)
    const tickets = before.map((each) => north.ticketOf(each))
    const old = await rob(north, 2)

    federation.turnTo(day)
    north.setRoster([...before, joined, local])
    const round = await federation.round(north, terms)
    const keyRound = terms.fill ? draw : round
    expect(confirmed(old, north, keyRound, [...before, joined, local])).toEqual(before)
    expect(north.ticketOf(joined)).toBe(south.ticketOf(joined))

    const later = [joined, local].map((each) => north.ticketOf(each))
    expect(north.assembly().entered.flat().sort()).toEqual([...tickets, ...later].sort())
    await rob(north, 3)
    expect([...before, joined, local].map((each) => north.ticketOf(each))).toEqual([...tickets, ...later])
  })

  test('gains nothing from the keys of both matchers, which no rotation keeps', async () => {
    const { federation, north, south, parent } = await drawnValley()
    await rob(north, 2)
    await rob(south, 3)
    north.setRoster([...north.roster.identifiers, joined])
    const fill = await federation.round(north, { fill: true })
    expect(north.records.inRound(fill, 'query')).toEqual([])
    expect(north.assembly().entered[1]).toEqual([north.openings.privateTicketOf(joined)])

    federation.turnTo('2031-01-01')
    expect(() => parent.draft({ rotate: 0.5 })).toThrow(/full draw/)
    await federation.round(parent)
    federation.turnTo('2032-01-01')
    await federation.round(parent, { rotate: 0.5 })
  })
})

test('a joint assembly’s key confirms no guess at its old host’s passphrase', async () => {
  const [joint, host, heir] = [5, 6, 7].map((byte) => identityFrom(secret(byte)))
  const keyUnder = async (identity) => (await recoveryOf(joint, identity, 'the right guess')).key
  const committed = await keyUnder(host)
  expect([await keyUnder(heir), await keyUnder(joint)]).not.toContain(committed)
  expect(await keyUnder(withNextKey(host, secret(8)))).toBe(committed)
})
