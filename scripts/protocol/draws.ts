import type { Census } from '../../src/core/selection/census/check-census.js'
import type { Method } from '../../src/core/selection/census/guarantees.js'
import { draw } from '../../src/core/selection/draw.js'
import type { Plan } from '../../src/core/selection/methods/plan-schema.js'
import { plan } from '../../src/core/selection/planner.js'
import { faults, census as lotteryCensus, validPlan } from '../../test/selection/lottery/support/faults.js'
import {
  censusOf,
  nationOfTowns,
  overlapping,
  regionsByTopics,
  villages,
} from '../../test/selection/support/censuses.js'
import { hexFor } from './cast.js'

const seeds = ['', '616263', hexFor('seed')]

function drawn(description: string, census: Census, planned: Plan): object {
  const draws = seeds.map((seed) => ({ seed, seats: draw(census, planned, Buffer.from(seed, 'hex')) }))
  return { description, census, plan: planned, draws }
}

function planOf(method: string | undefined, top = 'Valley', chances = 'approximate', floors = 'none'): object {
  return { version: 1, guarantees: { chances, floors }, parts: method ? [{ top, method, reason: 'requested' }] : [] }
}

export async function drawVectors(): Promise<object[]> {
  const twoParents = censusOf(
    { A: [3], B: [3], C: [5], Empty: [2], Left: [3, 'A', 'B', 'Empty'], Right: [4, 'B', 'C'] },
    { A: 7, B: 11, C: 4, Left: 2, 'A+Left': 1, Right: 0 },
  )
  const small = censusOf({ A: [3], B: [3], Top: [3, 'A', 'B'] }, { A: 2, 'A+B': 1, B: 4 })
  const planned: [Method, string, Census][] = [
    ['laminar', 'two villages', villages()],
    ['laminar', 'two parents, direct members, an empty assembly and one that sits whole', twoParents],
    [
      'laminar',
      'classes past 32 bits',
      censusOf({ A: [2], B: [2], Top: [2, 'A', 'B'] }, { A: 2 ** 40 + 1, B: 2 ** 39 }),
    ],
    ['lottery', 'two groups that overlap', overlapping()],
    ['lottery', 'three towns, under a laminar nation', nationOfTowns(3)],
    ['lottery', 'asked for where nobody overlaps', censusOf({ A: [2], B: [2], Top: [2, 'A', 'B'] }, { A: 4, B: 3 })],
    ['semi-laminar', 'two groups that overlap', overlapping()],
    ['semi-laminar', 'three regions by two topics', regionsByTopics(3, 2, 8, (index) => 14 + index)],
    ['priority', 'two groups that overlap', overlapping()],
    ['priority', 'three towns, under a laminar nation', nationOfTowns(3)],
    ['repeated', 'two groups that overlap', overlapping()],
    ['repeated', 'classes small enough to force restarts', small],
  ]
  const passing = [drawn('lottery: the example of lottery.md', lotteryCensus, validPlan)]
  for (const [method, about, census] of planned) {
    passing.push(drawn(`${method}: ${about}`, census, await plan(census, { method })))
  }
  const towns = nationOfTowns(2)
  const [lottery, priority] = [await plan(towns), await plan(towns, { method: 'priority' })]
  const guarantees = { chances: 'within-1e-9', floors: 'none' } as const
  passing.push(
    drawn('A lottery in one town, and priority in the other', towns, {
      version: 1,
      guarantees,
      parts: [lottery.parts[0], priority.parts[1]],
    }),
  )

  const uneven = censusOf(
    { North: [3], Cyclists: [4], Valley: [4, 'North', 'Cyclists'] },
    { North: 9, 'North+Cyclists': 9 },
  )
  const stacked = censusOf({ A: [3], B: [3], Top: [3, 'A', 'B'], Valley: [3, 'Top', 'A'] }, { A: 9, 'A+B': 9 })
  const refused: [string, string, Census, object][] = [
    ['census-invalid', 'No assembly', { assemblies: [], classes: [] }, planOf(undefined)],
    ['census-invalid', 'A negative size', censusOf({ A: [1] }, { A: -1 }), planOf(undefined)],
    ['seats-invalid', 'Half a seat', censusOf({ A: [1.5] }, { A: 3 }), planOf(undefined)],
    ['assembly-repeated', 'A child twice', censusOf({ A: [1], B: [1, 'A', 'A'] }, { A: 3 }), planOf(undefined)],
    ['assembly-unknown', 'A class in no known assembly', censusOf({ A: [1] }, { B: 3 }), planOf(undefined)],
    ['graph-cycle', 'An assembly inside itself', censusOf({ A: [1, 'A'] }, { A: 3 }), planOf(undefined)],
    ['limit-exceeded', 'More than 5,000,000 seats', censusOf({ A: [5_000_001] }, { A: 6_000_000 }), planOf(undefined)],
    ['plan-invalid', 'An unknown method', overlapping(), planOf('alphabetical')],
    ['plan-invalid', 'No part for a tangled assembly', overlapping(), planOf(undefined)],
    ['plan-invalid', 'The wrong top', overlapping(), planOf('priority', 'North')],
    [
      'seats-too-few',
      'A quota above the seats of a child',
      censusOf({ A: [1], B: [2, 'A'] }, { A: 5 }),
      planOf(undefined),
    ],
    ['method-unsuitable', 'Priority, with fewer seats in a child', uneven, planOf('priority')],
    ['method-unsuitable', 'Repeated, with unequal seats', uneven, planOf('repeated')],
    ['method-unsuitable', 'Semi-laminar, with a tangled child', stacked, planOf('semi-laminar')],
    ['plan-overclaims', 'Priority claims floors', overlapping(), planOf('priority', 'Valley', 'exact', 'minus-one')],
    ['plan-overclaims', 'Repeated claims exact chances with small classes', small, planOf('repeated', 'Top', 'exact')],
  ]
  return [
    ...passing,
    ...refused.map(([code, description, census, offered]) => ({ description, census, plan: offered, code })),
    ...faults.map(({ description, plan: offered, code }) => ({
      description,
      census: lotteryCensus,
      plan: offered,
      code,
    })),
  ]
}
