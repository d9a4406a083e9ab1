import { AssemblyError } from '../../../errors.js'
import { say } from '../../../messages/message.js'
import { floor, fraction, leastCommonMultiple, zero } from '../arithmetic/fraction.js'
import { ascending, grouped } from '../arithmetic/lists.js'
import { type Census, validateCensus } from './check-census.js'
import { type Assembly, type Federation, type PeopleClass, peopleIn, type Share } from './federation.js'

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

/** Like `analyse`, for a census that `validateCensus` has returned. */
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
  const federation: Federation = { assemblies, classes, ...(valid.features && { balanced: valid }) }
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
  const inherited: number[] = []
  for (const child of below) {
    for (const position of federation.assemblies[child].classes) {
      if (holders[position]++ === 0) inherited.push(position)
    }
  }
  const direct = signedUp.filter((position) => holders[position] === 0)
  const classes = inherited.length === 0 ? direct : inherited.concat(direct).sort(ascending)
  const population = peopleIn(federation, classes)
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
    let weight = 0n
    for (const [multiplicity, own] of grouped(child.classes, (held) => holders[held])) {
      weight += BigInt(peopleIn(federation, own)) * (scale / BigInt(multiplicity))
    }
    return weight
  }

  const children = below.map((assembly) => ({ assembly, ...share(weigh(federation.assemblies[assembly])) }))
  for (const position of inherited) holders[position] = 0
  const directPopulation = peopleIn(federation, direct)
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

type Entry = Census['assemblies'][number]

/** Sorts a census's assemblies by height, then by id in UTF-16 code units. Refuses a cycle. */
export function childrenFirst(entries: readonly Entry[]): Entry[] {
  const parents = new Map<string, Entry[]>(entries.map(({ id }) => [id, []]))
  const waiting = new Map<Entry, number>()
  for (const entry of entries) {
    for (const child of entry.children) parents.get(child)?.push(entry)
    if (entry.children.length > 0) waiting.set(entry, entry.children.length)
  }

  const ordered: Entry[] = []
  let level = entries.filter((entry) => entry.children.length === 0)
  while (level.length > 0) {
    const above: Entry[] = []
    for (const entry of level.sort(byId)) {
      ordered.push(entry)
      for (const parent of parents.get(entry.id) ?? []) {
        const left = (waiting.get(parent) ?? 0) - 1
        if (left > 0) waiting.set(parent, left)
        else if (waiting.delete(parent)) above.push(parent)
      }
    }
    level = above
  }
  if (waiting.size > 0) throw cycleError([...waiting.keys()].sort(byId))
  return ordered
}

function byId(first: Entry, second: Entry): number {
  return first.id < second.id ? -1 : 1
}

/** Every assembly left over has a child that is left over too, so a walk downwards must come back on itself. */
function cycleError(leftOver: readonly Entry[]): AssemblyError {
  const entries = new Map(leftOver.map((entry) => [entry.id, entry]))
  const walked = new Set<string>()
  let id = leftOver[0].id
  while (!walked.has(id)) {
    walked.add(id)
    id = (entries.get(id)?.children ?? []).filter((child) => entries.has(child)).sort()[0]
  }
  const path = [...walked]
  const cycle = path.slice(path.indexOf(id))
  const shown = cycle.length > 8 ? [...cycle.slice(0, 8), '...', id] : [...cycle, id]
  return new AssemblyError('graph-cycle', say('cycleOfAssemblies', { name: id, cycle: shown }))
}
