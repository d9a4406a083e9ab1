import { expect, test } from 'vitest'
import { loadRules } from '../bundle.js'
import { ampleSeats, beyondTarget, playTerms, refills, resigners, withoutOverlap } from './resignations.js'

const rules = await loadRules({ realCryptography: true })
const play = (rule, terms) =>
  playTerms(rules, withoutOverlap(rules, ampleSeats), {
    terms,
    refill: refills[rule],
    resigning: resigners['any member of Inland, from there'],
  })

test('after six replacements every child and class still holds its due', async () => {
  const rows = await play('replacements', 1500)
  const dueOf = (label) => rows.find((row) => row.kind === 'child' && row.label === label).due
  expect(dueOf('Hamlet in Inland')).toBeCloseTo(0.3)
  expect(dueOf('The direct members of Region')).toBeCloseTo(0.5)
  expect(beyondTarget(rows)).toEqual([])
})

test('after six fills of version 1 a small child holds far more, so the measure can fail', async () => {
  const rows = beyondTarget(await play('version 1 fills', 300))
  expect(rows.find(({ label }) => label === 'Hamlet in Inland').ratio).toBeGreaterThan(1.4)
})
