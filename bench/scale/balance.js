// CENSUS=FILE adds a census of your own, whose people are given kinds.
import { readFileSync } from 'node:fs'
import { checkPlan } from '../../dist/core/selection/check-plan.js'
import { plan } from '../../dist/index.js'
import { clubs, region, villages, withKinds } from '../balanced.js'
import { count, seconds, timed } from './tools.js'

const { CENSUS } = process.env

const cases = {
  0.1: () => ({ '3 villages': villages(3) }),
  1: () => ({
    'clubs in the shape of Boston': clubs(),
    'a region of 7 communities': region(),
    '30 villages': villages(30),
    ...(CENSUS && { [CENSUS]: JSON.parse(readFileSync(CENSUS, 'utf8')) }),
  }),
}

export async function measure(share) {
  const rows = []
  for (const [name, whole] of Object.entries(cases[share]())) {
    const census = withKinds(whole, 1)
    const [plain, balanced] = [await timed(() => plan(whole)), await timed(() => plan(census))]
    const check = await timed(() => checkPlan(census, balanced.value))
    const size = `${count(JSON.stringify(balanced.value).length / 1000)} kB, checked in ${seconds(check.ms)}`
    rows.push({
      work: `Balance: a plan by gender and age for ${name}`,
      result: `${seconds(balanced.ms)} (CPU ${seconds(balanced.cpuMs)}); slack ${balanced.value.slack}; ${size}`,
      baseline: `without balance: ${seconds(plain.ms)}`,
    })
  }
  return rows
}
