// Finding people in a population. Each answer costs little however many they are, since a term asks again and again.
import { holds, remembered, sum } from '../arithmetic/lists.js'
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

/** Says whether an ascending list has a value, in one walk through it. It must be asked in ascending order. */
export function walkingThrough(ascending: readonly string[]): (value: string) => boolean {
  let at = 0
  return (value) => {
    while (at < ascending.length && ascending[at] < value) at++
    return ascending[at] === value
  }
}

/** A map of everyone is made only when searches in every class have cost about as much as it will. */
function classFinder(members: string[][]): Lookup['classOf'] {
  let searchesLeft = members.length <= 32 ? Infinity : sum(members, ({ length }) => length) / members.length
  let classes: Map<string, number> | undefined
  return (person) => {
    if (searchesLeft-- > 0) return members.findIndex((people) => holds(people, person))
    if (!classes) {
      classes = new Map()
      for (const [position, people] of members.entries()) for (const each of people) classes.set(each, position)
    }
    return classes.get(person) ?? -1
  }
}

const known = new WeakMap<Population, Lookup>()

export function lookUp(population: Population): Lookup {
  return remembered(known, population, () => {
    const { census, members } = population
    const federation = analyse(census)
    const direct: (readonly string[])[] = []
    return {
      federation,
      positions: new Map(federation.assemblies.map(({ id }, position) => [id, position])),
      classOf: classFinder(members),
      directIn: (position) => {
        const { classes } = federation.assemblies[position].direct
        direct[position] ??=
          classes.length === 1 ? members[classes[0]] : classes.flatMap((held) => members[held]).sort()
        return direct[position]
      },
    }
  })
}
