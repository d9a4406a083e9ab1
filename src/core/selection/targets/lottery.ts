import * as z from 'zod/mini'
import { AssemblyError, type ErrorCode } from '../../../errors.js'
import { type Message, say } from '../../../messages/message.js'
import type { RandomSource } from '../../crypto/random.js'
import { type Fraction, fraction } from '../arithmetic/fraction.js'
import { grouped, sum } from '../arithmetic/lists.js'
import { shuffledPrefix, Weights } from '../arithmetic/shuffle.js'
import { totalWeight } from '../methods/lottery/compact-form.js'

/** What a checker must be ready for, as in protocol/panels.md, "The lottery". */
export const panelLimits = { people: 10_000_000, panels: 100_000, seatsInAllPanels: 4_000_000 } as const

const count = z.int().check(z.gte(1), z.lte(panelLimits.people))

/** Households that are alike. Each has `members[i]` people in the block's group `i`. */
const blockSchema = z.strictObject({ households: count, members: z.array(count).check(z.minLength(1)) })

/** A panel names a group for each of its seats, in ascending order. */
const panelLotterySchema = z.strictObject({
  seats: z.int().check(z.gte(0)),
  blocks: z.array(blockSchema),
  weights: z.array(z.int().check(z.gte(1), z.lte(totalWeight))).check(z.minLength(1), z.maxLength(panelLimits.panels)),
  panels: z.array(z.array(z.int().check(z.gte(0)))),
})

export type Block = z.infer<typeof blockSchema>
export type PanelLottery = z.infer<typeof panelLotterySchema>

export function groupSizes(blocks: readonly Block[]): number[] {
  return blocks.flatMap(({ households, members }) => members.map((each) => households * each))
}

/** For each group, the position of its block. */
export function groupBlocks(blocks: readonly Block[]): number[] {
  return blocks.flatMap(({ members }, block) => members.map(() => block))
}

/** Follows protocol/panels.md, "Checking a lottery". It gives the exact chance of each person in each group. */
export function checkPanelLottery(claimed: unknown): { lottery: PanelLottery; chances: Fraction[] } {
  const lottery = panelLotterySchema.safeParse(claimed).data
  if (lottery === undefined || lottery.panels.length !== lottery.weights.length) {
    throw refusal('plan-invalid', say('panelsMalformed'))
  }
  const { seats, blocks, weights, panels } = lottery
  const sizes = groupSizes(blocks)
  const people = sum(sizes)
  if (people > panelLimits.people || seats * panels.length > panelLimits.seatsInAllPanels) {
    throw new AssemblyError('limit-exceeded', say('panelsTooLarge'))
  }
  const total = weights.reduce((all, weight) => all + BigInt(weight), 0n)
  if (total !== BigInt(totalWeight)) {
    throw refusal('lottery-chances', say('panelsWeights', { total: String(total), due: totalWeight }))
  }

  const blockOf = groupBlocks(blocks)
  const sums = sizes.map(() => 0n)
  for (const [index, panel] of panels.entries()) {
    if (panel.some((group, seat) => group >= sizes.length || (seat > 0 && group < panel[seat - 1]))) {
      throw refusal('plan-invalid', say('panelGroupUnknown', { panel: index + 1 }))
    }
    if (panel.length !== seats)
      throw refusal('lottery-size', say('panelSize', { panel: index + 1, count: panel.length, seats }))
    if (byBlock(panel, blockOf).some(([block, groups]) => groups.length > blocks[block].households)) {
      throw refusal('lottery-overdrawn', say('panelOverdrawn', { panel: index + 1 }))
    }
    const weight = BigInt(weights[index])
    for (const group of panel) sums[group] += weight
  }
  return { lottery, chances: sums.map((weight, group) => fraction(weight, total * BigInt(sizes[group]))) }
}

/** Follows protocol/panels.md, "Drawing". The lottery must have been checked. */
export function drawPanel(lottery: PanelLottery, random: RandomSource): [group: number, member: number][] {
  const { blocks, weights, panels } = lottery
  const [drawn] = new Weights(weights).locate(random('panel/lottery').below(totalWeight))
  const members = blocks.flatMap((block) => block.members)
  const stream = random('panel/people')
  return byBlock(panels[drawn], groupBlocks(blocks))
    .flatMap(([block, groups]) =>
      shuffledPrefix(blocks[block].households, groups.length, stream).map((household, seat): [number, number] => {
        const group = groups[seat]
        return [group, household * members[group] + stream.below(members[group])]
      }),
    )
    .sort((first, second) => first[0] - second[0] || first[1] - second[1])
}

function byBlock(panel: readonly number[], blockOf: readonly number[]): [block: number, groups: number[]][] {
  return [...grouped(panel, (group) => blockOf[group])]
}

export function refusal(code: ErrorCode, fault: Message): AssemblyError {
  return new AssemblyError(code, say('panelsRefused', { fault }))
}
