// Rotation by lot for the library, where people are places in a census and the plan carries the seats that it starts from.

import * as z from 'zod/mini'
import { ensure } from '../../errors.js'
import { verbatim } from '../../messages/message.js'
import { analyse } from './census/analyse.js'
import { type Census, isObject } from './census/check-census.js'
import type { Federation, Person } from './census/federation.js'
import { type Guarantees, guaranteesSchema, refusal } from './census/guarantees.js'
import { remembering } from './check-plan.js'
import type { Seats } from './draw.js'
import { planFrom, type RotationOptions } from './rotate.js'
import type { RotationPlan } from './rotation/form.js'
import { type Start, startOf, verifyRotation } from './rotation/verify.js'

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
  const [start, from] = readStart(analyse(census), { seats, barred, before }, renew)
  return { ...(await planFrom(start, options)), from }
}

export function isRotating(plan: unknown): plan is RotatingPlan {
  return isObject(plan) && plan.version === 2 && 'renew' in plan
}

export const checkedRotation = remembering((federation, plan) => {
  const { from: claimed, ...rest } = plan as RotatingPlan
  if (!isObject(claimed)) throw refusal('plan-invalid', 'The plan does not say which seats it starts from')
  const [start, from] = readStart(federation, claimed, rest.renew)
  const verified = verifyRotation(start, rest)
  return { ...verified, plan: { ...verified.plan, from } }
})

/** Validates the seats that a plan starts from. Gives them as a `Start`, and as a copy for the plan. */
function readStart(federation: Federation, from: RotatingPlan['from'], renew: string): [Start, RotatingPlan['from']] {
  const before = z.safeParse(guaranteesSchema, from.before).data
  const notGuarantees = 'What the seats were drawn with is not in the form of the guarantees of a plan. Pass those.'
  ensure(before, 'usage', verbatim(notGuarantees))
  const positions = new Map(federation.assemblies.map(({ id }, position) => [id, position]))
  const classes = new Map(federation.classes.map(({ censusIndex, size }, held) => [censusIndex, { held, size }]))

  const read = (lists: unknown): Person[][] => {
    ensure(
      isObject(lists),
      'usage',
      verbatim('The seats are not in the form that draw returns. Pass its result as it is.'),
    )
    const seating: Person[][] = federation.assemblies.map(() => [])
    for (const [id, people] of Object.entries(lists)) {
      const position = positions.get(id)
      const unknown = `The seats name ${id}, which is not in the census. Leave it out, or check the census.`
      ensure(position !== undefined, 'assembly-unknown', verbatim(unknown))
      const stranger = verbatim(
        `The seats of ${id} name someone who is not in the census. Leave them out, or check the census.`,
      )
      ensure(Array.isArray(people), 'person-unknown', stranger)
      for (const person of people) {
        const [index, member] = Array.isArray(person) && person.length === 2 ? person : []
        const own = classes.get(index)
        ensure(own && Number.isInteger(member) && member >= 0 && member < own.size, 'person-unknown', stranger)
        seating[position].push([own.held, member])
      }
    }
    return seating
  }
  const start = startOf(federation, { seats: read(from.seats), barred: read(from.barred) }, renew, before)
  return [start, structuredClone({ seats: from.seats, barred: from.barred, before })]
}
