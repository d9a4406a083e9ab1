import type { Census } from '../../../src/core/selection/census/check-census.js'
import type { Guarantees } from '../../../src/core/selection/census/guarantees.js'
import type { Seats } from '../../../src/core/selection/draw.js'
import type { Plan } from '../../../src/core/selection/methods/plan-schema.js'
import { Rational } from './rational.js'
import { range, TwinShuffle, TwinStream } from './twin-random.js'

type Person = [number, number]
type Seated = Map<Node, Person[]>
type Open = (purpose: string) => TwinStream

interface Group {
  index: number
  size: number
}

interface Node {
  id: string
  seats: number
  height: number
  children: Node[]
  held: Group[]
  direct: Group[]
  population: number
  filled: number
  tangled: boolean
}

/** What a method gives on a part that it applies to, and its draw. */
type TwinMethod = (part: Node[]) => { gives: Guarantees; draw: (open: Open) => Seated } | undefined

const nothing = new Rational(0)
const total = (numbers: number[]): number => numbers.reduce((sum, each) => sum + each, 0)
const ordered = (people: Person[]): Person[] => people.toSorted((one, other) => one[0] - other[0] || one[1] - other[1])
const peopleOf = (groups: Group[]): Person[] =>
  groups.flatMap(({ index, size }) => range(size).map((member): Person => [index, member]))
const classesOf = (nodes: Node[]): Group[] =>
  [...new Set(nodes.flatMap(({ held }) => held))].sort((one, other) => one.index - other.index)
/** Once for each path. */
const descendants = (node: Node): Node[] => node.children.flatMap((child) => [child, ...descendants(child)])
const inOrder = (one: Node, other: Node): number => one.height - other.height || (one.id < other.id ? -1 : 1)

export function read(census: Census): Node[] {
  const groups = census.classes.map((entry, index) => ({ ...entry, index })).filter(({ size }) => size > 0)
  const nodes = new Map<string, Node>()
  const build = (id: string): Node => {
    const [entry] = census.assemblies.filter((assembly) => assembly.id === id)
    const children = entry.children.map((child) => nodes.get(child) ?? build(child)).sort(inOrder)
    const holders = (group: Group): number => children.filter((child) => child.held.includes(group)).length
    const held = groups.filter((group) => group.in.includes(id) || holders(group) > 0)
    const population = total(held.map(({ size }) => size))
    const node = {
      ...{ id, seats: entry.seats, children, held, population, filled: Math.min(entry.seats, population) },
      height: Math.max(0, ...children.map(({ height }) => height + 1)),
      direct: held.filter((group) => holders(group) === 0),
      tangled: held.some((group) => holders(group) > 1),
    }
    nodes.set(id, node)
    return node
  }
  return census.assemblies.map(({ id }) => nodes.get(id) ?? build(id)).sort(inOrder)
}

export function quota(parent: Node, groups: Group[]): Rational {
  const holders = (group: Group): number => parent.children.filter(({ held }) => held.includes(group)).length
  const weight = Rational.sum(groups.map((group) => new Rational(group.size, holders(group) || 1)))
  return weight.times(new Rational(parent.filled, parent.population || 1))
}

export function pieces(nodes: Node[], linked: (one: Node, other: Node) => boolean): Node[][] {
  if (nodes.length === 0) return []
  const piece = new Set([nodes[0]])
  for (const one of piece) for (const other of nodes) if (linked(one, other) || linked(other, one)) piece.add(other)
  const rest = nodes.filter((node) => !piece.has(node))
  return [[...piece].sort(inOrder), ...pieces(rest, linked)]
}

function partsOf(nodes: Node[], planHasParts: boolean): Node[][] {
  let first = nodes.filter(({ tangled }) => tangled)
  if (first.length === 0 && planHasParts) first = nodes.filter(({ population }) => population > 0)
  const marked = nodes.filter((node) => first.some((top) => top === node || descendants(top).includes(node)))
  return pieces(marked, (one, other) => one.children.includes(other))
}

export function fill(node: Node, pools: Seated, stream: TwinStream): Person[] {
  const counts = stream.roundRow(
    [...node.children.map(({ held }) => held), node.direct].map((each) => quota(node, each)),
  )
  const lists = [...node.children.map((child) => ordered(pools.get(child) ?? [])), peopleOf(node.direct)]
  return lists.flatMap((list, index) => stream.sample(list, counts[index]))
}

function line(part: Node[], wanted: (node: Node) => number, stream: TwinStream): Seated {
  const seated = part.map((node) => ({ node, people: [] as Person[] }))
  const queues = classesOf(part).map((group) => ({ group, shuffle: new TwinShuffle(group.size) }))
  for (;;) {
    const open = seated.filter(({ node, people }) => people.length < wanted(node))
    if (open.length === 0) return new Map(seated.map(({ node, people }) => [node, people]))
    const list = queues.filter(({ group }) => open.some(({ node }) => node.held.includes(group)))
    const left = list.map(({ group, shuffle }) => group.size - shuffle.taken)
    let offset = stream.below(total(left))
    let index = 0
    while (left[index] <= offset) offset -= left[index++]
    const person: Person = [list[index].group.index, list[index].shuffle.takeAt(offset)]
    for (const { node, people } of open) if (node.held.includes(list[index].group)) people.push(person)
  }
}

const priority: TwinMethod = (part) => {
  if (part.some((node) => node.children.some((child) => child.filled < Math.min(node.filled, child.population)))) return
  return {
    gives: { chances: 'exact', floors: 'none' },
    draw: (open) => line(part, (node) => node.filled, open('line')),
  }
}

const repeated: TwinMethod = (part) => {
  const { seats } = part[0]
  const large = part.filter(({ population }) => population > seats)
  const orders = large.length > 0 ? seats : 0
  const steps = orders * total(part.map(({ held }) => held.length + 1))
  if (part.some((node) => node.seats !== seats) || steps > 50e6) return
  const draw = (open: Open): Seated => {
    const stream = open('orders')
    for (const _ of range(orders === 0 ? 1 : Math.min(1000, Math.floor(50e6 / steps)))) {
      const lines: Seated[] = []
      const count = (node: Node, group: Group): number =>
        lines.filter((each) => each.get(node)?.[0][0] === group.index).length
      const failed = (): boolean => large.some((node) => node.held.some((group) => count(node, group) > group.size))
      while (lines.length < orders && !failed())
        lines.push(line(part, (node) => (large.includes(node) ? 1 : 0), stream))
      if (failed()) continue
      const members = open('members')
      const seated: Seated = new Map(part.map((node) => [node, large.includes(node) ? [] : peopleOf(node.held)]))
      for (const group of classesOf(part)) {
        const prefix = members.prefix(group.size, Math.max(0, ...large.map((node) => count(node, group))))
        for (const node of large) {
          for (const member of prefix.slice(0, count(node, group))) seated.get(node)?.push([group.index, member])
        }
      }
      return seated
    }
    return line(part, (node) => node.filled, open('line'))
  }
  const approximate = classesOf(large).some(({ size }) => size < seats)
  return { gives: { chances: approximate ? 'approximate' : 'exact', floors: 'none' }, draw }
}

const semiLaminar: TwinMethod = (part) => {
  const tangled = part.filter((node) => node.tangled)
  const topics = part.filter((node) => !node.tangled && node.population > 0)
  const leaves = topics.filter(({ held, direct }) => held.length === direct.length)
  const upper = topics.filter((node) => !leaves.includes(node))
  const leavesOf = (group: Group): Node[] => leaves.filter(({ held }) => held.includes(group))
  const regions = pieces(leaves, (one, other) => one.held.some((group) => other.held.includes(group)))
  const shaped =
    part.every(({ children }) => children.every((child) => !child.tangled)) &&
    upper.every(({ direct }) => direct.length === 0) &&
    tangled.every((node) => leaves.every((leaf) => descendants(node).filter((each) => each === leaf).length <= 1)) &&
    tangled.every((node) =>
      classesOf(node.children)
        .flatMap(leavesOf)
        .every((leaf) => descendants(node).includes(leaf)),
    ) &&
    regions.every(({ length }) => length <= 100)
  if (!shaped) return

  const weightA = (groups: Group[]): Rational =>
    Rational.sum(groups.map((each) => new Rational(each.size, leavesOf(each).length)))
  const weightB = (groups: Group[]): Rational =>
    new Rational(total(groups.map(({ size }) => size))).minus(weightA(groups))
  const split = (node: Node): Rational => weightA(node.held).times(new Rational(node.filled, node.population || 1))
  const dueP = (node: Node, count: number, groups: Group[]): Rational =>
    weightA(groups).times(count).over(weightA(node.held))
  const dueQ = (node: Node, count: number, groups: Group[]): Rational =>
    weightB(groups).top === 0n
      ? nothing
      : weightB(groups)
          .times(node.filled - count)
          .over(weightB(node.held))
  const low = (node: Node): number => split(node).floor
  const high = (node: Node): number => split(node).ceiling
  const enough =
    classesOf(leaves).every(
      (group) => Rational.sum(leavesOf(group).map((leaf) => dueP(leaf, high(leaf), [group]))).ceiling <= group.size,
    ) &&
    leaves.every((leaf) =>
      leaf.held.every((group) =>
        [low(leaf), high(leaf)].every(
          (count) => dueP(leaf, count, [group]).ceiling + dueQ(leaf, count, [group]).ceiling <= group.size,
        ),
      ),
    ) &&
    upper.every((node) =>
      node.children.every(
        (child) =>
          dueP(node, high(node), child.held).ceiling <= low(child) &&
          dueQ(node, low(node), child.held).ceiling <= child.filled - high(child),
      ),
    ) &&
    tangled.every((node) => node.children.every((child) => quota(node, child.held).ceiling <= low(child)))
  if (!enough) return

  const draw = (open: Open): Seated => {
    const [selectable, unselectable] = range(2).map((): Seated => new Map(part.map((node) => [node, []])))
    let stream = open('split')
    const counts = topics.map((node) => stream.round(split(node)))
    const count = (node: Node): number => counts[topics.indexOf(node)]
    stream = open('leaves')
    for (const region of regions) {
      const groups = classesOf(region)
      const matrix = stream.roundMatrix(
        region.map((leaf) =>
          groups.map((group) => (leaf.held.includes(group) ? dueP(leaf, count(leaf), [group]) : nothing)),
        ),
      )
      for (const [column, group] of groups.entries()) {
        const members = stream.prefix(group.size, total(matrix.map((row) => row[column])))
        for (const [row, leaf] of region.entries()) {
          for (const member of members.splice(0, matrix[row][column])) selectable.get(leaf)?.push([group.index, member])
        }
      }
      for (const leaf of region) {
        const row = stream.roundRow(leaf.held.map((group) => dueQ(leaf, count(leaf), [group])))
        for (const [column, group] of leaf.held.entries()) {
          const rest = peopleOf([group]).filter((person) => !selectable.get(leaf)?.map(String).includes(String(person)))
          unselectable.get(leaf)?.push(...stream.sample(rest, row[column]))
        }
      }
    }
    stream = open('topics')
    for (const node of upper) {
      const matrix = stream.roundMatrix(
        [dueP, dueQ].map((due) => node.children.map(({ held }) => due(node, count(node), held))),
      )
      for (const [row, sets] of [selectable, unselectable].entries()) {
        sets.set(
          node,
          node.children.flatMap((child, column) => stream.sample(ordered(sets.get(child) ?? []), matrix[row][column])),
        )
      }
    }
    stream = open('tangled')
    const both = (node: Node): Person[] => [selectable, unselectable].flatMap((sets) => sets.get(node) ?? [])
    return new Map(part.map((node) => [node, node.tangled ? fill(node, selectable, stream) : both(node)]))
  }
  return { gives: { chances: 'exact', floors: upper.length > 0 ? 'minus-one' : 'all' }, draw }
}

const twinMethods = { priority, repeated, 'semi-laminar': semiLaminar }

/**
 * A second implementation of protocol/selection.md, as naive as the text allows. Gives the plan that uses one method
 * for every part, and its draw; or nothing, if the specification refuses that plan.
 */
export function twin(
  census: Census,
  method: 'laminar' | keyof typeof twinMethods,
): { plan: Plan; draw: (seed: Uint8Array) => Seats } | undefined {
  const nodes = read(census)
  const parts = partsOf(nodes, method !== 'laminar')
  const unmarked = nodes.filter((node) => !parts.flat().includes(node))
  if (unmarked.some((node) => node.children.some((child) => quota(node, child.held).ceiling > child.filled))) return
  const plan: Plan = { version: 1, guarantees: { chances: 'exact', floors: 'all' }, parts: [] }
  const draws: ((seed: Uint8Array) => Seated)[] = []
  for (const part of parts) {
    if (method === 'laminar') return
    const applied = twinMethods[method](part)
    if (applied === undefined) return
    const top = part[part.length - 1].id
    plan.parts.push({ top, method, reason: 'requested' })
    if (applied.gives.chances !== 'exact') plan.guarantees.chances = applied.gives.chances
    if (applied.gives.floors !== 'all') plan.guarantees.floors = applied.gives.floors
    draws.push((seed) => applied.draw((purpose) => new TwinStream(seed, `${method}/${purpose}/${top}`)))
  }
  const draw = (seed: Uint8Array): Seats => drawUnmarked(nodes, new Map(draws.flatMap((each) => [...each(seed)])), seed)
  return { plan, draw }
}

/** Takes the parts' seats as given, since lotteries have a specification of their own, and draws everything else. */
export function twinAboveParts(census: Census, seats: Seats, seed: Uint8Array): Seats {
  const nodes = read(census)
  const marked = partsOf(nodes, false).flat()
  return drawUnmarked(nodes, new Map(marked.map((node) => [node, seats[node.id]])), seed)
}

function drawUnmarked(nodes: Node[], seated: Seated, seed: Uint8Array): Seats {
  for (const node of nodes) {
    if (!seated.has(node)) seated.set(node, fill(node, seated, new TwinStream(seed, `laminar/${node.id}`)))
  }
  return Object.fromEntries(nodes.map((node) => [node.id, ordered(seated.get(node) ?? [])]))
}
