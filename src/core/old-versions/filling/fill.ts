// Filling the vacant seats of every assembly, from the bottom up. See "Filling" in protocol/annex/fills.md.
import { randomSource } from '../../crypto/random.js'
import type { Population } from '../../selection/census/classes.js'
import type { Assembly } from '../../selection/census/federation.js'
import { lookUp } from '../../selection/census/lookup.js'
import { Filling } from './filling.js'
import { type Basis, barredFrom, keep } from './keep.js'

/** Whether the laminar method applies as it stands: a first sitting, over children that share nobody. */
export function isFreshStart(assembly: Assembly, basis: Basis): boolean {
  return !basis.earlier.has(assembly.id) && !assembly.tangled
}

/** Who sits in each assembly afterwards, by name. A seat that nobody can take stays empty. */
export function fill(population: Population, basis: Basis, seed: Uint8Array): Map<string, string[]> {
  const kept = keep(population, basis)
  const streams = randomSource(seed)
  const seating: string[][] = []
  for (const [position, assembly] of kept.federation.assemblies.entries()) {
    const earlier = basis.earlier.get(assembly.id)
    const filling = new Filling(lookUp(population), position, {
      staying: kept.seats[position].map(({ person }) => person),
      barred: barredFrom(basis, assembly.id),
      arrears: earlier?.arrears,
      seatedIn: (child) => seating[child],
    })
    seating.push(filling.seated)
    if (earlier?.isAbsent) continue
    const random = streams(`fill/${assembly.id}`)
    if (isFreshStart(assembly, basis)) filling.fillAtOnce(random)
    // A rotation settles the arrears instead.
    if (basis.version === 2 && earlier?.rotate === 0) filling.refill(kept.lost[position], random)
    filling.fillOneByOne(random, kept.resting[position])
  }
  return new Map(kept.federation.assemblies.map(({ id }, position) => [id, seating[position]]))
}
