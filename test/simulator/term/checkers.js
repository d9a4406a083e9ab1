// The promises of a replacement: one result, which any majority of the keepers gives and no minority can work out.
import { heldByHonest } from '../checkers.js'
import { History, majority } from '../history.js'
import { checkFollows, checkOneSeat, checkSeatsStay } from './seats.js'

/** What a cheat does in a round of its own concerns nobody. */
function drawnRounds({ rules, all, honest }) {
  return all.charters
    .filter((charter) => honest.some(({ key }) => all.hasSigned(charter, 'enrolment', key)))
    .map((charter) => rules.evaluate(all, charter))
    .filter(({ seed }) => seed)
}

/** Each keeper's answer to a request, from the keepers' own secrets, whether or not it ever gave one. */
function coinTosser(world, { id, charter, proposal: { termKey } }) {
  const { rules } = world
  const dealt = termKey.keepers.map(({ key, dealing }) => {
    const entropy = rules.entropyFor(world.memberWith(key).identity, charter)
    return rules.dealTermKey(id, key, entropy, charter.keepers.length, dealing.coefficients.length).shares
  })
  return (request) => {
    const answers = charter.keepers.map((_, keeper) => ({
      keeper,
      share: rules.answerCoin(
        termKey,
        rules.idOf(request),
        keeper,
        dealt.map((shares) => shares[keeper]),
      ),
    }))
    return (count) => rules.coinFrom(termKey, world.dice.shuffled(answers).slice(0, count))
  }
}

function checkCoins(world, state) {
  const { rules, all } = world
  const { charter } = state
  const history = new History(world)
  const done = [...rules.replacementsIn(all, rules.drawnFrom(state)).asked.values()].filter(
    ({ replacement }) => replacement,
  )
  const tosser = done.length > 0 && coinTosser(world, state)
  for (const { request, replacement } of done) {
    const fail = (fault) => world.fail('one-replacement', `A replacement under ${world.short(charter)} ${fault}.`)
    const toss = tosser(request)
    const coin = toss(charter.keepers.length)
    const sound = history.sound(charter, 'answer').filter((answer) => answer.request === rules.idOf(request))
    if (new Set(sound.map(({ author }) => author)).size < majority(charter))
      fail('stands without a majority of answers')
    if (replacement.seed !== rules.hashValue('replacement-seed', [rules.idOf(request), coin]))
      fail('has a seed that the term key does not give')
    if (toss(majority(charter)) !== coin) fail('depends on which keepers answer')
    if (majority(charter) > 1 && toss(majority(charter) - 1) === coin) fail('can be worked out by a minority')
    world.count('minority tried on a coin', majority(charter) > 1 ? 1 : 0)
  }
}

/** The cheats can work out one result for each of an assembly's numbers, or else they leave proof. */
function checkOneRoll(world, { charter }) {
  const { rules, all } = world
  const ownShares = charter.keepers.filter((key) => !world.isHonest(key)).length
  const isKnown = (request) =>
    ownShares +
      all
        .inRound(charter, 'answer')
        .filter((each) => each.request === rules.idOf(request) && world.isHonest(each.author)).length >=
    majority(charter)
  for (const rivals of all.contested.filter(
    ([{ kind, round }]) => kind === 'request' && round === rules.idOf(charter),
  )) {
    if (rivals.filter(isKnown).length < 2) continue
    const isProven = rules
      .findProofs(heldByHonest(world))
      .some(({ author, records }) => author === rivals[0].author && records[0].kind === 'request')
    if (!isProven || ownShares === 0)
      world.fail('one-replacement', `Two requests with one number have a result, under ${world.short(charter)}.`)
    world.excused.add('one-replacement, after a proven double request')
  }
}

/** A round that finishes must not undo a replacement, or its assembly would have two rolls for one seat. */
function checkNotUndone(world, { charter, enrolments }) {
  const { rules, all } = world
  const order = [...world.signed]
  for (const enrolment of enrolments) {
    const { author, unanswered } = enrolment
    const earlier = all.get(rules.entryOf(charter, author).sitting ?? '', 'charter')
    if (!earlier) continue
    const { last } = rules.replacementsIn(all, rules.drawnFrom(rules.evaluate(all, earlier))).lines.get(author) ?? {}
    if (!last) continue
    const id = rules.idOf(last.request)
    const isUndone =
      charter.purpose === 'fill' ? enrolment.replacement !== id : order.indexOf(last.request) > order.indexOf(enrolment)
    if (!isUndone) continue
    const isOverridden =
      all.inRound(earlier, 'waiver', author).some(({ request }) => request === unanswered) ||
      all.inRound(charter, 'ending', author).some(({ how }) => how === 'overridden')
    if (!world.isHonest(author)) world.count(`a cheat's replacement undone by a ${charter.purpose}`)
    else if (isOverridden) world.excused.add('one-replacement, after an override')
    else
      world.fail('one-replacement', `${world.short(charter)} undoes a replacement in ${rules.nameIn(charter, author)}.`)
  }
}

/** Call this once the honest nodes have all met. */
export function checkAgreed(world) {
  const { rules } = world
  for (const { charter } of drawnRounds(world)) {
    const views = world.honest.map((node) => {
      const state = world.stateAt(node, charter)
      return state?.seed && JSON.stringify(rules.seatsOf(rules.seatsNow(node.records, rules.drawnFrom(state)).outcome))
    })
    if (new Set(views).size > 1)
      world.fail('one-replacement', `Honest nodes that have met disagree on who sits by ${world.short(charter)}.`)
  }
  for (const node of world.honest) checkFollows(world, node)
}

export function checkTerms(world) {
  for (const state of drawnRounds(world)) {
    checkCoins(world, state)
    checkOneRoll(world, state)
    checkNotUndone(world, state)
    checkOneSeat(world, state)
    if (state.charter.purpose === 'fill') checkSeatsStay(world, state)
  }
}

/** For each unanswered request, a bare majority of honest keepers wake, one at a time, and meet only its author. */
export async function checkReplaces(world) {
  const { rules, dice, honest } = world
  for (const node of honest.filter(({ unheard }) => unheard.size === 0)) {
    const { sitting } = node.standing
    const awaited = rules.awaitedBy(node.records, sitting, node.key)
    if (!awaited) continue
    const { charter } = sitting
    const keepers = honest.filter(({ key, unheard }) => charter.keepers.includes(key) && unheard.size === 0)
    if (keepers.length < majority(charter)) continue
    for (const keeper of dice.shuffled(keepers).slice(0, majority(charter)))
      await world.meet([...new Set([node, keeper])])
    const { asked } = rules.replacementsIn(node.records, rules.drawnFrom(world.stateAt(node, charter)))
    if (asked.get(rules.idOf(awaited.request))?.replacement) world.count('replaced by a bare majority')
    else
      world.fail(
        'replaces',
        `A majority of the keepers of ${world.short(charter)} have heard a request of ${rules.nameIn(charter, node.key)}, and it has no result.`,
      )
  }
}
