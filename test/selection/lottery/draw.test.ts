import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { overlappingGroups } from '../../../bench/instances.js'
import { draw, lotteries } from '../../../src/core/selection/draw.js'
import { plan } from '../../../src/core/selection/planner.js'
import { TwinStream } from '../support/twin-random.js'
import { type Census, Definitions } from './support/definitions.js'
import { census, lottery, validPlan } from './support/faults.js'
import { type Lottery, totalWeight } from './support/tables.js'

const seedOf = (text: string): Uint8Array => new TextEncoder().encode(text)

/** protocol/lottery.md, "Drawing", for a census that is one part. */
function drawBySpecification(census: Census, lottery: Lottery, seed: Uint8Array): Record<string, number[][]> {
  const definitions = new Definitions(census)
  const ids = lottery.rows.map((row) => row.assembly)
  const ticket = new TwinStream(seed, `lottery/table/${ids[0]}`).below(totalWeight)
  let passed = 0
  const chosen = lottery.weights.findIndex((weight) => {
    passed += weight
    return passed > ticket
  })
  const table = definitions.tablesOf(lottery)[chosen]
  const seats = (id: string, index: number): number => table[id][definitions.classesOf(id).indexOf(index)] ?? 0
  const stream = new TwinStream(seed, `lottery/people/${ids[0]}`)
  const orders = census.classes.map(({ size }, index) =>
    stream.prefix(size, Math.max(...ids.map((id) => seats(id, index)))),
  )
  const seated = (id: string): number[][] =>
    orders.flatMap((order, index) =>
      order
        .slice(0, seats(id, index))
        .sort((first, second) => first - second)
        .map((member) => [index, member]),
    )
  return Object.fromEntries(ids.map((id) => [id, seated(id)]))
}

test('a draw is the one that the specification describes', async () => {
  const groups: Census = overlappingGroups({
    people: 200,
    groups: 5,
    federations: 3,
    inSeveral: 0.2,
    seats: 6,
    seed: 1,
  })
  const found = await plan(groups)
  const [part] = found.parts
  if (part.method !== 'lottery') throw new Error('There is no lottery')
  for (let round = 0; round < 40; round++) {
    const seed = seedOf(`draw ${round}`)
    expect(draw(census, validPlan, seed)).toEqual(drawBySpecification(census, lottery, seed))
    expect(draw(groups, found, seed)).toEqual(drawBySpecification(groups, part.lottery, seed))
  }
})

test("the specification's example is the lottery and the draw that it says", () => {
  const page = readFileSync(new URL('../../../protocol/lottery.md', import.meta.url), 'utf8')
  const blocks = [...page.matchAll(/```json\n(.*?)```/gs)].map(([, json]): unknown => JSON.parse(json))
  expect(blocks).toEqual([census, lottery, draw(census, validPlan, seedOf('example'))])
})

test('unpacked tables name classes by census index, and leave out those with no seat', () => {
  const shifted = { ...census, classes: [{ in: ['North'], size: 0 }, ...census.classes] }
  const [{ tables }] = lotteries(shifted, validPlan)
  expect(tables.map(({ weight }) => weight)).toEqual(lottery.weights.map(BigInt))
  expect(JSON.stringify(tables[2].seats)).toBe('{"North":[[1,2]],"South":[[2,1],[3,1]],"Valley":[[1,1],[3,1]]}')
})
