// "Fills" in protocol/term.md. The fill's census has keys for ids.
import { Rational } from '../../../selection/support/rational.js'
import { TwinStream } from '../../../selection/support/twin-random.js'
import { entryOf, membersOf } from '../charters.js'
import { emptySeat, peopledNodes, pick } from '../lists.js'
import { bytes, distinct, json, must, sum } from '../records.js'
import { analyse } from '../selection.js'
import { listsBefore } from './changes.js'
import { weakest } from './draw.js'
import { subtreeOf, tipOf } from './members.js'

/** "Who takes part". Gives the `graph`, and the keys of those that are `gaining` and `matching`. */
export function checkFill(charter, members) {
  const entries = membersOf(charter)
  for (const { key, sitting, children } of entries) {
    must(sitting === tipOf(members.get(key)), 'charter-invalid')
    must(!children.some((child) => members.get(key)?.children.includes(child)), 'charter-invalid')
  }
  must(
    entries.some(({ key }) => json(members.get(key)?.rounds[0].term ?? null) === json(charter.term)),
    'charter-invalid',
  )
  const graph = new Map([...members].map(([key, { seats, children }]) => [key, { seats: seats.length, children }]))
  for (const { key, seats, children } of entries) {
    const known = graph.get(key) ?? { seats, children: [] }
    graph.set(key, { seats: known.seats, children: [...known.children, ...children].sort() })
  }
  const nodes = analyse({
    assemblies: [...graph].map(([id, { children }]) => ({ id, seats: 1, children })),
    classes: [],
  })
  must(nodes.length <= 2000 && nodes.at(-1).height < 32, 'limit-exceeded')
  const admits = (key: string): boolean => members.has(key) && entryOf(charter, key)?.children.length > 0
  const gaining = [...graph.keys()].filter((key) => !members.has(key) || subtreeOf(graph, key).some(admits))
  const matching = gaining.flatMap((key) => {
    const peopled = subtreeOf(graph, key).filter(
      (each) => (members.get(each)?.roster.length ?? entryOf(charter, each).members) > 0,
    )
    const isMixed = new Set(peopled.map((each) => members.get(each)?.keyHash)).size > 1
    return isMixed ? peopled.filter((each) => members.has(each)) : []
  })
  const listed = [...charter.assemblies, ...charter.leftOut].map(({ key }) => key)
  const needed = [...gaining, ...gaining.flatMap((key) => graph.get(key).children), ...matching]
  must(
    needed.every((key) => listed.includes(key)),
    'charter-invalid',
  )
  return { graph, gaining: gaining.filter((key) => entryOf(charter, key)), matching }
}

/** "Matching". Gives the function from a ticket to its person. */
function matched(members, matching: string[], enrolments) {
  const claims = enrolments.flatMap(({ author, aliases }) => {
    const roster = matching.includes(author) ? members.get(author).roster : undefined
    must(aliases?.length === roster?.length, 'enrolment-invalid')
    return (aliases ?? []).map((alias, at) => ({ ticket: roster[at], alias }))
  })
  const aliasOf = (ticket: string) => claims.flatMap((each) => (each.ticket === ticket ? each.alias : [])).sort()[0]
  for (const { author, tickets, aliases } of enrolments) {
    must(!aliases || distinct(members.get(author).roster.map(aliasOf)), 'enrolment-invalid')
    must(members.has(author) || !tickets.some(aliasOf), 'enrolment-invalid')
  }
  return (ticket: string): string => aliasOf(ticket) ?? ticket
}

/** "What is due". `parts` has the direct members first. */
function dueTo(node, member, oldPeople: string[], seats: number) {
  const people = node.people.filter((person) => !oldPeople.includes(person))
  const holdersOf = (person: string): string[] =>
    node.children.filter((child) => child.people.includes(person)).map(({ id }) => id)
  const partOf = (source: string | null) =>
    Rational.sum(
      people
        .map(holdersOf)
        .filter((holders) => (source === null ? holders.length === 0 : holders.includes(source)))
        .map((holders) => new Rational(1, people.length * (holders.length || 1))),
    )
  const { began = { seats, population: 0 } } = member ?? {}
  return {
    people,
    holdersOf,
    count:
      began.population > 0
        ? new Rational(Math.min(began.seats, began.population) * people.length, began.population)
        : new Rational(Math.min(began.seats, people.length)),
    parts: [null, ...node.children.map(({ id }) => id).sort()]
      .map((source) => ({ source, part: partOf(source) }))
      .filter(({ part }) => part.top > 0n),
  }
}

/** "Drawing the new seats". `sittingIn` gives a child's tickets, ascending. */
function gainOf(node, { people, holdersOf, count, parts }, { seed, since, personOf, sittingIn }) {
  const stream = new TwinStream(bytes(seed), `admit/${node.id}`)
  const total = stream.round(count)
  const counts = stream.roundRow(parts.map(({ part }) => part.times(total)))
  const seats = parts.flatMap(({ source }, at) => Array.from({ length: counts[at] }, () => emptySeat(source, since)))
  const seatOf = (person: string) => seats.find(({ first }) => first && personOf(first) === person)
  const homeOf = (ticket: string) => {
    const person = personOf(ticket)
    if (seatOf(person)) return seatOf(person).source
    return people.includes(person) ? pick(seed, node.id, person, holdersOf(person)) : undefined
  }
  for (const needsHome of [true, false]) {
    for (const { source } of parts) {
      const vacant = seats.filter((seat) => seat.source === source && !seat.first)
      if (vacant.length === 0) continue
      const candidates =
        source === null
          ? node.direct
          : sittingIn(source)
              .filter((ticket, at, all) => all.map(personOf).indexOf(personOf(ticket)) === at)
              .filter((ticket) => !seatOf(personOf(ticket)) && people.includes(personOf(ticket)))
              .filter((ticket) => !needsHome || homeOf(ticket) === source)
      const taken = stream.sample(candidates, Math.min(vacant.length, candidates.length))
      for (const [at, ticket] of taken.entries()) vacant[at].first = ticket
    }
  }
  return { seats, homeOf }
}

function joined(charter, member, { name }, { tickets }, seed: string) {
  const people = tickets.filter((ticket) => member.homeOf(ticket) === undefined)
  return {
    ...member,
    name,
    rounds: [...member.rounds, charter],
    added: [...member.added, ...tickets],
    batches: [...member.batches, { people, seed, isAdded: true }],
  }
}

function begun(charter, { key, name, seats, children }, { tickets }, { own, population }, seed: string) {
  return {
    id: key,
    name,
    seed,
    wasLeaf: children.length === 0,
    children: [],
    seats: [],
    batches: [{ people: own, seed, isAdded: false }],
    homeOf: () => undefined,
    barred: [],
    rounds: [charter],
    origins: new Map(),
    roster: tickets,
    added: [],
    keyHash: charter.keyHash,
    began: { seats, population },
    guarantees: weakest([]),
    fills: [],
  }
}

export function groundsOfFill(records, charter, enrolments, before) {
  const { members, changes } = before
  const { graph, gaining, matching } = checkFill(charter, members)
  const enrolmentOf = (key: string) => enrolments.find(({ author }) => author === key)
  for (const { key, members: announced } of membersOf(charter)) {
    must(members.has(key) || enrolmentOf(key).tickets.length <= 1.5 * announced, 'enrolment-invalid')
    const { roster = [], added = [] } = members.get(key) ?? {}
    must(!enrolmentOf(key).tickets.some((each) => [...roster, ...added].includes(each)), 'enrolment-invalid')
    must(roster.length + added.length + enrolmentOf(key).tickets.length <= 1_000_000, 'limit-exceeded')
  }
  const personOf = matched(members, matching, enrolments)
  const peopleOf = (key: string): string[] => [
    ...new Set<string>((members.get(key)?.roster ?? enrolmentOf(key).tickets).map(personOf)),
  ]
  const scope = [...new Set<string>(gaining.flatMap((key) => subtreeOf(graph, key)))].sort()
  const entries = scope.map((key) => ({ ...graph.get(key), key, name: key, tickets: peopleOf(key).sort() }))
  must(sum(entries.map(({ tickets }) => tickets.length)) <= 2_000_000, 'limit-exceeded')
  const { holders } = listsBefore(records, before)
  const nodes = scope.length > 0 ? peopledNodes(entries).filter(({ id }) => gaining.includes(id)) : []
  const dues = nodes.map((node) => {
    const member = members.get(node.id)
    const oldPeople = member ? subtreeOf(members, node.id).flatMap(peopleOf) : []
    const due = dueTo(node, member, oldPeople, graph.get(node.id).seats)
    must(due.count.ceiling + (member?.seats.length ?? 0) <= 100_000, 'limit-exceeded')
    for (const { source, part } of due.parts.filter((each) =>
      entryOf(charter, node.id).children.includes(each.source),
    )) {
      must(
        part.times(due.count.ceiling).ceiling <= node.children.find(({ id }) => id === source).filled,
        'seats-too-few',
      )
    }
    return due
  })
  const linksAny = membersOf(charter).some(({ children }) => children.length > 0)

  function membersAfter(seed: string) {
    const gains = new Map()
    const sittingIn = (key: string): string[] =>
      [
        ...(members.has(key) ? holders(key) : []).flatMap(({ ticket, isAdded }) => (isAdded ? [] : ticket)),
        ...(gains.get(key)?.seats.flatMap(({ first }) => first ?? []) ?? []),
      ].sort()
    for (const [at, node] of nodes.entries()) {
      const direct = members.has(node.id) ? [] : node.own
      gains.set(
        node.id,
        gainOf({ id: node.id, direct }, dues[at], { seed, since: charter.number, personOf, sittingIn }),
      )
    }
    return membersOf(charter).map((entry) => {
      const { key, children } = entry
      const [known, gain, node] = [members.get(key), gains.get(key), nodes.find(({ id }) => id === key)]
      const member = known
        ? joined(charter, known, entry, enrolmentOf(key), seed)
        : begun(charter, entry, enrolmentOf(key), node, seed)
      if (!gain) return member
      const seats = [...member.seats, ...gain.seats]
      while (!known && seats.length < entry.seats) seats.push(emptySeat(null, charter.number))
      return {
        ...member,
        seats,
        children: graph.get(key).children,
        origins: new Map([
          ...member.origins,
          ...children.map((each) => [each, members.get(each)?.rounds[0] ?? charter]),
        ]),
        homeOf: (ticket: string) => (member.homeOf(ticket) === undefined ? gain : member).homeOf(ticket),
        population: node.population,
        guarantees: linksAny ? { chances: 'approximate', floors: 'none' } : member.guarantees,
        fills: [...member.fills, { number: charter.number, changes }],
      }
    })
  }
  return { entries, before, matching, personOf, membersAfter }
}
