// Nodes that hold records of versions 1 and 2, taken from the frozen vectors.
import { describe, expect, test } from 'vitest'
import { identityOf, people, secretFor, signAs } from '../../scripts/protocol/cast.js'
import { audit } from '../../src/core/audit/audit.js'
import { closeBox } from '../../src/core/crypto/box.js'
import { idOf } from '../../src/core/records/signing.js'
import { transcriptNamed } from '../protocol/vectors.js'
import { doubtsOf, Federation, valley } from './federation.js'

/** Its records, with the round keys that a transcript leaves out. */
function recordsOf({ records }) {
  return records.flatMap((record) => {
    if (record.kind !== 'charter') return record
    const { version, author, assemblies } = record
    const [round, { name }] = [idOf(record), assemblies.find(({ key }) => key === author)]
    const boxes = assemblies.map(({ key }) => closeBox(identityOf(name), key, `key/${round}`, secretFor('round key')))
    return [record, signAs(name, { version, kind: 'key', author, round, boxes })]
  })
}

/** The assemblies of a vector, on today's program. Each holds the records that `isHeld` lets through. */
async function updated(transcript, isHeld = (_record) => true) {
  const federation = new Federation()
  const { assemblies } = transcript.records.find(({ kind }) => kind === 'charter')
  const members = assemblies.map(({ name, seats, members }) =>
    federation.add(name, seats, people(name.toLowerCase(), members)),
  )
  for (const [at, { children }] of assemblies.entries()) {
    for (const child of members.filter(({ key }) => children.includes(key))) federation.link(members[at], child)
  }
  await federation.meet()
  for (const each of members) each.take(recordsOf(transcript).filter(isHeld))
  return { federation, ...Object.fromEntries(members.map((each) => [each.name, each])) }
}

const seatsOf = ({ seats }) => Object.fromEntries(seats.map(({ name, seated }) => [name, seated]))
const first = transcriptNamed('laminar')
const second = transcriptNamed('three-keepers', 'terms')

test('an assembly that passes for an old program leaves the round at version 3', async () => {
  const { federation, parent } = valley()
  const old = federation.add('Old', 4, people('old', 4), { isOld: true, under: [parent] })
  await federation.meet()
  expect(parent.ledger.isOld(old.key)).toBe(true)
  expect(parent.convene().version).toBe(3)
})

describe.each([
  [1, first],
  [2, second],
])('a round of version %i', (_, transcript) => {
  const isBefore =
    (...kinds) =>
    (record) =>
      !kinds.includes(record.kind)

  test('is joined by nobody, and hides no round of today', async () => {
    const { federation, North, Valley } = await updated(transcript, ({ kind }) => ['charter', 'key'].includes(kind))
    await federation.meet()
    expect(() => North.consent()).toThrow(expect.objectContaining({ code: 'round-none' }))
    expect((await federation.round(Valley)).version).toBe(3)
  })

  test('that was open at the upgrade stays on record', async () => {
    const { federation, North, Valley } = await updated(transcript, isBefore('plan', 'lock', 'reveal'))
    await federation.round(Valley)
    expect(await North.audit()).toMatchObject({ doubts: [], attempts: [{ number: 1, reached: 'planning' }] })
  })

  test('that was locked and left unfinished at the upgrade is a doubt', async () => {
    const { federation, North, Valley } = await updated(transcript, isBefore('reveal'))
    await federation.round(Valley)
    expect(await doubtsOf(North)).toEqual(['overridden', 'attempt-locked'])
  })

  test('has no replacements until one fill, which unseats nobody', async () => {
    const { federation, North, Valley } = await updated(transcript)
    const [leaver] = North.seated()
    expect(() => North.vacate(leaver)).toThrow(/convene --fill/)
    await federation.round(Valley, { fill: true })
    expect(seatsOf(North.transcript())).toEqual(seatsOf(transcript))
    const [next] = North.waiting()
    North.vacate(leaver)
    expect(North.seated()).toContain(next)
    const { doubts, account } = await North.audit()
    expect(doubts).toEqual([])
    expect(account).toContainEqual(expect.stringMatching(/began under older rules/))
  })

  test('is cut short by a draw of today, and the audit says so', async () => {
    const { federation, North, Valley } = await updated(transcript)
    await federation.round(Valley)
    expect(await doubtsOf(North)).toEqual(['term-cut'])
  })
})

test('a request that was unanswered at the upgrade is a doubt, and so is all that the old term left', async () => {
  const transcript = transcriptNamed('awaited', 'terms')
  const { federation } = await updated(transcript)
  const [convener] = federation.members
  await federation.round(convener, { fill: true })
  const { doubts } = await convener.audit()
  expect(doubts).toEqual(expect.arrayContaining((await audit(transcript)).doubts))
  expect(doubts.map(({ code }) => code)).toContain('request-dropped')
})

test('an upgrade keeps the replacements of the old term, and whoever left stays off the list', async () => {
  const transcript = transcriptNamed('replace-direct', 'terms')
  const { federation } = await updated(transcript)
  const { author, vacated } = transcript.records.find(({ kind }) => kind === 'request')
  const member = federation.members.find(({ key }) => key === author)
  await federation.round(member, { fill: true })
  expect(seatsOf(member.transcript())).toEqual(seatsOf(transcript))
  expect(member.waiting().filter((ticket) => vacated.includes(ticket))).toEqual([])
})
