// A run shows nothing about a situation that never came up, so each is counted from the records afterwards.
import { History } from './history.js'

function countChanges(world) {
  const { rules, all, forged } = world
  const order = [...world.signed]
  for (const [place, change] of order.entries()) {
    if (change.kind !== 'change' || forged.has(rules.idOf(change))) continue
    const { author, round, passes, rotation, below } = change
    const isRacing = (charter) =>
      rules.entryOf(charter, author)?.sitting === round &&
      order.slice(0, place).includes(all.inRound(charter, 'enrolment', author)[0]) &&
      rules.evaluate(all, charter).seed
    world.count('change')
    world.count('pass', passes.length)
    world.count('pass for an assembly above', passes.filter(({ above }) => above).length)
    world.count('pass of someone who is off the roster', passes.filter(({ reason }) => reason === 'left').length)
    world.count('scheduled rotation', Number(rotation > 0))
    world.count('change that follows those below', Number(below.length > 0))
    world.count('change that raced a round', Number(all.charters.some(isRacing)))
  }
}

export function countSituations(world) {
  const { rules, all, honest } = world
  const history = new History(world)
  const { records } = honest[0]
  for (const charter of all.charters) {
    const note = (situation, holds) => world.count(situation, holds ? 1 : 0)
    const isDrawn = (each) => rules.evaluate(all, each).seed !== undefined
    const keepers = charter.keepers.filter((key) => world.isHonest(key))
    const reveals = keepers.flatMap((key) => all.inRound(charter, 'reveal', key))
    const later = keepers.flatMap((key) => history.laterAttempts(charter, key))
    const crosses = (other) => other.number === charter.number && other.author !== charter.author
    note('attempt', true)
    note('crossing charters', all.charters.some(crosses))
    note('locked attempt replaced', all.inRound(charter, 'lock').length > 0 && later.some(isDrawn))
    note('last lock came after the replacement', history.fullLocks(charter) && later.some(isDrawn))
    note('overridden', history.wasOverridden(charter))
    const releases = reveals.flatMap(({ released }) => released.map(({ reveal }) => all.get(reveal, 'ending')))
    note('released from a replacement by a pledge', releases.includes(undefined))
    note('released from a replacement by a refusal', releases.some(Boolean))
    const held = records.get(rules.idOf(charter), 'charter')
    const { seed, secrets, enrolments } = held ? rules.evaluate(records, held) : {}
    if (!seed) continue
    note(
      'late lock: abandoned, then drawn',
      reveals.some(({ author }) => history.has(charter, 'ending', author)),
    )
    note(
      'secret recovered',
      secrets.some(({ evidence }) => evidence[0].kind === 'recovery'),
    )
    note('drawn without absentees', charter.leftOut.length > 0)
    note('drawn with assemblies that are not keepers', charter.assemblies.length > charter.keepers.length)
    note('drawn with 15 keepers', charter.keepers.length === 15)
    note('fill drawn', charter.purpose === 'fill')
    note('rotation by lot drawn', charter.renew)
    const isAdding = ({ author, tickets }) => tickets.length > 0 && rules.entryOf(charter, author).sitting
    note('fill drawn that adds people', charter.purpose === 'fill' && enrolments.some(isAdding))
    note(
      'fill drawn that matches the tickets of two draws',
      enrolments.some(({ aliases }) => aliases),
    )
    note(
      'fill drawn with a new assembly',
      charter.purpose === 'fill' && charter.assemblies.some(({ sitting }) => !sitting),
    )
  }
  countChanges(world)
  world.count('proof of cheating', rules.findProofs(records).length)
}
