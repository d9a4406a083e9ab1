// lottery.md: the compact form, and the checks that a draw's lottery shares with a rotation's.
// A table is a function from an assembly and a class to their cell.
import { range, sum } from './collections.js'
import { need } from './fault.js'
import { fraction, total } from './fraction.js'

export const WHOLE_WEIGHT = 2 ** 52

export const linksOf = (assembly) =>
  assembly.sources.filter(({ child, classes }) => child || (assembly.children.length > 0 && classes.length > 0))
export const countCells = (part) => sum(part.assemblies, ({ classes }) => classes.length)
export const countPairs = (part) => sum(part.assemblies.flatMap(linksOf), ({ classes }) => classes.length)
export const seatsOf = (table, assembly, classes) => sum(classes, (item) => table(assembly, item))

export function overlapOf(table, assembly, { child, classes }) {
  return sum(classes, (item) => Math.min(table(assembly, item), table(child ?? assembly, item)))
}

export function checkLimits(part, { rows }) {
  const characters = sum(rows, ({ changes }) => changes.length)
  need(countCells(part) <= 200_000 && countPairs(part) <= 2_000_000 && characters <= 4_000_000, 'limit-exceeded')
}

export function checkWeights(weights) {
  need(weights.reduce((whole, weight) => whole + BigInt(weight), 0n) === BigInt(WHOLE_WEIGHT), 'lottery-chances')
}

function readNumbers(text) {
  const bytes = Buffer.from(text, 'base64url')
  need(bytes.toString('base64url') === text, 'plan-invalid')
  const numbers = []
  let digits = []
  for (const byte of bytes) {
    digits.push(byte % 128)
    if (byte >= 128) continue
    need(digits.length <= 6 && (digits.length === 1 || byte !== 0), 'plan-invalid')
    numbers.push(digits.reduceRight((number, digit) => number * 128 + digit))
    digits = []
  }
  need(digits.length === 0, 'plan-invalid')
  return numbers
}

/** For each table, its changes from the one before. */
export function readChanges(part, { weights, rows }) {
  const changes = weights.map(() => [])
  part.assemblies.forEach((assembly, row) => {
    const columns = assembly.classes.length
    let position = 0
    let lastStep = null
    for (const number of readNumbers(rows[row].changes)) {
      const step = number % 2 === 0 ? 1 : -1
      position += Math.floor(number / 2)
      need(position < weights.length * columns, 'plan-invalid')
      need(number >= 2 || lastStep === null || lastStep === step, 'plan-invalid')
      changes[Math.floor(position / columns)].push({ assembly, item: assembly.classes[position % columns], step })
      lastStep = step
    }
  })
  return changes
}

/** Yields the tables in turn. Each is good only until the next is asked for. */
export function* tablesOf(part, changes) {
  const cells = new Map(part.assemblies.map((assembly) => [assembly, new Map()]))
  const table = (assembly, item) => cells.get(assembly).get(item) ?? 0
  for (const list of changes) {
    for (const { assembly, item, step } of list) cells.get(assembly).set(item, table(assembly, item) + step)
    yield table
  }
}

export function drawTable(stream, part, weights, changes) {
  const tables = tablesOf(part, changes)
  for (const _ of range(stream.weighted(weights).index)) tables.next()
  return tables.next().value
}

function isInherited(table, assembly, item) {
  const links = linksOf(assembly).filter(({ classes }) => classes.includes(item))
  return (
    assembly.children.length === 0 || links.some(({ child }) => table(child ?? assembly, item) >= table(assembly, item))
  )
}

/**
 * Checks every table, and then the means. `aims` has `allowsSize(assembly, size)`, `cell(assembly, class)`,
 * `leastOverlap(assembly, link)`, `share(assembly, link)`, and the `scale` of the tolerances.
 */
export function checkTables(part, weights, changes, aims) {
  const cells = part.assemblies.flatMap((assembly) =>
    assembly.classes.map((item) => ({ assembly, item, aim: aims.cell(assembly, item), weighted: 0n })),
  )
  const links = part.assemblies.flatMap((assembly) =>
    linksOf(assembly).map((link) => ({ assembly, link, least: aims.leastOverlap(assembly, link), weighted: 0n })),
  )
  let index = 0
  for (const table of tablesOf(part, changes)) {
    const weight = BigInt(weights[index++])
    for (const { assembly, item } of cells) need(table(assembly, item) >= 0, 'plan-invalid')
    for (const assembly of part.assemblies)
      need(aims.allowsSize(assembly, seatsOf(table, assembly, assembly.classes)), 'lottery-size')
    for (const { assembly, item, aim } of cells)
      need(table(assembly, item) <= (aim.isZero() ? 0 : item.size), 'lottery-overdrawn')
    for (const cell of cells) {
      need(isInherited(table, cell.assembly, cell.item), 'lottery-inheritance')
      cell.weighted += weight * BigInt(table(cell.assembly, cell.item))
    }
    for (const entry of links) {
      const overlap = overlapOf(table, entry.assembly, entry.link)
      need(overlap >= entry.least, 'lottery-floor')
      entry.weighted += weight * BigInt(overlap)
    }
  }
  for (const { aim, weighted } of cells) {
    const mean = fraction(weighted, WHOLE_WEIGHT)
    const tolerance = aim.max(fraction(1, 10_000)).times(aims.scale).over(1_000_000_000)
    need(mean.atLeast(aim.minus(tolerance)) && mean.atMost(aim.plus(tolerance)), 'lottery-chances')
  }
  for (const { assembly, link, weighted } of links) {
    const reached = total([fraction(weighted, WHOLE_WEIGHT), fraction(1, 1_000_000).times(aims.scale)])
    need(reached.atLeast(aims.share(assembly, link)), 'lottery-share')
  }
}
