import type { Highs } from 'highs'
import { indexesAt, listAt } from '../../methods/lottery/layout.js'
import type { Narrow } from '../space/narrow.js'
import { type Constraints, Program, type Row } from '../space/program.js'
import type { Work } from '../space/work.js'

/** The narrow tables as a linear program over their bits. */
export function constraintsOf({ bits, implies, need, members, trigger, picks, rowStart }: Narrow): Constraints {
  const rows = Array.from(
    picks,
    (count, row): Row => ({ columns: indexesAt(rowStart, row), least: count, most: count }),
  )
  for (let bit = 0; bit < bits; bit++) {
    for (const forced of listAt(implies, bit)) {
      rows.push({ columns: [forced, bit], factors: [1, -1], least: 0, most: Infinity })
    }
  }
  for (const [group, least] of need.entries()) {
    const inside = [...listAt(members, group)]
    const columns = trigger[group] < 0 ? inside : [...inside, trigger[group]]
    rows.push({ columns, factors: columns.map((_, at) => (at < inside.length ? 1 : -1)), least, most: Infinity })
  }
  return { lower: new Array<number>(bits).fill(0), upper: new Array<number>(bits).fill(1), rows }
}

/**
 * Solves the linear program, whose answer is usually whole, and otherwise fixes the bit that is nearest to 1 and solves
 * again. Slower than the other heuristics, but nearly exact. The caller must `dispose` of it.
 */
export class DivingPricer {
  readonly #program: Program

  constructor(highs: Highs, constraints: Constraints, work: Work) {
    this.#program = new Program(highs, constraints, work)
    this.#program.model.options.set({
      dual_simplex_cost_perturbation_multiplier: 0,
      simplex_dual_edge_weight_strategy: 1,
    })
  }

  price(costs: Float64Array): Int32Array | undefined {
    const program = this.#program
    const fixed: number[] = []
    let solved = program.minimise(costs)
    while (typeof solved !== 'string') {
      let [bit, highest] = [-1, 1e-6]
      for (const [each, value] of solved.values.entries())
        if (value > highest && value < 1 - 1e-6) [bit, highest] = [each, value]
      if (bit < 0) break
      fixed.push(bit)
      for (const value of [1, 0]) {
        program.model.changeColBounds(bit, value, value)
        solved = program.minimise()
        if (typeof solved !== 'string') break
      }
    }
    for (const bit of fixed) program.model.changeColBounds(bit, 0, 1)
    return typeof solved === 'string' ? undefined : Int32Array.from(solved.values, Math.round)
  }

  dispose(): void {
    this.#program.dispose()
  }
}
