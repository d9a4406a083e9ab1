// What a cheat does between rounds: as an assembly that wants a certain member, and as a keeper of the term key.
import { spoil } from '../forgeries.js'

function request(cheat, state) {
  const { rules, all, dice, network, honest } = cheat.world
  const sitting = rules.drawnFrom(state)
  const { last, awaited } = rules.replacementsIn(all, sitting).lines.get(cheat.key) ?? {}
  const seats = last?.seats ?? sitting.handover.seatsIn(rules.nameIn(state.charter, cheat.key))
  const seated = dice.shuffled(seats.map(({ person }) => person))
  const number = (last?.request.number ?? 0) + 1
  if (awaited || seated.length === 0 || !cheat.isFirst(state.id, 'request', number)) return
  const fields = {
    round: state.id,
    number,
    previous: last ? rules.idOf(last.request) : null,
    withdrawn: [],
    children: [],
  }
  if (cheat.tries('makes an invalid request', 0.5)) {
    // Each is one more seed to choose from, or a seat that it has no right to.
    const twist = dice.pick([
      { number: number + 1 },
      { vacated: [] },
      { vacated: [state.id] },
      { withdrawn: [state.id] },
    ])
    const isEmpty =
      twist.vacated?.length === 0 &&
      seated.length < sitting.handover.seatedIn(rules.nameIn(state.charter, cheat.key)).filled
    if (!isEmpty) cheat.tell(cheat.forge('request', { ...fields, vacated: [seated[0]], ...twist }))
  } else if (seated.length > 1 && cheat.tries('signs two requests', 0.7)) {
    const choices = [[seated[0]], [seated[1]], seated.toSorted()].slice(0, dice.between(2, 3))
    const order = dice.shuffled(honest)
    for (const [at, vacated] of choices.entries()) {
      network.hold(
        cheat.sign('request', { ...fields, vacated }),
        order.filter((_, place) => place % choices.length === at),
      )
    }
  } else cheat.tell(cheat.sign('request', { ...fields, vacated: [seated[0]] }))
}

function answer(cheat, state, asked) {
  const { rules } = cheat.world
  const shares = rules.sharesOf(cheat.actor.identity, state)
  if (!Array.isArray(shares)) return
  const request = rules.idOf(asked)
  const share = rules.answerCoin(state.proposal.termKey, request, state.charter.keepers.indexOf(cheat.key), shares)
  const fields = { round: state.id, request, share }
  if (asked.author !== cheat.key && cheat.tries('withholds', 0.7)) return
  if (cheat.tries('answers badly', 0.5)) cheat.tell(cheat.forge('answer', spoil('answer', fields, '0')))
  else if (cheat.tries('answers badly', 0.7)) cheat.crowdOut('answer', fields)
  else cheat.whisper(cheat.sign('answer', fields))
}

export function playTerm(cheat) {
  const { rules, all, dice, setting } = cheat.world
  if (!setting.resignRate) return
  const sitting = dice.chance(2 * setting.resignRate) && rules.sittingOf(all, cheat.key)
  if (sitting && sitting.charter.version === 2) request(cheat, sitting)
  for (const charter of all.charters.filter(({ keepers }) => keepers.includes(cheat.key))) {
    for (const asked of [...all.inRound(charter, 'request')]) {
      if (cheat.isFirst(rules.idOf(asked))) answer(cheat, rules.evaluate(all, charter), asked)
    }
  }
}
