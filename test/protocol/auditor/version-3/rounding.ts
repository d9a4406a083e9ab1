// selection.md, "Rounding".
import { range } from './collections.js'
import { fraction, total } from './fraction.js'

const roomAbove = (value) => fraction(value.ceil()).minus(value)
const roomBelow = (value) => value.minus(value.floor())

export function round(stream, value) {
  return value.floor() + (stream.coin(roomBelow(value)) ? 1 : 0)
}

/** The edges that lead from one end to another in a forest, or null. */
function findPath(forest, from, to, cameBy) {
  if (from === to) return []
  for (const edge of forest) {
    if (edge === cameBy || !edge.ends.includes(from)) continue
    const next = edge.ends.find((end) => end !== from)
    const rest = findPath(forest, next, to, edge)
    if (rest) return [edge, ...rest]
  }
  return null
}

function shiftCycle(stream, cycle) {
  const isPlus = (i) => i % 2 === 0
  const least = (values) => values.reduce((a, b) => a.min(b))
  const rise = least(cycle.map(({ value }, i) => (isPlus(i) ? roomAbove(value) : roomBelow(value))))
  const fall = least(cycle.map(({ value }, i) => (isPlus(i) ? roomBelow(value) : roomAbove(value))))
  const shift = stream.coin(fall.over(rise.plus(fall))) ? rise : fall.times(-1)
  cycle.forEach((cell, i) => {
    cell.value = isPlus(i) ? cell.value.plus(shift) : cell.value.minus(shift)
  })
}

export function roundMatrix(stream, matrix) {
  const columns = range(matrix[0].length)
  const addedRow = columns.map((column) => roomAbove(total(matrix, (row) => row[column])))
  const cells = [...matrix, addedRow].map((values, row) =>
    values.map((value, column) => ({ value, ends: [`row ${row}`, `column ${column}`] })),
  )
  let forest = []
  for (const column of columns) {
    for (const row of cells) {
      const cell = row[column]
      if (cell.value.isWhole()) continue
      const path = findPath(forest, cell.ends[0], cell.ends[1], null)
      if (path) shiftCycle(stream, [cell, ...path])
      forest = [...forest, cell].filter((edge) => !edge.value.isWhole())
    }
  }
  return cells.slice(0, -1).map((row) => row.map((cell) => cell.value.floor()))
}

export const roundRow = (stream, row) => roundMatrix(stream, [row])[0]
