import { invariant } from '../../../errors.js'
import type { Random } from '../../crypto/random.js'
import { type Fraction, floor, greatestCommonDivisor, leastCommonMultiple } from './fraction.js'
import { remembered } from './lists.js'

interface Cell {
  readonly row: number
  readonly value: Fraction
}

/** A cell that is not whole yet, as an edge between its row and its column. */
interface Edge {
  readonly row: Vertex
  readonly column: Vertex
  /** The fractional part, in units of the matrix's common denominator. */
  part: bigint
}

interface Vertex {
  readonly edges: Edge[]
}

/** True with the given probability. Lowest terms make the choice independent of how the fraction was worked out. */
function coin(numerator: bigint, denominator: bigint, random: Random): boolean {
  const divisor = greatestCommonDivisor(denominator, numerator)
  return random.belowBig(denominator / divisor) < numerator / divisor
}

/** Round of the paper's Algorithm 4. */
export function roundNumber(value: Fraction, random: Random): number {
  return floor(value) + (coin(value.numerator % value.denominator, value.denominator, random) ? 1 : 0)
}

/** Rounds numbers that have a whole sum, keeping that sum and each one's expectation. */
export function roundRow(values: readonly Fraction[], random: Random): number[] {
  const columns = values.map((value) => [{ row: 0, value }])
  return roundMatrix(columns, random).map(([rounded]) => rounded)
}

/**
 * Dependent rounding of a sparse matrix, given column by column, whose rows have whole sums. Every cell keeps its
 * expectation, every row keeps its sum, and every cell and column sum goes to its floor or its ceiling.
 *
 * One more row tops each column up to a whole sum. The cells then join a forest one at a time, and each cycle that
 * forms is cancelled at once. A finished column has no edge in the forest or at least two, so the forest never grows
 * past about twice the number of rows, and it is empty at the end.
 */
export function roundMatrix(columns: readonly (readonly Cell[])[], random: Random): number[][] {
  let unit = 1n
  for (const cells of columns) {
    for (const { value } of cells) {
      if (unit % value.denominator !== 0n) unit = leastCommonMultiple(unit, value.denominator)
    }
  }

  const rows = new Map<number, Vertex>()
  const topUpRow: Vertex = { edges: [] }
  const edges = columns.map((cells) => {
    const column: Vertex = { edges: [] }
    let sum = 0n
    const added = cells.map((cell) => {
      const row = remembered(rows, cell.row, () => ({ edges: [] }))
      const { numerator, denominator } = cell.value
      const part = (numerator % denominator) * (unit / denominator)
      sum += part
      return join({ row, column, part }, unit, random)
    })
    join({ row: topUpRow, column, part: (unit - (sum % unit)) % unit }, unit, random)
    return added
  })

  return columns.map((cells, column) =>
    cells.map((cell, index) => {
      const { part } = edges[column][index]
      invariant(part === 0n || part === unit, 'the rows of a rounded matrix have whole sums')
      return floor(cell.value) + (part === unit ? 1 : 0)
    }),
  )
}

function join(edge: Edge, unit: bigint, random: Random): Edge {
  if (edge.part === 0n) return edge
  const path = findPath(edge.column, edge.row)
  edge.row.edges.push(edge)
  edge.column.edges.push(edge)
  if (path !== undefined) cancel([edge, ...path], unit, random)
  return edge
}

/** The one path between two vertices of the forest, listed from `to` back to `from`. */
function findPath(from: Vertex, to: Vertex): Edge[] | undefined {
  if (from.edges.length === 0 || to.edges.length === 0) return undefined
  interface Step {
    readonly vertex: Vertex
    readonly edge?: Edge
    readonly previous?: Step
  }
  const pending: Step[] = [{ vertex: from }]
  for (const step of pending) {
    if (step.vertex === to) {
      const path: Edge[] = []
      for (let back: Step | undefined = step; back?.edge !== undefined; back = back.previous) path.push(back.edge)
      return path
    }
    for (const edge of step.vertex.edges) {
      if (edge === step.edge) continue
      pending.push({ vertex: edge.row === step.vertex ? edge.column : edge.row, edge, previous: step })
    }
  }
  return undefined
}

/** Moves alternate cells in opposite directions until one is whole, either way, with odds that cancel on average. */
function cancel(cycle: readonly Edge[], unit: bigint, random: Random): void {
  let rise = unit
  let fall = unit
  for (const [index, { part }] of cycle.entries()) {
    const roomToRise = index % 2 === 0 ? unit - part : part
    if (roomToRise < rise) rise = roomToRise
    if (unit - roomToRise < fall) fall = unit - roomToRise
  }
  const change = coin(fall, rise + fall, random) ? rise : -fall
  for (const [index, edge] of cycle.entries()) {
    edge.part += index % 2 === 0 ? change : -change
    if (edge.part !== 0n && edge.part !== unit) continue
    for (const { edges } of [edge.row, edge.column]) edges.splice(edges.indexOf(edge), 1)
  }
}
