import { ensure } from '../../errors.js'
import { verbatim } from '../../messages/message.js'
import { randomSource } from '../crypto/random.js'
import { grouped, remembered, sum } from './arithmetic/lists.js'
import type { Census } from './census/check-census.js'
import { countShares, reportShares, type ShareReport } from './census/describe.js'
import type { Assembly, Federation, Person } from './census/federation.js'
import { checked } from './check-plan.js'
import { checkSeed, drawSeating } from './draw.js'
import type { Plan } from './methods/plan-schema.js'

export interface SimulationOptions {
  draws: number
  seed: Uint8Array | string
  /** Called about a hundred times in all. */
  onProgress?: (progress: { done: number; draws: number }) => void
}

/** How often the people of one class sat in one assembly. */
export interface ClassRate {
  classIndex: number
  size: number
  /** The share of draws in which one of them sat, on average. */
  rate: number
  /** `rate` over what was due: 1 is exactly fair. */
  ratio: number
  /** How far from 1 luck alone may take `ratio` in this many draws. Small classes stray further. */
  margin: number
}

export interface SimulatedShare extends ShareReport {
  meanSeats: number
  leastSeats: number
  drawsUnderFloor: number
}

export interface SimulatedAssembly {
  id: string
  population: number
  filled: number
  /** Each person's due chance. */
  due: number
  /** Null where the assembly has nobody. */
  lowest: ClassRate | null
  highest: ClassRate | null
  /** Whether every class is within its margin. */
  withinChance: boolean
  shares: SimulatedShare[]
}

export interface Simulation {
  draws: number
  /** The draws in which some child, anywhere, got less than its floor. */
  drawsUnderFloor: number
  withinChance: boolean
  assemblies: SimulatedAssembly[]
}

/** For each class that has sat in an assembly, the sum of its seats over the draws, and of their squares. */
type Sums = Map<number, { seats: number; squares: number }>

/** The margins are set so that a fair plan goes past one of them, anywhere in the federation, about this rarely. */
const falseAlarmRate = 0.001

/** Repeats the real draw with many seeds, and sets what happened beside what was due. */
export function simulate(census: Census, plan: Plan, { draws, seed, onProgress }: SimulationOptions): Simulation {
  const notCount = `A simulation cannot make ${draws} draws. Ask for a whole number, 1 or more.`
  ensure(Number.isSafeInteger(draws) && draws >= 1, 'usage', verbatim(notCount))
  const seedBytes = typeof seed === 'string' ? new TextEncoder().encode(seed) : checkSeed(seed)
  const verified = checked(census, plan)
  const { federation } = verified
  const sums: Sums[] = federation.assemblies.map(() => new Map())
  const shares = federation.assemblies.map((assembly) =>
    reportShares(federation, assembly).map((share) => ({ share, total: 0, least: assembly.filled, under: 0 })),
  )
  const random = randomSource(seedBytes)
  let drawsUnderFloor = 0

  for (let done = 1; done <= draws; done++) {
    const seating = drawSeating(verified, (label) => random(`simulation/${done}/${label}`))
    let missed = false
    for (const [position, counts] of countShares(federation, seating).entries()) {
      addClasses(sums[position], seating[position])
      for (const [index, seats] of counts.entries()) {
        const record = shares[position][index]
        record.total += seats
        record.least = Math.min(record.least, seats)
        if (seats >= record.share.floor) continue
        record.under++
        missed = true
      }
    }
    if (missed) drawsUnderFloor++
    if (done === draws || done % Math.ceil(draws / 100) === 0) onProgress?.({ done, draws })
  }

  const cells = sum(federation.assemblies, ({ classes }) => classes.length)
  const surprise = Math.log((2 * cells) / falseAlarmRate)
  const assemblies = federation.assemblies.map((assembly, position): SimulatedAssembly => {
    const { id, population, filled } = assembly
    const rates = classRates(federation, assembly, sums[position], draws, surprise)
    rates.sort((first, second) => first.ratio - second.ratio)
    return {
      id,
      population,
      filled,
      due: population === 0 ? 0 : filled / population,
      lowest: rates.at(0) ?? null,
      highest: rates.at(-1) ?? null,
      withinChance: rates.every(({ ratio, margin }) => Math.abs(ratio - 1) <= margin),
      shares: shares[position].map(({ share, total, least, under }) => ({
        ...share,
        meanSeats: total / draws,
        leastSeats: least,
        drawsUnderFloor: under,
      })),
    }
  })
  return { draws, drawsUnderFloor, withinChance: assemblies.every(({ withinChance }) => withinChance), assemblies }
}

function addClasses(sums: Sums, people: readonly Person[]): void {
  for (const [held, { length }] of grouped(people, ([each]) => each)) {
    const own = remembered(sums, held, () => ({ seats: 0, squares: 0 }))
    own.seats += length
    own.squares += length ** 2
  }
}

/**
 * The margin has the form of Bernstein's inequality, which stays honest for a class that is due only a few seats in all.
 * Its variance is that of picking each seat independently, or the observed one if a method varies more than that.
 */
function classRates(
  federation: Federation,
  assembly: Assembly,
  sums: Sums,
  draws: number,
  surprise: number,
): ClassRate[] {
  return assembly.classes.map((held) => {
    const { censusIndex, size } = federation.classes[held]
    const { seats, squares } = sums.get(held) ?? { seats: 0, squares: 0 }
    const dueSeats = (draws * assembly.filled * size) / assembly.population
    const variance = Math.max(dueSeats * (1 - size / assembly.population), squares - seats ** 2 / draws)
    const margin = (Math.sqrt(2 * variance * surprise) + (2 * surprise) / 3) / dueSeats
    return { classIndex: censusIndex, size, rate: seats / (draws * size), ratio: seats / dueSeats, margin }
  })
}
