// rotation.md, "Crossing". A place is `[group index, number]`, and a seating maps each assembly to its places.
import { inOrder, personKey } from './census.js'
import { groupBy, range, remember, sortBy, sum } from './collections.js'
import { fillFromPools } from './methods.js'
import { isClosed, sitsIn } from './rotation-pieces.js'
import { Stream } from './stream.js'

export function without(places, others) {
  const keys = new Set(others.map(personKey))
  return places.filter((place) => !keys.has(personKey(place)))
}

class Bundles {
  constructor() {
    this.byPlace = new Map()
  }

  /** A bundle is the list of its places. */
  of(place) {
    return remember(this.byPlace, personKey(place), () => [place])
  }

  merge(one, other) {
    if (this.of(one) === this.of(other)) return
    const merged = [...this.of(one), ...this.of(other)]
    for (const place of merged) this.byPlace.set(personKey(place), merged)
  }

  /** Pairs two lists, and gives what is left over of each. */
  pair(allLeavers, allJoiners) {
    if (allLeavers.length === 0 || allJoiners.length === 0) return { leavers: allLeavers, joiners: allJoiners }
    const otherJoiners = [...allJoiners]
    const otherLeavers = []
    for (const leaver of allLeavers) {
      const partner = otherJoiners.findIndex((joiner) => this.of(joiner) === this.of(leaver))
      if (partner < 0) otherLeavers.push(leaver)
      else otherJoiners.splice(partner, 1)
    }
    const leavers = sortBy(otherLeavers, (place) => [-this.of(place).length])
    const joiners = sortBy(otherJoiners, (place) => [this.of(place).length])
    while (leavers.length > 0 && joiners.length > 0) this.merge(leavers.shift(), joiners.shift())
    return { leavers, joiners }
  }
}

/** For each assembly in reverse order, how a fresh draw differs from its present seats. */
function differencesOf(seed, piece) {
  const fresh = new Map()
  for (const assembly of piece.assemblies) {
    fresh.set(assembly, fillFromPools(new Stream(seed, `rotation/fresh/${assembly.id}`), assembly, fresh))
  }
  return piece.assemblies.toReversed().map((assembly) => {
    const drawn = inOrder(fresh.get(assembly)).filter(([index]) => !isClosed(piece.classes[index], assembly))
    const groups = assembly.classes.filter((group) => sitsIn(group, assembly))
    const sitting = groups.flatMap(({ index, size }) => range(size).map((number) => [index, number]))
    return { assembly, sitting, leavers: without(sitting, drawn), joiners: without(drawn, sitting) }
  })
}

function bundleUp(differences) {
  const bundles = new Bundles()
  for (const { assembly, leavers, joiners } of differences) {
    const left = assembly.sources.map(({ classes }) => {
      const belongs = (place) => classes.some(({ index }) => index === place[0])
      return bundles.pair(leavers.filter(belongs), joiners.filter(belongs))
    })
    bundles.pair(
      left.flatMap((over) => over.leavers),
      left.flatMap((over) => over.joiners),
    )
  }
  return bundles
}

function assignTurns(differences, bundles, renew) {
  const turnCount = Number(renew.bottom)
  const turnsFrom = (start) => range(Number(renew.top)).map((offset) => (start + offset) % turnCount)
  const changes = differences.flatMap(({ leavers, joiners }) => {
    const load = range(turnCount).fill(0)
    return [...leavers, ...joiners].map((place) => ({ bundle: bundles.of(place), load }))
  })
  const byBundle = groupBy(changes, ({ bundle }) => bundle)
  const turnsOf = new Map()
  for (const [bundle, own] of sortBy(byBundle, ([, list]) => [-list.length])) {
    const costs = range(turnCount).map((start) => sum(own, ({ load }) => sum(turnsFrom(start), (turn) => load[turn])))
    const turns = turnsFrom(costs.indexOf(Math.min(...costs)))
    for (const { load } of own) {
      for (const turn of turns) load[turn] += 1
    }
    turnsOf.set(bundle, turns)
  }
  return turnsOf
}

export function cross(seed, piece, renew) {
  const differences = differencesOf(seed, piece)
  const bundles = bundleUp(differences)
  const turnsOf = assignTurns(differences, bundles, renew)
  const turn = new Stream(seed, `rotation/turn/${piece.top}`).below(renew.bottom)
  const moves = (place) => turnsOf.get(bundles.of(place)).includes(turn)
  return new Map(
    differences.map(({ assembly, sitting, leavers, joiners }) => [
      assembly,
      [...without(sitting, leavers.filter(moves)), ...joiners.filter(moves)],
    ]),
  )
}
