import type { Census } from './definitions.js'
import { type Lottery, pack, type Table, weigh } from './tables.js'

export interface LotteryPlan {
  version: 1
  guarantees: { chances: 'exact' | 'within-1e-9'; floors: 'all' }
  parts: { top: string; method: 'lottery'; lottery: Lottery }[]
}

export interface Fault {
  /** Fit for a file name. */
  name: string
  description: string
  plan: LotteryPlan
  code: string
}

/** The example of protocol/lottery.md. South sits whole. North's quota in Valley is 7/5, so its floor is 1. */
export const census: Census = {
  assemblies: [
    { id: 'North', seats: 2, children: [] },
    { id: 'South', seats: 2, children: [] },
    { id: 'Valley', seats: 2, children: ['North', 'South'] },
  ],
  classes: [
    { in: ['North'], size: 3 },
    { in: ['North', 'South'], size: 1 },
    { in: ['South'], size: 1 },
  ],
}

export const tables: Table[] = [
  { North: [2, 0], South: [1, 1], Valley: [2, 0, 0] },
  { North: [1, 1], South: [1, 1], Valley: [1, 1, 0] },
  { North: [2, 0], South: [1, 1], Valley: [1, 0, 1] },
  { North: [1, 1], South: [1, 1], Valley: [1, 0, 1] },
]

export const lottery: Lottery = pack(weigh([2, 4, 3, 1]), tables)

export function planOf(lottery: Lottery, top = 'Valley'): LotteryPlan {
  return {
    version: 1,
    guarantees: { chances: 'within-1e-9', floors: 'all' },
    parts: [{ top, method: 'lottery', lottery }],
  }
}

export const validPlan: LotteryPlan = planOf(lottery)

export function withWeightMoved(amount: number): LotteryPlan {
  const [first, second, ...others] = lottery.weights
  return planOf({ ...lottery, weights: [first + amount, second - amount, ...others] })
}

function withRows(index: number, rows: Table): LotteryPlan {
  return planOf(pack(lottery.weights, tables.with(index, { ...tables[index], ...rows })))
}

/** Each plan differs from a valid one by one change. `code` is what a checker must report. */
export const faults: Fault[] = [
  {
    name: 'skewed-weight',
    description: 'About 4 parts in a billion of the weight have moved from the second table to the first',
    plan: withWeightMoved(2 ** 24),
    code: 'lottery-chances',
  },
  {
    name: 'weights-over-total',
    description: 'The weights add up to 2^52 + 1',
    plan: planOf({ ...lottery, weights: lottery.weights.with(0, lottery.weights[0] + 1) }),
    code: 'lottery-chances',
  },
  {
    name: 'broken-floor',
    description: 'In the third table, Valley seats nobody who sits in North',
    plan: withRows(2, { Valley: [0, 1, 1] }),
    code: 'lottery-floor',
  },
  {
    name: 'broken-inheritance',
    description: 'In the first table, Valley seats two people of class 0, and North only one',
    plan: withRows(0, { North: [1, 1] }),
    code: 'lottery-inheritance',
  },
  {
    name: 'overdrawn-class',
    description: 'In the first table, South seats two people of a class of one',
    plan: withRows(0, { South: [2, 0] }),
    code: 'lottery-overdrawn',
  },
  {
    name: 'empty-seat',
    description: 'In the first table, Valley fills one of its two seats',
    plan: withRows(0, { Valley: [1, 0, 0] }),
    code: 'lottery-size',
  },
  {
    name: 'missing-row',
    description: 'South has no row',
    plan: planOf({ ...lottery, rows: lottery.rows.toSpliced(1, 1) }),
    code: 'lottery-missing-row',
  },
  {
    name: 'short-share',
    description: 'Every table is valid and every chance is right, but North holds 1.3 seats of Valley on average',
    plan: planOf(pack(weigh([2, 1, 3, 4]), tables.with(2, { ...tables[2], Valley: [1, 1, 0] }))),
    code: 'lottery-share',
  },
  {
    name: 'rows-out-of-order',
    description: 'The rows are reversed',
    plan: planOf({ ...lottery, rows: lottery.rows.toReversed() }),
    code: 'plan-invalid',
  },
  {
    name: 'repeated-table',
    description: 'The second table comes twice, each time with half its weight',
    plan: planOf(pack(weigh([2, 2, 2, 3, 1]), tables.toSpliced(1, 0, tables[1]))),
    code: 'plan-invalid',
  },
  {
    name: 'claims-exact',
    description: 'The plan claims exact chances, which a lottery does not give',
    plan: { ...validPlan, guarantees: { chances: 'exact', floors: 'all' } },
    code: 'plan-overclaims',
  },
]
