// Vectors for protocol/rotation.md. The lotteries are written out, so that a change to the search changes no vector.
import { hexToBytes } from '@noble/hashes/utils.js'
import { randomSource } from '../../src/core/crypto/random.js'
import { analyse } from '../../src/core/selection/census/analyse.js'
import type { Census } from '../../src/core/selection/census/check-census.js'
import type { Guarantees } from '../../src/core/selection/census/guarantees.js'
import {
  encodeLottery,
  type Lottery,
  stepsOf,
  totalWeight,
} from '../../src/core/selection/methods/lottery/compact-form.js'
import { layOut } from '../../src/core/selection/methods/lottery/layout.js'
import type { Seat } from '../../src/core/selection/rotation/cells.js'
import { drawRotation } from '../../src/core/selection/rotation/draw-rotation.js'
import type { RotationPlan } from '../../src/core/selection/rotation/form.js'
import { planWith, type Start, startOf, verifyRotation } from '../../src/core/selection/rotation/verify.js'

interface Given {
  census: Census
  start: {
    renew: string
    seats: Record<string, Seat[]>
    barred: Record<string, [number, number][]>
    before: Guarantees
  }
}

/** A weight, and a row for each assembly with a digit for each group. */
type Table = [weight: number, ...rows: string[]]

const seeds = ['', '00', '01', '02', 'ff', '726f74617465']
const fair: Guarantees = { chances: 'exact', floors: 'all' }
const eighth = totalWeight / 8

/** No class of these censuses is empty, so a class's index is also its position. */
function startFor({ census, start }: Given): Start {
  const federation = analyse(census)
  const [seats, barred] = [
    federation.assemblies.map(({ id }) => start.seats[id] ?? []),
    federation.assemblies.map(({ id }) => start.barred[id] ?? []),
  ]
  return startOf(federation, { seats, barred }, start.renew, start.before)
}

export function readRotationVector(vector: Given & { plan: unknown }): object {
  const verified = verifyRotation(startFor(vector), vector.plan)
  const seatsFor = (seed: string): object =>
    Object.fromEntries(
      drawRotation(verified, randomSource(hexToBytes(seed))).map((people, at) => [
        verified.federation.assemblies[at].id,
        people,
      ]),
    )
  return { draws: seeds.map((seed) => ({ seed, seats: seatsFor(seed) })) }
}

function censusOf(assemblies: Record<string, [number, ...string[]]>, ...classes: [string, number][]): Census {
  return {
    assemblies: Object.entries(assemblies).map(([id, [seats, ...children]]) => ({ id, seats, children })),
    classes: classes.map(([names, size]) => ({ in: names.split('+'), size })),
  }
}

/** Seats are spelt as a digit for the class, one for the member, and one for `since` if there is one. */
function given(
  census: Census,
  renew: string,
  seats: Record<string, string>,
  barred: Record<string, string> = {},
): Given {
  const read = <Entry>(lists: Record<string, string>): Record<string, Entry[]> =>
    Object.fromEntries(
      Object.entries(lists).map(([id, list]) => [id, list.split(' ').map((each) => [...each].map(Number) as Entry)]),
    )
  return { census, start: { renew, seats: read(seats), barred: read(barred), before: fair } }
}

function lotteryOf(from: Given, tables: Table[]): Lottery {
  const seatsIn = (table: number): number[] =>
    [...tables[table].slice(1).join('')].map((seats) => (seats === '-' ? -1 : Number(seats)))
  const weights = tables.map(([weight]) => weight)
  return encodeLottery(layOut(startFor(from).pieces[0].federation), stepsOf(weights, seatsIn))
}

export function rotationVectors(): object[] {
  const planOf = (from: Given, tables?: Table[]): RotationPlan =>
    planWith(startFor(from), [tables && lotteryOf(from, tables)])
  const valid = (description: string, from: Given, tables?: Table[]) => {
    const plan = planOf(from, tables)
    return { description, ...from, plan, ...readRotationVector({ ...from, plan }) }
  }

  const valley = censusOf({ North: [2], South: [2], Valley: [2, 'North', 'South'] }, ['North', 4], ['South', 4])
  const sitting = given(valley, '1/2', { North: '00 03', South: '11 12', Valley: '03 11' })
  const tables: Table[] = [
    [3 * eighth, '011', '011', '001001'],
    [eighth, '011', '011', '010010'],
    [2 * eighth, '101', '101', '001001'],
    [2 * eighth, '110', '110', '100100'],
  ]
  const tangled = censusOf({ A: [1], B: [1], Top: [1, 'A', 'B'] }, ['A+B', 1], ['A+B+Top', 1])
  const empty = given(tangled, '1/2', {})
  const filling: Table[] = [
    [4 * eighth, '00', '00', '00'],
    [2 * eighth, '10', '10', '10'],
    [2 * eighth, '01', '01', '01'],
  ]
  const town = given(censusOf({ Town: [1] }, ['Town', 2]), '1/2', { Town: '00' }, { Town: '01' })
  const staying: Table[] = [
    [6 * eighth, '01'],
    [2 * eighth, '00'],
  ]
  const county = censusOf(
    { A: [4], B: [3], C: [3], Alone: [2], East: [3, 'A', 'B'], West: [2, 'B', 'C'], County: [2, 'East'] },
    ['A+Alone', 9],
    ['B', 7],
    ['C', 2],
    ['East', 4],
  )
  const seats = {
    A: '001 022 053 083',
    B: '101 142 153',
    C: '20 21',
    Alone: '003 011',
    East: '022 101 303',
    West: '101 142',
    County: '022 303',
  }
  const crossed = given(county, '2/5', seats)
  const upset = given(
    county,
    '1/3',
    { ...seats, A: '00 05', B: '10 11 14 15', West: '20 21' },
    { B: '12', East: '05 30' },
  )

  const plan = planOf(sitting, tables)
  const faulty = (description: string, code: string, change: object, from = sitting, base = plan) => ({
    description,
    ...from,
    plan: { ...base, ...change },
    code,
  })
  const parts = (lottery: Lottery, top = 'Valley') => ({ parts: [{ top, method: 'lottery', lottery }] })
  const withTable = (...rows: string[]) =>
    parts(lotteryOf(sitting, [[3 * eighth - 1, '011', '011', '001001'], ...tables.slice(1), [1, ...rows]]))
  const { lottery } = plan.parts[0]
  const reweighed = (first: number, second: number) =>
    parts({ ...lottery, weights: lottery.weights.with(0, 3 * eighth + first).with(1, eighth + second) })
  const changed = (change: object) => ({ changes: plan.changes.with(2, { ...plan.changes[2], ...change }) })
  const apart = lotteryOf(empty, [filling[0], [2 * eighth, '10', '01', '10'], [2 * eighth, '01', '10', '01']])
  const seatsBarred = lotteryOf(town, [staying[0], [2 * eighth - 1, '00'], [1, '10']])
  return [
    valid('a lottery', sitting, tables),
    valid('a lottery for new assemblies that overlap, and mending', empty, filling),
    valid('a lottery with someone barred', town, staying),
    valid('crossing, with tenures, two parents, direct members and two pieces', crossed),
    valid('crossing, with vacancies, too many seats, a broken floor and bars', upset),
    faulty('an unknown member', 'plan-invalid', { seats: [] }),
    faulty('version 1', 'plan-invalid', { version: 1 }),
    faulty('another part to renew', 'plan-invalid', { renew: '1/3' }),
    faulty('a part that is not in lowest terms', 'plan-invalid', { renew: '2/4' }),
    faulty('a lottery for no piece', 'plan-invalid', parts(lottery, 'North')),
    faulty('no lottery where groups overlap', 'plan-invalid', { parts: [] }, empty, planOf(empty, filling)),
    faulty('changes out of order', 'plan-invalid', { changes: plan.changes.toReversed() }),
    faulty('a row missing', 'plan-invalid', parts({ ...lottery, rows: lottery.rows.slice(1) })),
    faulty('weights that are one over', 'lottery-chances', reweighed(1, 0)),
    faulty(
      'an unreadable row',
      'plan-invalid',
      parts({ ...lottery, rows: lottery.rows.with(0, { assembly: 'North', changes: 'gA' }) }),
    ),
    faulty('a negative cell', 'plan-invalid', withTable('21-', '011', '010001')),
    faulty('a seat left empty', 'lottery-size', withTable('001', '011', '001001')),
    faulty('more of a group than there are', 'lottery-overdrawn', withTable('002', '011', '001001')),
    faulty(
      'a seat for someone who is barred',
      'lottery-overdrawn',
      parts(seatsBarred, 'Town'),
      town,
      planOf(town, staying),
    ),
    faulty('a seat that is not inherited', 'lottery-inheritance', withTable('011', '011', '100001')),
    faulty('a floor missed', 'lottery-floor', withTable('011', '011', '011000')),
    faulty('a mean just past its tolerance', 'lottery-chances', reweighed(290_000, -290_000)),
    faulty('a child that never gets its share', 'lottery-share', parts(apart, 'Top'), empty, planOf(empty, filling)),
    faulty('a least change that is too high', 'plan-overclaims', changed({ least: 1 })),
    faulty('a most change that is too low', 'plan-overclaims', changed({ most: 1 })),
    faulty('exact chances from a lottery', 'plan-overclaims', { guarantees: fair }),
    faulty(
      'equal chances after a change',
      'plan-overclaims',
      {},
      { ...sitting, start: { ...sitting.start, before: { ...fair, chances: 'approximate' } } },
    ),
    faulty('equal chances with vacancies', 'plan-overclaims', { guarantees: fair }, upset, planOf(upset)),
    faulty(
      'a child with too few seats',
      'seats-too-few',
      {},
      {
        ...sitting,
        census: { ...valley, assemblies: valley.assemblies.with(2, { ...valley.assemblies[2], seats: 6 }) },
      },
    ),
  ]
}
