// What a rotation promises, and whether a plan keeps to it. See "Checking a plan" in protocol/rotation.md.

import { ensure } from '../../../errors.js'
import { say, verbatim } from '../../../messages/message.js'
import { holds, sum } from '../arithmetic/lists.js'
import { checkSlack, slackOf } from '../balance/check-balance.js'
import { type Federation, peopleIn, splitIntoParts } from '../census/federation.js'
import { checkClaim, type Guarantees, refusal, weakest } from '../census/guarantees.js'
import { belowQuota, seatsTooFew } from '../census/shortfall.js'
import { checkLimit, checkTables, isWithinLimits, readChanges } from '../methods/lottery/check-lottery.js'
import type { Lottery } from '../methods/lottery/compact-form.js'
import { measure, type Range, type Renewal } from '../methods/lottery/layout.js'
import { readPlan } from '../methods/plan-schema.js'
import { aimOf } from './aim.js'
import { isRegular, type Piece, type Sitting, splitIntoPieces } from './cells.js'
import { balancedRotationSchema, partToRenew, type RotationPlan, readRenewal, rotationPartSchema } from './form.js'

/** All that a rotation takes from the past, and the part to renew. */
export interface Start {
  readonly federation: Federation
  readonly pieces: readonly Piece[]
  readonly renewal: Renewal
  readonly renew: string
  readonly before: Guarantees
}

/** A rotation whose plan has been checked. `lotteries` is by piece, and a piece with none is drawn by crossing. */
export interface VerifiedRotation extends Start {
  readonly plan: RotationPlan
  readonly lotteries: readonly (Lottery | undefined)[]
}

/** Splits the sitting federation into pieces. Refuses seats that are too few for a quota. */
export function startOf(federation: Federation, sitting: Sitting, renew: string, before: Guarantees): Start {
  const renewal = readRenewal(renew)
  const isBarred = sitting.barred.some(({ length }) => length > 0)
  ensure(!federation.balanced || !isBarred, 'usage', verbatim('A balanced rotation cannot bar anyone.'))
  const shortfall = belowQuota(federation, [...federation.assemblies.keys()])
  if (shortfall) throw seatsTooFew(federation, splitIntoParts(federation, false), [], shortfall)
  return { federation, pieces: splitIntoPieces(federation, sitting), renewal, renew: partToRenew(renew), before }
}

export function isTangled({ federation }: Piece): boolean {
  return federation.assemblies.some(({ tangled }) => tangled)
}

/** Checks the lotteries, and gives the plan that promises all that they allow. */
export function planWith(start: Start, lotteries: readonly (Lottery | undefined)[]): RotationPlan {
  const { federation, pieces, renewal, renew, before } = start
  const changes: RotationPlan['changes'] = new Array(federation.assemblies.length)
  const parts: RotationPlan['parts'] = []
  let slack = 0
  const promises = pieces.map((piece, index): Guarantees => {
    const [lottery, regular] = [lotteries[index], isRegular(piece)]
    const ranges = lottery && checkTurnover(piece, renewal, lottery)
    if (lottery) parts.push({ top: piece.top, method: 'lottery', lottery })
    if (lottery && piece.balanced) slack = Math.max(slack, slackOf(piece.balanced, piece.federation, lottery, 'values'))
    for (const [inPiece, { id, filled, population }] of piece.federation.assemblies.entries()) {
      const seated = peopleIn(piece.federation, piece.sitting[inPiece])
      changes[piece.positions[inPiece]] = {
        assembly: id,
        least: Math.max(0, filled - seated, ranges?.[inPiece].least ?? 0),
        most: Math.min(filled, ranges?.[inPiece].most ?? filled, regular ? population - seated : filled),
      }
    }
    if (regular) return { chances: lottery ? 'within-1e-9' : 'exact', floors: 'all' }
    return { chances: 'approximate', floors: keepsFloors(piece, renewal) ? 'all' : 'none' }
  })
  // Earlier seats that may have missed a floor may need mending, which makes chances unequal.
  const earlier: Guarantees = { chances: before.floors === 'all' ? before.chances : 'approximate', floors: 'all' }
  const guarantees = weakest([earlier, ...promises])
  return { version: 2, guarantees, renew, changes, parts, ...(federation.balanced && { slack }) }
}

/** A limit on the cells, pairs and sources of all the tables together. */
const maxVisits = 400_000_000

/** Follows protocol/rotation.md, "Checking a lottery". For each assembly, gives how many seats can change hands. */
function checkTurnover(piece: Piece, renewal: Renewal, lottery: Lottery): Range[] {
  const { assemblies } = piece.federation
  const { cells, pairs } = measure(piece.federation)
  const visits = (cells + pairs + sum(assemblies, ({ children }) => children.length + 1)) * lottery.weights.length
  checkLimit(isWithinLimits(piece.federation, lottery) && visits <= maxVisits)
  const aim = aimOf(piece, renewal)
  const { links } = aim.layout
  const ranges = assemblies.map(() => ({ least: Infinity, most: 0 }))
  checkTables(aim, lottery, readChanges(aim.layout, lottery), ({ seats, sizes, overlaps }) => {
    const lack = new Int32Array(sizes.length)
    for (const [link, { federation, floor }] of links.entries()) lack[federation] += Math.max(0, floor - overlaps[link])
    /** The most people that mending could remove afterwards. */
    const removed = new Int32Array(sizes.length)
    for (const [position, { filled, children }] of assemblies.entries()) {
      const vacant = filled - sizes[position]
      const gone = Math.max(0, lack[position] - vacant) + sum(children, ({ assembly }) => removed[assembly])
      removed[position] = piece.balanced ? 0 : Math.min(gone, sizes[position])
      const changes = filled - sum(aim.sitting[position], (cell) => seats[cell])
      ranges[position].least = Math.min(ranges[position].least, changes - vacant - removed[position])
      ranges[position].most = Math.max(ranges[position].most, changes + removed[position])
    }
  })
  return ranges
}

function keepsFloors(piece: Piece, renewal: Renewal): boolean {
  if (!piece.balanced) return floorsCanBeMended(piece)
  const { layout, floors } = aimOf(piece, renewal)
  return layout.links.every(({ floor }, link) => floors[link] === floor)
}

/**
 * Whether every source has enough people for mending to restore its floor. `sure` is how many each assembly is certain
 * to seat.
 */
function floorsCanBeMended({ federation, groups }: Piece): boolean {
  const barred: number[][] = federation.assemblies.map(() => [])
  for (const [group, each] of groups.entries()) for (const position of each.barred) barred[position].push(group)
  const sure: number[] = []
  return federation.assemblies.every(({ children, direct, filled, tangled }, position) => {
    const barredAmong = (classes: readonly number[]): number =>
      sum(barred[position], (group) => (holds(classes, group) ? federation.classes[group].size : 0))
    const supplies = children.map(({ assembly }) =>
      Math.max(0, sure[assembly] - barredAmong(federation.assemblies[assembly].classes)),
    )
    const own = direct.population - barredAmong(direct.classes)
    const inherited = supplies.reduce((all, supply) => (tangled ? Math.max(all, supply) : all + supply), 0)
    sure.push(Math.min(filled, inherited + own))
    return children.length === 0 || (own >= direct.floor && children.every(({ floor }, at) => supplies[at] >= floor))
  })
}

/** Checks an untrusted plan, and throws unless it gives what it claims. */
export function verifyRotation(start: Start, claimed: unknown): VerifiedRotation {
  const { assemblies } = start.federation
  const plan = readPlan(claimed, { whole: balancedRotationSchema, part: rotationPartSchema }, assemblies.length)
  if (plan.renew !== start.renew) {
    throw refusal('plan-invalid', say('planRenewsOther', { renew: plan.renew, due: start.renew }))
  }
  let next = 0
  const lotteries = start.pieces.map((piece) => {
    if (plan.parts[next]?.top === piece.top) return plan.parts[next++].lottery
    if (piece.balanced) throw refusal('plan-invalid', say('planLacksBalance', { top: piece.top }))
    if (isTangled(piece)) throw refusal('plan-invalid', say('planLacksLottery', { top: piece.top }))
    return undefined
  })
  if (next < plan.parts.length) throw refusal('plan-invalid', say('planExtraLottery'))
  if (assemblies.some(({ id }, position) => plan.changes[position]?.assembly !== id)) {
    throw refusal('plan-invalid', say('planChangesUnstated'))
  }

  const { guarantees, changes, slack = 0 } = planWith(start, lotteries)
  checkSlack(Boolean(start.federation.balanced), plan.slack, slack)
  for (const [position, { assembly, least, most }] of changes.entries()) {
    const stated = plan.changes[position]
    if (stated.least <= least && stated.most >= most) continue
    throw refusal(
      'plan-overclaims',
      say('planChangesMore', { statedLeast: stated.least, statedMost: stated.most, name: assembly, least, most }),
    )
  }
  checkClaim(guarantees, plan.guarantees)
  return { ...start, plan, lotteries }
}
