import { type PanelLottery, refusal } from './lottery.js'
import { checkPool, countValues, groupPeople, keptPeople, type Pool } from './pool.js'

/** Follows protocol/panels.md, "Checking the targets". The lottery must have passed `checkPanelLottery`. */
export function checkTargets(pool: Pool, lottery: PanelLottery): void {
  checkPool(pool)
  const { blocks, groups } = groupPeople(pool)
  const spelt = (list: PanelLottery['blocks']) => list.map((block) => `${block.households}x${block.members}`).join(' ')
  if (spelt(blocks) !== spelt(lottery.blocks)) {
    throw refusal('lottery-targets', "The lottery's groups are not those of the people who are alike in the pool")
  }
  const kept = keptPeople(pool)
  const size = kept.length + lottery.seats
  if (size !== pool.seats) {
    throw refusal('lottery-targets', `The lottery makes panels of ${size}, and the targets are for ${pool.seats}`)
  }
  const homes = kept.map((person) => pool.people[person].household ?? person)
  if (new Set(homes).size < kept.length) {
    throw refusal('lottery-targets', 'The lottery keeps two people from one household')
  }

  for (const [index, panel] of lottery.panels.entries()) {
    const counts = countValues(pool, [...kept, ...panel.map((group) => groups[group][0])])
    for (const [feature, { name, targets }] of pool.features.entries()) {
      const missed = targets.findIndex(({ min, max }, at) => counts[feature][at] < min || counts[feature][at] > max)
      if (missed < 0) continue
      const { value, min, max } = targets[missed]
      throw refusal(
        'lottery-targets',
        `Panel ${index + 1} of the lottery has ${counts[feature][missed]} with ${name} "${value}", and the target is ${min} to ${max}`,
      )
    }
  }
}
