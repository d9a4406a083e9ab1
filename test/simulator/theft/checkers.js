// The promises of a succession. The rules are asked only what they show, and what an audit says.

/** By node: who sits in each assembly of its term. */
export function seatsShown({ rules, honest }, nodes = honest) {
  const shown = ({ records, standing: { sitting } }) =>
    [...(sitting ? rules.termOf(records, sitting.charter).assemblies.values() : [])]
      .map(({ seated }) => seated)
      .join(';')
  return new Map(nodes.map((node) => [node, shown(node)]))
}

/** By the id of each round that a node has seen drawn: its seed. */
export function drawnRounds(world, node) {
  const states = node.records.charters.map((charter) => world.stateAt(node, charter))
  return new Map(states.flatMap(({ id, seed }) => (seed ? [[id, seed]] : [])))
}

/** The audit of the node's own transcript, which must show the seats that the node does. */
async function auditAt(world, node) {
  const { rules } = world
  const transcript = rules.transcriptOf(node.records, node.standing.sitting)
  const report = await rules.audit(JSON.parse(JSON.stringify(transcript)), { today: world.today })
  const seats = report.assemblies.map(({ seated }) => seated).join(';')
  if (!report.ok || seats !== seatsShown(world, [node]).get(node))
    world.fail(
      'audits',
      `After a succession, an auditor does not reach a node's seats. ${report.failure?.message ?? ''}`,
    )
  return report.doubts.map(({ code }) => code)
}

/** The old key's changes in a node's term that no acceptance lists. */
function droppedChanges({ rules }, victim, { records, standing }) {
  const held = [...records]
  const accepted = new Set(held.flatMap(({ accepts = [] }) => accepts))
  const rounds = rules.termOf(records, standing.sitting.charter).rounds.map(({ id }) => id)
  const isOld = ({ author, signer }) => author === victim.key && signer !== victim.identity.signer
  return held.filter(
    (each) => each.kind === 'change' && isOld(each) && rounds.includes(each.round) && !accepted.has(rules.idOf(each)),
  )
}

async function checkTold(world, victim) {
  for (const node of world.honest.filter(({ standing }) => standing.sitting)) {
    const doubts = await auditAt(world, node)
    if (droppedChanges(world, victim, node).length === 0) continue
    world.count('change disowned')
    if (!doubts.includes('key-disowned'))
      world.fail('undoes-nothing', 'A change has been dropped, and the audit has no doubt.')
  }
}

/** A round that another keeper has helped to draw stays drawn, and nothing is dropped in silence. */
export async function checkNothingUndone(world, victim, before) {
  for (const [node, drawn] of before) {
    const now = drawnRounds(world, node)
    for (const [id, seed] of drawn) {
      const charter = world.all.get(id, 'charter')
      if (charter.keepers.every((key) => key === victim.key)) continue
      if (now.get(id) !== seed) world.fail('undoes-nothing', `A succession has undone ${world.short(charter)}.`)
      if (node.standing.sitting.id !== id || victim.standing.sitting?.id === id) continue
      world.count('round disowned')
      if (!(await auditAt(world, node)).includes('key-disowned'))
        world.fail(
          'undoes-nothing',
          `The successor does not sit by ${world.short(charter)}, and its audit has no doubt.`,
        )
    }
  }
  await checkTold(world, victim)
}

/** Of the attempts that the old key entered, only those may be drawn that had every lock before the succession was known. */
export function checkNoLateDraw(world, victim, locked) {
  const late = world.all.charters.find((charter) => !locked.includes(charter) && world.stateAt(victim, charter)?.seed)
  if (late)
    world.fail('shut-out', `${world.short(late)} has the old key's people, and was locked after the succession.`)
}

/** Call this once every honest node has been given all that the old key signed after the succession. */
export async function checkShutOut(world, victim, before, loot) {
  for (const [node, seats] of seatsShown(world)) {
    const fail = (fault) => world.fail('shut-out', `After a succession, the old key has changed ${fault}.`)
    if (seats !== before.get(node)) fail('who sits')
    if (node.records.keys.current(victim.key) !== victim.identity.signer) fail('which key signs')
    if (node.ledger.profileOf(victim.key).name === 'Stolen') fail('the profile')
  }
  for (const { kind } of loot) world.count(`thief signs: ${kind}`)
  await checkTold(world, victim)
}

/** `copy` holds all that the successor does, and a round that a thief and an accomplice have held. */
export function checkSameTerm(world, victim, copy) {
  const termAt = (node) => {
    const { sitting } = node.standing
    const rounds = sitting ? world.rules.termOf(node.records, sitting.charter).rounds : []
    return [seatsShown(world, [node]).get(node), ...rounds.map(({ id }) => id)].join()
  }
  if (termAt(victim) !== termAt(copy))
    world.fail('shut-out', 'A thief and an accomplice have changed the successor’s term.')
  if (drawnRounds(world, copy).size > drawnRounds(world, victim).size) world.count('thief draws with an accomplice')
}

/** The round after a succession has the successor's people, and a secret that the old key does not give. */
export function checkFreshRound(world, victim, charter, stolen) {
  const { rules } = world
  const { enrolments } = world.stateAt(victim, charter)
  const { signer, commitment } = enrolments.find(({ author }) => author === victim.key)
  if (signer !== victim.identity.signer)
    world.fail('shut-out', `The old key entered the people of ${world.short(charter)}.`)
  const guessed = rules.commit(rules.entropyFor(stolen, charter), rules.majorityOf(charter))
  if (commitment && rules.canonical(commitment) === rules.canonical(guessed))
    world.fail('shut-out', `The thief knows the successor's secret in ${world.short(charter)}.`)
  world.count('round drawn after a succession')
}

/** Nobody but the old key has done anything wrong. */
export function checkNoneAccused(world) {
  for (const node of world.honest) {
    const proof = world.rules.findProofs(node.records)[0]
    if (proof) world.fail('signs-once', `After a succession, an honest assembly is accused: it ${proof.charge.code}.`)
  }
}
