// Whatever arrives, the parsers answer with a result or a coded refusal. Where it can, the second auditor judges too.
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { fingerprintOf } from '../../src/core/audit/seal.js'
import { canonical } from '../../src/core/crypto/hash.js'
import { parseJson } from '../../src/core/records/fields.js'
import { recordSchemas } from '../../src/core/records/kinds.js'
import { decodeRecord, encodeRecord } from '../../src/core/records/signing.js'
import { readReceipt } from '../../src/core/report/receipt.js'
import { AssemblyError } from '../../src/errors.js'
import { audit } from '../../src/index.js'
import { secondAudit, readReceipt as secondReceipt } from '../protocol/auditor/transcript.js'
import { outcomeOf, readProtocol, transcriptNamed, vectors } from '../protocol/vectors.js'
import { applyEdit, edits, spliced } from './edits.js'
import { verdictOn } from './verdict.js'

const seed = Number(process.env.MUTATION_SEED ?? 20_262)
const scale = Number(process.env.MUTATION_SCALE ?? 1)
const runs = (count: number) => ({ seed, numRuns: count * scale, endOnFailure: true })

/** Gives the step that refused it, if one did. */
async function judgedAlike(transcript: unknown): Promise<string | undefined> {
  const verdict = await verdictOn(transcript)
  expect(secondAudit(transcript)).toMatchObject(verdict)
  return verdict.step
}

describe('a record from a peer', () => {
  const pool = [
    ...transcriptNamed('attempts').records,
    ...transcriptNamed('lottery').records,
    ...transcriptNamed('passes', 'terms-3').records,
    ...vectors('records').flatMap(({ id, text }) => (id ? JSON.parse(text) : [])),
  ]
  const sampleOf = (version: number, kind: string) =>
    pool.findLast((each) => each.version === version && each.kind === kind)
  const samples = [
    ...Object.keys(recordSchemas[1]).map((kind) => sampleOf(1, kind)),
    ...['charter', 'enrolment', 'plan', 'lock', 'change'].map((kind) => sampleOf(3, kind)),
  ]

  it.each(samples)(
    'of the kind $kind, in version $version, is refused unless it is byte for byte what was signed',
    (record) => {
      const original = Buffer.from(encodeRecord(record))
      const byBytes = spliced([...original], fc.oneof(fc.nat(255), fc.constantFrom(...Buffer.from('01af",:[]{}\\ '))))
      const byValue = edits.map((edit) => {
        const copy = structuredClone(record)
        applyEdit(copy, edit)
        return canonical(copy)
      })
      const codes = new Set()
      const property = fc.property(fc.oneof(byBytes, byValue), (changed) => {
        const bytes = Buffer.from(changed)
        if (bytes.equals(original)) return void expect(decodeRecord(bytes)).toEqual(record)
        expect(() => decodeRecord(bytes)).toThrow(AssemblyError)
        codes.add(outcomeOf(() => decodeRecord(bytes)).code)
      })
      fc.assert(property, runs(200))
      expect([...codes].sort()).toEqual(['record-malformed', 'record-signature'])
    },
  )
})

describe('a transcript', () => {
  it.each(['one-assembly', 'sealed-fills'])('%s with damaged bytes fails, or gives the same seats', async (name) => {
    const honest = await verdictOn(transcriptNamed(name))
    const bytes = spliced([...readProtocol(`vectors/transcripts/${name}.json`)], fc.nat(255))
    const property = fc.asyncProperty(bytes, async (changed) => {
      const verdict = await verdictOn(parseJson(Uint8Array.from(changed)))
      if (verdict.ok) expect(verdict).toEqual(honest)
    })
    await fc.assert(property, runs(400))
  })

  it.each([
    ['one-assembly', 300],
    ['sealed-fills', 600],
  ])('%s with one value edited is judged alike by both auditors', async (name, count) => {
    const steps = new Set()
    const property = fc.asyncProperty(edits, async (edit) => {
      const transcript = transcriptNamed(name)
      applyEdit(transcript, edit)
      steps.add(await judgedAlike(transcript))
    })
    await fc.assert(property, runs(count))
    expect(steps.size).toBeGreaterThan(5)
  })

  it('that is any JSON at all is refused at the first step', async () => {
    const dressed = fc.jsonValue().map((records) => ({ format: 'federated-assemblies/transcript', records }))
    const property = fc.asyncProperty(fc.oneof(fc.jsonValue(), dressed), async (value) => {
      expect(await judgedAlike(value)).toBe('File')
    })
    await fc.assert(property, runs(500))
  })

  it('whose organiser sealed something faulty is judged alike by both auditors', async () => {
    const steps = new Set()
    const names = fc.constantFrom('sealed', 'sealed-lottery', 'sealed-fills')
    const property = fc.asyncProperty(names, edits, async (name, edit) => {
      const transcript = transcriptNamed(name)
      const last = transcript.fills.at(-1) ?? transcript
      applyEdit(last.seal, edit)
      last.fingerprint = fingerprintOf(last.seal)
      steps.add(await judgedAlike(transcript))
    })
    await fc.assert(property, runs(1000))
    expect([...steps]).toEqual(expect.arrayContaining(['File', 'Plan', 'Seed', 'Plan of fill 2']))
  })
})

describe('a receipt', () => {
  const characters = fc.oneof(fc.constantFrom(...'%/0aF \n', '\ud800'), fc.string({ unit: 'binary', maxLength: 1 }))

  it.each(vectors('tickets'))('for $identifier, once mangled, is refused or finds nobody else', (vector) => {
    let refusals = 0
    const property = fc.property(spliced([...vector.receipt], characters), (changed) => {
      const outcome = outcomeOf(() => readReceipt(changed.join('')))
      expect(outcome).toEqual(outcomeOf(() => secondReceipt(changed.join(''))))
      if (outcome.code) refusals++
      if (outcome.ticket === vector.ticket) expect(outcome.identifier).toBe(vector.identifier)
      if (outcome.identifier) expect(outcome.identifier.isWellFormed()).toBe(true)
    })
    fc.assert(property, runs(1500))
    expect(refusals).toBeGreaterThan(500)
  })

  it('of ten million characters is refused before the transcript is read', async () => {
    for (const filler of ['a', ' ', '%', '/']) {
      await expect(audit(null, { receipt: filler.repeat(1e7) })).rejects.toMatchObject({ code: 'receipt-unreadable' })
    }
  })
})
