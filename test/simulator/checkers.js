// One function for each promise in protocol/conduct.md. test/simulator/README.md lists what each of them lets pass.
import { History, majority } from './history.js'
import { checkInheritance } from './term/checkers.js'

export function heldByHonest(world) {
  return new world.rules.RecordSet(world.honest.flatMap(({ disk }) => disk))
}

/** The two ways out of the promises: an override on the record, and a double play that honest nodes can prove. */
function excuseFor(world, attempts, broken = attempts) {
  const history = new History(world)
  if (broken.some((charter) => history.wasOverridden(charter))) return 'an override'
  const players = history.doublePlayers(attempts)
  const proofs = players.length > 0 ? world.rules.findProofs(heldByHonest(world)) : []
  return proofs.some(({ author }) => players.includes(author)) ? 'a proven double play' : undefined
}

/** Fails if two of an honest assembly's attempts at one round both `count`. */
function checkAtMostOne(world, checker, counts) {
  const history = new History(world)
  const found = world.all.charters.filter(counts)
  for (const { key } of world.honest) {
    for (const charter of found.filter((each) => history.has(each, 'enrolment', key))) {
      const second = history.laterAttempts(charter, key).find((later) => found.includes(later))
      if (!second) continue
      const excuse = excuseFor(world, history.attemptsWith(charter, key), [charter])
      if (!excuse) world.fail(checker, `Both ${world.short(charter)} and ${world.short(second)} have a result.`)
      world.excused.add(`${checker}, after ${excuse}`)
    }
  }
}

/** The seed that the keepers' own secrets give, whether or not anybody revealed them. */
function trueSeed(world, charter) {
  const { rules } = world
  const points = charter.keepers.map((key) => {
    const entropy = rules.entropyFor(world.memberWith(key).identity, charter)
    return rules.openSecret(rules.commit(entropy, majority(charter)), rules.secretOf(entropy))
  })
  const locks = new History(world).fullLocks(charter)
  return locks && rules.hashValue('seed', [locks[0].plan, ...points])
}

/** Call this once the honest nodes have all met. */
export function checkOneResult(world) {
  checkAtMostOne(world, 'one-result', (charter) => {
    const seeds = new Set(world.honest.map((node) => world.stateAt(node, charter)?.seed))
    if (seeds.size > 1) world.fail('one-result', `Honest nodes that have met disagree on ${world.short(charter)}.`)
    const [seed] = seeds
    if (seed && seed !== trueSeed(world, charter)) {
      world.fail('one-result', `${world.short(charter)} has a seed that sound locks and secrets do not give.`)
    }
    return seed !== undefined
  })
}

export function checkNoSecondRoll(world) {
  const history = new History(world)
  checkAtMostOne(world, 'no-second-roll', (charter) => history.isKnownToCheats(charter))
}

export function checkSignsOnce(world) {
  const { all, honest, forged, rules } = world
  const history = new History(world)
  const fail = (detail) => world.fail('signs-once', `An honest assembly ${detail}.`)
  for (const { key } of honest) {
    const numbers = all.charters.filter(({ author }) => author === key).map(({ number }) => number)
    if (new Set(numbers).size < numbers.length) fail('signed two charters with one number')
    for (const charter of all.charters) {
      for (const kind of ['consent', 'roster', 'enrolment', 'plan', 'lock', 'reveal', 'recovery', 'ending', 'change']) {
        const subjects = all.inRound(charter, kind, key).map(({ dealer, how, number }) => dealer ?? how ?? number)
        if (new Set(subjects).size < subjects.length) fail(`signed two ${kind} records in ${world.short(charter)}`)
      }
      if (all.inRound(charter, 'lock', key).some(({ plan }) => forged.has(plan))) fail('locked an unfair plan')
      const opens = (each) => history.has(each, 'reveal', key) || history.has(each, 'recovery', key)
      const isLetGo = all.inRound(charter, 'ending', key).some(({ how }) => how !== 'abandoned')
      if (opens(charter) && !isLetGo && history.laterAttempts(charter, key).some(opens)) fail('opened two attempts')
    }
  }
  const accusation = rules.findProofs(all).find(({ author }) => world.isHonest(author))
  if (accusation) fail(`is accused: it ${accusation.charge.code}`)
}

/**
 * A later attempt has taken this one's place, as far as these keepers can tell, if each of them that keeps it has
 * locked it. Keepers who are away may hold its other locks, and may have drawn it.
 */
function isTakenOver(history, charter, keys) {
  return keys.some((key) =>
    history
      .laterAttempts(charter, key)
      .filter((later) => history.has(later, 'lock', key))
      .some((later) => keys.every((each) => !later.keepers.includes(each) || history.has(later, 'lock', each))),
  )
}

/** For each fully locked attempt, wakes a bare majority of its honest keepers, and hands one of them the locks. */
export async function checkFinishes(world) {
  const history = new History(world)
  for (const charter of world.dice.shuffled(world.all.charters)) {
    const locks = history.fullLocks(charter)
    const keepers = world.honest.filter(({ key, unheard }) => charter.keepers.includes(key) && unheard.size === 0)
    const group = world.dice.shuffled(keepers).slice(0, majority(charter))
    const isDone = () => group.every((node) => world.stateAt(node, charter)?.seed)
    if (!locks || group.length < majority(charter) || isDone()) continue
    await world.meet(group)
    group[0].receive(locks)
    await world.meet(group)
    if (isDone()) {
      world.count('finished by a bare majority')
      continue
    }
    const keys = group.map(({ key }) => key)
    const attempts = keys.flatMap((key) => history.attemptsWith(charter, key))
    const isReplaced = keys.some((key) => history.laterAttempts(charter, key).some((each) => history.fullLocks(each)))
    if (isReplaced) continue
    const excuse = isTakenOver(history, charter, keys) ? 'locking a replacement' : excuseFor(world, attempts)
    if (!excuse) world.fail('finishes', `${world.short(charter)} is fully locked, and a majority cannot finish it.`)
    world.excused.add(`finishes, after ${excuse}`)
  }
}

/** Whether any one choice of honest keepers holds a majority of the keepers of each of these attempts. */
function canKeepAll({ honest, setting }, attempts) {
  const canComplete = (chosen, [key, ...rest]) =>
    attempts.every((charter) => charter.keepers.filter((each) => chosen.includes(each)).length >= majority(charter)) ||
    (key !== undefined &&
      chosen.length < setting.maxKeepers &&
      (canComplete([...chosen, key], rest) || canComplete(chosen, rest)))
  return canComplete(
    [],
    honest.map(({ key }) => key),
  )
}

/** Call this when the honest operators, all together and without the cheats, have found no way on but to override. */
export function checkOverrideIsNeeded(world) {
  const history = new History(world)
  const open = world.honest.flatMap(({ standing }) => standing.binding.map(({ id }) => world.all.get(id, 'charter')))
  const honestIn = ({ keepers }) => keepers.filter((key) => world.isHonest(key))
  const isSplit = (charter) =>
    honestIn(charter).some((key) => history.has(charter, 'reveal', key)) &&
    isTakenOver(history, charter, honestIn(charter))
  // Those who finished a rival can neither finish this attempt nor help to replace it.
  const isHalved = (charter) => {
    const isOpenTo = ({ key, standing }) =>
      charter.keepers.includes(key) && standing.binding.some(({ id }) => id === world.rules.idOf(charter))
    const hasAllLocked = honestIn(charter).every((key) => history.has(charter, 'lock', key))
    const isRefused = world.rules.refusalsToLock(heldByHonest(world), charter).length > 0
    return hasAllLocked && !isRefused && world.honest.filter(isOpenTo).length < majority(charter)
  }
  const locked = open.filter((charter) => history.has(charter, 'lock'))
  const excuse =
    (open.some((charter) => honestIn(charter).length < majority(charter)) && 'losing half of the keepers') ||
    (!canKeepAll(world, locked) && 'locking attempts that need more keepers than a round has') ||
    (open.some((charter) => isSplit(charter) || isHalved(charter)) && 'a split between two attempts') ||
    excuseFor(world, open)
  if (!excuse) world.fail('way-out', 'The honest assemblies have met, and cannot go on without an override.')
  world.excused.add(`way-out, after ${excuse}`)
}

/** Each drawn round's transcript, as some honest node would export it, read back as a stranger would. */
export async function checkAudits(world, isWanted = () => true) {
  const { rules, dice } = world
  for (const charter of world.all.charters) {
    const node = dice.pick(world.honest)
    const state = world.stateAt(node, charter)
    if (!state?.seed || !isWanted(charter) || !world.heeds('audits', 'inheritance')) continue
    const transcript = rules.transcriptOf(node.records, state)
    const report = await rules.audit(JSON.parse(JSON.stringify(transcript)), { today: world.today })
    // A term's transcript is named for its latest round.
    if (!report.ok || report.seed !== world.stateAt(node, world.all.get(transcript.round, 'charter')).seed) {
      world.fail('audits', `The transcript of ${world.short(charter)} fails: ${report.failure?.message}`)
    }
    if (report.ok) checkInheritance(world, charter, report)
    world.count('transcript audited')
  }
}
