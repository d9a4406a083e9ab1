import type { RandomSource } from '../../../src/crypto/random.js'
import { analyse } from '../../../src/selection/census.js'
import type { Seats } from '../../../src/selection/draw.js'
import type { Person } from '../../../src/selection/federation.js'
import { drawFromChildren } from '../../../src/selection/laminar.js'
import type { Census } from '../../../src/selection/validate.js'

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
