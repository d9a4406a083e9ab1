// Whether the next step tells the truth. They judge by what then happens, and by what the other nodes would sign.

/** The matching is done by fiat, so no box is ever on its way. */
const mail = { has: () => false, from: () => undefined, hasRoom: true }

export function stepAt({ rules }, node) {
  return rules.roundStep({ actor: node.actor, standing: node.standing, mail })
}

/** `node` is told that nothing needs doing while certain others stay online. So only those do, and nobody clicks. */
export async function checkFinishesUnaided(world, node) {
  const { rules, honest } = world
  const { awaited, text } = stepAt(world, node)
  const { charter } = rules.currentRound(node.records, node.standing)
  await world.meet(honest.filter((each) => each === node || awaited.some(({ key }) => key === each.key)))
  if (world.stateAt(node, charter).seed) return world.count('finished with no click')
  // One that it names may be a cheat, or may have left by hand unknown to it. It must then stop saying so.
  const hasFailed = ({ key }) => !world.isHonest(key) || rules.hasOverridden(world.all, charter, key)
  if (awaited.some(hasFailed) && stepAt(world, node)?.who !== 'nobody')
    world.excused.add('needs-nothing, after a helper failed')
  else world.fail('needs-nothing', `${world.short(charter)} does not finish, after "${text}"`)
}

/** Whether a node would sign something in this round, if only its operator said yes. */
function awaitsClick(world, node, { id }) {
  return world.unlessRefused(() => world.rules.consent(node.actor, id)) !== undefined
}

/** Call this when the honest nodes have met, and have done all that they do unasked. */
export function checkWhoIsAwaited(world, steps) {
  const { rules, honest } = world
  for (const { node, step } of steps) {
    const round = rules.currentRound(node.records, node.standing)
    const named = honest.filter((each) => step.awaited.some(({ key }) => key === each.key))
    if (step.who === 'nobody') world.fail('needs-nothing', `Nothing more happens, after "${step.text}"`)
    const clicker = step.who === 'devices' && named.find((each) => awaitsClick(world, each, round))
    // Only a keeper runs the planner, so no other can know that a cheat's plan is not the usual one.
    const isUnforeseen = round.reached === 'locking' && !world.isHonest(round.charter.author)
    if (clicker && isUnforeseen) world.excused.add('who-acts, after a cheat’s plan')
    else if (clicker) world.fail('who-acts', `An operator must click, and the others are told: "${step.text}"`)
    const hasAgreed = ({ key }) => world.all.hasAgreed(round.charter, key)
    if (step.code === 'awaitConsent' && named.some(hasAgreed))
      world.fail('who-acts', `One has consented, and the others are told: "${step.text}"`)
    if (step.who === 'people') world.count(`told to ask: ${step.code}`)
  }
}
