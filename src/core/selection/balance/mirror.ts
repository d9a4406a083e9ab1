// An assembly's people beside those who sit in it, value by value and kind by kind.

import { placeIn } from '../arithmetic/lists.js'
import type { Census } from '../census/check-census.js'
import type { Population } from '../census/classes.js'
import type { Federation } from '../census/federation.js'
import { type Kind, kindsOf } from '../census/kinds.js'
import { lookUp } from '../census/lookup.js'

export interface Count {
  people: number
  seats: number
}

/** Values and kinds that nobody has are left out. */
export interface Mirror {
  features: { name: string; values: (Count & { value: string | null; due: number })[] }[]
  kinds: (Count & { kind: Kind })[]
  /** Those whose rosters disagree about their kind, and those who were added after the draw. */
  uncounted: Count
  /** The seats that have gone to another kind, since their own had nobody left. */
  otherKind: number
}

/** Nothing, unless the population has kinds. `seats` is how many the assembly is due, if a fill has changed that. */
export function mirrorOf(
  population: Population,
  name: string,
  seated: readonly string[],
  seats?: number,
): Mirror | undefined {
  const { census } = population
  if (!census.features) return undefined
  const { federation, positions, classOf } = lookUp(population)
  const position = positions.get(name) as number
  const assembly = federation.assemblies[position]
  const rosters = rostersIn(federation, position)
  const kinds = [...kindsOf(census.features).values()].map((kind) => ({ kind, people: 0, seats: 0 }))
  const uncounted = { people: 0, seats: 0 }
  const counts = assembly.classes.map((held) => {
    const own = kindOn(census, held, rosters)
    const count = kinds.find(({ kind }) => kind === own) ?? uncounted
    count.people += census.classes[held].size
    return count
  })
  for (const person of seated) (counts[placeIn(assembly.classes, classOf(person))] ?? uncounted).seats++

  const features = census.features.map(({ name, values }, at) => ({
    name,
    values: [...values, null].flatMap((value) => {
      const own = kinds.filter(({ kind }) => kind[at].value === value)
      const total = (of: keyof Count): number => own.reduce((sum, each) => sum + each[of], 0)
      const due = ((seats ?? assembly.filled) * total('people')) / assembly.population
      return total('people') > 0 ? { value, people: total('people'), seats: total('seats'), due } : []
    }),
  }))
  return { features, kinds: kinds.filter(({ people }) => people > 0), uncounted, otherKind: 0 }
}

/** Gives the kind that an assembly's own roster entered each of its people as. */
export function ownKinds(population: Population, name: string): (person: string) => Kind | undefined {
  const rosters = new Set([name])
  const kinds = population.census.classes.map((_, held) => kindOn(population.census, held, rosters))
  return (person) => kinds[lookUp(population).classOf(person)]
}

/** The names of an assembly and of all below it. */
export function rostersIn({ assemblies }: Federation, position: number): Set<string> {
  const reached = new Set([position])
  for (const each of reached) for (const { assembly } of assemblies[each].children) reached.add(assembly)
  return new Set([...reached].map((each) => assemblies[each].id))
}

/** The kind that these rosters give a class. Nothing, if they disagree. */
export function kindOn({ features = [], classes }: Census, index: number, rosters: Set<string>): Kind | undefined {
  const { in: signUps, kinds = '' } = classes[index]
  const letters = new Set(signUps.flatMap((name, at) => (rosters.has(name) ? kinds[at] : [])))
  return letters.size === 1 ? kindsOf(features).get([...letters][0]) : undefined
}
