import { Components } from '../arithmetic/components.js'
import { type Federation, restrict } from './federation.js'

/** Assemblies that are drawn together, by one method. Whatever is in no part is drawn by the laminar method. */
export interface Part {
  /** The id of its last assembly, which names the part in a plan. */
  readonly top: string
  /** Where its assemblies are in the whole federation. */
  readonly positions: readonly number[]
  /** Where its classes are in the whole federation. */
  readonly classPositions: readonly number[]
  readonly federation: Federation
}

/**
 * The tangled federations and their descendants, in connected pieces. Where nothing is tangled there are no parts,
 * unless a method other than laminar was `requested`: then it draws every connected piece that has people. A
 * balanced draw always does.
 */
export function splitIntoParts(federation: Federation, requested: boolean): Part[] {
  const { assemblies } = federation
  const everything = Boolean(federation.balanced) || (requested && !assemblies.some(({ tangled }) => tangled))
  const included = assemblies.map(({ tangled, population }) => tangled || (everything && population > 0))
  const components = new Components(assemblies.length)
  for (let position = assemblies.length - 1; position >= 0; position--) {
    if (!included[position]) continue
    for (const child of assemblies[position].children) {
      included[child.assembly] = true
      components.join(child.assembly, position)
    }
  }
  const pieces = components.split([...assemblies.keys()].filter((position) => included[position]))
  if (pieces.length === 0) return []
  const classPositions = new Map(federation.classes.map(({ censusIndex }, position) => [censusIndex, position]))
  return pieces.map((positions) => {
    const part = restrict(federation, positions)
    return {
      top: assemblies[positions[positions.length - 1]].id,
      positions,
      classPositions: part.classes.map(({ censusIndex }) => classPositions.get(censusIndex) as number),
      federation: part,
    }
  })
}

/** The positions that are left to the laminar method, ascending. */
export function outsideParts(federation: Federation, parts: readonly Part[]): number[] {
  const inside = new Set(parts.flatMap(({ positions }) => positions))
  return [...federation.assemblies.keys()].filter((position) => !inside.has(position))
}
