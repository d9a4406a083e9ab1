// CENSUS=FILE adds a census of your own.
import { readFileSync } from 'node:fs'
import { checkPlan } from '../../dist/core/selection/check-plan.js'
import { plan } from '../../dist/core/selection/planner.js'
import { legislature, nestedTeams, overlappingGroups, paperInstance, scatteredPeople } from '../instances.js'
import { count, seconds, timed } from './tools.js'

const { CENSUS } = process.env
const forty = { groups: 40, seats: 20, seed: 0 }

const hard = {
  '5 classes under 20 federations': () =>
    paperInstance({ shape: 'dense', classes: 5, federations: 20, seats: 5, seed: 78 }),
  '500 people, each in 2 to 5 of 40 groups': () =>
    scatteredPeople({ ...forty, people: 500, joins: [2, 5], regions: 8, secondParents: 0.5, seats: 10 }),
  '500 people, each in 4 to 8 of 40 groups of 40 seats': () =>
    scatteredPeople({ ...forty, people: 500, joins: [4, 8], regions: 0, seats: 40 }),
  '250 nested teams, some with two parents': () =>
    nestedTeams({ teams: 250, people: 400, seats: 4, nesting: 0.7, secondParents: 0.15, seed: 0 }),
  'a legislature of 530 with its committees': () => legislature({ seats: 8, chamberSeats: 16, seed: 0 }),
  ...(CENSUS && { [CENSUS]: () => JSON.parse(readFileSync(CENSUS, 'utf8')) }),
}

const large = (people) => ({
  [`${count(people)} people in 40 groups, 10% in several`]: () =>
    overlappingGroups({ ...forty, people, federations: 6, inSeveral: 0.1 }),
  [`${count(people)} people, each in 1 to 3 of 40 groups`]: () =>
    scatteredPeople({ ...forty, people, joins: [1, 3], regions: 5 }),
  [`${count(people)} people, each in 2 to 4 of 40 groups`]: () =>
    scatteredPeople({ ...forty, people, joins: [2, 4], regions: 5 }),
})

export async function measure(share) {
  const rows = []
  for (const [name, generate] of Object.entries({ ...(share === 1 && hard), ...large(1_000_000 * share) })) {
    const census = generate()
    const { ms, cpuMs, value } = await timed(() => plan(census))
    const json = JSON.stringify(value)
    const check = await timed(() => checkPlan(census, JSON.parse(json)))
    const gives = value.guarantees.floors === 'all' ? 'all four guarantees' : `floors: ${value.guarantees.floors}`
    rows.push({
      work: `Planning: ${name} (${count(census.classes.length)} classes)`,
      result: `${seconds(ms)} (CPU ${seconds(cpuMs)}); ${gives}; ${count(json.length / 1000)} kB`,
      baseline: `checking the plan: ${seconds(check.ms)} (CPU ${seconds(check.cpuMs)})`,
    })
  }
  return rows
}
