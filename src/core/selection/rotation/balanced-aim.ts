// What the lottery of a balanced rotation must give. Mending would upset the balance, so the vacant seats are shared out
// beforehand, as parts of a seat. See "With balance" in protocol/rotation.md.

import { add, type Fraction, floor, fraction, zero } from '../arithmetic/fraction.js'
import { dueSeats, indexesAt, type Layout, listAt } from '../methods/lottery/layout.js'
import type { Renewal } from './form.js'

const one = fraction(1)

const times = (first: Fraction, second: Fraction): Fraction =>
  fraction(first.numerator * second.numerator, first.denominator * second.denominator)

const over = (first: Fraction, { numerator, denominator }: Fraction): Fraction =>
  numerator === 0n ? zero : times(first, fraction(denominator, numerator))

/** How much the first exceeds the second, or zero. */
function excess(first: Fraction, second: Fraction): Fraction {
  const difference = first.numerator * second.denominator - second.numerator * first.denominator
  return difference > 0n ? fraction(difference, first.denominator * second.denominator) : zero
}

const smaller = (first: Fraction, second: Fraction): Fraction => excess(first, excess(first, second))
const sum = (parts: readonly Fraction[]): Fraction => parts.reduce(add, zero)

/** For each cell, the seats that it holds once every assembly has been made exactly full, from the bottom up. */
function seatsHeld(layout: Layout, sits: Uint8Array): Fraction[] {
  const { part, rowStart, classOf, assemblyOf, lower, pairsBelow } = layout
  const held: Fraction[] = []
  const most: Fraction[] = []
  for (const [position, assembly] of part.assemblies.entries()) {
    const cells = indexesAt(rowStart, position)
    const sources = new Map<number, number[]>()
    for (const cell of cells) {
      const below = Array.from(listAt(pairsBelow, cell), (pair) => lower[pair]).filter((each) => each !== cell)
      const best = below.reduce((first, each) => (excess(held[each], held[first]) === zero ? first : each), below[0])
      const size = fraction(part.classes[classOf[cell]].size)
      most[cell] = best === undefined ? size : held[best]
      held[cell] = sits[cell] ? most[cell] : zero
      const source = assemblyOf[best ?? cell]
      sources.set(source, [...(sources.get(source) ?? []), cell])
    }
    const filled = fraction(assembly.filled)
    const heldIn = (some: number[]): Fraction => sum(some.map((cell) => held[cell]))
    const roomIn = (some: number[]): Fraction => sum(some.map((cell) => excess(most[cell], held[cell])))
    const lackOf = (some: number[]): Fraction =>
      smaller(roomIn(some), excess(sum(some.map((cell) => dueSeats(layout, cell))), heldIn(some)))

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

export function balancedAim(
  layout: Layout,
  { fresh, whole }: Renewal,
  sits: Uint8Array,
): { chances: Fraction[]; floors: number[]; shares: Fraction[] } {
  const { part, classOf, links, upper, lower, pairsOfLink } = layout
  const held = seatsHeld(layout, sits)
  const blend = (kept: Fraction, drawn: Fraction): Fraction =>
    add(times(kept, fraction(whole - fresh, whole)), times(drawn, fraction(fresh, whole)))
  const overlaps = links.map((_, link) =>
    sum(Array.from(listAt(pairsOfLink, link), (pair) => smaller(held[upper[pair]], held[lower[pair]]))),
  )
  const shares = links.map(({ quota }, link) => blend(overlaps[link], quota))
  return {
    chances: held.map((seats, cell) =>
      over(blend(seats, dueSeats(layout, cell)), fraction(part.classes[classOf[cell]].size)),
    ),
    floors: links.map((each, link) => Math.min(each.floor, floor(shares[link]))),
    shares,
  }
}
