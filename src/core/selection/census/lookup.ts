// Finding people in a population. Each answer costs little however many they are, since a term asks again and again.
import { analyse } from './analyse.js'
import type { Population } from './classes.js'
import type { Federation } from './federation.js'

export interface Lookup {
  federation: Federation
  /** By name. */
  positions: ReadonlyMap<string, number>
  /** The position of a person's class, or -1. */
  classOf(person: string): number
  /** An assembly's direct members, ascending. */
  directIn(position: number): readonly string[]
}

/** Where a value is in an ascending list, or -1. */
export function placeIn<Value>(ascending: readonly Value[], value: Value): number {
  let [low, high] = [0, ascending.length]
  while (low < high) {
    const middle = (low + high) >>> 1
    if (ascending[middle] < value) low = middle + 1
    else high = middle
  }
  return ascending[low] === value ? low : -1
}

/** Says whether an ascending list has a value, in one walk through it. It must be asked in ascending order. */
export function walkingThrough(ascending: readonly string[]): (value: string) => boolean {
  let at = 0
  return (value) => {
    while (at < ascending.length && ascending[at] < value) at++
    return ascending[at] === value
  }
}

/** With more classes than this, a map of everyone is cheaper than a search in each. */
const maxSearched = 32
/** Most terms ask about only a few people, which would never earn that map back. So this many classes are searched first. */
const searchesBeforeMap = 20_000

function classFinder(members: string[][]): Lookup['classOf'] {
  const classes = new Map<string, number>()
  let searches = 0
  return (person) => {
    searches += members.length
    if (members.length <= maxSearched || searches <= searchesBeforeMap)
      return members.findIndex((people) => placeIn(people, person) !== -1)
    if (classes.size === 0)
      for (const [at, people] of members.entries()) for (const each of people) classes.set(each, at)
    return classes.get(person) ?? -1
  }
}

const known = new WeakMap<Population, Lookup>()

export function lookUp(population: Population): Lookup {
  const remembered = known.get(population)
  if (remembered) return remembered
  const { census, members } = population
  const federation = analyse(census)
  const direct: (readonly string[])[] = []
  const lookup: Lookup = {
    federation,
    positions: new Map(federation.assemblies.map(({ id }, position) => [id, position])),
    classOf: classFinder(members),
    directIn: (position) => {
      const { classes } = federation.assemblies[position].direct
      direct[position] ??= classes.length === 1 ? members[classes[0]] : classes.flatMap((held) => members[held]).sort()
      return direct[position]
    },
  }
  known.set(population, lookup)
  return lookup
}
