import { AssemblyError } from '../../../../errors.js'
import { listOf, type Message, say } from '../../../../messages/message.js'
import { sum } from '../../arithmetic/lists.js'
import { Program, type Row } from '../../search/program.js'
import type { Work } from '../../search/work.js'
import {
  countValues,
  keptPeople,
  type Pool,
  shareHousehold,
  type Target,
  type TargetChange,
  TargetsUnmet,
} from '../pool.js'
import { pricerFor } from './pricer.js'
import type { Problem } from './problem.js'

/** One end of one target. */
interface Bound {
  readonly feature: string
  readonly target: Target
  readonly bound: 'min' | 'max'
  readonly row: number
  readonly kept: number
}

const maxCauses = 5

/** Says why a pool has no panel, and what the smallest change is that would give it one. */
export async function diagnose(pool: Pool, problem: Problem, work: Work): Promise<AssemblyError> {
  const hopeless = seatCause(pool, problem)
  if (hopeless) return new TargetsUnmet(hopeless, [])
  const bounds = boundsOf(pool, problem)
  const causes = plainCauses(pool, problem).slice(0, maxCauses)
  if (causes.length === 0) {
    const conflict = await findConflict(pool, problem, bounds, work)
    if (conflict === undefined) return new AssemblyError('limit-exceeded', say('noPanelFound'))
    causes.push(conflict)
  }
  const within = smallestChange(problem, bounds, true, work)
  const beyond = within ? undefined : smallestChange(problem, bounds, false, work)
  let advice = say('noChangeFound')
  if (within) advice = say('smallestChange', { isProved: within.isProved, changes: listChanges(within.changes) })
  if (beyond) advice = say('changeBeyondFlex', { changes: listChanges(beyond.changes) })
  return new TargetsUnmet(say('targetsUnmet', { causes, advice }), within?.changes ?? [])
}

/** The reasons, found by counting alone, why no panel can meet the targets. */
export function plainCauses(pool: Pool, problem: Problem): Message[] {
  const hopeless = seatCause(pool, problem)
  if (hopeless) return [hopeless]
  const keptCounts = countValues(pool, keptPeople(pool))
  return pool.features.flatMap(({ name, targets }, feature) => {
    const kept = keptCounts[feature]
    const columnsOf = (value: number) => problem.rows[problem.firstRow[feature] + value].columns
    const able = targets.map((_, value) => kept[value] + households(problem, columnsOf(value)))
    const causes = targets.flatMap(({ value, min, max }, at) => {
      const whom = say('featureValue', { feature: name, value })
      if (min > max) return [say('minAboveMax', { whom, min, max })]
      if (kept[at] > max) return [say('keptAboveMax', { kept: kept[at], whom, max })]
      if (able[at] >= min) return []
      const people = kept[at] + sum(columnsOf(at), (column) => problem.sizes[column])
      const homes = people > able[at] ? able[at] : undefined
      return [say('tooFewForTarget', { min, whom, people, households: homes })]
    })
    const total = (each: (target: Target, at: number) => number): number => sum(targets.map(each))
    const [minimums, maximums] = [total(({ min }) => min), total(({ max }) => max)]
    const needed = total(({ min }, at) => Math.max(min, kept[at]))
    const possible = total(({ max }, at) => Math.min(max, able[at]))
    if (minimums > pool.seats) causes.push(say('minimumsTooHigh', { feature: name, minimums, seats: pool.seats }))
    else if (needed > pool.seats) causes.push(say('keptMinimumsTooHigh', { feature: name, needed, seats: pool.seats }))
    if (maximums < pool.seats) causes.push(say('maximumsTooLow', { feature: name, maximums, seats: pool.seats }))
    else if (possible < pool.seats && causes.length === 0) {
      causes.push(say('poolCannotFill', { feature: name, possible, seats: pool.seats }))
    }
    return causes
  })
}

/** A reason why the seats cannot be filled, whatever the targets are. */
function seatCause(pool: Pool, problem: Problem): Message | undefined {
  const kept = keptPeople(pool)
  if (problem.seats < 0) return say('tooManyKept', { seats: pool.seats, kept: kept.length })
  if (shareHousehold(pool, kept)) return say('keptShareHousehold')
  const { people } = problem
  const able = households(problem, problem.rows[0].columns)
  if (able >= problem.seats) return undefined
  const homes = able < people ? able : undefined
  return say('poolTooSmall', { seats: problem.seats, people, households: homes })
}

function households({ rowsOf, upper }: Problem, columns: readonly number[]): number {
  const byBlock = new Map(columns.map((column) => [rowsOf[column].at(-1) || -1 - column, upper[column]]))
  return sum(byBlock.values())
}

function boundsOf(pool: Pool, { firstRow }: Problem): Bound[] {
  const kept = countValues(pool, keptPeople(pool))
  return pool.features.flatMap(({ name, targets }, feature) =>
    targets.flatMap((target, value) =>
      (['min', 'max'] as const).map((bound) => ({
        feature: name,
        target,
        bound,
        row: firstRow[feature] + value,
        kept: kept[feature][value],
      })),
    ),
  )
}

/** Finds a small set of bounds that conflict, by dropping whole features and then single bounds while the rest still do. */
async function findConflict(
  { seats }: Pool,
  problem: Problem,
  bounds: readonly Bound[],
  work: Work,
): Promise<Message | undefined> {
  const fails = async (active: readonly Bound[], byHousehold = true): Promise<boolean> => {
    await work.pause()
    const has = (row: number, end: Bound['bound']) => active.some((each) => each.row === row && each.bound === end)
    const rows = problem.rows.map((each, row) => {
      if (row === 0 || (row >= problem.targetRows && byHousehold)) return each
      return { ...each, least: has(row, 'min') ? each.least : 0, most: has(row, 'max') ? each.most : problem.seats }
    })
    const limits = { lower: problem.lower, upper: byHousehold ? problem.upper : problem.sizes, rows }
    const pricer = pricerFor(problem, limits, work)
    try {
      const { panel, bound } = pricer.guess(Float64Array.from(limits.lower, () => work.random()))
      return bound === Infinity || (!panel && pricer.solve(Float64Array.from(limits.lower)).bound === Infinity)
    } finally {
      pricer.dispose()
    }
  }
  if (!(await fails(bounds))) return undefined
  let conflict = bounds
  const features = [...new Set(bounds.map(({ feature }) => feature))]
  const wholeFeatures = features.map((name) => bounds.filter(({ feature }) => feature === name))
  for (const dropped of [...wholeFeatures, ...bounds.map((bound) => [bound])]) {
    const rest = conflict.filter((bound) => !dropped.includes(bound))
    if (rest.length < conflict.length && !work.exhausted && (await fails(rest))) conflict = rest
  }
  const demands = conflict.map(({ feature, target, bound }) =>
    say('demand', { bound, count: target[bound], feature, value: target.value }),
  )
  const byHousehold = !(await fails(conflict, false))
  const hasKept = bounds.some((bound) => bound.kept > 0)
  return say('noPanelHas', { seats, byHousehold, demands: listOf(demands), hasKept })
}

/** Moves the bounds by the fewest seats in all. Of equal changes it leans to those that move large targets. */
function smallestChange(
  problem: Problem,
  bounds: readonly Bound[],
  withinFlex: boolean,
  work: Work,
): { changes: TargetChange[]; isProved: boolean } | undefined {
  const groups = problem.sizes.length
  const room = bounds.map(({ target: { min, max, minFlex = 0, maxFlex = Infinity }, bound, kept }) => {
    if (bound === 'min') return withinFlex ? min - minFlex : min
    return Math.min(withinFlex ? maxFlex : Infinity, problem.seats + kept) - max
  })
  const bent = bounds.map(({ target, bound, row, kept }, at): Row => {
    const { columns } = problem.rows[row]
    return {
      columns: [...columns, groups + at],
      factors: [...columns.map(() => 1), bound === 'min' ? 1 : -1],
      least: bound === 'min' ? target.min - kept : -Infinity,
      most: bound === 'max' ? target.max - kept : Infinity,
    }
  })
  const constraints = {
    lower: [...problem.lower, ...room.map(() => 0)],
    upper: [...problem.upper, ...room.map((seats) => Math.max(0, seats))],
    rows: [problem.rows[0], ...bent, ...problem.rows.slice(problem.targetRows)],
  }
  // All the leanings together stay under a tenth of a seat, so a gap of less than 0.9 proves the number of seats.
  const leaning = 0.1 / (1 + sum(constraints.upper.slice(groups)))
  const costs = [...problem.lower, ...bounds.map(({ target, bound }) => 1 + leaning / (1 + target[bound]))]
  const program = new Program(constraints, work, 'integer')
  try {
    program.model.options.set({ mip_abs_gap: 0.85 })
    const solved = program.minimise(Float64Array.from(costs))
    if (typeof solved === 'string') return undefined
    const changes = bounds.flatMap(({ feature, target, bound }, at) => {
      const moved = solved.values[groups + at]
      const [from, value] = [target[bound], target.value]
      return moved > 0 ? [{ feature, value, bound, from, to: bound === 'min' ? from - moved : from + moved }] : []
    })
    return { changes, isProved: solved.cost - solved.bound < 0.9 }
  } finally {
    program.dispose()
  }
}

function listChanges(changes: readonly TargetChange[]): Message {
  const items = changes.map(({ feature, value, bound, from, to }) =>
    say('targetChange', { bound, feature, value, from, to }),
  )
  return say('semicolons', { items })
}
