import { draw, plan } from '../../dist/index.js'
import { overlappingGroups } from '../instances.js'
import { seconds, timed } from './tools.js'

function nationOf(towns) {
  const parts = Array.from({ length: towns }, (_, town) => {
    const { assemblies, classes } = overlappingGroups({
      people: 1000,
      groups: 5,
      federations: 2,
      inSeveral: 0.15,
      seats: 20,
      seed: `town ${town}`,
    })
    const named = (id) => `${town}/${id}`
    return {
      assemblies: assemblies.map(({ id, seats, children }) => ({
        id: named(id),
        seats,
        children: children.map(named),
      })),
      classes: classes.map((each) => ({ in: each.in.map(named), size: each.size })),
    }
  })
  const top = { id: 'Nation', seats: 20, children: parts.map(({ assemblies }) => assemblies.at(-1).id) }
  return {
    assemblies: [...parts.flatMap(({ assemblies }) => assemblies), top],
    classes: parts.flatMap(({ classes }) => classes),
  }
}

function planAndDraw(census) {
  return timed(async () => {
    const planned = await plan(census)
    draw(census, planned, new Uint8Array(32))
    return planned.guarantees
  })
}

export async function measure(share) {
  const towns = 200 * share
  // The first run loads and warms the planner, which would otherwise count against the single town.
  await planAndDraw(nationOf(5))
  const one = await planAndDraw(nationOf(1))
  const { ms, value } = await planAndDraw(nationOf(towns))
  return [
    {
      work: `Plan and draw ${towns} towns, each of 1,000 people in 5 overlapping groups`,
      result: `${seconds(ms)}, ${Math.round(ms / towns)} ms a town; chances ${value.chances}, floors ${value.floors}`,
      baseline: `one town: ${Math.round(one.ms)} ms`,
    },
  ]
}
