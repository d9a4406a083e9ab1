import { expect, it } from 'vitest'
import { readRotationVector } from '../../scripts/protocol/rotations.js'
import { checkRotation } from './auditor/rotation.js'
import { outcomeOf, vectors } from './vectors.js'

it.each(vectors('rotations'))('both auditors read a rotation by lot alike: $description', (vector) => {
  const { description: _, census, start, plan, ...stated } = vector
  expect(outcomeOf(() => readRotationVector(vector))).toEqual(stated)
  const second = () => {
    const draw = checkRotation(census, start, plan)
    return { draws: stated.draws?.map(({ seed }) => ({ seed, seats: draw(Buffer.from(seed, 'hex')) })) }
  }
  expect(outcomeOf(second)).toEqual(stated)
})
