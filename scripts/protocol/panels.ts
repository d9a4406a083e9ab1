// Vectors for protocol/panels.md. The lotteries are written out, so that a change to the search changes no vector.
import { hexToBytes } from '@noble/hashes/utils.js'
import { randomSource } from '../../src/core/crypto/random.js'
import { toText } from '../../src/core/selection/arithmetic/fraction.js'
import { checkPanelLottery, drawPanel, type PanelLottery } from '../../src/core/selection/targets/lottery.js'
import { checkTargets, groupPeople, type Pool } from '../../src/core/selection/targets/pool.js'

const quarter = 2 ** 50
const seeds = ['', '00', '01', '02', 'ff', '70616e656c']

const pool: Pool = {
  seats: 4,
  features: [
    {
      name: 'gender',
      targets: [
        { value: 'female', min: 2, max: 2 },
        { value: 'male', min: 1, max: 2 },
      ],
    },
    {
      name: 'age',
      targets: [
        { value: 'young', min: 1, max: 3, minFlex: 1, maxFlex: 4 },
        { value: 'old', min: 1, max: 3 },
      ],
    },
  ],
  people: [
    { values: [1, 1], household: 'a' },
    { values: [0, 0] },
    { values: [0, 1], household: 'b' },
    { values: [0, 1], household: 'a' },
    { values: [1, 1], household: 'b' },
    { values: [1, 0], household: 'c' },
    { values: [0, 0], household: 'd' },
    { values: [1, 0], household: 'c' },
    { values: [0, 0], household: 'e', status: 'kept' },
    { values: [1, 0], household: 'e' },
    { values: [1, 1], household: 'd', status: 'out' },
    { values: [0, 0] },
  ],
}

const lottery: PanelLottery = {
  seats: 3,
  blocks: [
    { households: 2, members: [1, 1] },
    { households: 3, members: [1] },
    { households: 1, members: [2] },
  ],
  weights: [2 * quarter, quarter, quarter],
  panels: [
    [0, 1, 3],
    [0, 0, 2],
    [0, 2, 3],
  ],
}

export function readPanelVector(vector: { pool: Pool; lottery: unknown }): object {
  const { lottery, chances } = checkPanelLottery(vector.lottery)
  checkTargets(vector.pool, lottery)
  return {
    groups: groupPeople(vector.pool).groups,
    chances: chances.map(toText),
    draws: seeds.map((seed) => ({ seed, panel: drawPanel(lottery, randomSource(hexToBytes(seed))) })),
  }
}

export function panelVectors(): object[] {
  const valid = (description: string, pool: Pool, lottery: PanelLottery) => ({
    description,
    pool,
    lottery,
    ...readPanelVector({ pool, lottery }),
  })
  const faulty = (description: string, code: string, change: object, poolChange: Partial<Pool> = {}) => ({
    description,
    pool: { ...pool, ...poolChange },
    lottery: { ...lottery, ...change },
    code,
  })
  const last = (panel: number[]) => ({ panels: lottery.panels.with(2, panel) })
  const block = (households: number, ...members: number[]) => ({
    blocks: lottery.blocks.with(1, { households, members }),
  })
  const alone = { seats: 2, features: [], people: [{ values: [] }, { values: [] }, { values: [] }] }
  const one = { blocks: [{ households: 3, members: [1] }], weights: [4 * quarter] }
  const full: Pool = { ...alone, seats: 1, people: [...alone.people, { values: [], status: 'kept' }] }
  const couple = { values: [], household: 'a', status: 'kept' as const }
  return [
    valid('households, someone kept and someone out', pool, lottery),
    valid('no features', alone, { ...one, seats: 2, panels: [[0, 0]] }),
    valid('no seat to draw', full, { ...one, seats: 0, panels: [[]] }),
    faulty('an unknown member', 'plan-invalid', { chances: [] }),
    faulty('a weight of 0', 'plan-invalid', { weights: [3 * quarter, quarter, 0] }),
    faulty('a panel with no weight', 'plan-invalid', { weights: [3 * quarter, quarter] }),
    faulty('a block with no group', 'plan-invalid', block(3)),
    faulty('too many people', 'limit-exceeded', block(10_000_000, 1)),
    faulty('too many seats in all', 'limit-exceeded', { seats: 1_333_334 }),
    faulty('weights that are one short', 'lottery-chances', { weights: [2 * quarter, quarter, quarter - 1] }),
    faulty('a group that does not exist', 'plan-invalid', last([0, 2, 4])),
    faulty('a panel out of order', 'plan-invalid', last([2, 0, 3])),
    faulty('a panel that is short', 'lottery-size', last([0, 2])),
    faulty('three seats for two households', 'lottery-overdrawn', last([0, 0, 1])),
    faulty('two who are alike from one household', 'lottery-overdrawn', last([1, 3, 3])),
    faulty('a panel above a maximum', 'lottery-targets', last([0, 1, 2])),
    faulty('a panel below a minimum', 'lottery-targets', last([0, 0, 3])),
    faulty('a candidate left out of a group', 'lottery-targets', block(2, 1)),
    faulty('a panel of another size than the targets are for', 'lottery-targets', {}, { seats: 5 }),
    faulty(
      'two kept from one household',
      'lottery-targets',
      { ...one, seats: 0, panels: [[]] },
      { ...alone, people: [...alone.people, couple, couple] },
    ),
  ]
}
