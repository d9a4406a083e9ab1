import type { Random } from '../../crypto/random.js'
import { ascending } from '../arithmetic/lists.js'
import { roundRow } from '../arithmetic/rounding.js'
import { sample, sampleBelow } from '../arithmetic/shuffle.js'
import { type Assembly, type Federation, inPersonOrder, type Person } from '../census/federation.js'

/**
 * One assembly of the paper's Algorithm 2: round the quotas, then take that many uniformly from each child's pool and
 * from the direct members. The pools must share nobody. A leaf is the case with direct members only. This is also
 * RoundAndSample of Algorithm 4, whose pools are the selectable members.
 */
export function drawFromChildren(
  federation: Federation,
  assembly: Assembly,
  pools: readonly (readonly Person[])[],
  random: Random,
): Person[] {
  const { children, direct } = assembly
  if (children.length === 0) return drawDirect(federation, assembly, assembly.filled, random)

  const counts = roundRow([...children.map(({ quota }) => quota), direct.quota], random)
  const seated = children.flatMap((child, index) => sample(pools[child.assembly], counts[index], random))
  return inPersonOrder(seated.concat(drawDirect(federation, assembly, counts[children.length], random)))
}

/** Numbers the direct members class by class, so that the cost does not depend on how many there are. */
function drawDirect(federation: Federation, { direct }: Assembly, count: number, random: Random): Person[] {
  let index = 0
  let before = 0
  return sampleBelow(direct.population, count, random)
    .sort(ascending)
    .map((number) => {
      while (number - before >= federation.classes[direct.classes[index]].size) {
        before += federation.classes[direct.classes[index++]].size
      }
      return [direct.classes[index], number - before]
    })
}
