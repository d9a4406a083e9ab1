import { ensure, invariant } from '../../errors.js'
import { verbatim } from '../../messages/message.js'
import { type RandomSource, randomSource } from '../crypto/random.js'
import type { Census } from './census/check-census.js'
import type { Federation, Person, Seating } from './census/federation.js'
import { checked, type Verified } from './check-plan.js'
import { drawFromChildren } from './methods/laminar.js'
import { type Table, unpackTables } from './methods/lottery/tables.js'
import type { Plan } from './methods/plan-schema.js'
import { checkedRotation, isRotating, type RotatingPlan } from './rotate-seats.js'
import { drawRotation } from './rotation/draw-rotation.js'

/** Who sits in each assembly, ascending. A member index points into the class's sorted tickets. */
export type Seats = Record<string, [classIndex: number, memberIndex: number][]>

/** Checks the plan, the first time that it meets it, and draws every assembly. */
export function draw(census: Census, plan: Plan | RotatingPlan, seed: Uint8Array): Seats {
  return drawWith(census, plan, randomSource(checkSeed(seed)))
}

export function checkSeed(seed: Uint8Array): Uint8Array {
  const notBytes = 'The seed is not bytes. Pass a Uint8Array, such as new TextEncoder().encode(text).'
  ensure(ArrayBuffer.isView(seed) && seed.byteLength === seed.length, 'usage', verbatim(notBytes))
  return seed
}

/** A draw from any source of randomness, so that a test can walk through every choice. */
export function drawWith(census: Census, plan: Plan | RotatingPlan, random: RandomSource): Seats {
  if (isRotating(plan)) {
    const verified = checkedRotation(census, plan)
    return asSeats(verified.federation, drawRotation(verified, random))
  }
  const verified = checked(census, plan)
  return asSeats(verified.federation, drawSeating(verified, random))
}

function asSeats({ assemblies, classes }: Federation, seating: Seating): Seats {
  // fromEntries defines its keys, where assignment would mistake an assembly called __proto__ for the prototype.
  return Object.fromEntries(
    seating.map((people, position) => [
      assemblies[position].id,
      people.map(([held, member]): [number, number] => [classes[held].censusIndex, member]),
    ]),
  )
}

/** Draws each part by its own method, and then the other assemblies by the laminar method, from the bottom up. */
export function drawSeating({ federation, parts, outside }: Verified, random: RandomSource): Seating {
  const { assemblies } = federation
  const seating: Seating = assemblies.map(() => [])
  for (const part of parts) {
    for (const [inPart, people] of part.draw(random).entries()) {
      seating[part.positions[inPart]] = people.map(([held, member]): Person => [part.classPositions[held], member])
    }
  }
  for (const position of outside) {
    const assembly = assemblies[position]
    seating[position] = drawFromChildren(federation, assembly, seating, random(`laminar/${assembly.id}`))
  }
  invariant(
    assemblies.every(({ filled }, position) => seating[position].length === filled),
    'a draw fills every assembly',
  )
  return seating
}

/** The plan's lotteries, unpacked for study. Each table has a row for every assembly of its part. */
export function lotteries(census: Census, plan: Plan): { tables: Table[] }[] {
  const verified = checked(census, plan)
  return verified.plan.parts.flatMap((entry, index) =>
    entry.method === 'lottery' ? [{ tables: unpackTables(verified.parts[index].federation, entry.lottery) }] : [],
  )
}
