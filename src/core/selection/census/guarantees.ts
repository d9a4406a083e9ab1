import * as z from 'zod/mini'
import { AssemblyError, type ErrorCode } from '../../../errors.js'
import { type Message, say, type Text } from '../../../messages/message.js'
import type { RandomSource } from '../../crypto/random.js'
import type { Seating } from './federation.js'

export const methods = ['laminar', 'lottery', 'semi-laminar', 'priority', 'repeated'] as const
export type Method = (typeof methods)[number]

/** Strongest first. */
export const chanceLevels = ['exact', 'within-1e-9', 'approximate'] as const
export const floorLevels = ['all', 'minus-one', 'none'] as const

/** Inheritance is not listed because every method gives it. `chances` covers equal chance and fair share. */
export interface Guarantees {
  chances: (typeof chanceLevels)[number]
  floors: (typeof floorLevels)[number]
}

/** Whether `actual` is at least as strong as `wanted`, in both respects. */
export function meetsGuarantees(actual: Guarantees, wanted: Guarantees): boolean {
  return atLeast(chanceLevels, actual.chances, wanted.chances) && atLeast(floorLevels, actual.floors, wanted.floors)
}

function atLeast(levels: readonly string[], actual: string, wanted: string): boolean {
  return levels.includes(actual) && levels.indexOf(actual) <= levels.indexOf(wanted)
}

export function weakest(list: readonly Guarantees[]): Guarantees {
  return {
    chances: chanceLevels.findLast((level) => list.some(({ chances }) => chances === level)) ?? 'exact',
    floors: floorLevels.findLast((level) => list.some(({ floors }) => floors === level)) ?? 'all',
  }
}

/** A method that has been tested against a part: `draw` succeeds whatever the random choices are. */
export interface Ready {
  readonly guarantees: Guarantees
  draw(random: RandomSource): Seating
}

/** Why a method does not apply to a part, as a clause that can follow "because". */
export interface Obstacle {
  readonly obstacle: Message
}

export function isObstacle<Other extends object>(value: Other | Obstacle): value is Obstacle {
  return 'obstacle' in value
}

/** The error for a plan that fails a check. */
export function refusal(code: ErrorCode, fault: Text): AssemblyError {
  return new AssemblyError(code, say('planRefused', { fault }))
}

/** Throws if a plan claims more than it gives. */
export function checkClaim(given: Guarantees, claimed: Guarantees): void {
  if (meetsGuarantees(given, claimed)) return
  const spelt = (guarantees: Guarantees): Message => say('guaranteesSpelt', { ...guarantees })
  throw refusal('plan-overclaims', say('planGivesLess', { claimed: spelt(claimed), actual: spelt(given) }))
}

/** Only a balanced plan has it: how many seats a value may be from its share, rounded down or up. */
export const slackShape = { slack: z.optional(z.int().check(z.gte(0))) }

export const guaranteesSchema = z.strictObject({ chances: z.enum(chanceLevels), floors: z.enum(floorLevels) })
