// The changes that a cheat signs between rounds.

export function passOf(ticket, above = null) {
  return { ticket, reason: 'declined', above }
}

/** The fields of a valid change that does nothing, and the tickets that a cheat might want to put in it. */
export function nextChange({ world: { rules, all }, key }) {
  const sitting = rules.sittingOf(all, key)
  const { lists, assemblies } = sitting ? rules.termOf(all, sitting.charter) : {}
  if (!lists?.members.has(key)) return undefined
  const last = lists.changes.get(key)?.at(-1)
  const list = lists.seats.listOf(key)
  const others = [...assemblies.values()].filter((each) => each.key !== key)
  return {
    fields: {
      round: rules.idOf(lists.members.get(key).rounds.at(-1)),
      number: (last?.number ?? 0) + 1,
      previous: last ? rules.idOf(last) : null,
      ...{ rotation: 0, passes: [], leaves: [], below: [] },
    },
    own: list.holders().map(({ ticket }) => ticket),
    waiting: [...list.waiting()].map(({ ticket }) => ticket),
    foreign: others.flatMap(({ seated }) => seated).filter((ticket) => !list.turnOf(ticket)),
    parents: others.filter(({ children }) => children.includes(key)).map((each) => each.key),
  }
}

/** Each would skip a number, take someone off from far down the list, unseat another's member, or rotate unscheduled. */
function signInvalid(cheat, { fields, own, waiting, foreign }) {
  const { dice } = cheat.world
  const twists = [
    { number: fields.number + 2 },
    { rotation: 3 },
    ...waiting.slice(2, 3).map((ticket) => ({ passes: [passOf(ticket)] })),
    ...foreign
      .filter((ticket) => !waiting.includes(ticket))
      .map((ticket) => ({ passes: [passOf(ticket)] }))
      .slice(0, 2),
  ]
  cheat.tell(cheat.forge('change', { ...fields, passes: [passOf(own[0])], ...dice.pick(twists) }))
}

/** Each part of the federation hears of another pass at first. */
function signRivals(cheat, { fields, own }) {
  const { dice, honest, network } = cheat.world
  const choices = own.slice(0, dice.between(2, 3))
  const order = dice.shuffled(honest)
  for (const [side, ticket] of choices.entries()) {
    const audience = order.filter((_, place) => place % choices.length === side)
    network.hold(cheat.sign('change', { ...fields, passes: [passOf(ticket)] }), audience)
  }
}

export function playTerm(cheat) {
  const { dice, setting } = cheat.world
  const next = setting.resignRate > 0 && dice.chance(2 * setting.resignRate) && nextChange(cheat)
  if (!next || next.own.length === 0) return
  const { fields, own, parents } = next
  if (cheat.tries('signs an invalid change', 0.5)) signInvalid(cheat, next)
  else if (own.length > 1 && cheat.tries('signs two changes with one number', 0.7)) signRivals(cheat, next)
  else if (parents.length > 0 && cheat.tries('leaves a parent', 0.3))
    cheat.tell(cheat.sign('change', { ...fields, leaves: parents }))
  else
    cheat.whisper(cheat.sign('change', { ...fields, passes: [passOf(dice.pick(own), dice.pick([null, ...parents]))] }))
}
