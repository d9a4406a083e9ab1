// panels.md.
import { inOrder } from './census.js'
import { allDiffer, count, groupBy, sum } from './collections.js'
import { need } from './fault.js'
import { fits } from './forms.js'
import { total } from './fraction.js'
import { json } from './hashes.js'
import { Stream } from './stream.js'
import { checkWeights, WHOLE_WEIGHT } from './tables.js'

const whole = (minimum, maximum = Number.MAX_SAFE_INTEGER) => ({ type: 'integer', minimum, maximum })
const listOf = (items, minItems = 0, maxItems = Infinity) => ({ type: 'array', items, minItems, maxItems })
const exactly = (properties) => ({ type: 'object', properties, required: Object.keys(properties) })

const LOTTERY_FORM = exactly({
  seats: whole(0),
  blocks: listOf(exactly({ households: whole(1, 10_000_000), members: listOf(whole(1, 10_000_000), 1) })),
  weights: listOf(whole(1, WHOLE_WEIGHT), 1, 100_000),
  panels: listOf(listOf(whole(0))),
})

/** A lottery's groups, each with the index of its `block`. */
export function groupsOf({ blocks }) {
  return blocks.flatMap(({ households, members }, block) =>
    members.map((perHousehold) => ({ block, perHousehold, size: households * perHousehold })),
  )
}

/** A pool's blocks, and each group's people by their positions. */
export function sortPool(pool) {
  const people = pool.people.map((person, index) => ({ ...person, index, home: json(person.household ?? [index]) }))
  const kept = people.filter(({ status }) => status === 'kept')
  const keptHomes = new Set(kept.map(({ home }) => home))
  const candidates = people.filter(({ status, home }) => !status && !keptHomes.has(home))
  const likeness = ({ values }) => values.join()
  const households = groupBy(candidates, ({ home }) => home).values()
  const blocks = []
  const groups = []
  for (const alike of groupBy(households, (household) => household.map(likeness).sort().join(' ')).values()) {
    const members = [...groupBy(alike.flat(), likeness).values()]
    blocks.push({ households: alike.length, members: members.map((group) => group.length / alike.length) })
    groups.push(...members.map((group) => group.map(({ index }) => index)))
  }
  return { blocks, groups, kept }
}

export function checkPanelLottery(lottery) {
  need(fits(LOTTERY_FORM, lottery) && lottery.panels.length === lottery.weights.length, 'plan-invalid')
  const groups = groupsOf(lottery)
  need(
    sum(groups, ({ size }) => size) <= 10_000_000 && lottery.seats * lottery.panels.length <= 4_000_000,
    'limit-exceeded',
  )
  checkWeights(lottery.weights)
  for (const panel of lottery.panels) {
    for (const [i, group] of panel.entries())
      need(group < groups.length && group >= (panel[i - 1] ?? 0), 'plan-invalid')
    need(panel.length === lottery.seats, 'lottery-size')
    for (const [block, seats] of groupBy(panel, (group) => groups[group].block)) {
      need(seats.length <= lottery.blocks[block].households, 'lottery-overdrawn')
    }
  }
}

/** The chance of a member of each group. */
export function chancesOf(lottery) {
  return groupsOf(lottery).map(({ size }, group) => {
    const weighted = total(
      lottery.panels,
      (panel, i) => BigInt(lottery.weights[i]) * BigInt(count(panel, (seat) => seat === group)),
    )
    return weighted.over(WHOLE_WEIGHT).over(size)
  })
}

/** Gives the pool's groups. */
export function checkTargets(pool, lottery) {
  const check = (condition) => need(condition, 'lottery-targets')
  const { blocks, groups, kept } = sortPool(pool)
  check(json(blocks) === json(lottery.blocks))
  check(lottery.seats + kept.length === pool.seats)
  check(allDiffer(kept.map(({ home }) => home)))
  for (const panel of lottery.panels) {
    const people = [...kept, ...panel.map((group) => pool.people[groups[group][0]])]
    pool.features.forEach(({ targets }, feature) => {
      targets.forEach(({ min, max }, value) => {
        const seats = count(people, ({ values }) => values[feature] === value)
        check(seats >= min && seats <= max)
      })
    })
  }
  return groups
}

export function drawPanel(seed, lottery) {
  const groups = groupsOf(lottery)
  const panel = lottery.panels[new Stream(seed, 'panel/lottery').weighted(lottery.weights).index]
  const stream = new Stream(seed, 'panel/people')
  const drawn = []
  for (const [block, seats] of groupBy(panel, (group) => groups[group].block)) {
    const households = stream.prefix(lottery.blocks[block].households, seats.length)
    seats.forEach((group, i) => {
      const { perHousehold } = groups[group]
      drawn.push([group, households[i] * perHousehold + stream.below(perHousehold)])
    })
  }
  return inOrder(drawn)
}
