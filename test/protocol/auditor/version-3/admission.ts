// term.md, "Adding people" and "The new seats": the members that a fill leaves.
import { highestNumber } from './changes.js'
import { entryOf, rollOf } from './charter.js'
import { ascending, groupBy, range } from './collections.js'
import { STRONGEST, WEAKEST } from './guarantees.js'
import { DIRECT, emptySeat, pick, wantedKind } from './layout.js'
import { firstFacts } from './members.js'
import { round, roundRow } from './rounding.js'
import { Stream } from './stream.js'

function carryOver(seed, { charter, enrolments }, member) {
  const { tickets } = enrolments.get(member.id)
  const people = tickets.filter((ticket) => !member.homes.has(ticket))
  return {
    ...member,
    name: entryOf(charter, member.id).name,
    rounds: [...member.rounds, charter.id],
    entered: [...member.entered, ...tickets],
    batches: [...member.batches, { seed, people, added: true }],
  }
}

/** A new assembly, before it gains its seats. */
function newMember(seed, { charter, enrolments, census }, { key, name, seats, children }) {
  const { population, direct } = census.assembly(key)
  return {
    ...firstFacts(charter, { name, seats, children: [], tickets: enrolments.get(key).tickets }, population, STRONGEST),
    id: key,
    seed,
    seats: [],
    hadChildren: children.length > 0,
    homes: new Map(),
    batches: [{ seed, people: direct.flatMap(({ tickets }) => tickets), added: false }],
    barred: new Set(),
    balanced: false,
    kinds: new Map(),
    narrowed: new Set(),
    builtOn: new Map(),
  }
}

/** Draws one assembly's new seats, and gives its newcomers their homes. `justSeated` has its children's new holders. */
function drawSeats(seed, { charter, basis, before, personOf }, { key, newcomers, due, sources }, justSeated) {
  const stream = new Stream(seed, `admit/${key}`)
  const gained = round(stream, due)
  const counts = roundRow(
    stream,
    sources.map(({ part }) => part.times(gained)),
  )
  const seats = sources.flatMap(({ id }, i) => range(counts[i]).map(() => emptySeat(id, charter.number)))
  const homes = new Map([...newcomers].map(([person, holders]) => [person, pick(seed, key, person, holders)]))
  const seated = new Set()

  function ticketsFrom(source) {
    if (source === DIRECT)
      return basis.members.has(key) ? [] : ascending([...homes.keys()].filter((person) => homes.get(person) === DIRECT))
    const sat = basis.members.has(source) ? before.seatedIn(source).filter(({ added }) => !added) : []
    const tickets = ascending([...sat.map(({ ticket }) => ticket), ...(justSeated.get(source) ?? [])])
    return [...groupBy(tickets, personOf).values()].map(([first]) => first)
  }

  for (const anyHome of [false, true]) {
    for (const { id } of sources) {
      const vacant = seats.filter(({ source, first }) => source === id && !first)
      const isCandidate = (person) => homes.has(person) && !seated.has(person) && (anyHome || homes.get(person) === id)
      const candidates = ticketsFrom(id).filter((ticket) => isCandidate(personOf(ticket)))
      stream.sample(candidates, Math.min(vacant.length, candidates.length)).forEach((ticket, i) => {
        vacant[i].first = ticket
        seated.add(personOf(ticket))
        homes.set(personOf(ticket), id)
      })
    }
  }
  return { seats, homes }
}

function withGain(fill, member, drawn, members) {
  const { charter, basis, census, graph, personOf } = fill
  const admitted = entryOf(charter, member.id).children
  const homes = new Map(member.homes)
  for (const ticket of fill.tickets) {
    if (!homes.has(ticket) && drawn.homes.has(personOf(ticket))) homes.set(ticket, drawn.homes.get(personOf(ticket)))
  }
  const wantsOf = ({ first, source }) => (first && source ? wantedKind(members.get(source), first, members) : null)
  const seats = [...member.seats, ...drawn.seats.map((seat) => ({ ...seat, wants: wantsOf(seat) }))]
  while (seats.length < member.start.seats) seats.push(emptySeat(DIRECT, charter.number))
  return {
    ...member,
    seats,
    homes,
    children: graph.get(member.id),
    links: new Map([...member.links, ...admitted.map((child) => [child, members.get(child).first])]),
    builtOn: new Map([...member.builtOn, ...admitted.map((child) => [child, highestNumber(basis.changes, child)])]),
    population: census.assembly(member.id).population,
    guarantees: charter.assemblies.some(({ children }) => children.length > 0) ? WEAKEST : member.guarantees,
    gains: [...member.gains, { number: charter.number, changes: basis.changes }],
  }
}

export function admit(seed, fill) {
  const roll = rollOf(fill.charter)
  const members = new Map(fill.basis.members)
  for (const entry of roll) {
    const member = members.get(entry.key)
    members.set(entry.key, member ? carryOver(seed, fill, member) : newMember(seed, fill, entry))
  }
  const justSeated = new Map()
  for (const gain of fill.gains) {
    const drawn = drawSeats(seed, fill, gain, justSeated)
    justSeated.set(
      gain.key,
      drawn.seats.flatMap(({ first }) => first ?? []),
    )
    members.set(gain.key, withGain(fill, members.get(gain.key), drawn, members))
  }
  return new Map(roll.map(({ key }) => [key, members.get(key)]))
}
