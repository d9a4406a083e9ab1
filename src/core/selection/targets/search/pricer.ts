import { type Constraints, type Outcome, Program } from '../../search/program.js'
import type { Work } from '../../search/work.js'
import type { Problem } from './problem.js'
import { repair } from './repair.js'

export interface Priced {
  readonly panel: Int32Array | undefined
  /** No panel costs less. It is infinite if there is no panel. */
  readonly bound: number
}

/** Finds cheap panels within `limits`, which narrow the problem's own. The caller must `dispose` of it. */
export class PanelPricer {
  readonly #problem: Problem
  readonly #limits: Constraints
  readonly #work: Work
  readonly #linear: Program
  #integer: Program | undefined

  constructor(problem: Problem, limits: Constraints, work: Work) {
    this.#problem = problem
    this.#limits = limits
    this.#work = work
    this.#linear = new Program(limits, work)
    this.#linear.model.options.set({ dual_simplex_cost_perturbation_multiplier: 0 })
  }

  /** Rounds the linear program. It takes milliseconds, but may miss the cheapest panel, or find none. */
  guess(costs: Float64Array): Priced {
    const solved = this.#linear.minimise(costs)
    if (typeof solved === 'string') return nothing(solved)
    return { panel: repair(this.#problem, this.#limits, solved, this.#work), bound: solved.bound }
  }

  /** Solves the integer program. It is a hundred times slower, and exact unless the solver reaches its limit. */
  solve(costs: Float64Array): Priced {
    this.#integer ??= new Program(this.#limits, this.#work, 'integer')
    this.#integer.model.clearSolver()
    const solved = this.#integer.minimise(costs)
    return typeof solved === 'string' ? nothing(solved) : { panel: Int32Array.from(solved.values), bound: solved.bound }
  }

  any(): Priced {
    const costs = Float64Array.from(this.#limits.lower, () => this.#work.random())
    const guessed = this.guess(costs)
    return guessed.panel || guessed.bound === Infinity ? guessed : this.solve(costs.fill(0))
  }

  dispose(): void {
    this.#linear.dispose()
    this.#integer?.dispose()
  }
}

function nothing(outcome: Outcome): Priced {
  return { panel: undefined, bound: outcome === 'infeasible' ? Infinity : -Infinity }
}
