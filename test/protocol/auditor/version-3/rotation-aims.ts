// rotation.md, "The aim": what `checkTables` holds a rotation's lottery to, and whether the floors are sure.
import { childrenHolding, dueOf, headcount } from './census.js'
import { groupBy, sum } from './collections.js'
import { fraction, total, ZERO } from './fraction.js'
import { countSitting, heldBy, isBarred, isClosed, sitsIn } from './rotation-pieces.js'
import { linksOf } from './tables.js'

const blend = (renew, kept, fresh) => fraction(1).minus(renew).times(kept).plus(renew.times(fresh))

function hasSureFloors(piece) {
  const sure = new Map()
  return piece.assemblies.every((assembly) => {
    const supplies = assembly.sources.map(({ child, classes }) => {
      const barred = headcount(classes.filter((group) => isBarred(group, assembly)))
      return Math.max(0, (child ? sure.get(child) : headcount(classes)) - barred)
    })
    const fromChildren = supplies.slice(0, -1)
    const inherited = assembly.tangled ? Math.max(...fromChildren) : sum(fromChildren)
    sure.set(assembly, Math.min(assembly.size, supplies.at(-1) + inherited))
    return assembly.children.length === 0 || assembly.sources.every(({ floor }, i) => supplies[i] >= floor)
  })
}

function plainAims(piece, renew) {
  const lostBy = (assembly, { child, classes }) =>
    headcount(classes.filter((group) => isClosed(group, assembly) || isClosed(group, child ?? assembly)))
  return {
    scale: renew,
    sureFloors: hasSureFloors(piece),
    allowsSize(assembly, size) {
      const sitting = countSitting(assembly)
      const closed = headcount(assembly.classes.filter((group) => isClosed(group, assembly)))
      return size >= Math.min(sitting, Math.max(0, assembly.size - closed)) && size <= Math.max(sitting, assembly.size)
    },
    cell(assembly, group) {
      const fresh = isClosed(group, assembly) ? 0 : dueOf(assembly, group.size)
      return blend(renew, sitsIn(group, assembly) ? group.size : 0, fresh)
    },
    leastOverlap: (assembly, link) =>
      Math.min(heldBy(assembly, link), Math.max(0, link.floor - lostBy(assembly, link))),
    share: (assembly, link) => blend(renew, heldBy(assembly, link), link.quota.minus(lostBy(assembly, link)).max(0)),
  }
}

function scaleToFit(amounts, limit) {
  const whole = total(amounts)
  return whole.atMost(limit) ? amounts : amounts.map((amount) => amount.times(limit).over(whole))
}

/** Each group's `held` in one assembly, given those of the assemblies before it. */
function shareOutSeats(assembly, heldIn) {
  const cells = assembly.classes.map((group) => {
    let source = null
    let most = fraction(group.size)
    for (const child of childrenHolding(assembly, group)) {
      const held = heldIn.get(child).get(group)
      if (source === null || !held.atMost(most)) [source, most] = [child, held]
    }
    return { group, source, most }
  })
  const atFirst = cells.map(({ group, most }) => (sitsIn(group, assembly) ? most : ZERO))
  for (const [i, held] of scaleToFit(atFirst, assembly.size).entries()) cells[i].held = held

  const sources = [...groupBy(cells, ({ source }) => source).values()]
  const roomOf = (list) => total(list, ({ most, held }) => most.minus(held))
  const lackOf = (list) => total(list, ({ group, held }) => dueOf(assembly, group.size).minus(held))
  for (const claimOf of [(list) => lackOf(list).max(0).min(roomOf(list)), roomOf]) {
    const seatsLeft = fraction(assembly.size).minus(total(cells, ({ held }) => held))
    scaleToFit(sources.map(claimOf), seatsLeft).forEach((claim, i) => {
      if (claim.isZero()) return
      const filled = claim.over(roomOf(sources[i]))
      for (const cell of sources[i]) cell.held = cell.held.plus(roomOf([cell]).times(filled))
    })
  }
  return new Map(cells.map(({ group, held }) => [group, held]))
}

function balancedAims(piece, renew) {
  const heldIn = new Map()
  for (const assembly of piece.assemblies) heldIn.set(assembly, shareOutSeats(assembly, heldIn))
  const held = (assembly, group) => heldIn.get(assembly).get(group)
  function share(assembly, { child, classes, quota }) {
    const overlap = total(classes, (group) => held(assembly, group).min(held(child ?? assembly, group)))
    return blend(renew, overlap, quota)
  }
  const leastOverlap = (assembly, link) => Math.min(link.floor, share(assembly, link).floor())
  return {
    scale: renew,
    sureFloors: piece.assemblies.every((assembly) =>
      linksOf(assembly).every((link) => leastOverlap(assembly, link) === link.floor),
    ),
    allowsSize: (assembly, size) => size === assembly.size,
    cell: (assembly, group) => blend(renew, held(assembly, group), dueOf(assembly, group.size)),
    leastOverlap,
    share,
  }
}

export const aimsOf = (piece, renew) => (piece.features ? balancedAims(piece, renew) : plainAims(piece, renew))
