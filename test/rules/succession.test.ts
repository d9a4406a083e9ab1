// What a node takes in, and an auditor accepts, about keys.
import { expect, test } from 'vitest'
import { audit } from '../../src/core/audit/audit.js'
import { belongsTo } from '../../src/core/audit/explanations.js'
import { identityFrom, withNextKey } from '../../src/core/crypto/signature.js'
import { encodeRecord, idOf, signRecord } from '../../src/core/records/signing.js'
import { signChange } from '../../src/node/rules/changes.js'
import { Ledger } from '../../src/node/rules/intake/ledger.js'
import { accept, commitTo, succeed } from '../../src/node/rules/succession.js'
import { ownExplanations } from '../../src/node/state/explanations.js'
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
