// The vectors of version 3, and random terms, as the program and the second auditor judge them.
import { readdirSync } from 'node:fs'
import { expect, it } from 'vitest'
import { older } from '../../scripts/protocol/term/stage.js'
import { encodeTranscript, transcriptOf } from '../../src/core/audit/transcript.js'
import { RecordSet } from '../../src/core/records/record-set.js'
import { evaluate } from '../../src/core/term/rules.js'
import { audit } from '../../src/index.js'
import { secondAudit } from './auditor/transcript.js'
import { areTooMany } from './auditor/version-3/passed-over.js'
import { randomTerm } from './random-term.js'
import { readProtocol, vectors } from './vectors.js'

const index = vectors('terms-3')
const textOf = (name: string): string => readProtocol(`vectors/terms-3/${name}.json`).toString()

async function firstVerdict(text: string, today?: string) {
  const { ok, steps, failure, seed, assemblies, fingerprint, doubts } = await audit(text, { today })
  if (!ok) return { ok, step: steps.at(-1).title, code: failure.code }
  return {
    ok,
    seed,
    seats: assemblies.map(({ name, population, seated }) => ({ name, population, seated })),
    passed: assemblies.map(({ vacancies }) => vacancies),
    fingerprint,
    doubts: [...new Set(doubts.map(({ code }) => code))].sort(),
  }
}

function secondVerdict(text: string, today?: string) {
  const { attempts, overridden, cheats, receipts, ...verdict } = secondAudit(
    JSON.parse(text),
    [],
    undefined,
    text,
    today,
  )
  return verdict
}

it('every file is listed', () => {
  const files = readdirSync(new URL('../../protocol/vectors/terms-3', import.meta.url))
  expect(files.sort()).toEqual(index.map(({ name }) => `${name}.json`).sort())
})

it.each(index)('$name: $description', async ({ name, today, expect: stated }) => {
  expect(await firstVerdict(textOf(name), today)).toEqual(stated)
  expect(secondVerdict(textOf(name), today)).toEqual(stated)
})

it.each(['three-levels', 'forked', 'two-draws', 'by-lot', 'upgrade-2'])('%s is written again byte for byte', (name) => {
  const { round, records, proofs } = JSON.parse(textOf(name))
  const held = new RecordSet([...records, ...proofs].reverse())
  expect(encodeTranscript(transcriptOf(held, evaluate(held, held.get(round, 'charter'))))).toBe(textOf(name))
})

it('the seats of three-levels depend on what its top has fixed', async () => {
  const file = JSON.parse(textOf('three-levels'))
  const text = JSON.stringify({ ...file, records: file.records.filter(({ below }) => !below?.length) })
  const failure = { ok: false, step: 'Seats', code: 'seats-mismatch' }
  expect([await firstVerdict(text), secondVerdict(text)]).toEqual([failure, failure])
})

it('the page allows 4 passes for 1 seat, 11 for 8 and 23 for 24', () => {
  const allowed = (seats: number): number =>
    [...new Array(30).keys()].findLast((each) => !areTooMany(each, seats, 1, '2/3'))
  expect([1, 8, 24].map(allowed)).toEqual([4, 11, 23])
})

it.each(['terms/absentee-replaces', 'terms/vacancy', 'transcripts/child-leaves'])(
  'both auditors upgrade %s alike',
  async (path) => {
    const text = encodeTranscript((await older(path).upgrade()).file())
    const verdict = await firstVerdict(text, '2030-06-01')
    expect(verdict.ok).toBe(true)
    expect(secondVerdict(text, '2030-06-01')).toEqual(verdict)
  },
)

const count = Number(process.env.RANDOM_TERMS ?? 12)

it.each([...new Array(count).keys()])('both auditors judge random term %i alike', async (number) => {
  const text = encodeTranscript((await randomTerm(number)).file())
  const verdict = await firstVerdict(text, '2030-06-01')
  expect(verdict.ok).toBe(true)
  expect(secondVerdict(text, '2030-06-01')).toEqual(verdict)
})
