// One seed's plot: an honest federation with no faults, and one cheat in it that makes assemblies to take the keepers.
import { checkAudits } from '../checkers.js'
import { Dice } from '../dice.js'
import { command } from '../operator.js'
import { settingCount } from '../setting.js'
import { checkAgreed } from '../term/checkers.js'
import { resign } from '../term/living.js'
import { play } from '../world.js'
import { checkCopyIsSeen, checkNoSteering } from './checkers.js'
import { drawApart, makePuppets, scheme, schemes, vacateAll } from './schemer.js'

function settingOf(seed) {
  const dice = new Dice(`plot ${seed % settingCount}`)
  const size = dice.between(2, 5)
  const scheme = dice.pick(schemes)
  return {
    ...{ mode: 'plots', size, scheme, people: 5, cheats: [size - 1], tricks: [], graceTicks: 1 },
    puppets: scheme === 'copied tickets' ? dice.between(1, 2) : dice.between(1, 6),
    maxKeepers: dice.pick([3, 5, 15, 15]),
    past: dice.pick(['none', 'none', 'drawn alone', 'drawn together', 'drawn together']),
    drawsApart: dice.chance(0.25),
    autoConsentRate: dice.pick([0.5, 1, 1]),
    /** Whether the operators say yes to anything. Otherwise they refuse keepers who are mostly the cheat's. */
    isCareless: dice.chance(0.2),
    lateRates: {},
  }
}

/** Everyone hears everything and answers, until nothing more is signed. */
async function settle(world) {
  const { rules, honest, cheats, setting, signed } = world
  for (let before = -1; before < signed.size; ) {
    before = signed.size
    for (const cheat of cheats) await cheat.tick({ charters: 0 })
    for (const node of honest) node.receive([...signed])
    await world.meet(honest)
    for (const node of honest) {
      const { offer } = node.standing
      const isWilling = !offer || setting.isCareless || !world.isCaptured(offer.charter)
      command(world, node, isWilling ? rules.consent : rules.abandon)
    }
  }
}

function convene(world, node, terms) {
  command(world, node, (actor) => {
    const records = world.rules.convene(actor, terms)
    return world.isCaptured(records[0]) && !world.setting.isCareless ? [] : records
  })
}

async function livePast(world) {
  const { setting, honest, members } = world
  const keys = members.map(({ identity }) => identity.key)
  if (setting.past === 'drawn together') convene(world, honest[0], {})
  for (const node of setting.past === 'drawn alone' ? honest : []) {
    convene(world, node, { leaveOut: keys.filter((key) => key !== node.key) })
    await settle(world)
  }
  await settle(world)
}

async function plot(world) {
  const { rules, dice, setting } = world
  world.populate()
  const { honest } = world
  await livePast(world)
  const victim = makePuppets(world)
  if (setting.drawsApart) drawApart(world)
  await settle(world)
  for (let attempt = 0; attempt < 2; attempt++) {
    const isFill = honest[0].standing.sitting !== undefined && (victim !== undefined || dice.chance(0.5))
    // A draw raises no question once the term has run out.
    if (!isFill && honest[0].standing.sitting) world.today = rules.addDays(world.today, 400)
    const terms = { fill: isFill }
    const conveners = dice.pick(
      victim ? [['honest'], ['cheat']] : [['cheat'], ['cheat'], ['honest', 'cheat'], ['honest']],
    )
    if (conveners.includes('honest')) convene(world, dice.pick(honest), terms)
    if (conveners.includes('cheat')) scheme(world, terms)
    await settle(world)
    for (const node of honest) while (command(world, node, rules.abandon));
    if (!victim) continue
    vacateAll(world)
    resign(world, victim)
    await settle(world)
  }
  checkNoSteering(world)
  if (victim) checkCopyIsSeen(world, victim)
  checkAgreed(world)
  await checkAudits(world)
  const refused = world.all.charters.filter(
    (each) => world.isCaptured(each) && !honest.some(({ key }) => world.all.hasSigned(each, 'enrolment', key)),
  )
  world.count("charter with the cheat's keepers that nobody entered", refused.length)
  world.count(`plot with ${setting.scheme}`)
  world.count('plot')
}

export function simulatePlot(rules, seed) {
  return play(rules, seed, settingOf(seed), plot)
}
