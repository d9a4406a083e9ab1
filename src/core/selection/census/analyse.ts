import { AssemblyError } from '../../../errors.js'
import { say } from '../../../messages/message.js'
import { floor, fraction, leastCommonMultiple, zero } from '../arithmetic/fraction.js'
import { type Census, validateCensus } from './check-census.js'
import { type Assembly, ascending, type Federation, type PeopleClass, type Share } from './federation.js'
import { childrenFirst } from './order.js'

export type { Census } from './check-census.js'
export type { Assembly, Child, DirectMembers, Federation, PeopleClass, Person, Seating, Share } from './federation.js'

/** A short census can describe a very long computation. These keep analysing and drawing one within seconds. */
const censusLimits = {
  /** The classes of a child, summed over every link from a parent to a child. */
  classLinks: 20_000_000,
  filledSeats: 5_000_000,
} as const

const noShare: Share = { quota: zero, floor: 0 }

/** Validates a census, which may be untrusted, and works out its populations and exact quotas. */
export function analyse(census: Census): Federation {
  return analyseValid(validateCensus(census))
}

/** For a caller that keeps what `validateCensus` returned. */
export function analyseValid(valid: Census): Federation {
  const entries = childrenFirst(valid.assemblies)
  const positions = new Map(entries.map((entry, position) => [entry.id, position]))
  const positionOf = (id: string): number => positions.get(id) as number

  const classes: PeopleClass[] = []
  const signedUp: number[][] = entries.map(() => [])
  for (const [censusIndex, entry] of valid.classes.entries()) {
    if (entry.size === 0) continue
    for (const id of entry.in) signedUp[positionOf(id)].push(classes.length)
    classes.push({ censusIndex, size: entry.size })
  }

  const assemblies: Assembly[] = []
  const federation: Federation = { assemblies, classes }
  const holders = new Uint32Array(classes.length)
  let classLinks = 0
  let filledSeats = 0
  for (const [position, { id, seats, children }] of entries.entries()) {
    const below = children.map(positionOf).sort(ascending)
    for (const child of below) classLinks += assemblies[child].classes.length
    if (classLinks > censusLimits.classLinks) {
      throw new AssemblyError('limit-exceeded', say('tooManyLinks', { name: id }))
    }
    const assembly = analyseAssembly(federation, { id, seats }, below, signedUp[position], holders)
    filledSeats += assembly.filled
    if (filledSeats > censusLimits.filledSeats) {
      throw new AssemblyError('limit-exceeded', say('tooManySeats', { name: id, limit: censusLimits.filledSeats }))
    }
    assemblies.push(assembly)
  }
  return federation
}

/** `holders` is working space, all zero before and after: for each class, how many of the children hold it. */
function analyseAssembly(
  federation: Federation,
  { id, seats }: Pick<Assembly, 'id' | 'seats'>,
  below: readonly number[],
  signedUp: readonly number[],
  holders: Uint32Array,
): Assembly {
  const sizeOf = (position: number): number => federation.classes[position].size
  const count = (positions: readonly number[]): number => positions.reduce((sum, each) => sum + sizeOf(each), 0)

  const inherited: number[] = []
  for (const child of below) {
    for (const position of federation.assemblies[child].classes) {
      if (holders[position]++ === 0) inherited.push(position)
    }
  }
  const direct = signedUp.filter((position) => holders[position] === 0)
  const classes = inherited.length === 0 ? direct : inherited.concat(direct).sort(ascending)
  const population = count(classes)
  const filled = Math.min(seats, population)

  // Weights are counted in units of 1/scale, which makes every one of them whole.
  let scale = 1n
  for (const multiplicity of new Set(inherited.map((position) => holders[position]))) {
    scale = leastCommonMultiple(scale, BigInt(multiplicity))
  }
  const tangled = scale > 1n
  const share = (weight: bigint): Share => {
    if (weight === 0n) return noShare
    const quota = fraction(BigInt(filled) * weight, BigInt(population) * scale)
    return { quota, floor: floor(quota) }
  }
  const weigh = (child: Assembly): bigint => {
    if (!tangled) return BigInt(child.population)
    const people = new Map<number, number>()
    for (const position of child.classes) {
      people.set(holders[position], (people.get(holders[position]) ?? 0) + sizeOf(position))
    }
    let weight = 0n
    for (const [multiplicity, size] of people) weight += BigInt(size) * (scale / BigInt(multiplicity))
    return weight
  }

  const children = below.map((assembly) => ({ assembly, ...share(weigh(federation.assemblies[assembly])) }))
  for (const position of inherited) holders[position] = 0
  const directPopulation = count(direct)
  return {
    id,
    seats,
    population,
    filled,
    classes,
    children,
    direct: { classes: direct, population: directPopulation, ...share(BigInt(directPopulation) * scale) },
    tangled,
  }
}
