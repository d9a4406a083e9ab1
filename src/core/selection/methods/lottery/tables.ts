// Reading the tables of a lottery that has been checked, and drawing from one.

import type { Random, RandomSource } from '../../../crypto/random.js'
import { remembered } from '../../arithmetic/lists.js'
import { shuffledPrefix } from '../../arithmetic/shuffle.js'
import { type Federation, inPersonOrder, type Person, type Seating } from '../../census/federation.js'
import { decodeRow, type Lottery, totalWeight } from './compact-form.js'

type Row = [classIndex: number, count: number][]

export interface Table {
  weight: bigint
  /** A row for every assembly, without the classes that get no seat. Classes are numbered as in the census. */
  seats: Record<string, Row>
}

/** Kept for simulations, which draw one plan many times. A checked plan is a private copy, so it cannot change. */
const decoded = new WeakMap<Lottery, { table: number; column: number; by: number }[][]>()

/** For each assembly, its changes in order. */
function changesIn({ assemblies }: Federation, lottery: Lottery) {
  return remembered(decoded, lottery, () =>
    lottery.rows.map((row, position) => {
      const changes: { table: number; column: number; by: number }[] = []
      decodeRow(row, lottery.weights.length, assemblies[position].classes.length, (table, column, by) => {
        changes.push({ table, column, by })
      })
      return changes
    }),
  )
}

/** Decodes every table. To save memory, a row that does not change is one array shared between tables. */
export function unpackTables(part: Federation, lottery: Lottery): Table[] {
  const rowsByTable = changesIn(part, lottery).map((changes, position) => {
    const { classes } = part.assemblies[position]
    const seats = new Map<number, number>()
    let row: Row = []
    let next = 0
    return lottery.weights.map((_, table) => {
      if (changes[next]?.table !== table) return row
      for (; changes[next]?.table === table; next++) {
        const { censusIndex } = part.classes[classes[changes[next].column]]
        seats.set(censusIndex, (seats.get(censusIndex) ?? 0) + changes[next].by)
        if (seats.get(censusIndex) === 0) seats.delete(censusIndex)
      }
      row = [...seats].sort(([first], [second]) => first - second)
      return row
    })
  })
  return lottery.weights.map((weight, table) => ({
    weight: BigInt(weight),
    seats: Object.fromEntries(part.assemblies.map(({ id }, position) => [id, rowsByTable[position][table]])),
  }))
}

/** Draws one table by its weight. Each assembly gets the first places in each class, as many as the table says. */
export function drawPlaces(part: Federation, lottery: Lottery, random: Random): Seating {
  let ticket = random.below(totalWeight)
  let drawn = 0
  while (ticket >= lottery.weights[drawn]) ticket -= lottery.weights[drawn++]
  return changesIn(part, lottery).map((changes, position) => {
    const { classes } = part.assemblies[position]
    const seats = new Int32Array(classes.length)
    for (const { table, column, by } of changes) if (table <= drawn) seats[column] += by
    const places: Person[] = []
    for (let column = 0; column < classes.length; column++) {
      for (let place = 0; place < seats[column]; place++) places.push([classes[column], place])
    }
    return places
  })
}

/** Follows protocol/lottery.md, "Drawing". */
export function drawLottery(part: Federation, lottery: Lottery, random: RandomSource): Seating {
  // No assembly is in two parts, so the first one names the part.
  const name = part.assemblies[0].id
  return fillPlaces(part, drawPlaces(part, lottery, random(`lottery/table/${name}`)), random(`lottery/people/${name}`))
}

/** Shuffles each class as far as any assembly needs it, and puts its people in the places of that order. */
export function fillPlaces({ classes }: Federation, places: Seating, random: Random): Seating {
  const needed = new Int32Array(classes.length)
  for (const row of places) for (const [held, place] of row) needed[held] = Math.max(needed[held], place + 1)
  const shuffles = classes.map(({ size }, held) => (needed[held] > 0 ? shuffledPrefix(size, needed[held], random) : []))
  return places.map((row) => inPersonOrder(row.map(([held, place]): Person => [held, shuffles[held][place]])))
}
