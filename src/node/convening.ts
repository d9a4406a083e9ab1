// The operator's request for a round.
import { randomBytes } from '@noble/hashes/utils.js'
import * as z from 'zod/mini'
import { convene } from '../conduct/convene.js'
import { consent } from '../conduct/moves.js'
import { currentRound } from '../conduct/standing.js'
import type { Signed } from '../records/kinds.js'
import { floorLevels } from '../selection/methods/guarantees.js'
import type { Core } from './state/core.js'
import { nameOf, pick } from './state/names.js'
import { describeOpenRound } from './views/round-status.js'

export const conveneInput = {
  leaveOut: z.optional(z.array(z.string())),
  termDays: z.optional(z.int().check(z.gte(0), z.lte(36_500))),
  allowFloors: z.optional(z.enum(floorLevels)),
  fill: z.optional(z.boolean()),
  rotate: z.optional(z.number().check(z.refine((part) => part > 0 && (part < 1 || Number.isInteger(part))))),
}

type Request = z.output<z.ZodMiniObject<typeof conveneInput>>

/** Two operators often convene within moments of each other. The second wants the round that the first has opened. */
function joinOpenRound(core: Core, { fill, ...terms }: Request): Signed[] | undefined {
  const { standing } = core
  const round = currentRound(core.ledger.records, standing)
  if (!round || round.charter.author === core.key || Object.values(terms).some((term) => term !== undefined))
    return undefined
  const { purpose, concerns, actions, leftOut } = describeOpenRound(core, standing, round)
  const isWhatWeWant =
    purpose === (fill ? 'fill' : 'draw') && leftOut.length === 0 && concerns.every(({ code }) => code === 'cuts-term')
  if (!isWhatWeWant || !actions.includes('abandon') || actions.includes('override')) return undefined
  return round === standing.offer ? consent(core.actor) : []
}

export function openRound(core: Core, request: Request): Signed[] {
  const { leaveOut = [], termDays, allowFloors, fill, rotate } = request
  const known = [...core.ledger.graph.keys()].map((key) => nameOf(core, key))
  const terms = {
    ...{ termDays, rotate, fill: fill || rotate !== undefined },
    leaveOut: leaveOut.map((each) => pick(known, each, 'assemblies of the federation').key),
    allow: allowFloors && { floors: allowFloors },
  }
  return joinOpenRound(core, request) ?? convene(core.actor, terms, randomBytes(32))
}
