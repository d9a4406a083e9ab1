// selection.md, "The census". A person is `[class index, member index]`.
import { allDiffer, connectedPieces, count, sortBy, sum } from './collections.js'
import { need } from './fault.js'
import { hasLoneSurrogate, isObject } from './forms.js'
import { fraction, total, ZERO } from './fraction.js'
import { childrenFirst } from './graph.js'
import { areFeatures, areLetters } from './kinds.js'

const isId = (id) => typeof id === 'string' && id !== '' && !hasLoneSurrogate(id)
const isListOf = (list, test) => Array.isArray(list) && list.every(test)
const isAssembly = (item) =>
  isObject(item) && isId(item.id) && typeof item.seats === 'number' && isListOf(item.children, isId)
const isSize = (size) => Number.isSafeInteger(size) && size >= 0
const isClass = (item) => isObject(item) && isListOf(item.in, isId) && item.in.length > 0 && isSize(item.size)

export const headcount = (classes) => sum(classes, ({ size }) => size)
export const inOrder = (people) => sortBy(people, (person) => person)
export const personKey = ([index, member]) => `${index}/${member}`

function checkShape(census) {
  need(isObject(census), 'census-invalid')
  const { assemblies, classes, features } = census
  need(isListOf(assemblies, isAssembly) && assemblies.length > 0, 'census-invalid')
  need(isListOf(classes, isClass) && isSize(headcount(classes)), 'census-invalid')
  if (features !== undefined) {
    need(areFeatures(features), 'census-invalid')
    for (const item of classes) need(areLetters(features, item.kinds, item.in.length), 'census-invalid')
  }
  for (const { seats } of assemblies) need(Number.isSafeInteger(seats) && seats >= 1, 'seats-invalid')
  const ids = assemblies.map(({ id }) => id)
  const lists = [...assemblies.map(({ children }) => children), ...classes.map((item) => item.in)]
  need([ids, ...lists].every(allDiffer), 'assembly-repeated')
  const known = new Set(ids)
  for (const id of lists.flat()) need(known.has(id), 'assembly-unknown')
}

export const childrenHolding = (assembly, item) => assembly.children.filter((child) => child.holds.has(item))

/** The seats that some people are due in an assembly. */
export function dueOf(assembly, people) {
  return assembly.population === 0 ? ZERO : fraction(people).times(assembly.size).over(assembly.population)
}

/** The children and then the direct members, whose `child` is null. */
function sourcesOf(assembly) {
  const sources = [...assembly.children, null].map((child) => ({ child, classes: child?.classes ?? assembly.direct }))
  return sources.map(({ child, classes }) => {
    const weight = total(classes, (item) => fraction(item.size, childrenHolding(assembly, item).length || 1))
    const quota = dueOf(assembly, weight)
    return { child, classes, quota, floor: quota.floor() }
  })
}

function makeAssembly({ id, seats }, children, allClasses) {
  const holders = (item) => count(children, (child) => child.holds.has(item))
  const classes = allClasses.filter((item) => item.in.includes(id) || holders(item) > 0)
  const population = headcount(classes)
  const assembly = {
    id,
    seats,
    children,
    classes,
    population,
    size: Math.min(seats, population),
    holds: new Set(classes),
    direct: classes.filter((item) => holders(item) === 0),
    tangled: classes.some((item) => holders(item) > 1),
    atOrBelow: new Set([id, ...children.flatMap((child) => [...child.atOrBelow])]),
  }
  return { ...assembly, sources: sourcesOf(assembly) }
}

/** Checks a census, and works out what each assembly holds. `size` is the page's n_v. */
export function readCensus(census) {
  checkShape(census)
  const classes = census.classes.map((item, index) => ({ ...item, index })).filter(({ size }) => size > 0)
  const given = new Map(census.assemblies.map((assembly) => [assembly.id, assembly]))
  const assemblies = []
  for (const id of childrenFirst(new Map(census.assemblies.map((assembly) => [assembly.id, assembly.children])))) {
    const children = assemblies.filter((child) => given.get(id).children.includes(child.id))
    assemblies.push(makeAssembly(given.get(id), children, classes))
  }
  const children = assemblies.flatMap((assembly) => assembly.children)
  need(sum(assemblies, ({ size }) => size) <= 5_000_000, 'limit-exceeded')
  need(sum(children, (child) => child.classes.length) <= 20_000_000, 'limit-exceeded')
  return { assemblies, classes, features: census.features }
}

/** Splits some assemblies into connected parts, each with its classes and its `top`. */
export function partsAmong(census, chosen) {
  return connectedPieces(chosen, (parent, child) => parent.children.includes(child)).map((assemblies) => ({
    assemblies,
    classes: census.classes.filter((item) => assemblies.some(({ holds }) => holds.has(item))),
    top: assemblies.at(-1).id,
  }))
}

/** The people of some classes, in order and less some of them. A class may be too large to list. */
export function peopleOf(classes, without = []) {
  const rows = classes.map(({ index, size }) => {
    const skipped = inOrder(without.filter((person) => person[0] === index))
    return { index, skipped, size: size - skipped.length }
  })
  function at(position) {
    let row = 0
    while (position >= rows[row].size) position -= rows[row++].size
    for (const [, member] of rows[row].skipped) {
      if (member <= position) position += 1
    }
    return [rows[row].index, position]
  }
  return { length: headcount(rows), at }
}
