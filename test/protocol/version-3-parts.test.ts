// The second auditor of version 3, on the vectors that are no whole transcripts.
import { expect, it } from 'vitest'
import { readCensus } from './auditor/version-3/census.js'
import { checkLock, checkRecovery, recoveredPoint, revealedPoint } from './auditor/version-3/escrow.js'
import { parseFraction } from './auditor/version-3/fraction.js'
import { hashJson, json } from './auditor/version-3/hashes.js'
import { chancesOf, checkPanelLottery, checkTargets, drawPanel } from './auditor/version-3/panel.js'
import { checkPlan } from './auditor/version-3/plan.js'
import { isSignature, receiveRecord } from './auditor/version-3/records.js'
import { checkRotation } from './auditor/version-3/rotation.js'
import { outcomeOf, vectors } from './vectors.js'

function expectDraws(check, { draws = [], code }): void {
  const outcome = outcomeOf(() => {
    const draw = check()
    return draws.map(({ seed }) => ({ seed, seats: Object.fromEntries(draw(seed)) }))
  })
  expect(outcome).toEqual(code ? { code } : draws)
}

it.each(vectors('hashes'))('hash %#', ({ label, value, canonical, hash }) => {
  expect([json(value), hashJson(label, value)]).toEqual([canonical, hash])
})

it.each(vectors('signatures'))('signature: $description', ({ signature, key, id, valid }) => {
  expect(isSignature(signature, key, id)).toBe(valid)
})

it.each(vectors('records'))('record: $description', ({ text, id, code }) => {
  expect(outcomeOf(() => receiveRecord(text).id)).toEqual(id ?? { code })
})

it.each(vectors('draws'))('draw: $description', (vector) => {
  expectDraws(() => checkPlan(readCensus(vector.census), vector.plan), vector)
})

it.each(vectors('rotations'))('rotation: $description', (vector) => {
  const { seats, barred = {}, ...rest } = vector.start
  const start = { ...rest, seats: new Map(Object.entries(seats)), barred: new Map(Object.entries(barred)) }
  expectDraws(() => checkRotation(readCensus(vector.census), start, vector.plan), vector)
})

it.each(vectors('panels'))('panel: $description', ({ pool, lottery, groups, chances, draws = [], code }) => {
  const outcome = outcomeOf(() => {
    checkPanelLottery(lottery)
    return {
      groups: checkTargets(pool, lottery),
      chances: chancesOf(lottery),
      draws: draws.map(({ seed }) => ({ seed, panel: drawPanel(seed, lottery) })),
    }
  })
  expect(outcome).toEqual(code ? { code } : { groups, chances: chances.map(parseFraction), draws })
})

it.each(vectors('escrow'))('escrow: $description', (escrow) => {
  const { keepers, dealt, decrypted, secret, point, code } = escrow
  const dealer = keepers[escrow.dealer]
  const outcome = outcomeOf(() => {
    checkLock(escrow, dealer, dealt)
    for (const [i, share] of decrypted.entries()) checkRecovery(escrow, dealer, keepers[i], dealt[i], share)
    const shares = decrypted.map((share, i) => ({ ...share, number: i + 1 }))
    return [revealedPoint(dealer, secret), recoveredPoint(shares.slice(0, dealer.commitment.coefficients.length))]
  })
  expect(outcome).toEqual(code ? { code } : [point, point])
})
