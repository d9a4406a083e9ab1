import { describe, expect, it } from 'vitest'
import { keyOf, signAs } from '../../scripts/protocol/cast.js'
import { transcriptOf } from '../../src/core/audit/transcript.js'
import { RecordSet } from '../../src/core/records/record-set.js'
import { evaluate } from '../../src/core/term/rules.js'
import { audit } from '../../src/index.js'
import { transcriptNamed } from '../protocol/vectors.js'
import { leavesIn, nudged, valueAt, withValue } from './edits.js'
import { verdictOn } from './verdict.js'

function stepsThatGuard([member, position, inner]): string[] {
  const inSeal = { seal: ['Seal'], fingerprint: ['Seal'], seedText: ['Seed'], seed: ['Seed'], seats: ['Seats'] }
  if (member === 'fills') return ['File', `${inSeal[inner]} of fill ${position + 1}`]
  if (member === 'records' || member === 'proofs') return ['Records', 'Signatures']
  return ['File', ...({ ...inSeal, round: ['Charter'], version: ['Charter'] }[member] ?? [])]
}

describe('someone who passes a transcript on', () => {
  it.each([
    ['a round with a lottery', 'lottery'],
    ['a round with earlier attempts and a recovered secret', 'attempts'],
    ['a fill under a new round key, with the round before it', 'new-parent-exact'],
    ['a round with proof of cheating', 'double-key'],
    ['a sealed draw with two fills', 'sealed-fills'],
    ['a round of version 2 with a replacement', 'replace-direct', 'terms'],
    ['a term of version 3 with a pass for a seat above', 'pass-above', 'terms-3'],
  ])('cannot change any one value in %s', async (_, name, list = 'transcripts') => {
    const transcript = transcriptNamed(name, list)
    expect(await verdictOn(transcript)).toMatchObject({ ok: true })
    const leaves = leavesIn(transcript)
    expect(leaves.length).toBeGreaterThan(100)
    for (const path of leaves) {
      const { step } = await verdictOn(withValue(transcript, path, nudged(valueAt(transcript, path))))
      expect(stepsThatGuard(path), path.join('.')).toContain(step)
    }
  })

  const missedAt = {
    enrolment: 'Enrolments',
    ending: 'Enrolments',
    plan: 'Plan',
    lock: 'Locks',
    reveal: 'Secrets',
    recovery: 'Secrets',
  }

  it.each(['attempts', 'override', 'new-parent-exact'])('cannot remove any record from %s', async (name) => {
    const transcript = transcriptNamed(name)
    const { records, round } = transcript
    for (const [position, record] of records.entries()) {
      const { kind } = record
      const isOwnCharter = kind === 'charter' && record === records.findLast((each) => each.kind === kind)
      const isFill = records.some(({ purpose }) => purpose === 'fill')
      let step = missedAt[kind]
      if (kind === 'charter') step = isOwnCharter ? 'Charter' : isFill ? 'Plan' : 'Enrolments'
      else if (isFill && record.round !== round) step = 'Earlier rounds'
      const verdict = await verdictOn({ ...transcript, records: records.toSpliced(position, 1) })
      expect(verdict, `${kind} at ${position}`).toEqual({ ok: false, step, code: 'record-missing' })
    }
  })

  it('cannot cut a replacement off without changing the fingerprint', async () => {
    const [whole, shorter] = ['replace-ancestor', 'replace-leaf'].map((name) => transcriptNamed(name, 'terms'))
    const cut = { ...whole, records: whole.records.slice(0, shorter.records.length) }
    expect(await verdictOn(cut)).toEqual({ ok: false, step: 'Seats', code: 'seats-mismatch' })
    const restated = await audit({ ...cut, seats: shorter.seats })
    expect(restated.ok).toBe(true)
    expect(restated.fingerprint).not.toBe((await audit(whole)).fingerprint)
  })

  it('cannot cut a change off without changing the fingerprint', async () => {
    const whole = transcriptNamed('passes', 'terms-3')
    const records = whole.records.filter(({ kind }) => kind !== 'change')
    expect(await verdictOn({ ...whole, records })).toEqual({ ok: false, step: 'Seats', code: 'seats-mismatch' })
    const held = new RecordSet(records)
    const restated = await audit(transcriptOf(held, evaluate(held, held.get(whole.round, 'charter'))))
    expect(restated.ok).toBe(true)
    expect(restated.fingerprint).not.toBe((await audit(whole)).fingerprint)
  })

  it('cannot remove a sealed fill that another follows, or swap two', async () => {
    const transcript = transcriptNamed('sealed-fills')
    for (const fills of [transcript.fills.slice(1), transcript.fills.toReversed()]) {
      const verdict = await verdictOn({ ...transcript, fills })
      expect(verdict).toEqual({ ok: false, step: 'Plan of fill 1', code: 'seed-mismatch' })
    }
  })

  it('is told whose record was changed', async () => {
    const transcript = transcriptNamed('laminar')
    transcript.records.find(({ kind, author }) => kind === 'enrolment' && author === keyOf('South')).tickets.pop()
    const { failure } = await audit(transcript)
    expect(failure.record).toMatchObject({ kind: 'enrolment', author: keyOf('South'), name: 'South' })
  })

  it("cannot put control characters into the auditor's report", async () => {
    const transcript = transcriptNamed('one-assembly')
    transcript.records[0].assemblies[0].name = '\u001b[2J\nThe audit passed.'
    expect(await verdictOn(transcript)).toEqual({ ok: false, step: 'Records', code: 'record-malformed' })
  })
})

it('an assembly that changes its own record afterwards, and signs it again, cannot change the result', async () => {
  const transcript = transcriptNamed('recovered')
  const honest = await verdictOn(transcript)
  const unnoticed = new Set()
  for (const [position, { signature: _, ...content }] of transcript.records.entries()) {
    const author = ['North', 'South', 'Valley'].find((name) => keyOf(name) === content.author)
    for (const path of leavesIn(content)) {
      const signed = signAs(author, withValue(content, path, nudged(valueAt(content, path))))
      const verdict = await verdictOn(withValue(transcript, ['records', position], signed))
      if (!verdict.ok) continue
      expect(verdict).toEqual(honest)
      unnoticed.add(`${content.kind}.${path[0]}`)
    }
  }
  // protocol/records.md marks it as not checked.
  expect([...unnoticed]).toEqual(['reveal.locks'])
})
