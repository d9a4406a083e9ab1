// One seed's story: for each round a storm, then a bare majority, then calm. The same again for its term.
import { simulateAdvice } from './advice/advice.js'
import {
  checkAudits,
  checkFinishes,
  checkNoSecondRoll,
  checkOneResult,
  checkOverrideIsNeeded,
  checkSignsOnce,
} from './checkers.js'
import { command, convene, lacksKeys, operate } from './operator.js'
import { search } from './search/search.js'
import { settingOf } from './setting.js'
import { countSituations } from './situations.js'
import { simulatePlot } from './steering/plot.js'
import { playTerm } from './term/cheating.js'
import { checkAgreed } from './term/checkers.js'
import { changeRoster, live, resign } from './term/living.js'
import { simulateTheft } from './theft/theft.js'
import { play } from './world.js'

const stormTicks = 110
const termTicks = 25
const rotationDays = 30

/** A draw is for everyone. A fill has only those with a stake in it, and need not settle the others' attempts. */
function isReached({ honest }, { before, terms }) {
  const isSeated = (node) => node.standing.sitting?.id !== before.get(node) && node.standing.binding.length === 0
  if (!terms.fill) return honest.every(isSeated)
  return honest.some(isSeated) && honest.every(({ standing }) => standing.binding.every(({ abandoned }) => abandoned))
}

async function storm(world, goal) {
  const { dice, honest, cheats, network } = world
  world.isStormy = true
  for (const member of dice.shuffled([...honest, ...cheats]).slice(0, dice.pick([1, 1, 2, 3]))) {
    if (cheats.includes(member)) member.convene()
    else convene(world, member, goal.terms)
  }
  const end = world.now + dice.between(20, stormTicks)
  for (; world.now < end && !isReached(world, goal); world.now++) {
    await network.deliver((node) => {
      operate(world, node, node.standing, goal)
      live(world, node)
    })
    for (const cheat of cheats) await cheat.tick(goal)
  }
  network.calm()
}

/** An overridden attempt's secrets arrive together with the locks of the attempt that replaced it. */
async function lateFinish(world, goal) {
  const { rules, honest } = world
  const attempt = async (...heldBack) => {
    const meet = () => world.meet(honest, ({ kind }) => heldBack.includes(kind))
    convene(world, honest[0], goal.terms)
    for (let asked = 0; asked < 2; asked++) {
      await meet()
      for (const node of honest) command(world, node, rules.consent)
    }
    await meet()
  }
  await attempt('reveal', 'recovery')
  for (const node of honest) command(world, node, rules.override)
  await attempt('reveal', 'recovery', 'lock')
  await world.meet(honest)
}

/** A month on, members resign and are rotated out, under the same faults as a round. Nobody convenes. */
async function term(world) {
  const { rules, dice, honest, cheats, network } = world
  world.isStormy = true
  world.today = rules.addDays(world.today, rotationDays)
  const { id } = honest[0].standing.sitting
  for (const node of dice.shuffled(honest).slice(0, dice.between(1, 3))) resign(world, node)
  for (const end = world.now + dice.between(2, termTicks); world.now < end; world.now++) {
    await network.deliver((node) => live(world, node))
    for (const cheat of cheats) playTerm(cheat)
  }
  network.calm()
  // While the nodes still hold different parts of it.
  await checkAudits(world, (charter) => rules.idOf(charter) === id)
  // Otherwise the next round begins with changes on their way.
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
  // A rotation is rightly refused without a matcher of the term, and the refusal says to hold a full draw.
  const sitting = honest.filter(({ standing }) => standing.sitting)
  if (goal.terms.rotate && sitting.every((node) => lacksKeys(world, node, { ...goal.terms, leaveOut })))
    goal.terms = { rotations: goal.terms.rotations }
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
    // A fill rightly stops if a child has too few seats to be admitted. The operators then hold a full draw.
    const endings = world.all.inRound(world.all.charters.at(-1), 'ending')
    if (goal.terms.fill && endings.some(({ reason }) => reason?.code === 'seats-too-few')) goal.terms = {}
  }
  return isReached(world, goal)
}

async function calm(world, goal) {
  const { rules, honest } = world
  await world.meet(honest)
  // Before any override can excuse what the storm did.
  checkOneResult(world)
  checkNoSecondRoll(world)
  checkAgreed(world)
  if (isReached(world, goal)) return
  // A cheat's charter may have been waiting for the first new number, to outrank it.
  const goOn = async () => (await tryTogether(world, goal)) || tryTogether(world, goal)
  if (await goOn()) return
  checkOverrideIsNeeded(world)
  for (const node of honest) command(world, node, rules.override)
  await world.meet(honest)
  if (!(await goOn())) world.fail('way-out', 'Even an override does not lead to a result.')
}

/** After the first round, most are fills, and a few are rotations by lot. */
function nextTerms(world) {
  const { rules, dice, honest, setting, today } = world
  const rotations = Array.from({ length: setting.rotations ?? 0 }, (_, at) =>
    rules.addDays(today, rotationDays * (at + 1)),
  )
  if (!honest[0].standing.sitting || dice.chance(0.25)) return { rotations }
  if (dice.chance(0.15)) return { rotations, rotate: 0.5 }
  for (const node of dice.some(honest)) changeRoster(world, node)
  return { fill: true }
}

async function holdRounds(world) {
  world.populate()
  for (let round = 0; round < world.setting.rounds; round++) {
    if (round === 1 && world.newcomer) world.admit()
    const before = new Map(world.honest.map((node) => [node, node.standing.sitting?.id]))
    const goal = { before, terms: nextTerms(world), charters: 5 }
    await (world.setting.finishesLate ? lateFinish : storm)(world, goal)
    checkSignsOnce(world)
    await checkFinishes(world)
    await calm(world, goal)
    world.count('round')
    if (world.setting.resignRate > 0 && world.honest[0].standing.sitting) await term(world)
  }
  await world.meet(world.honest)
  checkAgreed(world)
  checkSignsOnce(world)
  checkOneResult(world)
  checkNoSecondRoll(world)
  await checkAudits(world)
  countSituations(world)
}

export const modes = ['advice', 'no-terms', 'plots', 'search', 'thefts']

export function simulate(rules, seed, mode) {
  if (mode === 'advice') return simulateAdvice(rules, seed)
  if (mode === 'search') return search(rules, seed)
  if (mode === 'thefts') return simulateTheft(rules, seed)
  if (mode === 'plots') return simulatePlot(rules, seed)
  return play(rules, seed, settingOf(seed, mode), holdRounds)
}

export function addCounts(totals, counts) {
  for (const [name, times] of counts) totals.set(name, (totals.get(name) ?? 0) + times)
}
