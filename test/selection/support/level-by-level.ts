import type { RandomSource } from '../../../src/core/crypto/random.js'
import { analyse } from '../../../src/core/selection/census/analyse.js'
import type { Census } from '../../../src/core/selection/census/check-census.js'
import type { Person } from '../../../src/core/selection/census/federation.js'
import type { Seats } from '../../../src/core/selection/draw.js'
import { drawFromChildren } from '../../../src/core/selection/methods/laminar.js'

/** Unfair on purpose: every assembly samples its children by quota, tangled or not. */
export function levelByLevel(census: Census, random: RandomSource): Seats {
  const federation = analyse(census)
  const seating: Person[][] = []
  for (const assembly of federation.assemblies) {
    seating.push(drawFromChildren(federation, assembly, seating, random(assembly.id)))
  }
  return Object.fromEntries(
    federation.assemblies.map(({ id }, position) => [id, seating[position].map((person) => [...person])]),
  )
}
