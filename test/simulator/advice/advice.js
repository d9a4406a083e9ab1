// After a storm the cheats fall silent, and the operators do only what their next step tells them.
import { convene, operate } from '../operator.js'
import { settingOf } from '../setting.js'
import { changeRoster } from '../term/living.js'
import { play } from '../world.js'
import { checkFinishesUnaided, checkWhoIsAwaited, stepAt } from './checkers.js'

/** Far more clicks than any way out takes. */
const maxClicks = 100

/** It ends early, now and then, just as someone is told that nothing needs doing. */
async function storm(world, terms) {
  const { dice, honest, cheats, network } = world
  const goal = { before: new Map(honest.map((node) => [node, node.standing.sitting?.id])), terms, charters: 5 }
  world.isStormy = true
  for (const member of dice.shuffled([...honest, ...cheats]).slice(0, dice.pick([1, 1, 2, 3]))) {
    if (cheats.includes(member)) member.convene()
    else convene(world, member, terms)
  }
  let reassured
  for (const end = world.now + dice.between(2, 60); world.now < end && !reassured; world.now++) {
    await network.deliver((node) => operate(world, node, node.standing, goal))
    for (const cheat of cheats) await cheat.tick(goal)
    reassured = honest.find((node) => stepAt(world, node)?.who === 'nobody' && dice.chance(0.5))
  }
  network.calm()
  if (reassured) await checkFinishesUnaided(world, reassured)
}

function termsIn({ ledger }, options) {
  const values = (flag) => options.filter(([each]) => each === flag).map(([, value]) => value)
  const keyOf = (name) => [...ledger.graph.values()].find((each) => each.name === name).key
  return {
    fill: values('--fill').length > 0,
    rotate: values('--rotate')[0],
    leaveOut: values('--leave-out').map(keyOf),
  }
}

/** Runs the commands of a piece of advice. None may be refused. */
function follow(world, node, code, { text, commands }) {
  const { rules } = world
  world.count(`advice followed: ${code}`)
  for (const { name, argument, options } of commands) {
    const given = name === 'convene' ? termsIn(node, options) : argument
    try {
      node.sign(rules[name](node.actor, given))
    } catch (error) {
      if (!(error instanceof rules.AssemblyError)) throw error
      world.fail('advice-works', `"${text}" is followed, and \`${name}\` is refused: ${error.message}`)
    }
  }
}

/** What the operators might click next: a decision if any is asked for, and otherwise a new round or a way out. */
function clicksIn(world, steps) {
  const isLost = ({ key }) => !world.isHonest(key)
  const asked = steps.filter(({ step }) => step.who === 'us' && step.code !== 'stopped')
  const clicks = (asked.length > 0 ? asked : steps).flatMap(({ node, step }) => {
    const { code, who, awaited, otherwise } = step
    const wayOut = otherwise?.commands.length > 0 && { node, code: `way out of ${code}`, advice: otherwise }
    if (who === 'us') return [{ node, code, advice: step }, world.dice.chance(0.5) && wayOut]
    return [awaited.some(isLost) && wayOut]
  })
  return clicks.filter(Boolean)
}

async function followAdvice(world) {
  const { honest, dice } = world
  for (let clicked = 0; clicked < maxClicks; clicked++) {
    await world.meet(honest)
    const steps = honest.map((node) => ({ node, step: stepAt(world, node) })).filter(({ step }) => step)
    if (steps.length === 0) return
    checkWhoIsAwaited(world, steps)
    const clicks = clicksIn(world, steps)
    const said = () => steps.map(({ node, step }) => `${node.ledger.profileOf(node.key).name}: ${step.text}`).join(' ')
    if (clicks.length === 0) return world.fail('advice-works', `Everyone is told to wait, for ever. ${said()}`)
    if (clicked === maxClicks - 1) return world.fail('advice-works', `The advice goes round in circles. ${said()}`)
    const { node, code, advice } = dice.pick(clicks)
    follow(world, node, code, advice)
  }
}

async function story(world) {
  world.populate()
  for (let round = 0; round < world.setting.rounds; round++) {
    const isFill = world.honest.every(({ standing }) => standing.sitting) && world.dice.chance(0.6)
    for (const node of isFill ? world.dice.some(world.honest) : []) changeRoster(world, node)
    await storm(world, { fill: isFill })
    await followAdvice(world)
    world.count('round')
  }
}

export function simulateAdvice(rules, seed) {
  const setting = settingOf(seed, 'no-terms')
  return play(rules, seed, { ...setting, mode: 'advice', overrides: setting.overrides || seed % 3 === 0 }, story)
}
