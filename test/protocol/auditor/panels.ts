// protocol/panels.md, word for word and with no thought for speed.
import { Rational } from '../../selection/support/rational.js'
import { range, TwinStream } from '../../selection/support/twin-random.js'

const W = 2 ** 52
const sum = (numbers: number[]): number => numbers.reduce((total, each) => total + each, 0)
const isWhole = (value, least: number, most = Number.MAX_SAFE_INTEGER) =>
  Number.isInteger(value) && value >= least && value <= most
const hasOnly = (value, names: string) =>
  Object.keys(value ?? {})
    .sort()
    .join(' ') === names
const isListOf = (value, test) => Array.isArray(value) && value.every((each) => test(each))
const firstOfEach = (items, same) => items.filter((item, at) => items.findIndex((other) => same(item, other)) === at)

function need(condition: boolean, code: string): void {
  if (!condition) throw Object.assign(new Error(code), { code })
}

const groupsOf = ({ blocks }) =>
  blocks.flatMap(({ households, members }, block) => members.map((c) => ({ block, c, size: households * c })))

/** "Checking a lottery". Gives each group's chance. */
export function checkPanels(lottery): string[] {
  const isCount = (value) => isWhole(value, 1, 10_000_000)
  const isBlock = (block) =>
    hasOnly(block, 'households members') &&
    isCount(block.households) &&
    isListOf(block.members, isCount) &&
    block.members.length > 0
  need(hasOnly(lottery, 'blocks panels seats weights'), 'plan-invalid')
  const { seats, blocks, weights, panels } = lottery
  need(isWhole(seats, 0) && isListOf(blocks, isBlock), 'plan-invalid')
  need(isListOf(weights, (weight) => isWhole(weight, 1, W)) && isWhole(weights.length, 1, 100_000), 'plan-invalid')
  need(
    isListOf(panels, (panel) => isListOf(panel, (group) => isWhole(group, 0))),
    'plan-invalid',
  )
  need(panels.length === weights.length, 'plan-invalid')
  const groups = groupsOf(lottery)
  need(sum(groups.map(({ size }) => size)) <= 10_000_000 && seats * panels.length <= 4_000_000, 'limit-exceeded')
  need(`${Rational.sum(weights.map((weight) => new Rational(weight)))}` === `${W}`, 'lottery-chances')
  for (const panel of panels) {
    need(
      panel.every((group, at) => group < groups.length && group >= (panel[at - 1] ?? 0)),
      'plan-invalid',
    )
    need(panel.length === seats, 'lottery-size')
    for (const [block, { households }] of blocks.entries()) {
      need(panel.filter((group) => groups[group].block === block).length <= households, 'lottery-overdrawn')
    }
  }
  return groups.map(({ size }, group) => {
    const terms = panels.map((panel, at) =>
      new Rational(weights[at], W).times(panel.filter((each) => each === group).length),
    )
    return `${Rational.sum(terms).over(new Rational(size))}`
  })
}

/** "Groups" and "Checking the targets". Gives each group's members, as positions in the pool. */
export function checkPanelTargets({ seats, features, people }, lottery): number[][] {
  const together = (one, other) =>
    one === other || (people[one].household !== undefined && people[one].household === people[other].household)
  const alike = (one, other) => `${people[one].values}` === `${people[other].values}`
  const everyone = range(people.length)
  const kept = everyone.filter((person) => people[person].status === 'kept')
  const candidates = everyone.filter(
    (person) => !people[person].status && !kept.some((other) => together(person, other)),
  )
  const homes = firstOfEach(candidates, together).map((first) => candidates.filter((other) => together(first, other)))
  const likes = (home, person) => home.filter((other) => alike(person, other))
  const homesAlike = (one, other) =>
    [...one, ...other].every((person) => likes(one, person).length === likes(other, person).length)
  const blocks = firstOfEach(homes, homesAlike).map((first) => ({
    homes: homes.filter((home) => homesAlike(first, home)),
    firsts: firstOfEach(first, alike),
  }))
  const groups = blocks.flatMap(({ homes, firsts }) => firsts.map((first) => likes(homes.flat(), first)))
  const written = blocks.map(({ homes, firsts }) => [
    homes.length,
    firsts.map((first) => likes(homes[0], first).length),
  ])
  const claimed = lottery.blocks.map(({ households, members }) => [households, members])
  need(JSON.stringify(written) === JSON.stringify(claimed), 'lottery-targets')
  need(lottery.seats + kept.length === seats, 'lottery-targets')
  need(firstOfEach(kept, together).length === kept.length, 'lottery-targets')
  for (const panel of lottery.panels) {
    const seated = [...kept, ...panel.map((group) => groups[group][0])]
    for (const [feature, { targets }] of features.entries()) {
      for (const [value, { min, max }] of targets.entries()) {
        need(
          isWhole(seated.filter((person) => people[person].values[feature] === value).length, min, max),
          'lottery-targets',
        )
      }
    }
  }
  return groups
}

/** "Drawing". */
export function drawFromPanels(lottery, seed: Uint8Array): number[][] {
  const { blocks, weights, panels } = lottery
  const groups = groupsOf(lottery)
  const r = new TwinStream(seed, 'panel/lottery').below(W)
  const panel = panels.find((_, at) => sum(weights.slice(0, at + 1)) > r)
  const stream = new TwinStream(seed, 'panel/people')
  const drawn = blocks.flatMap(({ households }, block) => {
    const seats = panel.filter((group) => groups[group].block === block)
    const homes = stream.prefix(households, seats.length)
    return seats.map((group, at) => [group, homes[at] * groups[group].c + stream.below(groups[group].c)])
  })
  return drawn.sort((one, other) => one[0] - other[0] || one[1] - other[1])
}
