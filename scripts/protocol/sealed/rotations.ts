// Sealed fills of version 2 that rotate by lot.
import { bytesToHex } from '@noble/hashes/utils.js'
import { basisAfter, drawSealed, type FillSeal, type SealedDraw } from '../../../src/core/audit/seal.js'
import { rotationOf } from '../../../src/core/old-versions/round/by-lot.js'
import { planByLot, type Rotation } from '../../../src/core/selection/rotate.js'
import { type Case, clubs, failing, type Group, group, people } from '../cast.js'
import { reseal } from '../faulty-seals.js'
import { sealed } from '../seals.js'
import { dice, from, passing, throws } from './cases.js'

const valley = [
  group('North', 4, people('north', 9)),
  group('South', 3, people('south', 6)),
  group('Valley', 4, people('valley', 3), ['North', 'South']),
]

function drawn(groups: Group[]): Promise<SealedDraw> {
  return sealed(groups, undefined, throws[0], from(10, dice(8)))
}

/** The first `leaving` members of the last assembly leave too. */
async function rotated(before: SealedDraw, renew: string, leaving = 0): Promise<SealedDraw> {
  const { outcome, transcript } = before
  const vacated = outcome.assemblies[outcome.assemblies.length - 1].seated.slice(0, leaving)
  const rotation = rotationOf(outcome.population, basisAfter(outcome, vacated, 2, renew)) as Rotation
  const seal = { after: bytesToHex(outcome.seed), vacated, plan: await planByLot(outcome.population, rotation) }
  const number = transcript.fills.length + 1
  return drawSealed({ ...seal, ...from(10 + number, dice(8)) }, throws[number], before)
}

export async function rotationVectors(): Promise<Case[]> {
  const once = await rotated(await drawn(valley), '1/2')
  const town = await rotated(await drawn(clubs(3, 5, 3)), '1/3')
  const fault = (
    step: string,
    code: string,
    name: string,
    description: string,
    change: (seal: FillSeal) => unknown,
  ): Case => {
    const file = structuredClone(town.transcript)
    change(file.fills[0].seal)
    reseal(file.fills[0])
    return failing(step, code, `rotation-${name}`, description, file)
  }
  const { transcript: old } = await sealed(valley)
  const [{ seal, ...stage }] = once.transcript.fills
  const { source: _, ...unsourced } = seal
  return [
    passing('rotation', 'Two rotations, the second with a vacancy', (await rotated(once, '1/2', 1)).transcript),
    passing('rotation-lottery', 'A rotation of overlapping groups', town.transcript),
    failing('File', 'record-malformed', 'rotation-version-1', 'A rotation in version 1', {
      ...old,
      fills: [{ ...stage, seal: unsourced }],
    }),
    fault('Plan of fill 1', 'plan-overclaims', 'exact', 'A lottery claims exact chances', ({ plan }) =>
      Object.assign(plan.guarantees, { chances: 'exact' }),
    ),
    fault('Plan of fill 1', 'lottery-chances', 'part', 'The lottery for a third is said to renew half', ({ plan }) =>
      Object.assign(plan, { renew: '1/2' }),
    ),
  ]
}
