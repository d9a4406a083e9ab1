import type { Random, RandomSource } from '../../../crypto/random.js'
import { shuffledPrefix } from '../../arithmetic/shuffle.js'
import type { Federation, Person, Seating } from '../../census/federation.js'
import { type Changes, decodeRow, type Lottery, totalWeight } from './compact-form.js'

type Row = [classIndex: number, count: number][]

export interface Table {
  weight: bigint
  /** A row for every assembly, without the classes that get no seat. Classes are numbered as in the census. */
  seats: Record<string, Row>
}

/** Decodes every table. To save memory, a row that does not change is one array shared between tables. */
export function unpackTables(part: Federation, lottery: Lottery): Table[] {
  const readers = part.assemblies.map((_, position) => new RowReader(part, lottery, position))
  const rows: Row[] = part.assemblies.map(() => [])
  return lottery.weights.map((weight, table) => {
    for (const [position, reader] of readers.entries()) {
      if (!reader.advanceTo(table)) continue
      rows[position] = []
      for (const [column, each] of part.assemblies[position].classes.entries()) {
        if (reader.seats[column] > 0) rows[position].push([part.classes[each].censusIndex, reader.seats[column]])
      }
    }
    const seats = Object.fromEntries(part.assemblies.map(({ id }, position) => [id, rows[position]]))
    return { weight: BigInt(weight), seats }
  })
}

/** Follows protocol/lottery.md, "Drawing". The lottery must have passed `checkLottery`. */
export function drawLottery(part: Federation, lottery: Lottery, random: RandomSource): Seating {
  // No assembly is in two parts, so the first one names the part.
  const name = part.assemblies[0].id
  const rows = drawTable(part, lottery, random(`lottery/table/${name}`))
  const needed = new Int32Array(part.classes.length)
  for (const [position, { classes }] of part.assemblies.entries()) {
    for (let column = 0; column < classes.length; column++) {
      needed[classes[column]] = Math.max(needed[classes[column]], rows[position][column])
    }
  }
  const stream = random(`lottery/people/${name}`)
  const shuffles = part.classes.map(({ size }, position) =>
    needed[position] === 0 ? [] : shuffledPrefix(size, needed[position], stream),
  )
  return part.assemblies.map(({ classes }, position) => {
    const seated: Person[] = []
    for (let column = 0; column < classes.length; column++) {
      const each = classes[column]
      for (let rank = 0; rank < rows[position][column]; rank++) seated.push([each, shuffles[each][rank]])
    }
    return seated
  })
}

/** Draws one table by its weight, and gives a row of cells for each assembly. */
export function drawTable(part: Federation, lottery: Lottery, random: Random): Int32Array[] {
  let ticket = random.below(totalWeight)
  let table = 0
  while (ticket >= lottery.weights[table]) ticket -= lottery.weights[table++]
  return part.assemblies.map((_, position) => {
    const reader = new RowReader(part, lottery, position)
    reader.advanceTo(table)
    return reader.seats
  })
}

/** Decoded rows, for simulations that draw one plan many times. An entry keeps its source text, since a plan can change. */
const decoded = new WeakMap<Lottery['rows'][number], { text: string; columns: number; changes: Changes }>()

class RowReader {
  readonly seats: Int32Array
  readonly #changes: Changes
  #next = 0

  constructor(part: Federation, lottery: Lottery, position: number) {
    const row = lottery.rows[position]
    const columns = part.assemblies[position].classes.length
    let entry = decoded.get(row)
    if (entry?.text !== row.changes || entry.columns !== columns) {
      entry = { text: row.changes, columns, changes: decodeRow(row, lottery.weights.length, columns) }
      decoded.set(row, entry)
    }
    this.#changes = entry.changes
    this.seats = new Int32Array(columns)
  }

  /** Says whether the row changed. */
  advanceTo(wanted: number): boolean {
    const { table, column, step } = this.#changes
    const from = this.#next
    let next = from
    for (; next < table.length && table[next] <= wanted; next++) this.seats[column[next]] += step[next]
    this.#next = next
    return next > from
  }
}
