// One seed's theft: a backup, more life, a thief, a succession, and then all that the old key can still try.
// See "Thefts" in test/simulator/README.md.
import { checkAudits } from '../checkers.js'
import { revisedProfile, rosterOf } from '../federation.js'
import { command, convene } from '../operator.js'
import { settingOf } from '../setting.js'
import { checkAgreed } from '../term/checkers.js'
import { resign } from '../term/living.js'
import { play } from '../world.js'
import {
  checkFreshRound,
  checkNoLateDraw,
  checkNoneAccused,
  checkNothingUndone,
  checkSameTerm,
  checkShutOut,
  drawnRounds,
  seatsShown,
} from './checkers.js'
import { friendsOf, Thief } from './thief.js'

/** The honest nodes hear from each other in turn and say yes, until one of them sees the round reach this stage. */
async function advance(world, stage) {
  const { rules, dice, honest } = world
  for (let step = 0; step < 30 * honest.length; step++) {
    const node = dice.pick(honest)
    node.receive(dice.some(honest, 0.7).flatMap(({ disk }) => disk))
    command(world, node, rules.consent)
    await node.work()
    if (world.stateAt(node, world.all.charters.at(-1))?.reached === stage && dice.chance(0.7)) return
  }
}

/** A round to which everyone says yes. `meddle` is called between its steps. Gives its charter, if it was drawn. */
async function holdRound(world, meddle = async () => {}) {
  const { rules, dice, honest } = world
  await world.meet(honest)
  for (const node of honest) while (command(world, node, rules.abandon));
  await world.meet(honest)
  const before = honest[0].standing.sitting?.id
  if (!dice.shuffled(honest).some((node) => convene(world, node, {}))) return undefined
  for (let turn = 0; turn < 3; turn++) {
    await meddle()
    await world.meet(honest)
    for (const node of honest) command(world, node, rules.consent)
  }
  await world.meet(honest)
  const { sitting } = honest[0].standing
  return sitting?.id === before ? undefined : sitting.charter
}

/** Until the succession, nobody can tell the thief from the organiser. So the victim's own node plays that part. */
async function misuse(world, victim) {
  const { dice, honest } = world
  const member = world.memberWith(victim.key)
  const { roster } = member
  if (dice.chance(0.5)) resign(world, victim)
  if (dice.chance(0.7)) {
    member.roster = friendsOf(roster)
    const keepers = dice.chance(0.4) ? honest.filter((node) => node !== victim).map(({ key }) => key) : undefined
    const stage = dice.pick(['enrolling', 'locking', 'locking', 'revealing', 'drawn'])
    if (convene(world, dice.pick(honest), { keepers })) await advance(world, stage)
  }
  member.roster = rosterOf(roster.identifiers, member.roster)
}

/**
 * The successor hears from each other node, and accepts what it then holds. An organiser who `takesBack` hears from
 * nobody. The thief may reach a node between its answer and the news of the succession.
 */
async function succeed(world, victim, thief, { length, recovery }, takesBack) {
  const { rules, dice, honest } = world
  const others = honest.filter((node) => node !== victim)
  const member = world.memberWith(victim.key)
  victim.restore(length)
  const secret = dice.bytes()
  const steps = rules.succeed(victim.actor, recovery, secret)
  member.identity = victim.identity = rules.withNextKey(victim.identity, secret)
  victim.sign(steps)
  const isRace = dice.chance(0.4)
  for (const node of dice.shuffled(others)) {
    if (!takesBack) victim.receive(node.disk)
    if (isRace) {
      thief.receive(others.flatMap(({ disk }) => disk))
      if (dice.chance(0.5)) thief.unseat()
      await thief.work()
      node.receive([...others.flatMap(({ disk }) => disk.filter((each) => !steps.includes(each))), ...thief.loot])
      for (const record of thief.loot) world.enter(record)
      await node.work()
    }
    node.receive(steps)
  }
  victim.sign([rules.accept(victim.actor, [])])
  const { signer: _, ...fields } = { ...victim.ledger.profileOf(victim.key), number: 0 }
  victim.sign([revisedProfile(rules, { identity: victim.identity, profile: fields }, {})])
  // What is disowned may have been shown as seats.
  for (const node of honest) node.view = undefined
}

async function rob(world, victim) {
  const { rules, dice, honest } = world
  const recovery = rules.identityFrom(dice.bytes())
  victim.sign(rules.commitTo(victim.actor, recovery.key))
  const backup = { length: victim.disk.length, recovery }
  await world.meet(honest)
  if (dice.chance(0.4) && (await holdRound(world))) world.count('theft with a backup from before a round')
  await misuse(world, victim)

  const member = world.memberWith(victim.key)
  const thief = new Thief(world, member, victim.disk)
  const takesBack = dice.chance(0.3)
  const others = honest.filter((node) => node !== victim)
  const drawn = new Map(others.map((node) => [node, drawnRounds(world, node)]))
  await succeed(world, victim, thief, backup, takesBack)
  const locked = world.all.charters.filter((charter) =>
    charter.keepers.every((key) => world.all.allInRound(charter, 'lock', key).length > 0),
  )
  const wasOpen = locked.filter((charter) => honest.every((node) => !world.stateAt(node, charter)?.seed))
  await world.meet(honest)
  if (wasOpen.some((charter) => world.stateAt(victim, charter)?.seed))
    world.count('locked attempt finished after a succession')
  checkNoLateDraw(world, victim, locked)
  await checkNothingUndone(world, victim, drawn)

  const seats = seatsShown(world)
  const accomplice = dice.pick(others)
  const ally =
    dice.chance(0.5) &&
    new Thief(
      world,
      world.memberWith(accomplice.key),
      accomplice.disk.filter((each) => thief.records.has(rules.idOf(each))),
    )
  thief.receive(accomplice.disk)
  thief.unseat()
  await thief.work()
  thief.usurp()
  if (ally) await drawWithAccomplice(world, victim, thief, ally)
  else await thief.drawApart()
  if (dice.chance(0.5)) thief.rename()
  for (const node of honest) node.receive(thief.loot)
  await world.meet(honest)
  await checkShutOut(world, victim, seats, thief.loot)
  if (ally) return false

  // The thief answers each step of the next round before the successor has heard of it.
  const next = new Thief(world, { ...member, identity: thief.identity }, [])
  const charter = await holdRound(world, async () => {
    next.receive(accomplice.disk.filter((record) => record.kind === 'charter' || !thief.loot.includes(record)))
    next.receive(honest.flatMap(({ disk }) => disk).filter(({ author }) => author !== victim.key))
    next.attempt(rules.consent)
    await next.work()
    for (const node of honest) node.receive(next.loot)
  })
  if (next.loot.length > 0) world.count('thief first in the next round')
  if (charter) checkFreshRound(world, victim, charter, thief.identity)
  else if (honest.some(({ standing }) => standing.mustFinish)) world.excused.add('goes-on, after a lock was disowned')
  else world.fail('goes-on', 'The federation cannot draw again after a succession.')
  return true
}

/** An accomplice's reveal makes the thief's round a drawn one. A copy of the successor is shown it. */
async function drawWithAccomplice(world, victim, thief, ally) {
  await thief.drawApart(ally)
  const copy = new Thief(world, world.memberWith(victim.key), victim.disk)
  copy.receive([...thief.disk, ...ally.disk])
  checkSameTerm(world, victim, copy)
  // An honest node goes on to play the accomplice, so the round stays with the two of them.
  thief.loot = thief.loot.filter(({ kind }) => ['change', 'commitment', 'succession'].includes(kind))
}

async function story(world) {
  const { dice } = world
  world.populate()
  const victim = dice.pick(world.honest)
  if (dice.chance(0.9)) await holdRound(world)
  if ((await rob(world, victim)) && dice.chance(0.4)) {
    await rob(world, victim)
    world.count('second succession')
  }
  checkAgreed(world)
  checkNoneAccused(world)
  // Nobody can say who is behind a disowned enrolment's tickets. Those rounds were audited when it was disowned.
  await checkAudits(world, (charter) => !world.rules.hasDisownedPart(world.all, charter))
  world.count('theft')
}

export function simulateTheft(rules, seed) {
  const setting = { ...settingOf(seed), mode: 'thefts', cheats: [], newcomer: false, autoConsentRate: 0, rounds: 1 }
  return play(rules, seed, { ...setting, size: Math.min(setting.size, 6), people: 8 }, story)
}
