// selection.md, "semi-laminar".
import { dueOf, inOrder, peopleOf } from './census.js'
import { connectedPieces, count, sum } from './collections.js'
import { need } from './fault.js'
import { fraction, total, ZERO } from './fraction.js'
import { fillFromPools } from './methods.js'
import { round, roundMatrix, roundRow } from './rounding.js'
import { Stream } from './stream.js'

/** The page's roles and formulas. `a`, `b`, `p` and `q` take a class or an assembly. */
function describe(part) {
  const topics = part.assemblies.filter(({ tangled, population }) => !tangled && population > 0)
  const leaves = topics.filter(({ direct, classes }) => direct.length === classes.length)
  const classesOf = (owner) => owner.classes ?? [owner]
  const a = (owner) =>
    total(classesOf(owner), (item) =>
      fraction(
        item.size,
        count(leaves, ({ holds }) => holds.has(item)),
      ),
    )
  const b = (owner) => total(classesOf(owner), ({ size }) => size).minus(a(owner))
  return {
    topics,
    leaves,
    uppers: topics.filter((topic) => !leaves.includes(topic)),
    tangled: part.assemblies.filter(({ tangled }) => tangled),
    regions: connectedPieces(leaves, (one, other) => one.classes.some((item) => other.holds.has(item))),
    split: (topic) => dueOf(topic, a(topic)),
    p: (topic, seats, owner) => a(owner).times(seats).over(a(topic)),
    q: (topic, seats, owner) =>
      b(owner).isZero()
        ? ZERO
        : b(owner)
            .times(topic.size - seats)
            .over(b(topic)),
  }
}

function countPaths(from, to) {
  if (from === to) return 1
  return from.atOrBelow.has(to.id) ? sum(from.children, (child) => countPaths(child, to)) : 0
}

function checkApplies(part, { leaves, uppers, tangled, regions, split, p, q }) {
  const check = (condition) => need(condition, 'method-unsuitable')
  const low = (topic) => split(topic).floor()
  const high = (topic) => split(topic).ceil()
  const leavesHolding = (item) => leaves.filter(({ holds }) => holds.has(item))

  for (const { children } of part.assemblies) check(children.every((child) => !child.tangled))
  for (const upper of uppers) check(upper.direct.length === 0)
  for (const parent of tangled) {
    for (const leaf of leaves) check(countPaths(parent, leaf) <= 1)
    for (const item of parent.children.flatMap(({ classes }) => classes)) {
      check(leavesHolding(item).every(({ id }) => parent.atOrBelow.has(id)))
    }
  }
  for (const region of regions) check(region.length <= 100)
  for (const item of part.classes) {
    check(total(leavesHolding(item), (leaf) => p(leaf, high(leaf), item)).atMost(item.size))
    for (const leaf of leavesHolding(item)) {
      for (const seats of [low(leaf), high(leaf)])
        check(p(leaf, seats, item).ceil() + q(leaf, seats, item).ceil() <= item.size)
    }
  }
  for (const upper of uppers) {
    for (const child of upper.children) {
      check(p(upper, high(upper), child).atMost(low(child)))
      check(q(upper, low(upper), child).atMost(child.size - high(child)))
    }
  }
  for (const { child, quota } of tangled.flatMap(({ sources }) => sources)) check(!child || quota.atMost(low(child)))
}

function draw(seed, part, { topics, uppers, tangled, regions, split, p, q }) {
  const open = (name) => new Stream(seed, `semi-laminar/${name}/${part.top}`)
  const selectable = new Map(part.assemblies.map((assembly) => [assembly, []]))
  const unselectable = new Map(part.assemblies.map((assembly) => [assembly, []]))

  let stream = open('split')
  const seats = new Map(topics.map((topic) => [topic, round(stream, split(topic))]))

  stream = open('leaves')
  for (const region of regions) {
    const classes = part.classes.filter((item) => region.some(({ holds }) => holds.has(item)))
    const dues = region.map((leaf) =>
      classes.map((item) => (leaf.holds.has(item) ? p(leaf, seats.get(leaf), item) : ZERO)),
    )
    const cells = roundMatrix(stream, dues)
    classes.forEach((item, column) => {
      const wanted = sum(cells, (row) => row[column])
      const people = stream.prefix(item.size, wanted).map((member) => [item.index, member])
      for (const [row, leaf] of region.entries()) selectable.get(leaf).push(...people.splice(0, cells[row][column]))
    })
    for (const leaf of region) {
      const rest = leaf.classes.map((item) => q(leaf, seats.get(leaf), item))
      roundRow(stream, rest).forEach((wanted, i) => {
        unselectable.get(leaf).push(...stream.sample(peopleOf([leaf.classes[i]], selectable.get(leaf)), wanted))
      })
    }
  }

  stream = open('topics')
  for (const upper of uppers) {
    const dues = [p, q].map((formula) => upper.children.map((child) => formula(upper, seats.get(upper), child)))
    const cells = roundMatrix(stream, dues)
    ;[selectable, unselectable].forEach((sets, row) => {
      const people = upper.children.flatMap((child, column) =>
        stream.sample(inOrder(sets.get(child)), cells[row][column]),
      )
      sets.set(upper, people)
    })
  }

  stream = open('tangled')
  const seating = new Map(
    part.assemblies.map((topic) => [topic, [...selectable.get(topic), ...unselectable.get(topic)]]),
  )
  for (const assembly of tangled) seating.set(assembly, fillFromPools(stream, assembly, selectable))
  return seating
}

export function semiLaminar(part) {
  const terms = describe(part)
  checkApplies(part, terms)
  return {
    guarantees: { chances: 'exact', floors: terms.uppers.length > 0 ? 'minus-one' : 'all' },
    draw: (seed) => draw(seed, part, terms),
  }
}
