// rotation.md, "Pieces and groups". A piece is a part whose classes are its groups.
import { headcount, partsAmong, peopleOf, personKey, readCensus } from './census.js'
import { groupBy, remember, sortBy } from './collections.js'
import { fraction } from './fraction.js'

/** Everyone who sits or is barred in a part, with the ids of the assemblies where they do. */
function findPeople(part, start) {
  const people = new Map()
  const entryOf = (person) =>
    remember(people, personKey(person), () => ({ person, sits: [], barred: [], since: Infinity }))
  for (const assembly of part.assemblies) {
    const classOf = ([index, member]) => assembly.classes.find((item) => item.index === index && member < item.size)
    for (const person of (start.barred.get(assembly.id) ?? []).filter(classOf)) entryOf(person).barred.push(assembly.id)
    for (const seat of (start.seats.get(assembly.id) ?? []).filter(classOf)) {
      const [index, member, since = 0] = seat
      const entry = entryOf([index, member])
      const hasRoute =
        assembly.direct.includes(classOf(seat)) || assembly.children.some(({ id }) => entry.sits.includes(id))
      if (!hasRoute || entry.barred.includes(assembly.id)) continue
      entry.sits.push(assembly.id)
      entry.since = Math.min(entry.since, since)
    }
  }
  const found = [...people.values()].filter(({ sits, barred }) => sits.length + barred.length > 0)
  return sortBy(found, ({ person }) => person)
}

function findGroups(part, start) {
  const ids = part.assemblies.map(({ id }) => id)
  const positions = (list) => list.map((id) => ids.indexOf(id))
  const people = findPeople(part, start)
  return part.classes.flatMap((item) => {
    const here = (_, i) => ids.includes(item.in[i])
    const signUps = { in: item.in.filter(here), kinds: item.kinds && [...item.kinds].filter(here).join('') }
    const known = people.filter(({ person }) => person[0] === item.index)
    const others = peopleOf(
      [item],
      known.map(({ person }) => person),
    )
    const groups = [{ ...signUps, sits: [], barred: [], people: others, size: others.length, since: [] }]
    for (const entries of groupBy(known, ({ sits, barred }) => JSON.stringify([sits, barred])).values()) {
      const { sits, barred } = entries[0]
      const since = entries.map((entry) => entry.since)
      groups.push({
        ...signUps,
        sits,
        barred,
        people: entries.map(({ person }) => person),
        size: entries.length,
        since,
      })
    }
    const filled = groups.filter(({ size }) => size > 0)
    return sortBy(filled, ({ sits, barred }) => [positions(sits), positions(barred)])
  })
}

export const sitsIn = (group, assembly) => group.sits.includes(assembly.id)
export const isBarred = (group, assembly) => group.barred.includes(assembly.id)
export const countSitting = (assembly) => headcount(assembly.classes.filter((group) => sitsIn(group, assembly)))

export function heldBy(assembly, { child, classes }) {
  return headcount(classes.filter((group) => sitsIn(group, assembly) && sitsIn(group, child ?? assembly)))
}

export function isClosed(group, assembly) {
  if (isBarred(group, assembly)) return true
  if (group.barred.length === 0) return false
  const chanceIn = ({ size, population }) => fraction(size, population)
  const holders = assembly.children.filter(({ holds }) => holds.has(group))
  const open = holders.filter((child) => !isClosed(group, child))
  return open.length < holders.length && !open.some((child) => chanceIn(child).atLeast(chanceIn(assembly)))
}

function isRegular(assembly) {
  if (countSitting(assembly) !== assembly.size || assembly.classes.some((group) => isClosed(group, assembly)))
    return false
  return assembly.sources.every((source) => heldBy(assembly, source) >= source.floor)
}

export function piecesOf(census, start) {
  return partsAmong(census, census.assemblies).map((part) => {
    const assemblies = part.assemblies.map(({ id, seats, children }) => ({
      id,
      seats,
      children: children.map((child) => child.id),
    }))
    const piece = readCensus({ assemblies, classes: findGroups(part, start), features: census.features })
    return { ...piece, top: part.top, regular: piece.assemblies.every(isRegular) }
  })
}
