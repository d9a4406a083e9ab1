import { Program, type Solved } from '../../search/program.js'
import type { Work } from '../../search/work.js'
import { PanelPricer } from './pricer.js'
import { listed, type Problem, type Shares } from './problem.js'
import { leastPrice } from './relax.js'

export interface Found extends Shares {
  /** How many people, counted from the least lucky, are known to have their leximin chance. */
  readonly settled: number
  /** No lottery that gives those their chances gives all the others more than this. */
  readonly ceiling: number
}

/** A panel that would raise the level by less than this is not worth having. */
const leastGain = 1e-7

/**
 * Leximin over whole panels by column generation, after Flanigan, Gölz, Gupta, Hennig and Procaccia (2021). A linear
 * program mixes the panels known so far, and its prices say which panel to look for next. It needs one panel to start.
 */
export async function exactLeximin(
  problem: Problem,
  { known, relaxed }: { known: Shares['panels']; relaxed: Float64Array | undefined },
  work: Work,
  onProgress: (done: number) => void,
): Promise<Found> {
  const { sizes, people } = problem
  const master = new Master(sizes, work)
  const pricer = new PanelPricer(problem, problem, work)
  const open = new Set(sizes.keys())
  // The relaxed chances bound each level until the first one that falls short of them.
  let bounds = relaxed?.map((seats, column) => seats / sizes[column])
  let settled = 0
  let ceiling = 1
  try {
    for (const panel of known) {
      const counts = new Int32Array(sizes.length)
      for (const column of panel) counts[column]++
      master.add(counts)
    }
    while (open.size > 0) {
      onProgress(settled / people)
      ceiling = [...open].reduce((least, column) => Math.min(least, bounds?.[column] ?? 1), 1)
      const raised = await raiseLevel(master, pricer, ceiling, work)
      ceiling = raised.ceiling
      if (raised.solved === undefined) break
      const { values, rowPrices } = raised.solved
      const isAtCeiling = (column: number): boolean => (bounds?.[column] ?? 1) < ceiling + 1e-9
      const held = [...open].filter(raised.isBlocked ? (column) => rowPrices[column] > leastPrice : isAtCeiling)
      if (held.length === 0) break
      if (raised.isBlocked) bounds = undefined
      for (const column of held) {
        open.delete(column)
        settled += sizes[column]
        master.settle(column, values[0])
      }
    }
    return { ...master.mix(), settled, ceiling }
  } finally {
    master.dispose()
    pricer.dispose()
  }
}

/** Adds panels that raise the lowest open chance. Gives a solution only if that chance is proved to be the highest. */
async function raiseLevel(
  master: Master,
  pricer: PanelPricer,
  firstCeiling: number,
  work: Work,
): Promise<{ solved?: Solved; isBlocked?: boolean; ceiling: number }> {
  let ceiling = firstCeiling
  for (;;) {
    const solved = await master.solve()
    if (solved === undefined) return { ceiling }
    const level = solved.values[0]
    if (level > firstCeiling - 1e-10) return { solved, ceiling: firstCeiling }
    const { costs, breakEven } = master.prices(solved)
    const gains = (panel: Int32Array | undefined): boolean =>
      panel !== undefined &&
      costs.reduce((sum, cost, column) => sum + cost * panel[column], 0) < breakEven - 1e-9 &&
      master.add(panel)

    let { panel, bound } = pricer.guess(costs)
    let gained = gains(panel)
    for (let tries = 0; !gained && bound < breakEven - leastGain && tries < 6; tries++) {
      gained = gains(pricer.guess(costs.map((cost) => cost * (1 + 0.03 * tries * work.random()))).panel)
    }
    if (!gained && bound < breakEven - leastGain) {
      const exact = pricer.solve(costs)
      bound = exact.bound
      gained = gains(exact.panel)
    }
    ceiling = Math.min(ceiling, level + breakEven - bound)
    if (!gained) return bound < breakEven - leastGain ? { ceiling } : { solved, isBlocked: true, ceiling }
  }
}

/** The columns are the level and then the panels. The rows are the groups' chances and then the sum of the weights. */
class Master {
  readonly #program: Program
  readonly #work: Work
  readonly #sizes: readonly number[]
  readonly #panels: Int32Array[] = []
  readonly #seen = new Set<string>()
  #shares: Float64Array = Float64Array.of(1)

  constructor(sizes: readonly number[], work: Work) {
    const floors = sizes.map(() => ({ columns: [0], factors: [-1], least: 0, most: Infinity }))
    const rows = [...floors, { columns: [], least: 1, most: 1 }]
    this.#program = new Program({ lower: [0], upper: [Infinity], rows }, work)
    this.#program.model.changeColCost(0, -1)
    // A new column leaves the last solution feasible, which only the primal simplex method can use.
    this.#program.model.options.set({ simplex_strategy: 4, simplex_iteration_limit: 1000 })
    this.#work = work
    this.#sizes = sizes
  }

  /** Adds a panel as a column, and says whether it was new. */
  add(panel: Int32Array): boolean {
    const seated = [...panel.keys()].filter((column) => panel[column] > 0)
    const key = seated.map((column) => `${column}x${panel[column]}`).join()
    if (this.#seen.has(key)) return false
    this.#seen.add(key)
    this.#panels.push(panel)
    const chances = seated.map((column) => panel[column] / this.#sizes[column])
    this.#program.addColumn([...seated, panel.length], [...chances, 1])
    return true
  }

  async solve(): Promise<Solved | undefined> {
    const work = this.#work
    while (!work.exhausted) {
      if (work.pauseDue) await work.pause()
      const solved = this.#program.minimise()
      // The basis is dense, which costs more than the size of the program suggests.
      work.steps += this.#sizes.length ** 3 / 4
      if (solved === 'unfinished') continue
      if (typeof solved === 'string') break
      this.#shares = solved.values.subarray(1)
      return solved
    }
    return undefined
  }

  /** A panel that costs less than `breakEven` would raise the level. */
  prices({ rowPrices }: Solved): { costs: Float64Array; breakEven: number } {
    return {
      costs: Float64Array.from(this.#sizes, (size, column) => -rowPrices[column] / size),
      breakEven: rowPrices[this.#sizes.length],
    }
  }

  settle(column: number, chance: number): void {
    this.#program.model.changeCoefficient(column, 0, 0)
    this.#program.model.changeRowBounds(column, chance, Infinity)
  }

  /** The panels in use. Weights that are only noise are dropped, or a certain seat would be only nearly certain. */
  mix(): Shares {
    const used = [...this.#shares.keys()].filter((index) => this.#shares[index] > 1e-9)
    return {
      panels: used.map((index) => listed(this.#panels[index])),
      weights: used.map((index) => this.#shares[index]),
    }
  }

  dispose(): void {
    this.#program.dispose()
  }
}
