// The vectors of protocol/sealed.md. Those of versions 1 and 2 are frozen files, and are not made again.
import type { Case } from '../cast.js'
import { balanceVectors } from './balance.js'
import { panelVectors } from './panels.js'
import { termVectors } from './terms.js'

export async function sealedVectors(): Promise<Case[]> {
  return [...(await termVectors()), ...(await balanceVectors()), ...panelVectors()]
}
