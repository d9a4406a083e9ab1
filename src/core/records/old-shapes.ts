// The records of versions 1 and 2, which are read and never written. These shapes must not change.
import * as z from 'zod/mini'
import { renewSchema } from '../selection/rotation/form.js'
import { count, hex32, hexBytes, list, plan, rotationPlan, tickets } from './fields.js'
import { limits } from './limits.js'
import { charterEntry, hosts, perAssembly, perKeeper, proof, shapes, share, statement } from './shapes.js'

const perSeat = list(hex32, limits.maxSeats)
const entry = z.extend(charterEntry, { rotate: count })

export const version1 = {
  ...shapes,
  charter: { ...shapes.charter, assemblies: list(entry, limits.maxAssemblies) },
  enrolment: {
    ...shapes.enrolment,
    vacated: perSeat,
    carried: z.nullable(list(z.nullable(count), limits.maxRosterTickets)),
  },
  key: { round: hex32, boxes: list(hexBytes, limits.maxAssemblies) },
  plan: { ...shapes.plan, plan },
  cards: { round: hex32, to: hex32, box: hexBytes },
  vacancy: { round: hex32, ticket: hex32 },
}

const { profile: _, ...ofRounds } = version1

export const version2 = {
  ...ofRounds,
  charter: {
    ...version1.charter,
    era: count,
    witnesses: perKeeper,
    hosts,
    renew: z.nullable(renewSchema),
    absent: list(z.extend(entry, { sitting: hex32, replacement: z.nullable(hex32) }), limits.maxAssemblies),
  },
  enrolment: {
    ...version1.enrolment,
    dropped: z.nullable(tickets),
    dealing: z.nullable(z.strictObject({ coefficients: perKeeper, proof, boxes: list(hexBytes, limits.maxKeepers) })),
    replacement: z.nullable(hex32),
    unanswered: z.nullable(hex32),
  },
  plan: { ...shapes.plan, plan: z.discriminatedUnion('version', [plan, rotationPlan]) },
  ending: { ...shapes.ending, by: perKeeper },
  cards: { ...version1.cards, tickets: perSeat },
  statement,
  request: {
    round: hex32,
    number: count,
    previous: z.nullable(hex32),
    vacated: perSeat,
    withdrawn: perSeat,
    children: perAssembly,
  },
  waiver: { round: hex32, request: hex32 },
  answer: { round: hex32, request: hex32, share },
}
