// selection.md: the methods laminar, priority and repeated. A seating maps each assembly to its people.
import { inOrder, peopleOf } from './census.js'
import { range, sum } from './collections.js'
import { need } from './fault.js'
import { roundRow } from './rounding.js'
import { Shuffle, Stream } from './stream.js'

export function fillFromPools(stream, assembly, pools) {
  const quotas = assembly.sources.map(({ quota }) => quota)
  const counts = roundRow(stream, quotas)
  return assembly.sources.flatMap(({ child, classes }, i) =>
    stream.sample(child ? inOrder(pools.get(child) ?? []) : peopleOf(classes), counts[i]),
  )
}

export function checkChildrenSuffice(assembly) {
  for (const { child, quota } of assembly.sources) need(!child || quota.atMost(child.size), 'seats-too-few')
}

/** Seats, of each class, as many from the start of one shuffled line as `cellOf` gives each assembly. */
export function seatByCells(stream, part, cellOf) {
  const seating = new Map(part.assemblies.map((assembly) => [assembly, []]))
  for (const item of part.classes) {
    const holders = part.assemblies.filter(({ holds }) => holds.has(item))
    const members = stream.prefix(item.size, Math.max(...holders.map((assembly) => cellOf(assembly, item))))
    for (const assembly of holders) {
      for (const member of members.slice(0, cellOf(assembly, item))) seating.get(assembly).push([item.index, member])
    }
  }
  return seating
}

function line(stream, part, wanted) {
  const shuffles = new Map(part.classes.map((item) => [item, new Shuffle(item.size)]))
  const seating = new Map(part.assemblies.map((assembly) => [assembly, []]))
  for (;;) {
    const open = part.assemblies.filter((assembly) => seating.get(assembly).length < wanted(assembly))
    if (open.length === 0) return seating
    const classes = part.classes.filter((item) => open.some(({ holds }) => holds.has(item)))
    const { index, offset } = stream.weighted(classes.map((item) => shuffles.get(item).left))
    const item = classes[index]
    const person = [item.index, shuffles.get(item).take(offset)]
    for (const assembly of open.filter(({ holds }) => holds.has(item))) seating.get(assembly).push(person)
  }
}

// Each method checks that it applies to a part, and gives its guarantees and a way to draw.

export function priority(part) {
  for (const parent of part.assemblies) {
    for (const child of parent.children)
      need(child.size >= Math.min(parent.size, child.population), 'method-unsuitable')
  }
  return {
    guarantees: { chances: 'exact', floors: 'none' },
    draw: (seed) => line(new Stream(seed, `priority/line/${part.top}`), part, ({ size }) => size),
  }
}

export function repeated(part) {
  const { seats } = part.assemblies[0]
  const large = part.assemblies.filter(({ population }) => population > seats)
  const orders = large.length > 0 ? seats : 0
  const work = orders * sum(part.assemblies, ({ classes }) => classes.length + 1)
  need(part.assemblies.every((assembly) => assembly.seats === seats) && work <= 50_000_000, 'method-unsuitable')

  function tryOrders(stream) {
    const cells = new Map(large.map((assembly) => [assembly, new Map()]))
    for (const _ of range(orders)) {
      const seating = line(stream, part, (assembly) => (cells.has(assembly) ? 1 : 0))
      for (const [assembly, row] of cells) {
        const item = assembly.classes.find(({ index }) => index === seating.get(assembly)[0][0])
        row.set(item, (row.get(item) ?? 0) + 1)
        if (row.get(item) > item.size) return null
      }
    }
    return cells
  }

  function draw(seed) {
    const stream = new Stream(seed, `repeated/orders/${part.top}`)
    for (const _ of range(Math.min(1000, Math.floor(50_000_000 / work)))) {
      const cells = tryOrders(stream)
      if (!cells) continue
      const members = new Stream(seed, `repeated/members/${part.top}`)
      const seating = seatByCells(members, part, (assembly, item) => cells.get(assembly)?.get(item) ?? 0)
      for (const small of part.assemblies.filter((assembly) => !cells.has(assembly))) {
        seating.set(small, range(small.population).map(peopleOf(small.classes).at))
      }
      return seating
    }
    return line(new Stream(seed, `repeated/line/${part.top}`), part, ({ size }) => size)
  }

  const isExact = large.every(({ classes }) => classes.every(({ size }) => size >= seats))
  return { guarantees: { chances: isExact ? 'exact' : 'approximate', floors: 'none' }, draw }
}
