// Each limit of protocol/records.md, just past its edge.
import { describe, expect, it } from 'vitest'
import { group, hexFor, keyOf, people, recordBy, signAs } from '../../scripts/protocol/cast.js'
import { sealed } from '../../scripts/protocol/seals.js'
import { sealedPopulation } from '../../src/core/audit/sealed/term.js'
import { transcriptOf } from '../../src/core/audit/transcript.js'
import { limits } from '../../src/core/records/limits.js'
import { RecordSet } from '../../src/core/records/record-set.js'
import { decodeRecord, idOf } from '../../src/core/records/signing.js'
import { taskOf } from '../../src/core/term/draw.js'
import { evaluate } from '../../src/core/term/rules.js'
import { audit } from '../../src/index.js'
import { outcomeOf, transcriptNamed } from '../protocol/vectors.js'
import { valueAt } from './edits.js'
import { verdictOn } from './verdict.js'

const ticket = hexFor('ticket')

/** A vector with one of its lists made of `length` copies of an item. A kind in the path stands for its record. */
function stuffed(name: string, where: string, length: number, item: unknown) {
  const transcript = transcriptNamed(name, name === 'passes' ? 'terms-3' : 'transcripts')
  const [first, ...rest] = where.split('.')
  const position = transcript.records?.findIndex(({ kind }) => kind === first) ?? -1
  const path = position === -1 ? [first, ...rest] : ['records', position, ...rest]
  valueAt(transcript, path.slice(0, -1))[path.at(-1)] = new Array(length).fill(item)
  return transcript
}

describe.each([
  ['lottery', 'records', 200_000, 'File'],
  ['lottery', 'proofs', 1000, 'File'],
  ['lottery', 'seats', 2000, 'File'],
  ['lottery', 'seats.0.seated', 100_000, 'File'],
  ['lottery', 'charter.assemblies', 2000, 'Records'],
  ['lottery', 'charter.assemblies.0.children', 2000, 'Records'],
  ['lottery', 'charter.keepers', 15, 'Records'],
  ['lottery', 'charter.leftOut', 2000, 'Records'],
  ['lottery', 'enrolment.tickets', 1_000_000, 'Records'],
  ['lottery', 'enrolment.carried', 1_000_000, 'Records'],
  ['lottery', 'enrolment.vacated', 100_000, 'Records'],
  ['lottery', 'enrolment.attempts', 256, 'Records'],
  ['lottery', 'enrolment.commitment.coefficients', 15, 'Records'],
  ['lottery', 'plan.enrolments', 2000, 'Records'],
  ['lottery', 'plan.plan.parts', 2000, 'Records'],
  ['lottery', 'plan.plan.parts.0.lottery.rows', 2000, 'Records'],
  ['lottery', 'plan.plan.parts.0.lottery.weights', 100_000, 'Records'],
  ['lottery', 'lock.shares', 15, 'Records'],
  ['lottery', 'reveal.released', 256, 'Records'],
  ['passes', 'charter.rotations', 52, 'Records'],
  ['passes', 'enrolment.changes', 50_000, 'Records'],
  ['passes', 'enrolment.aliases', 1_000_000, 'Records'],
  ['passes', 'change.passes', 15_000, 'Records'],
  ['passes', 'change.leaves', 2000, 'Records'],
  ['passes', 'change.below', 2000, 'Records'],
  ['sealed-fills', 'seal.assemblies', 2000, 'File'],
  ['sealed-fills', 'seal.assemblies.0.tickets', 1_000_000, 'File'],
  ['sealed-fills', 'fills', 256, 'File'],
  ['sealed-fills', 'fills.0.seal.vacated', 100_000, 'File'],
])('in %s, the list %s', (name, where, most, step) => {
  it('is refused for its length when it has one item too many', async () => {
    const transcript = stuffed(name, where, most + 1, ticket)
    expect(await verdictOn(transcript)).toEqual({ ok: false, step, code: 'limit-exceeded' })
  })

  it('is refused for its items when it is as long as can be, and all of them are faulty', async () => {
    const transcript = stuffed(name, where, most, {})
    expect(await verdictOn(transcript)).toMatchObject({ ok: false, code: 'record-malformed' })
  })
})

describe('a record', () => {
  it('of more than 80 MiB is refused unread', async () => {
    const bytes = new Uint8Array(limits.maxRecordBytes + 1)
    expect(outcomeOf(() => decodeRecord(bytes))).toEqual({ code: 'limit-exceeded' })
  })

  it.each([
    ['key', 2, (filler) => ({ boxes: [filler] })],
    ['cards', 32, (filler) => ({ to: ticket, box: filler })],
  ])('of the kind %s is refused past %i MiB, before its signature is checked', async (kind, mebibytes, fields) => {
    const head = { version: 1, kind, author: ticket, round: ticket, signature: ticket + ticket }
    const record = { ...head, ...fields('0'.repeat(mebibytes * 2 ** 20)) }
    const verdict = await verdictOn({ ...transcriptNamed('one-assembly'), proofs: [record] })
    expect(verdict).toEqual({ ok: false, step: 'Records', code: 'limit-exceeded' })
  })

  it('nested 100,000 deep does not overflow the stack', async () => {
    const nest = `${'['.repeat(100_000)}${']'.repeat(100_000)}`
    const text = `{"kind":"plan","plan":{"parts":${nest}}}`
    expect(outcomeOf(() => decodeRecord(Buffer.from(text)))).toEqual({ code: 'record-malformed' })
    const verdict = await verdictOn({ ...transcriptNamed('one-assembly'), records: [JSON.parse(text)] })
    expect(verdict).toEqual({ ok: false, step: 'Records', code: 'record-malformed' })
  })

  it('given 200,000 times is refused before any signature is checked', async () => {
    const transcript = transcriptNamed('one-assembly')
    const forged = { version: 1, kind: 'vacancy', author: ticket, round: ticket, ticket, signature: ticket + ticket }
    const verdict = await verdictOn({ ...transcript, records: new Array(200_000).fill(forged) })
    expect(verdict).toEqual({ ok: false, step: 'Signatures', code: 'record-stray' })
  })
})

describe('a federation', () => {
  it.each([
    [32, 'Enrolments', 'record-missing'],
    [33, 'Charter', 'limit-exceeded'],
    [2000, 'Charter', 'limit-exceeded'],
  ])('%i levels deep gets as far as the step %s', async (depth, step, code) => {
    const transcript = transcriptNamed('one-assembly')
    const [{ signature: _, ...charter }] = transcript.records
    const keys = [keyOf('Hall'), ...Array.from({ length: depth - 1 }, (_, level) => hexFor(`${level}`))].sort()
    const assemblies = keys.map((key, level) => ({
      ...charter.assemblies[0],
      key,
      name: `Level ${level}`,
      children: keys.slice(level + 1, level + 2),
    }))
    const deep = signAs('Hall', { ...charter, assemblies, keepers: keys.slice(0, 15) })
    const verdict = await verdictOn({ ...transcript, round: idOf(deep), records: [deep] })
    expect(verdict).toEqual({ ok: false, step, code })
  })

  it('in a seal has no limit on depth but the number of assemblies', async () => {
    const levels = Array.from({ length: 2000 }, (_, level) =>
      level === 0 ? group('0', 1, people('hall', 2)) : group(`${level}`, 1, [], [`${level - 1}`]),
    )
    const { transcript } = await sealed(levels)
    expect(await verdictOn(transcript)).toMatchObject({ ok: true, seed: transcript.seed })
  })

  it('with 2,000,001 tickets is refused before they are put in classes', async () => {
    const full = new Array(limits.maxRosterTickets).fill(ticket)
    const rosters = [{ tickets: full }, { tickets: full }, { tickets: [ticket] }]
    const [charter] = transcriptNamed('draw', 'terms-3').records
    const enrolments = charter.assemblies.map(({ key }, at) => ({ author: key, ...rosters[at] }))
    for (const count of [() => taskOf(charter, enrolments, undefined), () => sealedPopulation(rosters)]) {
      expect(outcomeOf(count)).toEqual({ code: 'limit-exceeded' })
    }
  })
})

it('a cheat that signs twice without end cannot spoil the transcript, or hide another cheat', async () => {
  const { records, round } = transcriptNamed('laminar')
  const [share] = records.find(({ kind }) => kind === 'lock').shares
  const twice = (name: string, dealer: string) =>
    ['a', 'b'].map((text) => recordBy(name, 'recovery', { round, dealer, share: { ...share, point: hexFor(text) } }))
  const flood = Array.from({ length: 600 }, (_, index) => twice('North', hexFor(`${index}`))).flat()
  const held = new RecordSet([...records, ...flood, ...twice('South', hexFor('one'))])
  const transcript = transcriptOf(held, evaluate(held, records[0]))
  expect(transcript.proofs).toHaveLength(limits.maxProofRecords)
  const { ok, doubts } = await audit(transcript)
  const cheats = doubts.filter(({ code }) => code === 'cheating').map(({ text }) => /North|South/.exec(text)[0])
  expect([ok, ...cheats.sort()]).toEqual([true, 'North', 'South'])
})
