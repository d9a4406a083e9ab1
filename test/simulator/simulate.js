// One seed's story: for each round a storm, then a bare majority, then calm. The same again for its term.
import {
  checkAudits,
  checkFinishes,
  checkNoSecondRoll,
  checkOneResult,
  checkOverrideIsNeeded,
  checkSignsOnce,
} from './checkers.js'
import { command, convene, operate } from './operator.js'
import { settingOf } from './setting.js'
import { countSituations } from './situations.js'
import { simulatePlot } from './steering/plot.js'
import { playTerm } from './term/cheating.js'
import { checkAgreed, checkReplaces, checkTerms } from './term/checkers.js'
import { live, resign, vacancyIn } from './term/living.js'
import { play } from './world.js'

const stormTicks = 110
const termTicks = 25

function isSeated(node, { before }) {
  const { sitting, binding } = node.standing
  return sitting?.id !== before.get(node) && binding.length === 0
}

async function storm(world, goal) {
  const { dice, honest, cheats, network } = world
  world.isStormy = true
  for (const member of dice.shuffled([...honest, ...cheats]).slice(0, dice.pick([1, 1, 2, 3]))) {
    if (cheats.includes(member)) member.convene()
    else convene(world, member, goal.terms)
  }
  const end = world.now + dice.between(20, stormTicks)
  for (; world.now < end && !honest.every((node) => isSeated(node, goal)); world.now++) {
    await network.deliver((node) => {
      operate(world, node, node.standing, goal)
      live(world, node)
    })
    for (const cheat of cheats) await cheat.tick(goal)
  }
  network.calm()
}

/** Members resign, some of them at once, under the same faults as a round. Nobody convenes. */
async function term(world) {
  const { rules, dice, honest, cheats, network } = world
  world.isStormy = true
  const { id } = honest[0].standing.sitting
  for (const node of dice.shuffled(honest).slice(0, dice.between(1, 3))) resign(world, node)
  for (const end = world.now + dice.between(2, termTicks); world.now < end; world.now++) {
    await network.deliver((node) => live(world, node))
    for (const cheat of cheats) playTerm(cheat)
  }
  network.calm()
  // While the nodes still hold different parts of it.
  await checkAudits(world, (charter) => rules.idOf(charter) === id)
  await checkReplaces(world)
  // Otherwise the next round begins with requests on their way.
  if (dice.chance(0.5)) return
  await world.meet(honest)
  checkAgreed(world)
}

/** The honest operators agree to go on without the cheats, who have fallen silent. Says whether that seated everyone. */
async function tryTogether(world, goal) {
  const { rules, honest, cheats } = world
  for (const node of honest) while (command(world, node, rules.abandon));
  await world.meet(honest)
  const leaveOut = cheats.map(({ key }) => key)
  // Only one who was in a locked attempt brings its keepers along, and the refusal to enrol says so.
  const lockedAt = ({ standing, records }) =>
    standing.binding.filter(({ charter }) => records.inRound(charter, 'lock').length > 0).length
  const mostLocked = honest.toSorted((first, second) => lockedAt(second) - lockedAt(first))
  if (mostLocked.some((node) => convene(world, node, { ...goal.terms, leaveOut }))) {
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
  checkAgreed(world)
  if (honest.every((node) => isSeated(node, goal))) return
  // A cheat's charter may have been waiting for the first new number, to outrank it.
  const goOn = async () => (await tryTogether(world, goal)) || tryTogether(world, goal)
  if (await goOn()) return
  checkOverrideIsNeeded(world)
  // Once for an unanswered request, once for the attempts, and once for a request that only then follows a child's.
  for (const node of [...honest, ...honest]) command(world, node, rules.override)
  await world.meet(honest)
  for (const node of honest) command(world, node, rules.override)
  if (!(await goOn())) world.fail('way-out', 'Even an override does not lead to a result.')
}

/** After the first round, most are fills: of a seat that someone has left, or of a rotation. */
function nextTerms(world) {
  const { dice, honest } = world
  if (!honest[0].standing.sitting || dice.chance(0.3)) return {}
  const node = dice.pick(honest)
  command(world, node, () => vacancyIn(world, node))
  return { fill: true, rotate: dice.pick([0, 1]) }
}

async function holdRounds(world) {
  world.populate()
  for (let round = 0; round < world.setting.rounds; round++) {
    if (round === 1 && world.newcomer) world.admit()
    const before = new Map(world.honest.map((node) => [node, node.standing.sitting?.id]))
    const goal = { before, terms: nextTerms(world), charters: 5 }
    await storm(world, goal)
    checkSignsOnce(world)
    await checkFinishes(world)
    await calm(world, goal)
    world.count('round')
    if (world.setting.resignRate > 0 && world.honest[0].standing.sitting) await term(world)
  }
  await world.meet(world.honest)
  checkAgreed(world)
  checkTerms(world)
  checkSignsOnce(world)
  checkOneResult(world)
  checkNoSecondRoll(world)
  await checkAudits(world)
  countSituations(world)
}

export const modes = ['no-terms', 'plots']

export function simulate(rules, seed, mode) {
  if (mode === 'plots') return simulatePlot(rules, seed)
  return play(rules, seed, settingOf(seed, mode), holdRounds)
}

export function addCounts(totals, counts) {
  for (const [name, times] of counts) totals.set(name, (totals.get(name) ?? 0) + times)
}
