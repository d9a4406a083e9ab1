import type { Random, RandomSource } from '../../../src/core/crypto/random.js'
import { Rational } from './rational.js'

export interface Outcome<Result> {
  result: Result
  chance: Rational
}

/**
 * Runs a procedure once for every sequence of random choices that it can make, like an odometer. Returns each distinct
 * result with its exact probability, or nothing if there are more than `maxRuns` sequences.
 */
export function enumerate<Result>(
  run: (random: RandomSource) => Result,
  maxRuns = 300_000,
): Outcome<Result>[] | undefined {
  const outcomes = new Map<string, Outcome<Result>>()
  const choices: { value: number; bound: number }[] = []
  for (let runs = 0; runs < maxRuns; runs++) {
    let next = 0
    const stream: Random = {
      below(bound) {
        if (next === choices.length) choices.push({ value: 0, bound })
        return choices[next++].value
      },
      belowBig: (bound) => BigInt(stream.below(Number(bound))),
    }
    const opened = new Set<string>()
    const result = run((label) => {
      // Choices here are independent. Real ones are too, but only if no stream is read twice from its start.
      if (opened.has(label)) throw new Error(`The stream ${label} was opened twice`)
      opened.add(label)
      return stream
    })

    const chance = new Rational(
      1,
      choices.reduce((product, { bound }) => product * BigInt(bound), 1n),
    )
    const key = JSON.stringify(result)
    outcomes.set(key, { result, chance: outcomes.get(key)?.chance.plus(chance) ?? chance })

    const last = choices.findLastIndex(({ value, bound }) => value + 1 < bound)
    if (last < 0) return [...outcomes.values()]
    choices.length = last + 1
    choices[last].value++
  }
  return undefined
}

export function everyOutcome<Result>(run: (random: RandomSource) => Result): Outcome<Result>[] {
  const outcomes = enumerate(run)
  if (outcomes === undefined) throw new Error('There are too many random choices to enumerate')
  return outcomes
}
