// Communes in departments in regions, most with a joint body as a second parent. CENSUS=FILE measures a real one.
import { readFileSync } from 'node:fs'
import { randomSource } from '../../dist/core/crypto/random.js'
import { describe } from '../../dist/core/selection/census/describe.js'
import { drawWith } from '../../dist/core/selection/draw.js'
import { draw, plan } from '../../dist/index.js'
import { dice } from '../instances.js'
import { count, seconds, timed } from './tools.js'

function nation(share) {
  const { between } = dice('nation')
  const level = (name, size) =>
    Array.from({ length: Math.ceil(size * share) }, (_, index) => ({ id: `${name} ${index}`, seats: 20, children: [] }))
  const [communes, bodies, departments, regions] = [
    level('Commune', 34_957),
    level('Body', 1255),
    level('Department', 107),
    level('Region', 24),
  ]
  const top = [{ id: 'Nation', seats: 20, children: [] }]
  for (const [children, parents] of [
    [communes, bodies],
    [communes, departments],
    [departments, regions],
    [regions, top],
  ]) {
    for (const [index, { id }] of children.entries())
      parents[Math.floor((index * parents.length) / children.length)].children.push(id)
  }
  const weights = communes.map(() => 1 / between(1, 2000))
  const scale = (69_000_000 * share) / weights.reduce((sum, each) => sum + each)
  const classes = communes.map(({ id }, index) => ({ in: [id], size: Math.round(weights[index] * scale) }))
  return { assemblies: [...communes, ...bodies, ...departments, ...regions, ...top], classes }
}

/** The numbers that the draw asks of each stream, so that they can be drawn again with nothing else. */
function requestsOf(census, planned, seed) {
  const requests = []
  drawWith(census, planned, (label) => {
    const [stream, bounds] = [randomSource(seed)(label), []]
    requests.push({ label, bounds })
    const noting = (method) => (bound) => bounds.push(bound) && stream[method](bound)
    return { below: noting('below'), belowBig: noting('belowBig') }
  })
  return requests
}

function floorsMissed(census, seats) {
  return describe(census).flatMap(({ id, shares }) => {
    const sitting = new Set(seats[id].map(String))
    const countFrom = (child) => seats[child].filter((person) => sitting.has(String(person))).length
    return shares.filter(({ child, floor }) => child !== null && countFrom(child) < floor)
  })
}

export async function measure(share) {
  const census =
    process.env.CENSUS && share === 1 ? JSON.parse(readFileSync(process.env.CENSUS, 'utf8')) : nation(share)
  const seed = new Uint8Array(32)
  const { ms, value } = await timed(async () => {
    const planned = await plan(census)
    return { planned, seats: draw(census, planned, seed) }
  })
  const missed = floorsMissed(census, value.seats)
  const requests = requestsOf(census, value.planned, seed)
  const baseline = await timed(() => {
    const source = randomSource(seed)
    for (const { label, bounds } of requests) {
      const stream = source(label)
      for (const bound of bounds) stream[typeof bound === 'bigint' ? 'belowBig' : 'below'](bound)
    }
  })
  const people = census.classes.reduce((sum, { size }) => sum + size, 0)
  return [
    {
      work: `Plan and draw ${count(census.assemblies.length)} assemblies of 20, from ${count(people)} people`,
      result: `${seconds(ms)}; ${missed.length} floors missed`,
      baseline: `its random numbers alone: ${seconds(baseline.ms)}`,
    },
  ]
}
