import { say } from '../../../messages/message.js'
import { type PanelLottery, refusal } from './lottery.js'
import { checkPool, countValues, groupPeople, keptPeople, type Pool } from './pool.js'

/** Follows protocol/panels.md, "Checking the targets". The lottery must have passed `checkPanelLottery`. */
export function checkTargets(pool: Pool, lottery: PanelLottery): void {
  checkPool(pool)
  const { blocks, groups } = groupPeople(pool)
  const spelt = (list: PanelLottery['blocks']) => list.map((block) => `${block.households}x${block.members}`).join(' ')
  if (spelt(blocks) !== spelt(lottery.blocks)) {
    throw refusal('lottery-targets', say('panelGroupsWrong'))
  }
  const kept = keptPeople(pool)
  const size = kept.length + lottery.seats
  if (size !== pool.seats) {
    throw refusal('lottery-targets', say('panelsOfOtherSize', { size, seats: pool.seats }))
  }
  const homes = kept.map((person) => pool.people[person].household ?? person)
  if (new Set(homes).size < kept.length) {
    throw refusal('lottery-targets', say('panelKeepsHousehold'))
  }

  for (const [index, panel] of lottery.panels.entries()) {
    const counts = countValues(pool, [...kept, ...panel.map((group) => groups[group][0])])
    for (const [feature, { name, targets }] of pool.features.entries()) {
      const missed = targets.findIndex(({ min, max }, at) => counts[feature][at] < min || counts[feature][at] > max)
      if (missed < 0) continue
      const { value, min, max } = targets[missed]
      throw refusal(
        'lottery-targets',
        say('panelMissesTarget', { panel: index + 1, count: counts[feature][missed], feature: name, value, min, max }),
      )
    }
  }
}
