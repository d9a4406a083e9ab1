// One seed's story: for each round a storm, then a bare majority, then calm. The checkers follow.
import { tricks } from './cheat.js'
import {
  checkAudits,
  checkFinishes,
  checkNoSecondRoll,
  checkOneResult,
  checkOverrideIsNeeded,
  checkSignsOnce,
} from './checkers.js'
import { Dice } from './dice.js'
import { command, convene, operate } from './operator.js'
import { countSituations } from './situations.js'
import { Violation, World } from './world.js'

const stormTicks = 110

/** A quick network and slow locks, so that several attempts get as far as their last lock at once. */
function duel(dice) {
  const size = dice.pick([3, 3, 4, 5])
  return {
    ...{ size, maxKeepers: dice.pick([3, 15]), cheats: dice.pick([[], [1], [1], [1]]), rounds: 1 },
    ...{ maxDelayTicks: 1, lossRate: 0, partitionRate: 0, sleepRate: 0, crashRate: 0, patienceTicks: 3 },
    tricks: ['locks late', ...dice.some(['withholds', 'plays two attempts'])],
    lateRates: { lock: dice.pick([0.1, 0.3]), reveal: 0.5 },
  }
}

/** Many assemblies that keep nothing, and so rarely know whether the locks are in. */
const fringe = {
  size: 7,
  maxKeepers: 3,
  cheats: [],
  rounds: 1,
  autoConsentRate: 1,
  patienceTicks: 2,
  lateRates: { lock: 1 },
}

/** Each seed turns on only some of the faults, since all of them at once would let few attempts get far. */
export function settingOf(seed) {
  const dice = new Dice(`setting ${seed}`)
  const isLarge = seed % 100 === 99
  const size = isLarge ? 17 : dice.pick([2, 3, 3, 3, 3, 4, 4, 5, 5, 5, 6, 7])
  const maxKeepers = isLarge ? 15 : dice.pick([3, 3, 5, 15])
  const minority = Math.floor((Math.min(size, maxKeepers) - 1) / 2)
  const setting = {
    size,
    maxKeepers,
    overlap: dice.chance(0.15),
    cheats: dice.shuffled([...Array(size).keys()]).slice(0, dice.pick([0, Math.min(1, minority), minority])),
    tricks: tricks.filter((trick) => dice.chance(trick === 'locks late' ? 0.6 : 0.35)),
    rounds: dice.pick([1, 1, 2, 3]),
    autoConsentRate: dice.pick([0, 0.7, 1]),
    overrides: dice.chance(0.05),
    graceTicks: dice.pick([1, 4, 12]),
    patienceTicks: dice.pick([2, 5, 8]),
    maxDelayTicks: dice.pick([1, 2, 5]),
    lossRate: dice.pick([0, 0.05, 0.3]),
    partitionRate: dice.pick([0, 0.02, 0.1]),
    sleepRate: dice.pick([0, 0.005, 0.02]),
    crashRate: dice.pick([0, 0.01, 0.05]),
    lateRates: { lock: dice.pick([0, 0.6, 1.2]) / Math.min(size, maxKeepers), reveal: dice.pick([0, 0.3]) },
  }
  return { ...setting, ...(seed % 4 === 0 && duel(dice)), ...(seed % 20 === 1 && fringe) }
}

function isSeated(node, { before }) {
  const { sitting, binding } = node.standing
  return sitting?.id !== before.get(node) && binding.length === 0
}

async function storm(world, goal) {
  const { dice, setting, honest, cheats, network } = world
  world.isStormy = true
  for (const member of dice.shuffled([...honest, ...cheats]).slice(0, dice.pick([1, 1, 2, 3]))) {
    if (cheats.includes(member)) member.convene()
    else convene(world, member, goal.terms)
  }
  const end = world.now + dice.between(20, stormTicks)
  for (; world.now < end && !honest.every((node) => isSeated(node, goal)); world.now++) {
    for (const [node, records] of network.tick()) {
      if (dice.chance(setting.sleepRate)) node.wakesAt = world.now + dice.between(5, 40)
      if (!node.isOnline) continue
      node.receive(records)
      // An operator's command can come between the arrival of a record and the node's answer to it.
      if (dice.chance(0.7)) await node.work()
      operate(world, node, node.standing, goal)
    }
    for (const cheat of cheats) await cheat.tick(goal)
  }
  world.isStormy = false
  network.calm()
  for (const node of honest) node.wakesAt = 0
}

/** The honest operators agree to go on without the cheats, who have fallen silent. Says whether that seated everyone. */
async function tryTogether(world, goal) {
  const { rules, honest, cheats } = world
  for (const node of honest) while (command(world, node, rules.abandon));
  await world.meet(honest)
  const leaveOut = cheats.map(({ key }) => key)
  if (honest.some((node) => convene(world, node, { ...goal.terms, leaveOut }))) {
    await world.meet(honest)
    for (const node of honest) command(world, node, rules.consent)
    await world.meet(honest)
    for (const node of honest) command(world, node, rules.consent)
    await world.meet(honest)
  }
  return honest.every((node) => isSeated(node, goal))
}

async function calm(world, goal) {
  const { rules, honest } = world
  await world.meet(honest)
  // Before any override can excuse what the storm did.
  checkOneResult(world)
  checkNoSecondRoll(world)
  if (honest.every((node) => isSeated(node, goal))) return
  // A cheat's charter may have been waiting for the first new number, to outrank it.
  if ((await tryTogether(world, goal)) || (await tryTogether(world, goal))) return
  checkOverrideIsNeeded(world)
  for (const node of honest) command(world, node, rules.override)
  if (!(await tryTogether(world, goal))) world.fail('way-out', 'Even an override does not lead to a result.')
}

/** After the first round, most are fills: of a seat that someone has left, or of a rotation. */
function nextTerms(world) {
  const { rules, dice, honest } = world
  if (!honest[0].standing.sitting || dice.chance(0.3)) return {}
  const node = dice.pick(honest)
  const { sitting } = node.standing
  const ticket = dice.pick(rules.drawnFrom(sitting).handover.seatedIn(rules.nameIn(sitting.charter, node.key)).seated)
  node.sign([rules.signRecord(node.identity, 'vacancy', { round: sitting.id, ticket })])
  return { fill: true, rotate: dice.pick([0, 1]) }
}

/** Gives the world as it ends, or throws a `Violation` that names the seed. */
export async function simulate(rules, seed) {
  const world = new World(rules, seed, settingOf(seed))
  try {
    world.populate()
    for (let round = 0; round < world.setting.rounds; round++) {
      const before = new Map(world.honest.map((node) => [node, node.standing.sitting?.id]))
      const goal = { before, terms: nextTerms(world), charters: 5 }
      await storm(world, goal)
      checkSignsOnce(world)
      await checkFinishes(world)
      await calm(world, goal)
      world.count('round')
    }
    checkSignsOnce(world)
    checkOneResult(world)
    checkNoSecondRoll(world)
    await checkAudits(world)
    countSituations(world)
    return world
  } catch (error) {
    throw error instanceof Violation ? error : new Violation(world, 'no-crash', `${error.stack}\n`)
  }
}

export function addCounts(totals, counts) {
  for (const [name, times] of counts) totals.set(name, (totals.get(name) ?? 0) + times)
}
