// Panels and leximin from their definitions, person by person. Nothing here merges people or comes from src/.
import loadHighs from 'highs'
import { dice } from '../../../bench/instances.js'
import { range } from '../support/twin-random.js'

const highs = await loadHighs()

/** Targets are set near a real panel, so that many are tight and some cannot be met. */
export function smallPool(seed: number) {
  const { between, random, several } = dice(`small pool/${seed}`)
  const size = between(5, 11)
  const seats = between(2, 5)
  const counts = range(between(1, 5)).map(() => between(2, 3))
  const people = range(size).map(() => ({
    values: counts.map((count) => between(0, count - 1)),
    ...(seed % 2 === 1 && random() < 0.8 && { household: `home ${between(0, size >> 1)}` }),
    ...(seed % 5 === 0 && random() < 0.25 && { status: random() < 0.5 ? 'kept' : 'out' }),
  }))
  const sample = several(people, seats)
  const features = counts.map((count, feature) => ({
    name: `f${feature}`,
    targets: range(count).map((value) => {
      const middle = sample.filter(({ values }) => values[feature] === value).length + (random() < 0.06 ? 1 : 0)
      const [min, max] = [Math.max(0, middle - between(0, 1)), middle + between(0, 1)]
      return {
        value: `v${value}`,
        min,
        max,
        ...(seed % 3 === 0 && { minFlex: min - (min & seed & 1), maxFlex: max + 1 }),
      }
    }),
  }))
  return { seats, features, people }
}

/** Every set of people that has the size, the households and the statuses right, whatever its features. */
export function allPanels({ seats, people }): number[][] {
  return range(2 ** people.length)
    .map((set) => range(people.length).filter((person) => (set >> person) & 1))
    .filter((panel) => panel.length === seats)
    .filter((panel) => new Set(panel.map((person) => people[person].household ?? person)).size === seats)
    .filter((panel) => people.every(({ status }, person) => !status || panel.includes(person) === (status === 'kept')))
}

/** By how many seats in all the targets must move to admit a panel. */
export function distance({ features, people }, panel: number[]): number {
  let moved = 0
  for (const [feature, { targets }] of features.entries()) {
    for (const [value, { min, max, minFlex = 0, maxFlex = Infinity }] of targets.entries()) {
      const count = panel.filter((person) => people[person].values[feature] === value).length
      moved += count < minFlex || count > maxFlex ? Infinity : Math.max(0, min - count) + Math.max(0, count - max)
    }
  }
  return moved
}

/**
 * Each person's leximin chance. It makes the sum of the k lowest chances as large as it can for k = 1, 2 and so on, where
 * that sum is the most that k * t - sum(max(0, t - chance)) can be.
 */
export function leximin(size: number, panels: number[][]): number[] {
  const people = range(size)
  const rows = [`${panels.map((_, at) => `p${at}`).join(' + ')} = 1`]
  for (const person of people) {
    rows.push(`c${person} ${panels.map((panel, at) => (panel.includes(person) ? `- p${at}` : '')).join(' ')} = 0`)
  }
  let solved: ReturnType<typeof highs.solve>
  for (let count = 1; count <= size; count++) {
    const sum = `${count} t${count} ${people.map((person) => `- d${count}_${person}`).join(' ')}`
    rows.push(...people.map((person) => `d${count}_${person} + c${person} - t${count} >= 0`))
    solved = highs.solve(`Maximize\n ${sum}\nSubject To\n ${rows.join('\n ')}\nEnd`, { output_flag: false })
    if (solved.Status !== 'Optimal') throw new Error(`The brute force ended as ${solved.Status}`)
    rows.push(`${sum} >= ${(solved.ObjectiveValue - 1e-10).toFixed(14)}`)
  }
  return people.map((person) => solved.Columns[`c${person}`].Primal)
}
