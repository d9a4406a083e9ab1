// The vectors of protocol/sealed.md, as the program and the second auditor judge them.
import { readdirSync } from 'node:fs'
import fc from 'fast-check'
import { expect, it } from 'vitest'
import { fingerprintOf } from '../../src/core/audit/seal.js'
import { audit } from '../../src/index.js'
import { applyEdit, edits } from '../audit/edits.js'
import { sealedDoubts, secondAudit } from './auditor/transcript.js'
import { readProtocol, vectors } from './vectors.js'

/** The first is frozen, and has those of versions 1 and 2. */
const lists = ['sealed', 'sealed-3']
/** What two frozen vectors expect now that version 3 is known, and an older rotation can be a doubt. */
const overtaken = {
  'sealed/bad-version': { code: 'record-malformed' },
  'sealed/rotation': { doubts: ['seats-redrawn'] },
}
const index = lists.flatMap((list) =>
  vectors(list).map((vector) => {
    const name = `${list}/${vector.name}`
    return { ...vector, name, expect: { ...vector.expect, ...overtaken[name] } }
  }),
)
const named = (name: string) => JSON.parse(`${readProtocol(`vectors/${name}.json`)}`)
const usualToday = '2031-01-01'

async function firstVerdict(transcript, receipts = [], opening = undefined, today = usualToday) {
  const { ok, failure, steps, seed, assemblies, doubts } = await audit(transcript, {
    sealed: opening && { opening },
    today,
  })
  if (!ok) return { ok, step: steps.at(-1).title, code: failure.code }
  const find = async (receipt) => {
    const { ticket = null, exactChance = null, assemblies: places } = (await audit(transcript, { receipt })).receipt
    return { receipt, ticket, seated: places.some(({ seated }) => seated), chance: exactChance }
  }
  return {
    ok,
    seed,
    seats: assemblies.map(({ name, population, seated }) => ({ name, population, seated })),
    doubts: doubts.map(({ code }) => code),
    receipts: await Promise.all(receipts.map(find)),
  }
}

function secondVerdict(transcript, receipts = [], opening = undefined, today = usualToday) {
  const { attempts: _, overridden: __, cheats: ___, ...verdict } = secondAudit(transcript, receipts, opening)
  return verdict.ok ? { ...verdict, doubts: sealedDoubts(transcript, today) } : verdict
}

it('every file is listed', () => {
  const files = lists.flatMap((list) =>
    readdirSync(new URL(`../../protocol/vectors/${list}`, import.meta.url)).map((name) => `${list}/${name}`),
  )
  expect(files.sort()).toEqual(index.map(({ name }) => `${name}.json`).sort())
})

it.each(index)('$name: $description', async ({ name, opening, today, expect: stated }) => {
  const receipts = stated.receipts?.map(({ receipt }) => receipt)
  expect(await firstVerdict(named(name), receipts, opening, today)).toEqual(stated)
  expect(secondVerdict(named(name), receipts, opening, today)).toEqual(stated)
})

it.each(index.filter(({ opening }) => opening))('$name passes for anyone but a monitor', async ({ name }) => {
  expect(await audit(named(name))).toMatchObject({ ok: true, targetsChecked: false })
})

it('both auditors judge alike whatever an organiser seals', async () => {
  const steps = new Set()
  const names = fc.constantFrom(...index.flatMap(({ name, expect: { ok } }) => (ok ? name : [])))
  const property = fc.asyncProperty(names, edits, async (name, edit) => {
    const transcript = named(name)
    const last = transcript.fills.at(-1) ?? transcript
    applyEdit(last.seal, edit)
    last.fingerprint = fingerprintOf(last.seal)
    const verdict = await firstVerdict(transcript)
    expect(secondVerdict(transcript)).toEqual(verdict)
    steps.add(verdict.step)
  })
  await fc.assert(property, { seed: 7, numRuns: 900, endOnFailure: true })
  expect([...steps]).toEqual(expect.arrayContaining(['File', 'Plan', 'Seed', 'Plan of fill 1']))
})

it('both auditors judge alike whatever changes an organiser lists', async () => {
  const codes = new Set()
  const names = ['three-levels', 'scheduled', 'run-out', 'upgrade'].map((name) => `sealed-3/${name}`)
  const property = fc.asyncProperty(fc.constantFrom(...names), edits, async (name, edit) => {
    const transcript = named(name)
    applyEdit(transcript.changes, edit)
    const verdict = await firstVerdict(transcript)
    expect(secondVerdict(transcript)).toEqual(verdict)
    codes.add(verdict.code)
  })
  await fc.assert(property, { seed: 7, numRuns: 120, endOnFailure: true })
  expect([...codes]).toEqual(expect.arrayContaining(['record-malformed', 'change-invalid', 'seats-mismatch']))
})
