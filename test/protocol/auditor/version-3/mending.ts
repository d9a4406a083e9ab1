// rotation.md, "Mending".
import { childrenHolding, inOrder, peopleOf } from './census.js'
import { count } from './collections.js'
import { without } from './crossing.js'
import { isBarred } from './rotation-pieces.js'
import { Stream } from './stream.js'

function mendAssembly(stream, piece, assembly, seating) {
  const groupOf = ([index]) => piece.classes[index]
  function hasRoute(place, { child, classes }) {
    if (!child) return classes.includes(groupOf(place))
    return seating.get(child).some(([index, number]) => index === place[0] && number === place[1])
  }
  const routesOf = (place) => assembly.sources.filter((source) => hasRoute(place, source))
  let seated = seating.get(assembly).filter((place) => routesOf(place).length > 0)
  const heldBy = (source) => count(seated, (place) => hasRoute(place, source))

  function poolOf({ child, classes }) {
    if (!child)
      return peopleOf(
        classes.filter((group) => !isBarred(group, assembly)),
        seated,
      )
    return without(inOrder(seating.get(child)), seated).filter((place) => !isBarred(groupOf(place), assembly))
  }

  function seatFrom(pool) {
    for (;;) {
      const place = pool.at(stream.below(pool.length))
      if (stream.below(childrenHolding(assembly, groupOf(place)).length || 1) === 0) return seated.push(place)
    }
  }

  for (const source of assembly.sources) {
    while (heldBy(source) < source.floor && poolOf(source).length > 0) seatFrom(poolOf(source))
  }
  while (seated.length > assembly.size) {
    const spare = inOrder(seated).filter((place) => routesOf(place).every((source) => heldBy(source) > source.floor))
    seated = without(seated, [spare[stream.below(spare.length)]])
  }
  const unspent = [...assembly.sources]
  while (seated.length < assembly.size && unspent.length > 0) {
    const weights = unspent.map((source) => Math.max(1, source.quota.minus(heldBy(source)).times(1_000_000).floor()))
    const { index } = stream.weighted(weights)
    const pool = poolOf(unspent[index])
    if (pool.length === 0) unspent.splice(index, 1)
    else seatFrom(pool)
  }
  return seated
}

export function mend(seed, piece, seating) {
  for (const assembly of piece.assemblies) {
    seating.set(assembly, mendAssembly(new Stream(seed, `rotation/mend/${assembly.id}`), piece, assembly, seating))
  }
}
