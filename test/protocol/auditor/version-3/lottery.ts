// lottery.md: checking and drawing the lottery of a draw.
import { dueOf } from './census.js'
import { count, sameList, sum } from './collections.js'
import { need } from './fault.js'
import { seatByCells } from './methods.js'
import { Stream } from './stream.js'
import { checkLimits, checkTables, checkWeights, drawTable, linksOf, readChanges } from './tables.js'

const AIMS = {
  scale: 1,
  allowsSize: (assembly, size) => size === assembly.size,
  cell: (assembly, item) => dueOf(assembly, item.size),
  leastOverlap: (_assembly, link) => link.floor,
  share: (_assembly, link) => link.quota,
}

function countVisits(part, { assembly, item }) {
  const asUpper = linksOf(assembly).filter(({ classes }) => classes.includes(item))
  const asLower =
    count(asUpper, ({ child }) => !child) + count(part.assemblies, ({ children }) => children.includes(assembly))
  return asUpper.length + asLower
}

export function lottery(part, { lottery: given }) {
  const ids = part.assemblies.map(({ id }) => id)
  const rowIds = given.rows.map(({ assembly }) => assembly)
  checkLimits(part, given)
  for (const id of ids) need(rowIds.includes(id), 'lottery-missing-row')
  need(sameList(ids, rowIds), 'plan-invalid')
  checkWeights(given.weights)
  const changes = readChanges(part, given)
  need(sum(changes.flat(), (change) => countVisits(part, change)) <= 100_000_000, 'limit-exceeded')
  for (const list of changes.slice(1)) need(list.length > 0, 'plan-invalid')
  checkTables(part, given.weights, changes, AIMS)

  function draw(seed) {
    const table = drawTable(new Stream(seed, `lottery/table/${ids[0]}`), part, given.weights, changes)
    return seatByCells(new Stream(seed, `lottery/people/${ids[0]}`), part, table)
  }
  return { guarantees: { chances: 'within-1e-9', floors: 'all' }, changes, draw }
}
