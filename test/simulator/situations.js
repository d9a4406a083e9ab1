// A run shows nothing about a situation that never came up, so each is counted from the records afterwards.
import { History } from './history.js'

function countReplacements(world, records, sitting) {
  const { rules, all } = world
  const order = [...world.signed]
  const placeOf = (record) => order.indexOf(all.get(rules.idOf(record), record.kind))
  const done = [...rules.replacementsIn(records, sitting).asked.values()].filter(({ replacement }) => replacement)
  const spans = done.map(({ request, answers }) => ({
    request,
    from: placeOf(request),
    to: Math.max(...answers.map(placeOf)),
  }))
  const areSiblings = (...keys) =>
    sitting.charter.assemblies.some(({ children }) => keys.every((key) => children.includes(key)))
  const later = all.charters.filter((each) => rules.byRank(each, sitting.charter) > 0)
  for (const { request, from, to } of spans) {
    const note = (situation, holds) => world.count(situation, holds ? 1 : 0)
    const isAtOnce = (other) => other.request.author !== request.author && other.from < to && from < other.to
    note('replacement', true)
    note('replacement that follows a child', request.children.length > 0)
    note(
      'replacements at once in siblings',
      spans.some((other) => isAtOnce(other) && areSiblings(request.author, other.request.author)),
    )
    note(
      'replacement that raced a round',
      later.some((each) => placeOf(each) < to),
    )
    note(
      'replacement by an absent assembly',
      later.some(
        (each) =>
          rules.absentEntryOf(each, request.author)?.sitting === request.round &&
          placeOf(each) < from &&
          rules.evaluate(all, each).seed,
      ),
    )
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
    note(
      'bad share of the term key refused',
      all.inRound(charter, 'ending').some(({ reason }) => reason?.code === 'share-invalid'),
    )
    note('overridden', history.wasOverridden(charter))
    const releases = reveals.flatMap(({ released }) => released.map(({ reveal }) => all.get(reveal, 'ending')))
    note('released from a replacement by a pledge', releases.includes(undefined))
    note('released from a replacement by a refusal', releases.some(Boolean))
    const held = records.get(rules.idOf(charter), 'charter')
    const { seed, secrets } = held ? rules.evaluate(records, held) : {}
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
    note('fill drawn with absent assemblies standing', charter.absent?.length > 0)
    note(
      'fill drawn with a new assembly',
      charter.purpose === 'fill' && charter.assemblies.some(({ sitting }) => !sitting),
    )
    countReplacements(world, records, rules.drawnFrom(rules.evaluate(records, held)))
  }
  world.count('proof of cheating', rules.findProofs(records).length)
}
