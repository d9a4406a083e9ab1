import type { Layout } from '../../methods/lottery/layout.js'
import type { Row } from './program.js'

/** What a lottery must give, beside the quotas and floors of its layout. */
export interface Goal {
  /** The seats of each cell, on average. */
  readonly means: readonly number[]
  /** For each assembly, the seats that a table may fill. */
  readonly sizes: readonly { readonly least: number; readonly most: number }[]
  /** Other sums of cells that every table keeps in range. */
  readonly sums: readonly Row[]
  /** The part of the usual tolerances that is allowed. */
  readonly leeway: number
}

export function goalOfDraw({ part, classOf, assemblyOf }: Layout): Goal {
  const means = Array.from(classOf, (each, cell) => {
    const { filled, population } = part.assemblies[assemblyOf[cell]]
    return (filled * part.classes[each].size) / population
  })
  return { means, sizes: part.assemblies.map(({ filled }) => ({ least: filled, most: filled })), sums: [], leeway: 1 }
}
