// All that the rest of the program needs of the sealed draws of versions 1 and 2. It is frozen, like the folder above.

import { bytesToHex } from '@noble/hashes/utils.js'
import * as z from 'zod/mini'
import { ensure } from '../../../errors.js'
import { say } from '../../../messages/message.js'
import { hex32, isAscending, list, plan, rotationPlan } from '../../records/fields.js'
import { limits } from '../../records/limits.js'
import type { Findings } from '../../report/report.js'
import { findHolder } from '../audit/holder.js'
import type { Basis, Earlier } from '../filling/keep.js'
import { type Outcome, type Setup, setUp } from '../round/outcome.js'
import { Seating } from '../round/sitting.js'

export { planFill } from '../filling/fill.js'
export { caveatsSaid, type Outcome, seat } from '../round/outcome.js'

/** `after` is the seed of the draw or fill before it, which ties the two together. */
const firstShape = { after: hex32, vacated: list(hex32, limits.maxSeats), plan }

/** A fill's seal, apart from its source. */
export const oldFillShapes = {
  1: firstShape,
  2: { ...firstShape, plan: z.discriminatedUnion('version', [plan, rotationPlan]) },
}

export type OldFill = z.output<z.ZodMiniObject<(typeof oldFillShapes)[2]>>

/**
 * The basis for refilling the seats of people who leave every assembly, and for renewing a part of all the seats by lot.
 * The people and the graph stay as they were.
 */
export function basisAfter(outcome: Outcome, vacated: string[], version: 1 | 2, renew?: string): Basis {
  const number = outcome.basis?.number ?? 0
  const seating = new Seating(outcome, number)
  const leaving = new Set(vacated)
  const leavingFrom = (seated: string[]): string[] => seated.filter((person) => leaving.has(person))
  const found = new Set(outcome.assemblies.flatMap(({ seated }) => leavingFrom(seated)))
  ensure(found.size === leaving.size, 'enrolment-invalid', say('vacatedWithoutSeat'))
  const { chances, floors } = outcome.plan.guarantees
  const declined = new Set([...seating.declined, ...vacated])
  const earlier = outcome.assemblies.map(({ name, seated }): [string, Earlier] => {
    const seats = seating.seatsIn(name)
    return [name, { seats, leaving: leavingFrom(seated), rotate: 0, arrears: new Map(), chances, barred: declined }]
  })
  const byLot = renew !== undefined && { byLot: { renew, floors } }
  return { version, number: number + 1, ...byLot, declined, earlier: new Map(earlier) }
}

/** Checks a fill's seal against the outcome that it follows. */
export function setUpOldFill(seal: OldFill, version: 1 | 2, before?: Outcome): Setup {
  ensure(before && bytesToHex(before.seed) === seal.after, 'seed-mismatch', say('fillAfterOtherDraw'))
  ensure(isAscending(seal.vacated), 'enrolment-invalid', say('vacanciesUnordered'))
  const renew = seal.plan.version === 2 ? seal.plan.renew : undefined
  return setUp(before.population, seal.plan, basisAfter(before, seal.vacated, version, renew))
}

interface Stage {
  seats: { name: string; seated: string[] }[]
}

interface OldTranscript extends Stage {
  seal: { assemblies: { children: string[]; tickets: string[] }[] }
  fills: (Stage & { seal: { vacated: string[] } })[]
}

/** `outcome` is that of the last stage. */
export function oldFindings(transcript: OldTranscript, outcome: Outcome): Pick<Findings, 'assemblies' | 'find'> {
  const { seal, fills } = transcript
  const stages = [transcript, ...fills]
  const leaving = fills.map((fill) => new Set(fill.seal.vacated))
  const vacanciesIn = (position: number): number =>
    leaving.flatMap((left, before) => stages[before].seats[position].seated.filter((each) => left.has(each))).length
  const assemblies = outcome.assemblies.map((assembly, position) => {
    const { children, tickets } = seal.assemblies[position]
    return { ...assembly, children, entered: tickets.length, vacancies: vacanciesIn(position) }
  })
  const past = ([ticket]: string[]) => ({
    wasEntered: false,
    satIn: transcript.seats.flatMap(({ name }, at) =>
      stages.some(({ seats }) => seats[at].seated.includes(ticket)) ? name : [],
    ),
  })
  return { assemblies, find: (ticket) => findHolder({ outcome, assemblies, follow: (each) => [each], past }, ticket) }
}
