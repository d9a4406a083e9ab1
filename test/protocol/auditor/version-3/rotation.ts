// rotation.md: checking a rotation's plan, and drawing it.
import { checkCells, checkSlack } from './balance.js'
import { inOrder } from './census.js'
import { groupBy, isAscending, range, sameList, sortBy, sum } from './collections.js'
import { cross } from './crossing.js'
import { need } from './fault.js'
import { fits, schemaNamed } from './forms.js'
import { parseFraction } from './fraction.js'
import { isAsStrong, weakestOf } from './guarantees.js'
import { mend } from './mending.js'
import { checkChildrenSuffice } from './methods.js'
import { aimsOf } from './rotation-aims.js'
import { countSitting, piecesOf, sitsIn } from './rotation-pieces.js'
import { Stream } from './stream.js'
import {
  checkLimits,
  checkTables,
  checkWeights,
  countCells,
  countPairs,
  drawTable,
  linksOf,
  overlapOf,
  readChanges,
  seatsOf,
  tablesOf,
} from './tables.js'

function namesAll(items, assemblies) {
  const named = items.map(({ assembly }) => assembly)
  return sameList(
    named,
    assemblies.map(({ id }) => id),
  )
}

function checkLottery(piece, lottery, aims) {
  checkLimits(piece, lottery)
  const work = countCells(piece) + countPairs(piece) + sum(piece.assemblies, ({ sources }) => sources.length)
  need(work * lottery.weights.length <= 400_000_000, 'limit-exceeded')
  need(namesAll(lottery.rows, piece.assemblies), 'plan-invalid')
  checkWeights(lottery.weights)
  const changes = readChanges(piece, lottery)
  checkTables(piece, lottery.weights, changes, aims)
  return changes
}

/** The lowest `low` and highest `high` of any table, for each assembly. */
function changesInTables(piece, changes) {
  const bounds = new Map(piece.assemblies.map((assembly) => [assembly, { low: Infinity, high: -Infinity }]))
  for (const table of tablesOf(piece, changes)) {
    const goneFrom = new Map()
    for (const [assembly, bound] of bounds) {
      const size = seatsOf(table, assembly, assembly.classes)
      const stay = seatsOf(
        table,
        assembly,
        assembly.classes.filter((group) => sitsIn(group, assembly)),
      )
      const lack = sum(linksOf(assembly), (link) => Math.max(0, link.floor - overlapOf(table, assembly, link)))
      const goneBelow = sum(assembly.children, (child) => goneFrom.get(child))
      const gone = piece.features ? 0 : Math.min(size, Math.max(0, lack + size - assembly.size) + goneBelow)
      goneFrom.set(assembly, gone)
      bound.low = Math.min(bound.low, size - stay - gone)
      bound.high = Math.max(bound.high, assembly.size - stay + gone)
    }
  }
  return bounds
}

function checkClaimedChanges({ part: piece, changes }, claims) {
  const bounds = changes && changesInTables(piece, changes)
  for (const assembly of piece.assemblies) {
    const { low = 0, high = Infinity } = bounds?.get(assembly) ?? {}
    const least = Math.max(0, assembly.size - countSitting(assembly), low)
    const most = Math.min(assembly.size, high, piece.regular ? assembly.population - assembly.size : Infinity)
    const claim = claims.find((item) => item.assembly === assembly.id)
    need(claim.least <= least && claim.most >= most, 'plan-overclaims')
  }
}

function guaranteesOf({ part: piece, lottery, aims }) {
  if (piece.regular) return { chances: lottery ? 'within-1e-9' : 'exact', floors: 'all' }
  return { chances: 'approximate', floors: aims.sureFloors ? 'all' : 'none' }
}

function drawPlaces(seed, { part: piece, lottery, changes }, renew) {
  if (!lottery) return cross(seed, piece, renew)
  const table = drawTable(new Stream(seed, `rotation/table/${piece.top}`), piece, lottery.weights, changes)
  const placesIn = (assembly) =>
    assembly.classes.flatMap((group) => range(table(assembly, group)).map((number) => [group.index, number]))
  return new Map(piece.assemblies.map((assembly) => [assembly, placesIn(assembly)]))
}

function putPeopleInPlaces(seed, piece, seating, result) {
  const stream = new Stream(seed, `rotation/people/${piece.top}`)
  const seats = [...seating].flatMap(([{ id }, places]) => places.map(([index, number]) => ({ id, index, number })))
  for (const group of piece.classes) {
    const own = seats.filter(({ index }) => index === group.index)
    const places = sortBy(
      groupBy(own, ({ number }) => number),
      ([number, list]) => [-list.length, number],
    )
    if (places.length === 0) continue
    const bySince = new Set(group.since).size > 1
    const drawn = stream.prefix(group.size, bySince ? group.size : places.length)
    const order = bySince ? sortBy(drawn, (position) => [-group.since[position]]) : drawn
    places.forEach(([, list], i) => {
      for (const { id } of list) result.get(id).push(group.people.at(order[i]))
    })
  }
}

/**
 * Checks a rotation's plan, and gives the function from a seed to each id's people.
 * `start` has `renew`, `before`, and maps from ids to `seats` and to the `barred`.
 */
export function checkRotation(census, start, plan) {
  census.assemblies.forEach(checkChildrenSuffice)
  const form = schemaNamed('record-3').$defs.plan.properties.plan
  need(fits(form, plan) && plan?.version === 2 && plan.renew === start.renew, 'plan-invalid')
  const renew = parseFraction(start.renew)

  const pieces = piecesOf(census, start)
  const positions = plan.parts.map(({ top }) => pieces.findIndex((piece) => piece.top === top))
  need(isAscending([-1, ...positions]), 'plan-invalid')
  const rotations = pieces.map((piece) => {
    const lottery = plan.parts.find(({ top }) => top === piece.top)?.lottery
    const needsLottery =
      piece.assemblies.some(({ tangled }) => tangled) || (census.features && piece.classes.length > 0)
    need(lottery || !needsLottery, 'plan-invalid')
    return { part: piece, lottery, aims: aimsOf(piece, renew) }
  })
  need(namesAll(plan.changes, census.assemblies), 'plan-invalid')

  const lotteries = rotations.filter(({ lottery }) => lottery)
  for (const rotation of lotteries) rotation.changes = checkLottery(rotation.part, rotation.lottery, rotation.aims)
  if (census.features) pieces.forEach(checkCells)
  checkSlack(census.features, plan.slack, lotteries)
  for (const rotation of rotations) checkClaimedChanges(rotation, plan.changes)
  const inherited = { chances: start.before.floors === 'all' ? start.before.chances : 'approximate', floors: 'all' }
  need(isAsStrong(weakestOf([inherited, ...rotations.map(guaranteesOf)]), plan.guarantees), 'plan-overclaims')

  return (seed) => {
    const result = new Map(census.assemblies.map(({ id }) => [id, []]))
    for (const rotation of rotations) {
      const seating = drawPlaces(seed, rotation, renew)
      if (!rotation.part.regular && !census.features) mend(seed, rotation.part, seating)
      putPeopleInPlaces(seed, rotation.part, seating, result)
    }
    return new Map([...result].map(([id, people]) => [id, inOrder(people)]))
  }
}
