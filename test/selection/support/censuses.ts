import fc from 'fast-check'
import type { Census } from '../../../src/core/selection/census/check-census.js'
import type { Method } from '../../../src/core/selection/census/guarantees.js'
import type { Plan } from '../../../src/core/selection/methods/plan-schema.js'
import { plan } from '../../../src/core/selection/planner.js'
import { AssemblyError } from '../../../src/errors.js'

/** `censusOf({ North: [2], Valley: [2, 'North'] }, { North: 5, 'North+Valley': 1 })` */
export function censusOf(assemblies: Record<string, [number, ...string[]]>, classes: Record<string, number>): Census {
  return {
    assemblies: Object.entries(assemblies).map(([id, [seats, ...children]]) => ({ id, seats, children })),
    classes: Object.entries(classes).map(([names, size]) => ({ in: names.split('+'), size })),
  }
}

export function seedOf(text: string | number): Uint8Array {
  return new TextEncoder().encode(String(text))
}

export function villages(): Census {
  return censusOf({ North: [4], South: [4], Valley: [4, 'North', 'South'] }, { North: 25, South: 15 })
}

export function overlapping(): Census {
  return censusOf(
    { North: [4], Cyclists: [4], Valley: [4, 'North', 'Cyclists'] },
    { North: 20, Cyclists: 10, 'North+Cyclists': 10 },
  )
}

/** The paper's appendix C: 2n leaves with k people of their own each, and (2n - 1)k people who are in all of them. */
export function appendixC(seats: number, own: number): Census {
  const leaves = Array.from({ length: 2 * seats }, (_, index) => `leaf ${index}`)
  return {
    assemblies: [...leaves.map((id) => ({ id, seats, children: [] })), { id: 'top', seats, children: leaves }],
    classes: [...leaves.map((id) => ({ in: [id], size: own })), { in: leaves, size: (2 * seats - 1) * own }],
  }
}

/** The paper's section 4.2, with towns under one nation. `size` is asked about every town and set of topics. */
export function regionsByTopics(towns: number, topics: number, seats: number, size: (index: number) => number): Census {
  const census: Census = { assemblies: [], classes: [] }
  const townNames = Array.from({ length: towns }, (_, index) => `town ${index}`)
  const ids = (region: string): string[] => Array.from({ length: topics }, (_, topic) => `${region}/${topic}`)
  for (const region of [...townNames, 'nation']) {
    for (const [topic, id] of ids(region).entries()) {
      census.assemblies.push({
        id,
        seats,
        children: region === 'nation' ? townNames.map((town) => ids(town)[topic]) : [],
      })
    }
    census.assemblies.push({ id: region, seats, children: ids(region) })
  }
  for (const town of townNames) {
    for (let set = 1; set < 2 ** topics; set++) {
      census.classes.push({ in: ids(town).filter((_, topic) => (set >> topic) & 1), size: size(census.classes.length) })
    }
  }
  return census
}

export interface Bounds {
  assemblies: number
  classes: number
  size: number
  seats: number
}

/**
 * Any acyclic graph, with several parents, direct members, empty assemblies and classes of nobody. Half have equal
 * seats, and half have people who each sign up once, or too few would suit the stricter methods.
 */
export function anyCensus(bounds: Bounds): fc.Arbitrary<Census> {
  const index = fc.nat(1000)
  const seats = fc.integer({ min: 1, max: bounds.seats })
  const assembly = fc.record({ seats, below: fc.array(index, { maxLength: 3 }) })
  const entry = fc.record({ at: fc.array(index, { minLength: 1, maxLength: 3 }), size: fc.nat(bounds.size) })
  return fc.noBias(
    fc
      .record({
        assemblies: fc.array(assembly, { minLength: 2, maxLength: bounds.assemblies, size: 'max' }),
        classes: fc.array(entry, { minLength: 2, maxLength: bounds.classes, size: 'max' }),
        equalSeats: fc.boolean(),
        once: fc.boolean(),
      })
      .map(({ assemblies, classes, equalSeats, once }) => {
        // Names that do not sort in the order of the graph.
        const names = (list: number[], among: number): string[] => [...new Set(list.map((each) => name(each % among)))]
        const name = (position: number): string => `${'qéAz😀ｂ'.match(/./gu)?.[position % 6]}${position}`
        return {
          assemblies: assemblies.map(({ seats, below }, position) => ({
            id: name(position),
            seats: equalSeats ? assemblies[0].seats : seats,
            children: position < 2 ? [] : names(below, position),
          })),
          classes: classes.map(({ at, size }) => ({ in: names(once ? at.slice(0, 1) : at, assemblies.length), size })),
        }
      }),
  )
}

/** Regions by topics of uneven sizes, with some combinations of topics that nobody chose. */
export const anyRegionsByTopics: fc.Arbitrary<Census> = fc.noBias(
  fc
    .tuple(
      fc.integer({ min: 2, max: 4 }),
      fc.integer({ min: 2, max: 3 }),
      fc.integer({ min: 4, max: 14 }),
      fc.array(fc.integer({ min: -2, max: 20 }), { minLength: 28, maxLength: 28 }),
    )
    .map(([towns, topics, seats, sizes]) =>
      regionsByTopics(towns, topics, seats, (index) => Math.max(0, sizes[index])),
    ),
)

/** Towns that share nobody under one nation. Within each, two groups overlap. */
export function nationOfTowns(towns: number): Census {
  const census: Census = { assemblies: [], classes: [] }
  const names = Array.from({ length: towns }, (_, index) => `town ${index}`)
  for (const [index, town] of names.entries()) {
    const groups = [`${town} rowers`, `${town} singers`]
    census.assemblies.push(...groups.map((id) => ({ id, seats: 3, children: [] })), {
      id: town,
      seats: 3,
      children: groups,
    })
    census.classes.push(
      { in: [groups[0]], size: 5 + index },
      { in: [groups[1]], size: 7 },
      { in: groups, size: 1 + (index % 3) },
    )
  }
  census.assemblies.push({ id: 'nation', seats: 3, children: names })
  return census
}

/** Nothing if the census is refused for its seats or for the method. Any other failure is a fault. */
export async function planIfPossible(census: Census, method?: Method): Promise<Plan | undefined> {
  try {
    return await plan(census, { method })
  } catch (error) {
    if (error instanceof AssemblyError && ['seats-too-few', 'method-unsuitable'].includes(error.code)) return undefined
    throw error
  }
}

export async function refusal(action: () => unknown): Promise<AssemblyError> {
  try {
    await action()
  } catch (error) {
    if (error instanceof AssemblyError) return error
    throw error
  }
  throw new Error('Expected a refusal')
}
