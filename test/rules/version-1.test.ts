// Nodes that hold records of version 1, which the scripts of the vectors sign as release 0.1.0 did.
import { expect, test } from 'vitest'
import { identityOf, secretFor, villages } from '../../scripts/protocol/cast.js'
import { play } from '../../scripts/protocol/round.js'
import { closeBox } from '../../src/core/crypto/box.js'
import { signIn } from '../../src/core/records/signing.js'
import { abandon, override } from '../../src/node/rules/ending.js'
import { doubtsOf, Federation } from './federation.js'

const first = await play({ groups: villages })

async function villagesToday(options = {}) {
  const federation = new Federation()
  const [north, south, parent] = villages.map(({ name, seats, people }) =>
    federation.add(name, seats, people, options[name]),
  )
  for (const child of [north, south]) federation.link(parent, child)
  await federation.meet()
  return { federation, north, south, parent }
}

/** A round's records, with the round key that a transcript leaves out. */
function recordsOf({ id, script, transcript: { records } }) {
  const [charter] = records
  const convener = identityOf(script.groups.at(-1).name)
  const boxes = charter.assemblies.map(({ key }) => closeBox(convener, key, `key/${id}`, secretFor('round key')))
  return [charter, signIn(convener, charter, 'key', { boxes }), ...records.slice(1)]
}

const until = (kind) =>
  recordsOf(first).slice(
    0,
    recordsOf(first).findIndex((record) => record.kind === kind),
  )

test('an assembly that passes for an old program leaves the round at version 2', async () => {
  const { parent, south } = await villagesToday({ South: { isOld: true } })
  expect(parent.ledger.isOld(south.key)).toBe(true)
  expect(parent.convene().version).toBe(2)
})

test('nobody joins a round of version 1, unasked or on consent, and it can be declined', async () => {
  const { federation, north, parent } = await villagesToday()
  parent.take([...until('enrolment'), first.find('enrolment', 'Valley')])
  await federation.meet()
  expect(north.records.hasSigned(north.standing.offer.charter, 'enrolment', north.key)).toBe(false)
  expect(() => north.consent()).toThrow(/Valley convened this round under the rules of an older program/)
  north.sign(abandon(north.actor))
  expect((await federation.round(parent)).version).toBe(2)
  expect((await north.audit()).attempts).toMatchObject([{ number: 1, reached: 'enrolling' }])
})

test('a charter of version 1 hides neither an open round nor a sitting of version 2', async () => {
  const { federation, north, south, parent } = await villagesToday()
  south.autoConsent = false
  const charter = parent.convene()
  await federation.meet()
  for (const each of [north, south]) each.take(until('enrolment'))
  expect([north.standing.offer, south.standing.offer.charter]).toEqual([undefined, charter])
  south.consent()
  await federation.meet()
  expect(north.standing).toMatchObject({ sitting: { charter }, attempts: [], offer: undefined })
})

test('a fully locked round of version 1 cannot be left for another, and finishes with its seed', async () => {
  const { federation, north, parent } = await villagesToday()
  parent.take(until('reveal'))
  expect(() => parent.convene()).toThrow(expect.objectContaining({ code: 'round-locked' }))
  await federation.meet()
  expect(north.standing.sitting.seed).toBe(first.transcript.seed)
})

test('a round of version 1 that lacks the lock of an old node is replaced, and the audit says so', async () => {
  const { federation, north, parent, south } = await villagesToday()
  for (const each of [north, parent]) {
    each.take([...until('lock'), first.find('lock', 'North'), first.find('lock', 'Valley')])
    each.sign(abandon(each.actor))
  }
  expect(() => parent.convene({ leaveOut: [south.key], keepers: [parent.key] })).toThrow(
    expect.objectContaining({ code: 'round-locked' }),
  )
  await federation.round(parent, { leaveOut: [south.key] }, [north, parent])
  expect(await doubtsOf(north)).toContain('attempt-locked')
})

test('a locked round in which release 0.2.0 went back to version 1 still binds, until an override on the record', async () => {
  const { federation, north, parent } = await villagesToday()
  await federation.round(parent)
  for (const each of federation.members) each.take(until('reveal'))
  expect(() => parent.convene()).toThrow(expect.objectContaining({ code: 'round-locked' }))
  for (const each of federation.members) each.sign(override(each.actor))
  await federation.round(parent)
  expect(await doubtsOf(north)).toContain('overridden')
})

test('a term of version 1 has no replacements until a fill, which unseats only those who left', async () => {
  const { federation, north, parent } = await villagesToday()
  for (const each of federation.members) each.take(recordsOf(first))
  const [leaver, stayer] = north.seated()
  expect(() => north.replace(leaver)).toThrow(/version 1.*convene --fill/)
  await federation.round(parent, { fill: true })
  expect(north.seated()).toContain(stayer)
  north.replace(stayer)
  await federation.meet()
  expect(north.seated().filter((ticket) => ![leaver, stayer].includes(ticket))).toHaveLength(2)
  expect((await north.audit()).ok).toBe(true)
})

test('an assembly that draws itself again in version 1 cannot bring those seats into a fill unasked', async () => {
  const { federation, north, south, parent } = await villagesToday()
  await federation.round(parent)
  north.take(recordsOf(await play({ groups: [villages[0]] })))
  await federation.meet()
  north.convene({ fill: true })
  await federation.meet()
  for (const each of [south, parent]) expect(each.concerns).toContain('older-version')
})
