// Checkers of who sits where. They go by the definitions, and by who is behind each ticket, which no node knows.

const known = new WeakMap()

/** From any ticket of a drawn round to the person. */
function peopleOf(world) {
  const { rules, all, members } = world
  if (!known.has(world)) known.set(world, { keys: new Set(), people: new Map() })
  const { keys, people } = known.get(world)
  for (const charter of all.charters) {
    if (keys.has(`${charter.keyHash}/${members.length}`) || !rules.evaluate(all, charter).seed) continue
    keys.add(`${charter.keyHash}/${members.length}`)
    const roundKey = rules.roundKeyOf({ ...world.memberWith(charter.author), ledger: { records: all } }, charter)
    for (const person of members.flatMap(({ roster }) => roster.identifiers))
      people.set(rules.ticketOf(roundKey, person), person)
  }
  return (tickets) => tickets.map((ticket) => people.get(ticket.person ?? ticket))
}

const rosterOf = (world, key) => world.memberWith(key).roster.identifiers

/** Those on an assembly's roster who are on that of none of its descendants. */
function directIn(world, charter, key) {
  const below = (each) =>
    world.rules.listingOf(charter, each).children.flatMap((child) => [...rosterOf(world, child), ...below(child)])
  return rosterOf(world, key).filter((person) => !below(key).includes(person))
}

/** Everyone whom a transcript seats in an assembly is on its roster, or is seated in one of its children. */
export function checkInheritance(world, charter, { assemblies }) {
  const { rules } = world
  const people = peopleOf(world)
  const seatedIn = (key) => people(assemblies.find(({ name }) => name === rules.nameIn(charter, key)).seated)
  for (const { key, name, seats, children } of rules.rollOf(charter)) {
    const eligible = [...rosterOf(world, key), ...children.flatMap(seatedIn)]
    const seated = seatedIn(key)
    if (
      seated.length > seats ||
      new Set(seated).size < seated.length ||
      seated.some((each) => !eligible.includes(each))
    ) {
      world.fail(
        'inheritance',
        `${name} has a member who cannot sit there, in the transcript of ${world.short(charter)}.`,
      )
    }
  }
}

/** One round's seats, and each assembly's as its last replacement left them, by person. */
function seatsUnder(world, records, state) {
  const { rules } = world
  const people = peopleOf(world)
  const sitting = rules.drawnFrom(state)
  const drawn = (key) => people(sitting.handover.seatedIn(rules.nameIn(state.charter, key)).seated)
  const lastOf = (key) => rules.replacementsIn(records, sitting).lines.get(key)?.last
  return { sitting, people, drawn, lastOf, latest: (key) => (lastOf(key) ? people(lastOf(key).seats) : drawn(key)) }
}

/** A replacement takes out those who resigned or left the children, puts as many in, and touches no other seat. */
export function checkOneSeat(world, state) {
  const { rules, all } = world
  const { sitting, people, drawn } = seatsUnder(world, all, state)
  for (const { request, replacement } of rules.replacementsIn(all, sitting).asked.values()) {
    if (!replacement) continue
    const { name, key, children } = rules.entryOf(state.charter, request.author)
    const fail = (fault) =>
      world.fail('one-seat', `Replacement ${request.number} of ${name} under ${world.short(state.charter)} ${fault}.`)
    const line = rules.lineUpTo(replacement)
    const [before, after] = [
      replacement.previous ? people(replacement.previous.seats) : drawn(key),
      people(replacement.seats),
    ]
    const resigned = line.flatMap((each) => people(each.request.vacated))
    const cited = line.flatMap((each) => each.request.children)
    const seatedIn = (child) => {
      const id = cited.findLast((each) => all.get(each, 'request').author === child)
      const own = sitting.absentees.get(child)?.sitting ?? sitting
      return id ? people(rules.replacementsIn(all, own).asked.get(id).replacement.seats) : drawn(child)
    }
    const below = children.flatMap(seatedIn)
    const isEligible = (person) =>
      !resigned.includes(person) && (below.includes(person) || rosterOf(world, key).includes(person))
    if (!after.every(isEligible)) fail('seats someone who cannot sit there')
    if (before.some((person) => isEligible(person) && !after.includes(person))) fail('unseats someone who had not left')
    const { declined } = sitting.handover
    const isFree = (person) => isEligible(person) && !after.includes(person) && !people(declined).includes(person)
    if (after.length < before.length && [...below, ...rosterOf(world, key)].some(isFree))
      fail('leaves a seat empty that someone could take')
  }
}

/** Call this once the honest nodes have met. A parent that was free to ask has replaced all who left its children. */
export function checkFollows(world, node) {
  const { rules } = world
  const { sitting: state, binding } = node.standing
  if (!state || binding.length > 0 || rules.awaitedBy(node.records, state, node.key)) return
  const { sitting, people, latest } = seatsUnder(world, node.records, state)
  const seatedIn = (child) => {
    const absentee = sitting.absentees.get(child)
    const last = absentee && rules.replacementsIn(node.records, absentee.sitting).lines.get(child)?.last
    return last && last.seed !== absentee.replacement?.seed ? people(last.seats) : latest(child)
  }
  const { name, children } = rules.entryOf(state.charter, node.key)
  // A seat that it had given up itself waits for its operator.
  const declared = people(node.records.inRound(state.charter, 'vacancy', node.key).map(({ ticket }) => ticket))
  const eligible = [...rosterOf(world, node.key), ...children.flatMap(seatedIn), ...declared]
  if (latest(node.key).every((person) => eligible.includes(person))) return
  // Two requests with one number give two lines, and the parent may have built on the one that does not stand.
  if (children.some((child) => hasAskedTwice(world, child)))
    world.excused.add('inheritance, after a proven double request')
  else
    world.fail(
      'inheritance',
      `${name} has not replaced someone who left its children, under ${world.short(state.charter)}.`,
    )
}

function hasAskedTwice({ all }, key) {
  return all.contested.some(([{ kind, author }]) => kind === 'request' && author === key)
}

/** The latest round that a fill builds on and that lists this assembly, taking part or not. */
function listingBefore({ rules, all }, fill, key) {
  const joined = fill.assemblies.flatMap(({ sitting }) => all.get(sitting ?? '', 'charter') ?? [])
  return joined.toSorted(rules.byRank).findLast((each) => rules.listingOf(each, key))
}

/** Whether a full draw has ended the term that a child shared with its parent. Those whom it seated again are new members. */
function wasRedrawn({ rules, all }, fill, key, shared) {
  for (let round = fill; round && rules.byRank(round, shared) > 0; ) {
    if (round.purpose === 'draw') return true
    round = all.get(rules.listingOf(round, key)?.sitting ?? '', 'charter')
  }
  return false
}

/** A fill of version 2 unseats only those who resigned there, were rotated out, or no longer sit in any child. */
export function checkSeatsStay(world, state) {
  const { rules, all } = world
  const { charter } = state
  const { drawn, people } = seatsUnder(world, all, state)
  const fail = (fault) => world.fail('seats-stay', `The fill ${world.short(charter)} ${fault}.`)
  for (const { key, name } of charter.leftOut) {
    const parents = charter.assemblies.filter(
      (entry) => world.isHonest(entry.key) && world.memberWith(entry.key).profile.children.includes(key),
    )
    const wasChild = ({ key: parent, sitting }) =>
      sitting && rules.entryOf(all.get(sitting, 'charter'), parent).children.includes(key)
    if (listingBefore(world, charter, key) && !rules.absentEntryOf(charter, key) && parents.some(wasChild))
      fail(`drops ${name}, which is only absent`)
  }
  const before = ({ key, sitting }) => {
    const earlier = rules.evaluate(all, all.get(sitting, 'charter'))
    const under = seatsUnder(world, all, earlier)
    const resigned = people(all.inRound(earlier.charter, 'vacancy', key).map(({ ticket }) => ticket))
    const line = rules.lineUpTo(under.lastOf(key))
    const cited = state.enrolments.find(({ author }) => author === key)?.replacement
    // An absent assembly's replacements run on beside the fill, so only those who outlast them all are held to stay.
    const holdings = rules.entryOf(charter, key) ? line.filter((each) => rules.idOf(each.request) === cited) : line
    const lists = [...(cited ? [] : [under.drawn(key)]), ...holdings.map(({ seats }) => people(seats))]
    return lists[0].filter((person) => lists.every((list) => list.includes(person)) && !resigned.includes(person))
  }
  const isRotating = charter.assemblies.some(({ rotate }) => rotate > 0)
  const keptIn = (key) => {
    const entry = rules.listingOf(charter, key)
    if (!rules.entryOf(charter, key)) return drawn(key)
    return world.isHonest(key) && entry.sitting && !isRotating
      ? before(entry).filter((person) => drawn(key).includes(person))
      : []
  }
  for (const entry of rules.rollOf(charter).filter(({ key, sitting }) => sitting && world.isHonest(key))) {
    const earlier = all.get(entry.sitting, 'charter')
    const children = entry.children.filter((key) => !wasRedrawn(world, charter, key, earlier))
    const held = [...directIn(world, earlier, entry.key), ...children.flatMap(keptIn)]
    const lost = before(entry).filter((person) => held.includes(person) && !drawn(entry.key).includes(person))
    if (lost.length > entry.rotate) fail(`unseats ${lost.join(' and ')} from ${entry.name}`)
  }
}
