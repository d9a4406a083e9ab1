import { Components } from '../arithmetic/components.js'
import type { Fraction } from '../arithmetic/fraction.js'
import { ascending, placeIn, sum } from '../arithmetic/lists.js'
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

/** Assemblies that are linked, with all their descendants. So their populations and quotas are those of the whole. */
export interface Part {
  /** The id of its last assembly, which names the part in a plan. */
  readonly top: string
  /** Where its assemblies and its classes are in the whole federation. */
  readonly positions: readonly number[]
  readonly classPositions: readonly number[]
  readonly federation: Federation
}

/**
 * The parts that are each drawn by one method: the tangled federations and their descendants. Where nothing is tangled
 * there are none, unless a method other than laminar was `requested`: then it draws all that have people. A balanced draw
 * always does.
 */
export function splitIntoParts(federation: Federation, requested: boolean): Part[] {
  const everything =
    Boolean(federation.balanced) || (requested && !federation.assemblies.some(({ tangled }) => tangled))
  return partsBelow(federation, ({ tangled, population }) => tangled || (everything && population > 0))
}

/** Some assemblies and their descendants, in connected parts. */
export function partsBelow(whole: Federation, isWanted: (assembly: Assembly) => boolean): Part[] {
  const { assemblies } = whole
  const included = assemblies.map(isWanted)
  const components = new Components(assemblies.length)
  for (let position = assemblies.length - 1; position >= 0; position--) {
    for (const child of included[position] ? assemblies[position].children : []) {
      included[child.assembly] = true
      components.join(child.assembly, position)
    }
  }
  return components
    .split([...assemblies.keys()].filter((at) => included[at]))
    .map((positions) => restrict(whole, positions))
}

function restrict(whole: Federation, positions: readonly number[]): Part {
  const top = whole.assemblies[positions[positions.length - 1]].id
  if (positions.length === whole.assemblies.length) {
    return { top, positions, classPositions: [...whole.classes.keys()], federation: whole }
  }
  const own = positions.map((position) => whole.assemblies[position])
  const classPositions = [...new Set(own.flatMap(({ direct }) => direct.classes))].sort(ascending)
  const renumbered = (classes: readonly number[]): number[] => classes.map((held) => placeIn(classPositions, held))
  const assemblies = own.map((assembly) => ({
    ...withClasses(assembly, renumbered),
    children: assembly.children.map((child) => ({ ...child, assembly: placeIn(positions, child.assembly) })),
  }))
  const classes = classPositions.map((held) => whole.classes[held])
  return { top, positions, classPositions, federation: { assemblies, classes } }
}

/** The positions that are left to the laminar method, ascending. */
export function outsideParts(federation: Federation, parts: readonly Part[]): number[] {
  const inside = new Set(parts.flatMap(({ positions }) => positions))
  return [...federation.assemblies.keys()].filter((position) => !inside.has(position))
}

function withClasses(assembly: Assembly, change: (classes: readonly number[]) => number[]): Assembly {
  const { classes, direct } = assembly
  return { ...assembly, classes: change(classes), direct: { ...direct, classes: change(direct.classes) } }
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
  return { classes: pieces.flat(), assemblies: assemblies.map((assembly) => withClasses(assembly, split)) }
}

export function inPersonOrder(people: Person[]): Person[] {
  return people.sort((first, second) => first[0] - second[0] || first[1] - second[1])
}

/** Whether a person's chance in the first assembly is no more than in the second. */
export function givesNoMore(first: Assembly, second: Assembly): boolean {
  return BigInt(first.filled) * BigInt(second.population) <= BigInt(second.filled) * BigInt(first.population)
}

export function peopleIn({ classes }: Federation, some: Iterable<number>): number {
  return sum(some, (held) => classes[held].size)
}
