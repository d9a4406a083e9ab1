// The vectors of protocol/sealed.md in version 2.
import type { Case } from '../cast.js'
import { panelVectors } from './panels.js'
import { rotationVectors } from './rotations.js'
import { seedVectors } from './seeds.js'

export async function sealedVectors(): Promise<Case[]> {
  return [...(await seedVectors()), ...(await rotationVectors()), ...panelVectors()]
}
