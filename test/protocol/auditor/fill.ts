// protocol/term.md, from "Who stays" on. An entry's `basis` is null if it is new; its arrears are [child, parts] pairs.
import { TwinStream } from '../../selection/support/twin-random.js'
import { sum } from './records.js'
import { analyse, censusOf, chanceLevels, checkQuotas } from './selection.js'

export const seat = 1_000_000
export const parts = (quota): number => quota.times(seat).floor

function whoStays(entries) {
  const census = censusOf(entries)
  const nodes = analyse(census)
  for (const node of nodes) {
    const { basis } = entries.find(({ name }) => name === node.id)
    const own = node.direct.flatMap((each) => census.members[each]).sort()
    const kept = (basis?.seats ?? [])
      .filter(({ person }) => !basis.leaving.includes(person))
      .filter(({ person }) => own.includes(person) || node.children.some(({ stay }) => stay.includes(person)))
      .sort((one, other) => one.since - other.since || (one.turn < other.turn ? -1 : 1))
    const room = Math.max(0, node.filled - Math.min(basis?.rotate ?? 0, node.population - node.filled))
    const resting = []
    while (kept.length > room) resting.push(kept.shift().person)
    Object.assign(node, { basis, own, resting, kept, stay: kept.map(({ person }) => person) })
  }
  return { nodes, classOf: (person: string): number => census.members.findIndex((each) => each.includes(person)) }
}

function guaranteesOf({ nodes, classOf }, declined: string[]) {
  checkQuotas(nodes.filter(({ basis }) => !basis))
  const chances = nodes.map(({ basis, stay, filled, tangled, held }) => {
    if (basis) return stay.length === filled ? basis.chances : 'approximate'
    return tangled || declined.some((person) => held.includes(classOf(person))) ? 'approximate' : 'exact'
  })
  const floors = nodes.map((node) => {
    const { stay, own, filled, sources, children } = node
    const isBarred = (person: string): boolean => declined.includes(person) && !stay.includes(person)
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

function fillOne(node, declined: string[], seating: Map<string, string[]>, classOf, stream: TwinStream): string[] {
  const { sources, basis, filled } = node
  const seated = [...node.stay]
  const peopleOf = ({ child }): string[] => (child ? seating.get(child.id) : node.own)
  const routes = (person: string) => sources.filter((source) => peopleOf(source).includes(person))
  const pool = (source) => peopleOf(source).filter((person) => !declined.includes(person) && !seated.includes(person))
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

  if (!basis && !node.tangled && sources.every((source) => pool(source).length >= source.quota.ceiling)) {
    const counts = stream.roundRow(sources.map(({ quota }) => quota))
    for (const [index, source] of sources.entries()) seated.push(...stream.sample(pool(source), counts[index]))
  }
  while (seated.length < filled) {
    const open = sources.filter((source) => pool(source).length > 0)
    if (open.length === 0) break
    const considered = preferring(open, (source) => credit(source) < source.quota.ceiling * seat)
    let candidates = pool(pick(open, lack) ?? pick(considered, claim) ?? greatest(considered, claim)[0])
    if (sum(sources.map(lack)) > filled - seated.length) {
      candidates = greatest(candidates, (person) => routes(person).filter((source) => lack(source) > 0).length)
    }
    candidates = preferring(candidates, (person) => !node.resting.includes(person))
    for (const before = seated.length; seated.length === before; ) {
      const person = candidates[stream.below(candidates.length)]
      if (stream.below((node.holders(classOf(person)) || 1) * routes(person).length) === 0) seated.push(person)
    }
  }
  return seated.sort()
}

export function fillOf(entries, declined: string[]) {
  const staying = whoStays(entries)
  return {
    plan: { version: 1, guarantees: guaranteesOf(staying, declined), parts: [] },
    kept: (name: string) => staying.nodes.find(({ id }) => id === name).kept,
    draw(seed: Uint8Array): Map<string, string[]> {
      const seating = new Map()
      for (const node of staying.nodes) {
        seating.set(node.id, fillOne(node, declined, seating, staying.classOf, new TwinStream(seed, `fill/${node.id}`)))
      }
      return seating
    },
  }
}
