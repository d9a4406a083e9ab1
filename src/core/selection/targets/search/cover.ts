import { AssemblyError } from '../../../../errors.js'
import { say } from '../../../../messages/message.js'
import { sum } from '../../arithmetic/lists.js'
import { Program } from '../../search/program.js'
import type { Work } from '../../search/work.js'
import { repair } from './pricer.js'
import { listed, type Problem } from './problem.js'
import { seaterFor } from './seater.js'

/** For each column, a panel that seats it. A column with none is proved to be in no panel. */
export type Cover = (readonly number[] | undefined)[]

const fewestSteps = 500_000
/** The queue is shuffled again after this many panels were tried. */
const triesInRound = 8
/** How much those with no panel yet are preferred, at most. */
const maxPreference = 100
/** The integer program's nodes, times its columns. */
const maxNodeColumns = 1_000_000

/** Seats every column at least once, or proves that it cannot be. If it can do neither, it refuses. */
export async function findCover(problem: Problem, work: Work): Promise<Cover> {
  const cover: Cover = problem.sizes.map(() => undefined)
  const open = new Set(cover.keys())
  const upper = [...problem.upper]
  const seater = seaterFor(problem, work)
  let [steps, preference] = [fewestSteps, maxPreference]
  const claim = (column: number): number => (cover[column] ? 1 : preference) * (1 + work.random() / 4)
  const add = (panel: readonly number[]): void => {
    for (const column of panel) if (open.delete(column)) cover[column] = panel
  }
  const ruleOut = (column: number): void => {
    open.delete(column)
    upper[column] = 0
  }
  const askSolver = (isThorough: boolean): void => {
    const { panel, impossible } = seatSome({ ...problem, upper }, [...open], isThorough, work)
    for (const column of impossible) ruleOut(column)
    if (panel) add(listed(panel))
  }

  while (open.size > 0 && !work.exhausted) {
    const before = open.size
    const seated = [...cover.keys()].filter((column) => cover[column])
    const columns = alternating([...open], seated, work)
    let [tries, misses] = [0, 0]
    for (const column of columns) {
      if (tries === triesInRound || work.exhausted) break
      if (!open.has(column)) continue
      if (work.pauseDue) await work.pause()
      const panel = seater.start(column, { columns, claim }, steps)
      if (panel === 'impossible') {
        ruleOut(column)
        continue
      }
      tries++
      if (panel) add(panel)
      else misses++
      preference = panel ? Math.min(maxPreference, preference * 1.5) : Math.max(1.5, preference / 3)
    }
    if (misses === 0) steps = Math.max(fewestSteps, steps / 2)
    if (misses <= tries / 2) continue
    const mostSteps = Math.max(fewestSteps, 20_000 * columns.length)
    steps = Math.min(2 * steps, mostSteps)
    // The solver is slow among many columns, so it gets a turn only when the seater has had about as long.
    const isStuck = open.size > 0 && before - open.size < 2
    if (isStuck && steps > 200 * columns.length) askSolver(steps === mostSteps)
  }
  if (open.size === 0) return cover
  const count = sum(open, (column) => problem.sizes[column])
  const hasPanel = cover.some((panel) => panel)
  throw new AssemblyError('limit-exceeded', hasPanel ? say('notAllSeated', { count }) : say('noPanelFound'))
}

/** Shuffles the columns with no panel yet, and interleaves the others, since a panel may need their rare values. */
function alternating(waiting: number[], seated: number[], work: Work): Int32Array {
  const columns = new Int32Array(waiting.length + seated.length)
  for (const list of [waiting, seated]) work.shuffle(list)
  for (let at = 0; at < columns.length; at++) {
    columns[at] = ((at % 2 === 0 ? waiting.pop() : seated.pop()) ?? waiting.pop() ?? seated.pop()) as number
  }
  work.steps += 60 * columns.length
  return columns
}

/** Asks the solver for a panel that seats some of these columns, and which of them it can prove that no panel seats. */
function seatSome(
  problem: Problem,
  columns: number[],
  isThorough: boolean,
  work: Work,
): { panel?: Int32Array | undefined; impossible: number[] } {
  const costs = new Float64Array(problem.upper.length)
  for (const column of columns) costs[column] = -1
  const linear = new Program(problem, work)
  try {
    const solved = linear.minimise(costs)
    if (solved === 'infeasible') return { impossible: columns }
    if (typeof solved === 'string') return { impossible: [] }
    // A panel with one of them costs -1 or less, and at least the best cost and that column's reduced cost.
    const impossible = columns.filter((column) => solved.cost + Math.max(0, solved.reducedCosts[column]) > -0.999)
    if (impossible.length > 0) return { impossible }
    const panel = repair(problem, problem, solved, work)
    if (!isThorough || columns.some((column) => panel?.[column])) return { panel, impossible }
  } finally {
    linear.dispose()
  }
  const rows = [...problem.rows, { columns, least: 1, most: Infinity }]
  const integer = new Program({ ...problem, rows }, work, 'integer')
  try {
    integer.model.options.set({ mip_max_nodes: Math.ceil(maxNodeColumns / Math.max(200, costs.length)) })
    const solved = integer.minimise()
    if (typeof solved !== 'string') return { panel: Int32Array.from(solved.values), impossible: [] }
    return { impossible: solved === 'infeasible' ? columns : [] }
  } finally {
    integer.dispose()
  }
}
