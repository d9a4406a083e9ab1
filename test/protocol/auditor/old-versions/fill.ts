// protocol/annex/fills.md, from "Who stays" on, and "Refilling" in version-2.md. An entry's `basis` is null if it is new. Its
// arrears are [source, parts] pairs, and a seat's `through` lists sources. A source is a child's name, or null.
import { TwinStream } from '../../../selection/support/twin-random.js'
import { hash, json, sum } from '../records.js'
import { checkRotation } from '../rotation.js'
import { analyse, censusOf, chanceLevels, checkQuotas, floorLevels } from '../selection.js'

export const seat = 1_000_000
export const parts = (quota): number => quota.times(seat).floor

/** The assemblies in order, each with its direct members as `own`. */
export function peopled(entries) {
  const census = censusOf(entries)
  const nodes = analyse(census)
  for (const node of nodes) {
    node.entry = entries.find(({ name }) => name === node.id)
    node.own = node.direct.flatMap((each) => census.members[each]).sort()
  }
  return {
    census,
    nodes,
    classOf: (person: string): number => census.members.findIndex((each) => each.includes(person)),
  }
}

export function whoStays(entries) {
  const all = peopled(entries)
  for (const node of all.nodes) {
    const { basis, tickets } = node.entry
    const hasWay = ({ person, through }): boolean =>
      node.own.includes(person) ||
      node.children.some(({ stay }) => stay.includes(person)) ||
      (through?.includes(null) && tickets.includes(person))
    const seats = basis?.seats ?? []
    const kept = seats
      .filter((each) => !basis.leaving.includes(each.person) && hasWay(each))
      .sort(
        (one, other) =>
          one.since - other.since || (one.step ?? 0) - (other.step ?? 0) || (one.turn < other.turn ? -1 : 1),
      )
    const lost = seats.filter((each) => !kept.includes(each))
    const room = Math.max(0, node.filled - Math.min(basis?.rotate ?? 0, node.population - node.filled))
    const resting = []
    while (kept.length > room) resting.push(kept.shift().person)
    Object.assign(node, { basis, resting, kept, lost, stay: kept.map(({ person }) => person) })
  }
  return all
}

function guaranteesOf({ nodes, classOf }, declined: string[]) {
  checkQuotas(nodes.filter(({ basis }) => !basis))
  const chances = nodes.map(({ basis, stay, filled, tangled, held }) => {
    if (basis) return stay.length === filled ? basis.chances : 'approximate'
    return tangled || declined.some((person) => held.includes(classOf(person))) ? 'approximate' : 'exact'
  })
  const floors = nodes.map((node) => {
    const { stay, own, barred, sources, children } = node
    const filled = node.entry.isAbsent ? stay.length : node.filled
    const isBarred = (person: string): boolean => barred.includes(person) && !stay.includes(person)
    const supplyOf = (child): number => (child ? child.sure : own.length) - (child?.stay ?? own).filter(isBarred).length
    const supplies = children.map(supplyOf)
    const total = supplyOf(null) + (node.tangled ? Math.max(...supplies) : sum(supplies))
    node.sure = Math.max(stay.length, Math.min(filled, total))
    const lacks = sources.map(({ child, quota }) =>
      Math.max(0, quota.floor - stay.filter((person) => (child?.stay ?? own).includes(person)).length),
    )
    const isSupplied = sources.every(({ child, quota }) => supplyOf(child) >= quota.floor)
    return children.length === 0 || (isSupplied && sum(lacks) <= filled - stay.length)
  })
  return {
    chances: chanceLevels.findLast((level) => chances.includes(level)),
    floors: floors.every(Boolean) ? 'all' : 'none',
  }
}

/** Adds people to those who `stay` in `node`, beginning with the seats in `refill`. */
export function fillOne(node, seating: Map<string, string[]>, classOf, stream: TwinStream): string[] {
  const { sources, basis, filled, barred, refill, withdrawn = [] } = node
  const seated = [...node.stay]
  const peopleOf = ({ child }): string[] =>
    child ? seating.get(child.id) : node.own.filter((each) => !withdrawn.includes(each))
  const routes = (person: string) => {
    const children = sources.filter((source) => source.child && peopleOf(source).includes(person))
    return children.length > 0 ? children : sources.slice(-1)
  }
  const pool = (source) => peopleOf(source).filter((person) => !barred.includes(person) && !seated.includes(person))
  const held = (source) => seated.filter((person) => routes(person).includes(source))
  const credit = (source) => sum(held(source).map((person) => Math.floor(seat / routes(person).length)))
  const arrears = new Map<string | null, number>(basis?.arrears)
  const claim = (source) => parts(source.quota) + (arrears.get(source.child?.id ?? null) ?? 0) - credit(source)
  const lack = (source) => Math.max(0, source.quota.floor - held(source).length)
  const pick = (among, weight) => {
    const weighty = among.filter((source) => weight(source) > 0)
    if (weighty.length === 0) return undefined
    let left = stream.below(sum(weighty.map(weight)))
    while (left >= weight(weighty[0])) left -= weight(weighty.shift())
    return weighty[0]
  }
  const preferring = (list, test) => (list.some(test) ? list.filter(test) : list)
  const greatest = (list, value) => list.filter((each) => value(each) === Math.max(...list.map(value)))
  const open = () => sources.filter((source) => pool(source).length > 0)
  const seatFrom = (source): void => {
    let candidates = pool(source)
    if (sum(sources.map(lack)) > filled - seated.length) {
      candidates = greatest(candidates, (person) => routes(person).filter((route) => lack(route) > 0).length)
    }
    candidates = preferring(candidates, (person) => !node.resting.includes(person))
    for (const before = seated.length; seated.length === before; ) {
      const person = candidates[stream.below(candidates.length)]
      if (stream.below((node.holders(classOf(person)) || 1) * routes(person).length) === 0) seated.push(person)
    }
  }

  if (!basis && !node.tangled && sources.every((source) => pool(source).length >= source.quota.ceiling)) {
    const counts = stream.roundRow(sources.map(({ quota }) => quota))
    for (const [index, source] of sources.entries()) seated.push(...stream.sample(pool(source), counts[index]))
  }
  for (const { through } of refill.toSorted((one, other) => (one.person < other.person ? -1 : 1))) {
    const own = open().filter(({ child }) => through.includes(child?.id ?? null))
    if (seated.length >= filled || own.length === 0) continue
    if (sum(own.map(lack)) === 0 && sum(open().map(lack)) >= filled - seated.length) continue
    seatFrom(pick(own, lack) ?? own[stream.below(own.length)])
  }
  while (seated.length < filled && open().length > 0) {
    const considered = preferring(open(), (source) => credit(source) < source.quota.ceiling * seat)
    seatFrom(pick(open(), lack) ?? pick(considered, claim) ?? greatest(considered, claim)[0])
  }
  return seated.sort()
}

/** In version 2 a basis also has `barred`, its seats have `through` and `step`, and an entry may be `isAbsent`. */
export function fillOf(entries, declined: string[], version = 1) {
  const staying = whoStays(entries)
  for (const node of staying.nodes) {
    node.barred = version === 1 ? declined : (node.basis?.barred ?? [])
    node.refill = version === 2 && node.basis?.rotate === 0 ? node.lost : []
  }
  return {
    plan: { version: 1, guarantees: guaranteesOf(staying, declined), parts: [] },
    kept: (name: string) => staying.nodes.find(({ id }) => id === name).kept,
    draw(seed: Uint8Array): Map<string, string[]> {
      const seating = new Map()
      for (const node of staying.nodes) {
        const stream = new TwinStream(seed, `fill/${node.id}`)
        seating.set(
          node.id,
          node.entry.isAbsent ? node.stay.toSorted() : fillOne(node, seating, staying.classOf, stream),
        )
      }
      return seating
    },
  }
}

/** "Rotation by lot" in version-2.md. `floors` are those that the named rounds' plans state. */
export function lotOf(entries, renew: string, floors: string[], plan) {
  const { census, nodes, classOf } = whoStays(entries)
  const placeOf = (person: string): number[] => [classOf(person), census.members[classOf(person)].indexOf(person)]
  const byName = (list) => Object.fromEntries(nodes.map((node) => [node.id, list(node)]))
  const draw = checkRotation(
    census,
    {
      renew,
      seats: byName(({ kept }) => kept.map(({ person, since }) => [...placeOf(person), since])),
      barred: byName(({ basis }) => (basis?.barred ?? []).filter((person) => classOf(person) >= 0).map(placeOf)),
      before: {
        chances: chanceLevels.findLast((level) => nodes.some(({ basis }) => basis?.chances === level)),
        floors: floorLevels.findLast((level) => floors.includes(level)),
      },
    },
    plan,
  )
  const ticketsOf = (places): string[] => places.map(([held, at]) => census.members[held][at]).sort()
  return {
    plan,
    kept: (name: string) => nodes.find(({ id }) => id === name).kept,
    draw: (seed: Uint8Array) => new Map(Object.entries(draw(seed)).map(([name, places]) => [name, ticketsOf(places)])),
  }
}

/** The seats of `seated`: one of `kept` for each who has one, and for anyone else a seat that is `given` now. */
export function seatsOf(seated: string[], kept, children: string[], seating, { seed, ...given }) {
  return seated.map((person) => {
    const seatedBelow = children.filter((child) => seating.get(child).includes(person))
    const through = seatedBelow.length > 0 ? seatedBelow : [null]
    const turn = hash('turn', json([seed, person]))
    return { person, through, turn, ...given, ...kept.find((each) => each.person === person) }
  })
}
