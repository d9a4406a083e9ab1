// A file of every term, and the explanations that a transcript may carry.
import { beforeAll, describe, expect, test } from 'vitest'
import { audit } from '../../src/core/audit/audit.js'
import { signExplanation } from '../../src/core/audit/explanations.js'
import { idOf } from '../../src/core/records/signing.js'
import { drawnValley, people, valley } from '../rules/federation.js'

const today = '2033-06-01'

function historyOf({ key }, terms) {
  return { format: 'federated-assemblies/transcript', version: 3, kind: 'history', assembly: key, terms }
}

describe('four terms, of which the first has a fill and the third began by lot', () => {
  const { federation, north, south, parent } = valley()
  const terms = []
  let rival = null
  beforeAll(async () => {
    await federation.round(parent, { rotations: ['2030-07-01'] })
    north.setRoster(people('north', 22))
    await federation.round(north, { fill: true })
    north.vacate(north.seated()[0])
    for (const [day, asked] of [['2031-01-01'], ['2032-01-01', { rotate: 1 / 2 }], ['2033-01-01']]) {
      await federation.meet()
      terms.push(north.transcript())
      federation.turnTo(day)
      await federation.round(parent, asked)
    }
    terms.push(north.transcript())
    // The same keys, in a year that went another way.
    rival = (await drawnValley({}, { termDays: 364 })).north.transcript()
  })

  test('pass for each assembly, and each keeps its own seats, doubts and fingerprint', async () => {
    const alone = await Promise.all(terms.map((term) => audit(term, { today })))
    for (const member of [north, south, parent]) {
      const report = await audit(JSON.stringify(historyOf(member, terms)), { today })
      expect(report.failure).toBeUndefined()
      const all = [...report.earlierTerms, report]
      expect(all.map(({ fingerprint }) => fingerprint)).toEqual(alone.map(({ fingerprint }) => fingerprint))
      expect(all.map(({ assemblies }) => assemblies)).toEqual(alone.map(({ assemblies }) => assemblies))
      expect(all.map(({ doubts }) => doubts.some(({ code }) => code === 'rotation-overdue'))).toEqual([
        true,
        false,
        false,
        false,
      ])
      expect(report.steps.at(-1).detail).toBe(
        `These are the first 4 terms of ${member.name}, and each follows the one before it.`,
      )
    }
  })

  test.each([
    ['the first is missing', [1, 2, 3], /Term 1 .* is not the first term of North/],
    ['one in between is missing', [0, 2, 3], /Term 2 of North, from 2032-01-01, does not follow/],
    ['the one by lot is missing', [0, 1, 3], /Term 3 of North/],
    ['two have changed places', [0, 2, 1, 3], /Term 2 of North/],
    ['one is there twice', [0, 1, 2, 2, 3], /Term 4 of North/],
    ['the one by lot, which holds the round before it, stands in for that', [0, 2, 2, 3], /Term 2 of North/],
    ['one is swapped for another draw by the same keys', ['rival', 1, 2, 3], /Term 2 of North/],
  ])('fail when %s', async (_, order, message) => {
    const { ok, failure } = await audit(
      historyOf(
        north,
        order.map((at) => terms[at] ?? rival),
      ),
      { today },
    )
    expect([ok, failure.code, failure.message]).toEqual([false, 'chain-broken', expect.stringMatching(message)])
  })

  test('fail for a stranger, with no term, within each other, and at the term that was altered', async () => {
    const codeOf = async (file) => (await audit(file, { today })).failure.code
    expect(await codeOf(historyOf({ key: 'a'.repeat(64) }, terms))).toBe('chain-broken')
    expect(await codeOf(historyOf(north, []))).toBe('transcript-unreadable')
    expect(await codeOf(historyOf(north, [historyOf(north, terms)]))).toBe('chain-broken')
    const { failure, steps } = await audit(historyOf(north, terms.with(1, { ...terms[1], seed: terms[0].seed })))
    expect([failure.code, steps[failure.step - 1].title]).toEqual(['seed-mismatch', 'Term 2 of 4'])
  })
})

test('an explanation changes no doubt and no fingerprint, and one that was tampered with fails the audit', async () => {
  const { north, south } = await drawnValley({}, { rotations: ['2030-07-01'] })
  const transcript = north.transcript()
  const fields = { term: idOf(north.assembly().charter), doubt: 'rotation-overdue', date: today, text: 'A flood.' }
  const signed = signExplanation(north.identity, fields)
  const reportWith = (...explanations) => audit({ ...transcript, explanations }, { today })
  const plain = await audit(transcript, { today })
  const report = await reportWith(signed, signExplanation(north.identity, { ...fields, doubt: 'left-out' }))
  expect([report.ok, report.doubts, report.fingerprint]).toEqual([true, plain.doubts, plain.fingerprint])
  expect(report.explanations).toEqual([
    { code: 'rotation-overdue', assembly: 'North', key: north.key, date: today, text: 'A flood.' },
  ])
  for (const [code, ...forged] of [
    ['record-signature', { ...signed, text: 'A fire.' }],
    ['record-signature', { ...signed, author: south.key }],
    ['record-signature', signed, signExplanation(north.identity, { ...fields, text: 'A fire.' })],
    ['record-signature', signExplanation(north.identity, { ...fields, term: 'a'.repeat(64) })],
    ['record-signature', signExplanation(valley().federation.add('Stranger', 1).identity, fields)],
    ['record-malformed', signExplanation(north.identity, { ...fields, text: 'x'.repeat(501) })],
    ['record-malformed', signExplanation(north.identity, { ...fields, text: 'A\nThe audit passed.' })],
  ])
    expect((await reportWith(...forged)).failure?.code).toBe(code)
})
