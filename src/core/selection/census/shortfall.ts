import { AssemblyError } from '../../../errors.js'
import { listOf, say, sentences } from '../../../messages/message.js'
import { ceiling, portion } from '../arithmetic/fraction.js'
import { type Federation, outsideParts, type Part } from './federation.js'

/** A link whose child has too few seats, by position in the whole federation. */
export interface Shortfall {
  readonly parent: number
  readonly child: number
}

const maxNamed = 8

/** Finds a child that seats fewer people than its quota. No method can give it its fair share. */
export function belowQuota(federation: Federation, parents: readonly number[]): Shortfall | undefined {
  for (const parent of parents.toReversed()) {
    for (const { assembly: child, quota } of federation.assemblies[parent].children) {
      if (ceiling(quota) > federation.assemblies[child].filled) return { parent, child }
    }
  }
  return undefined
}

/**
 * Finds a child whose people are due a better chance in the parent than all its children give together, which no method
 * can provide. Floats will do, since this only spares the planner a search that could not succeed.
 */
export function belowChance(federation: Federation, parents: readonly number[]): Shortfall | undefined {
  const { assemblies } = federation
  const chance = (position: number): number => assemblies[position].filled / assemblies[position].population
  for (const parent of parents.toReversed()) {
    const children = assemblies[parent].children.map(({ assembly }) => assembly)
    const due = chance(parent) * (1 - 1e-9)
    const slow = children.filter((child) => chance(child) < due)
    if (slow.length === 0) continue
    const together = new Map<number, number>()
    for (const child of children) {
      for (const held of assemblies[child].classes) together.set(held, (together.get(held) ?? 0) + chance(child))
    }
    const child = slow.find((each) => assemblies[each].classes.some((held) => (together.get(held) ?? 0) < due))
    if (child !== undefined) return { parent, child }
  }
  return undefined
}

/** Finds a child with too few seats for the priority method. Of several, it gives the one that is furthest behind. */
export function belowParent(federation: Federation, parents: readonly number[]): Shortfall | undefined {
  const { assemblies } = federation
  let worst: Shortfall | undefined
  let worstRatio = Number.POSITIVE_INFINITY
  for (const parent of parents.toReversed()) {
    const { filled, population, children } = assemblies[parent]
    for (const { assembly: child } of children) {
      if (assemblies[child].filled >= Math.min(filled, assemblies[child].population)) continue
      const ratio = assemblies[child].filled / assemblies[child].population / (filled / population)
      if (ratio < worstRatio) [worst, worstRatio] = [{ parent, child }, ratio]
    }
  }
  return worst
}

/** The refusal for a shortfall, with seats that are sure to work for it and for every part in `failed`. */
export function seatsTooFew(
  federation: Federation,
  parts: readonly Part[],
  failed: readonly Part[],
  shortfall: Shortfall,
): AssemblyError {
  const { assemblies } = federation
  const parent = assemblies[shortfall.parent]
  const child = assemblies[shortfall.child]
  const needed = workingSeats(federation, parts, failed)
  const inPart = parts.some(({ positions }) => positions.includes(shortfall.parent))
  const proportional = ceiling(portion(parent.filled, BigInt(child.population), BigInt(parent.population)))
  const asked = inPart ? Math.min(parent.filled, child.population) : proportional

  const said = [
    say('seatsTooFew', { child: child.id, seats: child.seats, parent: parent.id, asked }),
    say('giveSeats', { child: child.id, needed: needed[shortfall.child], parent: parent.id }),
  ]
  const others = [...assemblies.keys()]
    .filter((position) => position !== shortfall.child && needed[position] > assemblies[position].filled)
    .reverse()
  if (others.length > 0) {
    const named = others.map((position) =>
      say('seatsNeeded', { name: assemblies[position].id, seats: needed[position] }),
    )
    said.push(say('alsoGiveSeats', { named: listOf(named, maxNamed) }), say('sameSeatsWork'))
  }
  if (inPart && child.filled < proportional && proportional < asked) {
    said.push(say('fewerMayDo', { seats: proportional, name: child.id }))
  }
  return new AssemblyError('seats-too-few', sentences(...said))
}

/**
 * Raises seats from the top down, since more seats in a child ask more of its own children. A part that failed, or
 * that has been changed, gets what the priority method needs, because no search has to succeed for that to work.
 */
function workingSeats(federation: Federation, parts: readonly Part[], failed: readonly Part[]): number[] {
  const { assemblies } = federation
  const needed = assemblies.map(({ filled }) => filled)
  const raise = (parents: readonly number[], ask: (parent: number, childPopulation: number) => number): void => {
    for (const parent of parents.toReversed()) {
      for (const { assembly: child } of assemblies[parent].children) {
        needed[child] = Math.max(needed[child], ask(parent, assemblies[child].population))
      }
    }
  }
  raise(outsideParts(federation, parts), (parent, population) =>
    ceiling(portion(needed[parent], BigInt(population), BigInt(assemblies[parent].population))),
  )
  const failures = new Set(failed)
  for (const part of parts) {
    if (failures.has(part) || part.positions.some((position) => needed[position] > assemblies[position].filled)) {
      raise(part.positions, (parent, population) => Math.min(needed[parent], population))
    }
  }
  return needed
}
