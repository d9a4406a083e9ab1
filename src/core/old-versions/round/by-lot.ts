// A fill that renews its seats by lot. See "Rotation by lot" in protocol/annex/version-2.md.
import type { Population } from '../../selection/census/classes.js'
import { weakest } from '../../selection/methods/guarantees.js'
import type { Rotation } from '../../selection/rotate.js'
import { type Basis, barredFrom, keep } from '../filling/keep.js'

/** Nothing, unless the basis is that of a rotation by lot. */
export function rotationOf(population: Population, basis: Basis | undefined): Rotation | undefined {
  if (!basis?.byLot) return undefined
  const { renew, floors } = basis.byLot
  const { federation, seats } = keep(population, basis)
  return {
    renew,
    seats: new Map(federation.assemblies.map(({ id }, position) => [id, seats[position]])),
    barred: new Map(federation.assemblies.map(({ id }) => [id, barredFrom(basis, id)])),
    before: weakest([...basis.earlier.values()].map(({ chances }) => ({ chances, floors }))),
  }
}
