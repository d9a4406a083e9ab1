// The volunteer at an honest node: willing, impatient, and out of step with the others.

/** Runs a command, and says whether it went through. A refusal is an ordinary answer. */
export function command(world, node, decide) {
  try {
    const records = node.canSign ? decide(node.actor) : []
    for (const { kind, round } of records) node.approved[kind === 'consent' ? 'enrolment' : kind]?.add(round)
    return node.sign(records)
  } catch (error) {
    if (error instanceof world.rules.AssemblyError) return false
    throw error
  }
}

export function convene(world, node, terms) {
  return command(world, node, (actor) => {
    const records = world.rules.convene(actor, terms)
    return world.isCaptured(records[0]) ? [] : records
  })
}

export function lacksKeys({ rules }, node, terms) {
  try {
    rules.draft(node.actor, terms)
    return false
  } catch (error) {
    if (error instanceof rules.AssemblyError) return error.saying.code === 'rotationLacksKeys'
    throw error
  }
}

function answer(world, node, { charter }) {
  const { rules, dice } = world
  const isWilling = !world.isCaptured(charter) && dice.chance(0.97)
  if (isWilling && command(world, node, rules.consent)) return
  if (!isWilling || dice.chance(0.2)) command(world, node, rules.abandon)
}

function startAgain(world, node, goal) {
  const { rules, dice, setting } = world
  const awaited = rules.currentRound(node.records, node.standing)?.awaited ?? []
  const others = world.members.map(({ identity }) => identity.key).filter((key) => key !== node.key)
  const leaveOut = dice.pick([[], [], awaited, awaited, dice.some(others, 0.3), dice.some(others, 0.7)])
  if (setting.overrides && dice.chance(0.3)) command(world, node, rules.override)
  else command(world, node, rules.abandon)
  const terms = { ...goal.terms, leaveOut: leaveOut.filter((key) => key !== node.key) }
  if (setting.picksKeepers && dice.chance(0.5)) {
    const present = [node.key, ...others.filter((key) => !leaveOut.includes(key))]
    terms.keepers = dice.shuffled(present).slice(0, dice.between(1, setting.maxKeepers))
  }
  if (convene(world, node, terms)) goal.charters--
}

/** One tick of an operator who wants a new result. `goal.charters` is how many more the federation will put up with. */
export function operate(world, node, { offer, sitting }, goal) {
  const { dice, setting, now } = world
  const isImpatient = now - node.changedAt > setting.patienceTicks && goal.charters > 0
  if (setting.givesUpRate && dice.chance(setting.givesUpRate)) {
    command(world, node, world.rules.abandon)
  } else if (offer) {
    if (dice.chance(0.6)) answer(world, node, offer)
  } else if ((setting.overrides || setting.cheats.length > 0) && dice.chance(0.2)) {
    // A keeper is asked again before it locks what follows someone else's override, or a plan that is not its own.
    command(world, node, world.rules.consent)
  } else if (isImpatient && sitting?.id === goal.before.get(node) && dice.chance(1 / world.honest.length)) {
    startAgain(world, node, goal)
  }
}
