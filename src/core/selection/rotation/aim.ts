// What a rotation's lottery must give. See "The aim" in protocol/rotation.md.

import { add, compare, type Fraction, floor, fraction, times, zero } from '../arithmetic/fraction.js'
import { grouped, holds } from '../arithmetic/lists.js'
import { peopleIn } from '../census/federation.js'
import { fullDraw, type Goal, indexesAt, layOut, listAt, type Renewal, sourcesOf } from '../methods/lottery/layout.js'
import { heldNow, type Piece } from './cells.js'

export interface Aim extends Goal {
  /** For each assembly, the cells whose groups sit there now. Their sum in a table is the number who stay. */
  readonly sitting: readonly number[][]
  /** For each cell, each person's chance. */
  readonly chances: readonly Fraction[]
}

/** Works out the chances, sizes, floors and shares that a lottery for this piece must give. */
export function aimOf(piece: Piece, renewal: Renewal): Aim {
  const full = fullDraw(layOut(piece.federation))
  const { part, rowStart, classOf } = full.layout
  const sitting = piece.sitting.map((groups, position) =>
    indexesAt(rowStart, position).filter((cell) => holds(groups, classOf[cell])),
  )
  const own = piece.balanced ? balancedAim(full, renewal, sitting) : plainAim(piece, full, renewal)
  const means = own.chances.map(({ numerator, denominator }, cell) => ({
    numerator: numerator * BigInt(part.classes[classOf[cell]].size),
    denominator,
  }))
  return { ...full, ...own, renewal, sitting, means }
}

function plainAim(piece: Piece, { layout }: Goal, { fresh, whole }: Renewal) {
  const { federation, sitting, closed } = piece
  const chances = federation.assemblies.flatMap(({ classes, filled, population }, position) => {
    const kept = BigInt(whole - fresh) * BigInt(population)
    const drawn = BigInt(fresh) * BigInt(filled)
    return classes.map((group) => ({
      numerator: (holds(sitting[position], group) ? kept : 0n) + (closed[position].has(group) ? 0n : drawn),
      denominator: BigInt(whole) * BigInt(population),
    }))
  })
  const sizes = federation.assemblies.map(({ filled }, position) => {
    const seated = peopleIn(federation, sitting[position])
    const open = Math.max(0, filled - peopleIn(federation, closed[position]))
    return { least: Math.min(seated, open), most: Math.max(seated, filled) }
  })

  const held = federation.assemblies.flatMap(({ children, direct }, position) =>
    children.length === 0
      ? []
      : heldNow(piece, position).slice(0, children.length + Math.min(1, direct.classes.length)),
  )
  const lost = layout.links.map(({ federation: parent, child }) => {
    const { classes } = child === undefined ? federation.assemblies[parent].direct : federation.assemblies[child]
    const either = new Set([...closed[parent], ...closed[child ?? parent]])
    const own = [...either].filter((group) => holds(classes, group))
    return peopleIn(federation, own)
  })
  const floors = layout.links.map(({ floor }, link) => Math.min(held[link], Math.max(0, floor - lost[link])))
  const shares = layout.links.map(({ quota: { numerator, denominator } }, link) => {
    const left = numerator - BigInt(lost[link]) * denominator
    const drawn = fraction(left > 0n ? left * BigInt(fresh) : 0n, denominator * BigInt(whole))
    return add(fraction(held[link] * (whole - fresh), whole), drawn)
  })
  return { chances, sizes, floors, shares }
}

const one = fraction(1)

const over = (first: Fraction, { numerator, denominator }: Fraction): Fraction =>
  numerator === 0n ? zero : times(first, fraction(denominator, numerator))

/** How much the first exceeds the second, or zero. */
function excess(first: Fraction, second: Fraction): Fraction {
  const difference = first.numerator * second.denominator - second.numerator * first.denominator
  return difference > 0n ? fraction(difference, first.denominator * second.denominator) : zero
}

const smaller = (first: Fraction, second: Fraction): Fraction => (compare(first, second) <= 0 ? first : second)
const sum = (parts: readonly Fraction[]): Fraction => parts.reduce(add, zero)

/** For each cell, the seats that it holds once every assembly has been made exactly full, from the bottom up. */
function seatsHeld({ layout, means }: Goal, sitting: Aim['sitting']): Fraction[] {
  const { part, rowStart, classOf, assemblyOf } = layout
  const held: Fraction[] = []
  const most: Fraction[] = []
  for (const [position, assembly] of part.assemblies.entries()) {
    const cells = indexesAt(rowStart, position)
    const sources = grouped(cells, (cell) => {
      const below = sourcesOf(layout, cell).filter((each) => each !== cell)
      const best = below.reduce((first, each) => (compare(held[each], held[first]) > 0 ? each : first), below[0])
      most[cell] = best === undefined ? fraction(part.classes[classOf[cell]].size) : held[best]
      held[cell] = holds(sitting[position], cell) ? most[cell] : zero
      return assemblyOf[best ?? cell]
    })
    const filled = fraction(assembly.filled)
    const heldIn = (some: number[]): Fraction => sum(some.map((cell) => held[cell]))
    const roomIn = (some: number[]): Fraction => sum(some.map((cell) => excess(most[cell], held[cell])))
    const lackOf = (some: number[]): Fraction =>
      smaller(roomIn(some), excess(sum(some.map((cell) => means[cell])), heldIn(some)))

    const kept = smaller(one, over(filled, heldIn(cells)))
    for (const cell of cells) held[cell] = times(held[cell], kept)
    // First to the sources that hold less than their due, and then to whoever can still sit.
    for (const claimOf of [lackOf, roomIn]) {
      const claims = [...sources.values()].map((own) => ({ own, claim: claimOf(own) }))
      const met = smaller(one, over(excess(filled, heldIn(cells)), sum(claims.map(({ claim }) => claim))))
      for (const { own, claim } of claims) {
        const share = over(times(claim, met), roomIn(own))
        for (const cell of own) held[cell] = add(held[cell], times(excess(most[cell], held[cell]), share))
      }
    }
  }
  return held
}

/**
 * Mending would upset the balance, so the vacant seats are shared out beforehand, as parts of a seat. See "With balance" in
 * protocol/rotation.md.
 */
function balancedAim(full: Goal, { fresh, whole }: Renewal, sitting: Aim['sitting']) {
  const { layout, means } = full
  const { part, classOf, links, upper, lower, pairsOfLink } = layout
  const held = seatsHeld(full, sitting)
  const blend = (kept: Fraction, drawn: Fraction): Fraction =>
    add(times(kept, fraction(whole - fresh, whole)), times(drawn, fraction(fresh, whole)))
  const overlaps = links.map((_, link) =>
    sum(Array.from(listAt(pairsOfLink, link), (pair) => smaller(held[upper[pair]], held[lower[pair]]))),
  )
  const shares = links.map(({ quota }, link) => blend(overlaps[link], quota))
  return {
    chances: held.map((seats, cell) => over(blend(seats, means[cell]), fraction(part.classes[classOf[cell]].size))),
    floors: links.map((each, link) => Math.min(each.floor, floor(shares[link]))),
    shares,
  }
}
