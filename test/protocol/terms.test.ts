import { readdirSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { encodeTranscript, transcriptOf } from '../../src/core/audit/transcript.js'
import { areAnswers, coinFrom, isDealing } from '../../src/core/old-versions/round/coin.js'
import { RecordSet } from '../../src/core/records/record-set.js'
import { evaluate } from '../../src/core/term/rules.js'
import { agreedOn } from '../audit/comparing.js'
import { isShareOf } from '../crypto/old-keeper.js'
import * as second from './auditor/old-versions/coin.js'
import { readProtocol, vectors } from './vectors.js'

const textOf = (name: string): string => readProtocol(`vectors/terms/${name}.json`).toString()

describe('the transcripts of version 2', () => {
  const index = vectors('terms')

  it('are all listed, and most of them must fail', () => {
    const files = readdirSync(new URL('../../protocol/vectors/terms', import.meta.url))
    expect(files.sort()).toEqual(index.map(({ name }) => `${name}.json`).sort())
    expect(index.filter((each) => !each.expect.ok).length).toBeGreaterThan(index.length / 2)
  })

  it.each(index)('$name is judged as stated by both auditors', async ({ name, expect: stated }) => {
    const receipts = stated.receipts?.map(({ receipt }) => receipt)
    expect(await agreedOn(textOf(name), receipts)).toEqual(stated)
  })

  it.each(['fork', 'absentee-replaces', 'replaced-attempt'])('%s is written again byte for byte', (name) => {
    const { round, records, proofs } = JSON.parse(textOf(name))
    const held = new RecordSet([...records, ...proofs].reverse())
    expect(encodeTranscript(transcriptOf(held, evaluate(held, held.get(round, 'charter'))))).toBe(textOf(name))
  })

  it('have one fingerprint whichever majority answered, and another with each replacement', () => {
    const fingerprintOf = (name: string): string => index.find((each) => each.name === name).expect.fingerprint
    expect(textOf('replace-other-majority')).not.toBe(textOf('replace-leaf'))
    expect(fingerprintOf('replace-other-majority')).toBe(fingerprintOf('replace-leaf'))
    expect(new Set(['three-keepers', 'replace-leaf', 'replace-ancestor'].map(fingerprintOf)).size).toBe(3)
  })
})

it.each(vectors('coin'))('both auditors read the coin alike: $description', (vector) => {
  const { round, keepers, request, recipient, shares, answers, point, seed, code } = vector
  const faultIn = (isDealt, isShare, isAnswer) =>
    (!keepers.every(isDealt) && 'enrolment-invalid') ||
    (!keepers.every(({ dealing }, dealer) => isShare(dealing, recipient, shares[dealer])) && 'share-invalid') ||
    (answers.every(isAnswer) ? undefined : 'answer-invalid')
  const faults = [
    faultIn(
      ({ key, dealing }) => isDealing(round, key, dealing, 3),
      isShareOf,
      (answer) => areAnswers(vector, request, [answer]),
    ),
    faultIn(
      ({ key, dealing }) => second.isDealing(round, key, 5, { ...dealing, boxes: shares }),
      second.isShare,
      ({ keeper, share }) => second.isAnswer(vector, keeper, request, share),
    ),
  ]
  expect(faults).toEqual([code, code])
  if (code) return
  expect(coinFrom(vector, answers)).toBe(point)
  const points = new Map(answers.map(({ keeper, share }) => [BigInt(keeper + 1), share.point]))
  expect(second.seedOf(vector, request, points)).toBe(seed)
  expect(seed).toBe(vectors('coin')[0].seed)
})
