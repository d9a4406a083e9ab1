import { invariant } from '../../../errors.js'
import type { Fraction } from '../arithmetic/fraction.js'
import type { Census } from './check-census.js'

/**
 * A census after analysis, or a part of one. Assemblies and classes refer to each other by their positions in the two
 * lists. Nothing here depends on the order in which the census listed its assemblies, children or sign-ups.
 */
export interface Federation {
  /** By height (0 without children, else one more than the highest child), then by id. So children come first. */
  readonly assemblies: readonly Assembly[]
  /** In the census's order, without the classes that have nobody. */
  readonly classes: readonly PeopleClass[]
  /** The census, if it has features. A part need not have it. */
  readonly balanced?: Census
}

export interface PeopleClass {
  /** Where the class is in `census.classes`: the number that results and `lotteries` give. */
  readonly censusIndex: number
  readonly size: number
}

export interface Assembly {
  readonly id: string
  readonly seats: number
  /** N_v: its own people and its descendants', each once. May be 0. */
  readonly population: number
  /** n_v = min(seats, population). */
  readonly filled: number
  /** The classes that make up the population, ascending. */
  readonly classes: readonly number[]
  /** Ascending by position. Includes children that have nobody. */
  readonly children: readonly Child[]
  /** The people who are in none of its children: one more child, who need no seat below. In a leaf, everyone. */
  readonly direct: DirectMembers
  /** Whether two of its children share a person. */
  readonly tangled: boolean
}

export interface Share {
  /** n_f * w / N_f, where w counts each person as one over the number of children that hold them. */
  readonly quota: Fraction
  readonly floor: number
}

export interface Child extends Share {
  /** The child's position in `Federation.assemblies`. */
  readonly assembly: number
}

export interface DirectMembers extends Share {
  /** Ascending. */
  readonly classes: readonly number[]
  readonly population: number
}

/** A class's position in `Federation.classes`, and a member of that class, counted from 0. */
export type Person = readonly [classPosition: number, memberIndex: number]

/** Who sits in each assembly of a federation, by position. Each list is ascending by class, then by member. */
export type Seating = (readonly Person[])[]

/**
 * Some assemblies as a federation of their own, with only the classes that they hold. `positions` is ascending and
 * includes every descendant, so populations and quotas stay as they were.
 */
export function restrict(federation: Federation, positions: readonly number[]): Federation {
  if (positions.length === federation.assemblies.length) return federation
  const assemblies = positions.map((position) => federation.assemblies[position])
  const kept = [...new Set(assemblies.flatMap((assembly) => assembly.direct.classes))].sort(ascending)
  const renumberClass = renumbering(kept)
  const renumberAssembly = renumbering(positions)
  return {
    classes: kept.map((position) => federation.classes[position]),
    assemblies: assemblies.map((assembly) => ({
      ...assembly,
      classes: assembly.classes.map(renumberClass),
      children: assembly.children.map((child) => ({ ...child, assembly: renumberAssembly(child.assembly) })),
      direct: { ...assembly.direct, classes: assembly.direct.classes.map(renumberClass) },
    })),
  }
}

function renumbering(kept: readonly number[]): (position: number) => number {
  const renumbered = new Map(kept.map((position, index) => [position, index]))
  return (position) => {
    const index = renumbered.get(position)
    invariant(index !== undefined, 'a part holds all its descendants')
    return index
  }
}

/** The same assemblies with each class replaced by its `pieces`, which are numbered in order. */
export function splitClasses({ assemblies }: Federation, pieces: readonly (readonly PeopleClass[])[]): Federation {
  const first = [0]
  for (const { length } of pieces) first.push(first[first.length - 1] + length)
  const split = (classes: readonly number[]): number[] => {
    const all: number[] = []
    for (const held of classes) for (let piece = first[held]; piece < first[held + 1]; piece++) all.push(piece)
    return all
  }
  return {
    classes: pieces.flat(),
    assemblies: assemblies.map((assembly) => ({
      ...assembly,
      classes: split(assembly.classes),
      direct: { ...assembly.direct, classes: split(assembly.direct.classes) },
    })),
  }
}

export function ascending(first: number, second: number): number {
  return first - second
}

export function inPersonOrder(people: Person[]): Person[] {
  return people.sort((first, second) => first[0] - second[0] || first[1] - second[1])
}

/** For each class, the positions of the assemblies whose population includes it, ascending. */
export function holdersOfClasses(federation: Federation): number[][] {
  const holders: number[][] = federation.classes.map(() => [])
  for (const [position, assembly] of federation.assemblies.entries()) {
    for (const held of assembly.classes) holders[held].push(position)
  }
  return holders
}

/** Whether a person's chance in the first assembly is no more than in the second. */
export function givesNoMore(first: Assembly, second: Assembly): boolean {
  return BigInt(first.filled) * BigInt(second.population) <= BigInt(second.filled) * BigInt(first.population)
}
