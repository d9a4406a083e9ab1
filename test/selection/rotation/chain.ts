// The exact distribution of a draw, by walking through every random choice that it can make. Nothing here comes from src.
import { Oracle } from '../support/oracle.js'

/** The same plan without its lotteries, so that it is drawn by crossing. */
export function crossing(census, rotation) {
  const oracle = new Oracle(census)
  const changes = rotation.changes.map(({ assembly }) => ({ assembly, least: 0, most: oracle.filled(assembly) }))
  return { ...rotation, changes, parts: [] }
}

/**
 * Gives each result of `run` with its probability. A choice among 2^52 is one of the `weights`, and is tried at both ends
 * of each weight's span, which must lead to the same results.
 */
export function distribution(run, weights: number[] = []): Map<string, number> {
  const spans = weights.flatMap((weight, at) => {
    const first = weights.slice(0, at).reduce((sum, each) => sum + each, 0)
    return [first, first + weight - 1].map((value) => ({ value, chance: weight / 2 ** 53 }))
  })
  const results = new Map<string, number>()
  const path: { taken: number; options: number }[] = []
  do {
    let [depth, chance] = [0, 1]
    const below = (bound: number): number => {
      const isWeighted = bound === 2 ** 52
      path[depth] ??= { taken: 0, options: isWeighted ? spans.length : bound }
      const { taken } = path[depth++]
      chance *= isWeighted ? spans[taken].chance : 1 / bound
      return isWeighted ? spans[taken].value : taken
    }
    const opened = new Set<string>()
    const result = run((label: string) => {
      if (opened.has(label)) throw new Error(`The stream ${label} was opened twice`)
      opened.add(label)
      return { below, belowBig: (bound: bigint) => BigInt(below(Number(bound))) }
    })
    results.set(JSON.stringify(result), (results.get(JSON.stringify(result)) ?? 0) + chance)
    while (path.length > 0 && ++path[path.length - 1].taken === path[path.length - 1].options) path.pop()
  } while (path.length > 0)
  return results
}
