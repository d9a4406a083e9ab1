// Rotation by lot for the library, where people are places in a census and the plan carries the seats that it starts from.

import * as z from 'zod/mini'
import { AssemblyError, ensure } from '../../errors.js'
import { verbatim } from '../../messages/message.js'
import { analyseValid } from './census/analyse.js'
import { type Census, isObject, sameCensus, sameJson, validateCensus } from './census/check-census.js'
import type { Person } from './census/federation.js'
import type { Seats } from './draw.js'
import { type Guarantees, guaranteesSchema, refusal } from './methods/guarantees.js'
import { planFrom, type RotationOptions } from './rotate.js'
import type { RotationPlan } from './rotation/form.js'
import { type Start, startOf, type VerifiedRotation, verifyRotation } from './rotation/verify.js'

export interface RotatingOptions extends RotationOptions {
  /** The part of the seats to draw again, such as '1/3'. */
  renew: string
  /** Who may not sit where, in the form of the seats. */
  barred?: Seats
  /**
   * The guarantees of the plan that gave the seats. Without them, the seats are taken to come from a fair draw of this
   * census. If the census has changed since, give chances 'approximate'.
   */
  before?: Guarantees
}

export type RotatingPlan = RotationPlan & { from: { seats: Seats; barred: Seats; before: Guarantees } }

/** Plans the next seats, so that a part of them is renewed and chances that were equal stay equal. */
export async function planRotation(census: Census, seats: Seats, options: RotatingOptions): Promise<RotatingPlan> {
  ensure(
    isObject(options),
    'usage',
    verbatim("A rotation needs the part of the seats to renew. Pass { renew: '1/3' }."),
  )
  const { renew, barred = {}, before = { chances: 'exact', floors: 'all' } } = options
  const [start, from] = readStart(validateCensus(census), { seats, barred, before }, renew)
  return { ...(await planFrom(start, options)), from }
}

export function isRotating(plan: unknown): plan is RotatingPlan {
  return isObject(plan) && plan.version === 2 && 'renew' in plan
}

/** Private copies of the last plan that was checked and its census, since one plan is often drawn many times. */
let last: { census: Census; plan: RotatingPlan; verified: VerifiedRotation } | undefined

/** Checks the plan of a rotation, unless it is the last one checked. */
export function checkedRotation(census: Census, plan: RotatingPlan): VerifiedRotation {
  if (last && sameJson(last.plan, plan) && sameCensus(last.census, census)) return last.verified
  const { from: claimed, ...rest } = plan
  if (!isObject(claimed)) throw refusal('plan-invalid', 'The plan does not say which seats it starts from')
  const copy = validateCensus(census)
  const [start, from] = readStart(copy, claimed, plan.renew)
  const verified = verifyRotation(start, rest)
  last = { census: copy, plan: { ...verified.plan, from }, verified }
  return verified
}

/** Validates the seats that a plan starts from. Gives them as a `Start`, and as a copy for the plan. */
function readStart(census: Census, from: RotatingPlan['from'], renew: string): [Start, RotatingPlan['from']] {
  const federation = analyseValid(census)
  const before = z.safeParse(guaranteesSchema, from.before).data
  ensure(
    before,
    'usage',
    verbatim('What the seats were drawn with is not in the form of the guarantees of a plan. Pass those.'),
  )
  const ids = new Set(census.assemblies.map(({ id }) => id))
  const positions = new Map(federation.classes.map(({ censusIndex }, position) => [censusIndex, position]))
  const isPerson = (person: unknown): person is [number, number] =>
    Array.isArray(person) &&
    person.length === 2 &&
    positions.has(person[0]) &&
    Number.isInteger(person[1]) &&
    person[1] >= 0 &&
    person[1] < census.classes[person[0]].size

  const [seats, barred] = [from.seats, from.barred].map((lists: unknown): Map<string, [number, number][]> => {
    ensure(
      isObject(lists),
      'usage',
      verbatim('The seats are not in the form that draw returns. Pass its result as it is.'),
    )
    const entries = Object.entries(lists).map(([id, people]) => {
      ensure(
        ids.has(id),
        'assembly-unknown',
        verbatim(`The seats name ${id}, which is not in the census. Leave it out, or check the census.`),
      )
      if (Array.isArray(people) && people.every(isPerson)) {
        return [id, people.map(([held, member]): [number, number] => [held, member])] as const
      }
      throw new AssemblyError(
        'person-unknown',
        verbatim(`The seats of ${id} name someone who is not in the census. Leave them out, or check the census.`),
      )
    })
    return new Map(entries)
  })
  const [seated, kept] = [seats, barred].map((lists) =>
    federation.assemblies.map(({ id }) =>
      (lists.get(id) ?? []).map(([held, member]): Person => [positions.get(held) as number, member]),
    ),
  )
  return [
    startOf(federation, { seats: seated, barred: kept }, renew, before),
    { seats: Object.fromEntries(seats), barred: Object.fromEntries(barred), before },
  ]
}
