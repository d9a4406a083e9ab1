// protocol/lists.md. An assembly here has its `id`, `children`, `seed`, `wasLeaf`, `seats`, `batches`, `homeOf` and `barred`.
// The direct members are the source `null`.
import { TwinStream } from '../../selection/support/twin-random.js'
import { bytes, hash, json, must } from './records.js'
import { analyse, censusOf } from './selection.js'

const rankIn = ({ seed, id }, person: string): string => hash('rank', json([seed, id, person]))

export function pick(seed: string, id: string, person: string, choice: string[]): string | null {
  if (choice.length === 0) return null
  return choice.toSorted()[new TwinStream(bytes(seed), `home/${id}/${person}`).below(choice.length)]
}

export const emptySeat = (source: string | null, since: number) => ({ source, first: null, since, rotation: 0 })

/** The census's assemblies in order, each with its `people`, and its direct members as `own`. */
export function peopledNodes(entries) {
  const census = censusOf(entries)
  const nodes = analyse(census)
  const ticketsIn = (classes: number[]): string[] => classes.flatMap((each) => census.members[each]).sort()
  for (const node of nodes) Object.assign(node, { people: ticketsIn(node.held), own: ticketsIn(node.direct) })
  return nodes
}

/**
 * "What a draw fixes". `entries` are as `censusOf` takes them, and `seating` and `barred` are by name. `rotations` is how
 * many are scheduled. Gives the assemblies, children first.
 */
export function allot({ entries, seating, seed, since = 1, rotations = 0, idOf = (name) => name, barred = new Map() }) {
  return peopledNodes(entries).map((node) => {
    const id = idOf(node.id)
    const children = node.sources
      .filter(({ child }) => child)
      .map(({ child, quota }) => ({
        source: idOf(child.id),
        quota,
        people: child.people,
        seated: seating.get(child.id),
      }))
      .sort((one, other) => (one.source < other.source ? -1 : 1))
    const among = (list: string, person: string) =>
      pick(
        seed,
        id,
        person,
        children.filter((child) => child[list].includes(person)).map(({ source }) => source),
      )
    const seats = seating
      .get(node.id)
      .toSorted((one, other) => (rankIn({ seed, id }, one) < rankIn({ seed, id }, other) ? -1 : 1))
      .map((first) => ({ source: among('seated', first), first, since, rotation: 0 }))
    const count = ({ source }): number => seats.filter((seat) => seat.source === source).length
    for (const child of children) {
      for (const seat of seats) {
        const from = children.find(({ source }) => source === seat.source)
        const canSpare = from && count(from) > from.quota.floor
        if (canSpare && child.seated.includes(seat.first) && count(child) < child.quota.floor)
          seat.source = child.source
      }
    }
    const start = new TwinStream(bytes(seed), `rotations/${id}`).below(rotations + 1)
    for (const [index, seat] of seats.filter(({ source }) => source === null).entries()) {
      seat.rotation = (start + index) % (rotations + 1)
    }
    const sources = [...children, { source: null, quota: node.sources.at(-1).quota }]
    const lacksMore = (one, other): boolean => other.quota.minus(one.quota).lessThan(count(other) - count(one))
    while (seats.length < node.filled) {
      seats.push(emptySeat(sources.reduce((most, each) => (lacksMore(each, most) ? each : most)).source, since))
    }
    while (seats.length < entries.find(({ name }) => name === node.id).seats) seats.push(emptySeat(null, since))
    const drawn = new Map(seats.map(({ first, source }) => [first, source]))
    return {
      id,
      children: children.map(({ source }) => source),
      seed,
      wasLeaf: children.length === 0,
      seats,
      batches: [{ people: node.own, seed, isAdded: false }],
      homeOf: (person: string) =>
        drawn.has(person) ? drawn.get(person) : node.people.includes(person) ? among('people', person) : undefined,
      barred: barred.get(node.id) ?? [],
    }
  })
}

/** "The list". */
function listOf({ id, seats, batches, barred }) {
  const firsts = seats.filter(({ source, first }) => source === null && first).map(({ first }) => first)
  const rest = batches.flatMap(({ people, seed, isAdded }) =>
    new TwinStream(bytes(seed), `list/${id}`)
      .prefix(people.length, people.length)
      .map((index) => ({ ticket: people[index], isAdded }))
      .filter(({ ticket }) => !firsts.includes(ticket) && !barred.includes(ticket)),
  )
  return [...firsts.map((ticket) => ({ ticket, isAdded: false })), ...rest].map((each, index) => ({
    ...each,
    place: index + 1,
    owner: id,
    source: null,
  }))
}

/**
 * "Passes". Gives the `list`, in which whoever has had a turn has a `seat`, and perhaps the `reason` for losing it and
 * their reasons `above`; the parents that it has `left`; and how many `rotations` it has made.
 */
export function walk(assembly, changes) {
  const list = listOf(assembly)
  const own = assembly.seats.filter(({ source }) => source === null)
  const next = () => list.find(({ seat }) => !seat)
  const refill = (seat) => next() && Object.assign(next(), { seat, above: new Map() })
  const passOver = (person, reason: string): void => {
    person.reason = reason
    refill(person.seat)
  }
  for (const seat of own) if (seat.first) refill(seat)
  for (const seat of own) if (!seat.first) refill(seat)
  let rotations = 0
  for (const { rotation = 0, passes = [] } of changes) {
    must(rotation <= rotations + 1, 'change-invalid')
    for (const seat of rotation > rotations ? own.filter((each) => each.rotation === rotation) : []) {
      const holder = list.find((person) => person.seat === seat && !person.reason)
      if (holder && next()?.isAdded === false) passOver(holder, 'served')
    }
    rotations = Math.max(rotations, rotation)
    for (const { ticket, reason, above } of passes) {
      const person = list.find((each) => each.ticket === ticket && each.seat)
      must(person, 'change-invalid')
      if (person.reason) continue
      if (above === null) passOver(person, reason)
      else if (!person.above.has(above)) person.above.set(above, reason)
    }
  }
  return { list, rotations, left: changes.flatMap(({ leaves = [] }) => leaves) }
}

function inOrderOf(child) {
  const keyOf = ({ ticket, seat, source, place }) => [
    seat.since,
    seat.first === ticket ? 0 : 1,
    child.wasLeaf && source === null ? place : 0,
    rankIn(child, ticket),
  ]
  return (one, other): number => {
    const [ours, theirs] = [one, other].map(keyOf)
    const at = ours.findIndex((item, index) => item !== theirs[index])
    return at === -1 ? 0 : ours[at] < theirs[at] ? -1 : 1
  }
}

/** The `since` of the group that a member of a child belongs to, among that child's `seats` above. */
function groupOf(seats, { seat }): number {
  const rounds = seats.map(({ since }) => since)
  return Math.max(Math.min(...rounds), ...rounds.filter((since) => since <= seat.since))
}

const now = { numberOf: (_id: string): number => Number.POSITIVE_INFINITY, round: Number.POSITIVE_INFINITY }

/**
 * "Seats above" and "Who was passed over". The assemblies come children first. `changes` has, by id, each one's changes in
 * order. One that has `seen` a moment gives its `round`, and a function `numberOf` an assembly.
 */
export function seatsAfter(assemblies, changes = new Map()) {
  const byId = new Map(assemblies.map((assembly) => [assembly.id, assembly]))
  const fixings = new Map(assemblies.map(({ id }) => [id, []]))
  const walked = (id: string, moment = now) =>
    walk(
      byId.get(id),
      (changes.get(id) ?? []).filter(({ number }) => number <= moment.numberOf(id)),
    )
  const comesThrough = (child: string, parent, { ticket, isAdded }): boolean =>
    parent.homeOf(ticket) === child && !isAdded && !parent.barred.includes(ticket)

  function offered(child: string, parent, moment) {
    if (walked(child, moment).left.includes(parent.id)) return []
    return holders(child, moment)
      .filter((person) => comesThrough(child, parent, person) && !person.above.has(parent.id))
      .sort(inOrderOf(byId.get(child)))
  }

  function holders(id: string, moment = now) {
    const assembly = byId.get(id)
    const seats = assembly.seats.filter(({ since }) => since <= moment.round)
    const fixed = fixings.get(id).findLast(({ number }) => number <= moment.numberOf(id))?.holders ?? []
    const seated = walked(id, moment).list.filter(({ seat, reason }) => seats.includes(seat) && !reason)
    for (const source of assembly.children) {
      const waiting = offered(source, assembly, moment)
      const give = (seat, index: number) => index >= 0 && seated.push({ ...waiting.splice(index, 1)[0], seat, source })
      const own = seats.filter((seat) => seat.source === source)
      for (const seat of own) {
        const wanted = fixed.find((person) => person.seat === seat)?.ticket ?? seat.first
        give(
          seat,
          waiting.findIndex(({ ticket }) => ticket === wanted),
        )
      }
      for (const seat of own.filter((each) => !seated.some((person) => person.seat === each))) {
        give(
          seat,
          waiting.findIndex((person) => groupOf(own, person) === seat.since),
        )
      }
    }
    return seated
  }

  function passedThrough(source: string, parent) {
    const seats = parent.seats.filter((seat) => seat.source === source)
    if (seats.length === 0) return []
    const below = [...holders(source), ...passed(source)]
    const sitting = holders(parent.id).filter((person) => person.source === source)
    const seatOf = ({ ticket }) => seats.find(({ first }) => first === ticket)
    const wasAhead = (person): boolean => {
      const since = groupOf(seats, person)
      const held = sitting.filter(({ seat }) => seat.since === since).map(({ ticket }) => ticket)
      const isVacant = held.length < seats.filter((seat) => seat.since === since).length
      return (
        seatOf(person) ||
        (isVacant && !walked(source).left.includes(parent.id)) ||
        holders(source).some(
          (other) => held.includes(other.ticket) && !seatOf(other) && inOrderOf(byId.get(source))(person, other) < 0,
        )
      )
    }
    return below
      .filter((person) => comesThrough(source, parent, person) && wasAhead(person))
      .map((person) => ({
        ...person,
        source,
        seat: seatOf(person) ?? seats.find(({ since }) => since === groupOf(seats, person)),
        reason: person.above.get(parent.id) ?? person.reason,
      }))
      .filter(({ reason }) => reason)
  }

  function passed(id: string) {
    const assembly = byId.get(id)
    return [
      ...walked(id).list.filter(({ reason }) => reason),
      ...assembly.children.flatMap((child) => passedThrough(child, assembly)),
    ]
  }

  for (const { id, children } of assemblies) {
    walked(id)
    if (!children.some((child) => byId.get(child).children.length > 0)) continue
    for (const { number, seen } of changes.get(id) ?? []) {
      if (seen) fixings.get(id).push({ number, holders: holders(id, seen) })
    }
  }
  return {
    /** Each has a `ticket`, an `owner`, a `source` and a `seat`. Those who were `passed` also have a `reason`. */
    holders,
    passed,
    walked,
    seated: (id: string): string[] =>
      holders(id)
        .map(({ ticket }) => ticket)
        .sort(),
  }
}

export function isTooMany(passes: number, seats: number, expected: string, odds = 100): boolean {
  const [a, b] = expected.split('/').map(BigInt)
  const n = BigInt(seats + passes - 1)
  const choose = (i: bigint): bigint => (i === 0n ? 1n : (choose(i - 1n) * (n - i + 1n)) / i)
  let tail = 0n
  for (let i = 0n; i < seats; i++) tail += choose(i) * a ** i * (b - a) ** (n - i)
  return BigInt(odds) * tail < b ** n
}

/** "Too many passes". Gives the first seat of each group of an assembly that has passed over too many. */
export function sourcesInDoubt({ seats }, passed, expected: string) {
  const isWith = (one, other): boolean => one.source === other.source && one.since === other.since
  const groups = seats.filter((seat) => seats.find((other) => isWith(seat, other)) === seat)
  return groups.filter((group) => {
    const size = seats.filter((seat) => isWith(seat, group)).length
    const own = passed.filter(({ seat }) => isWith(seat, group))
    const served = own.filter(({ reason }) => reason === 'served').length
    return isTooMany(own.length - served, size + Math.min(served, size), expected, 100 * groups.length)
  })
}
