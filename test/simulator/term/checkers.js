// The promises of a term. The rules are asked only what they show: who sits, until when, and who waits. Whether that
// may be so is judged from the signed changes, and from who is behind each ticket, which no node knows.

const known = new WeakMap()

/** The person behind a ticket of any round. */
function personOf(world, ticket) {
  const { rules, all, members } = world
  if (!known.has(world)) known.set(world, new Map())
  const people = known.get(world)
  for (const charter of people.has(ticket) ? [] : all.charters.filter((each) => rules.evaluate(all, each).seed)) {
    for (const { identity, roster } of members) {
      const openings = rules.openingsUnder({ identity, ledger: { records: all, self: identity.key } }, charter)
      for (const person of roster.everyone) people.set(openings.ticketOf(person), person)
    }
  }
  return people.get(ticket)
}

function isOnRoster(world, key, ticket) {
  return world.memberWith(key).roster.everyone.includes(personOf(world, ticket))
}

/** Everyone whom a transcript seats in an assembly is on its roster, or is seated in one of its children. */
export function checkInheritance(world, charter, { assemblies }) {
  for (const { key, name, seats, children, seated } of assemblies) {
    const below = assemblies.filter((each) => children.includes(each.name)).flatMap((each) => each.seated)
    const isEligible = (ticket) => below.includes(ticket) || isOnRoster(world, key, ticket)
    if (seated.length <= seats && new Set(seated).size === seated.length && seated.every(isEligible)) continue
    world.fail(
      'inheritance',
      `${name} has a member who cannot sit there, in the transcript of ${world.short(charter)}.`,
    )
  }
}

function termAt({ rules }, { records, standing: { sitting } }) {
  return sitting && rules.termOf(records, sitting.charter)
}

/** The assemblies at and below one, each with the sound changes of this term that a node holds from it. */
function changesBelow(world, { records }, term, key) {
  const changes = term.rounds
    .flatMap(({ charter }) => records.inRound(charter, 'change', key))
    .filter((change) => !world.forged.has(world.rules.idOf(change)))
  const { children, charter } = term.assemblies.get(key)
  return [
    { key, changes, days: charter.rotations },
    ...children.flatMap((child) => changesBelow(world, { records }, term, child)),
  ]
}

/** Whether a seat's owner has passed its holder over or held their rotation, or the seat has left with its source. */
function isGivenUp(world, below, { ticket, owner, until }) {
  const { changes, days } = below.find(({ key }) => key === owner)
  const isBelow = (key) => below.some((each) => each.key === key)
  const passesOver = ({ passes }) =>
    passes.some((pass) => pass.ticket === ticket && (!pass.above || isBelow(pass.above)))
  const rotatesOut = ({ rotation }) => until !== undefined && days[rotation - 1] === until
  const hasLeft = below.some(({ changes }) => changes.some(({ leaves }) => leaves.some(isBelow)))
  return isOnRoster(world, owner, ticket) && (hasLeft || changes.some((each) => passesOver(each) || rotatesOut(each)))
}

function hasFork(below) {
  return below.some(({ changes }) => new Set(changes.map(({ number }) => number)).size < changes.length)
}

function checkSeatsKept(world, before, { name, sitters }, below) {
  const lost = before.sitters.find(
    (sitter) => !sitters.some(({ ticket }) => ticket === sitter.ticket) && !isGivenUp(world, below, sitter),
  )
  if (!lost) return
  if (hasFork(below)) world.excused.add('keeps-seat, after two changes with one number')
  else world.fail('keeps-seat', `${lost.ticket.slice(0, 6)} has lost a seat in ${name} without a pass.`)
}

/** A list only grows at its end, and its seats are held by the first on it who have not been passed over. */
function checkList(world, before, { name, sitters, list }, [{ changes }]) {
  const fail = (fault) => world.fail('keeps-place', `The list of ${name} ${fault}.`)
  if (before.list.some((ticket, place) => list[place] !== ticket)) fail('has moved someone')
  const directOf = (each) => each.filter(({ source }) => source === null).map(({ ticket }) => ticket)
  const [holders, seats] = [directOf(sitters), directOf(before.sitters).length]
  const passed = changes.flatMap(({ passes }) => passes.filter(({ above }) => !above).map(({ ticket }) => ticket))
  if (holders.some((ticket) => passed.includes(ticket))) fail('seats someone who was passed over')
  const reached =
    holders.length < seats ? list : list.slice(0, list.findLastIndex((each) => holders.includes(each)) + 1)
  const skipped = reached.filter((ticket) => !holders.includes(ticket) && !passed.includes(ticket))
  // Each seat is rotated once at most.
  const served = changes.some(({ rotation }) => rotation > 0) ? before.seats : 0
  if (skipped.length > served) fail('has skipped someone')
}

/** Call this whenever a node has done all that it can. It compares what the node shows with what it last showed. */
export function checkView(world, node) {
  const term = world.heeds('keeps-seat', 'keeps-place') && termAt(world, node)
  if (!term) return
  const own = term.assemblies.get(node.key)
  if (!own) return world.fail('keeps-seat', 'An assembly is missing from the term that it sits under.')
  const list = term.lists.seats.listOf(node.key)
  const before = node.view
  node.view = { ...own, list: [...list.turns, ...list.waiting()].map(({ ticket }) => ticket) }
  if (!before) return
  if (world.rules.idOf(before.charter) !== world.rules.idOf(own.charter)) return
  const below = changesBelow(world, node, term, node.key)
  checkSeatsKept(world, before, node.view, below)
  checkList(world, before, node.view, below)
}

/** A pass takes effect on its author's node at once, in that assembly and in all above it, with no other record. */
export function checkReplaced(world, node, passes) {
  const { assemblies } = termAt(world, node)
  const holds = (key, ticket) =>
    assemblies.get(key).sitters.some((sitter) => sitter.ticket === ticket && sitter.owner === node.key)
  for (const { ticket, above } of passes) {
    const stays = (above ? [above] : [...assemblies.keys()]).find((key) => holds(key, ticket))
    if (stays)
      world.fail('replaces', `${ticket.slice(0, 6)} was passed over, and still sits in ${assemblies.get(stays).name}.`)
  }
}

/** Call this once the honest nodes have all met. */
export function checkAgreed(world) {
  const { rules, all, honest, forged } = world
  for (const charter of all.charters.filter((each) => world.stateAt(honest[0], each)?.seed)) {
    const terms = honest.map((node) => {
      const state = world.stateAt(node, charter)
      return state?.seed && rules.termOf(node.records, state.charter)
    })
    const views = terms.map((term) => term && [...term.assemblies.values()].map(({ seated }) => seated).join(';'))
    const fail = (fault) => world.fail('one-term', `Under ${world.short(charter)}, ${fault}.`)
    if (new Set(views).size > 1) fail('honest nodes that have met disagree on who sits')
    const { changes, faults } = terms[0].lists
    if ([...changes.values()].flat().some((change) => forged.has(rules.idOf(change)))) fail('an invalid change counts')
    const fault = faults.find(({ record }) => world.isHonest(record.author))
    if (fault) fail(`an honest change does not count. ${fault.error.message}`)
  }
}
