import loadHighs from 'highs'
import { dice } from './instances.js'

/**
 * Volunteers as they come: skewed away from the population that the targets describe, with features that go together.
 * `values` is the number of values of each feature, `slack` widens the targets, and `sharing` is the part of the people
 * who live with the person before them.
 */
export function skewedPool(seed, { people, seats, values, skew = 1, slack = 0, sharing = 0 }) {
  const { random, several } = dice(`pool/${seed}`)
  const features = values.map((count, feature) => {
    const sizes = Array.from({ length: count }, () => 0.15 + random())
    const total = sizes.reduce((sum, size) => sum + size)
    return {
      name: `feature ${feature + 1}`,
      shares: sizes.map((size) => size / total),
      keenness: sizes.map(() => skew * (2 * random() - 1)),
      leaning: sizes.map(() => 2 * random() - 1),
    }
  })
  let household = 0
  return {
    seats,
    features: features.map(({ name, shares }) => ({
      name,
      targets: shares.map((share, value) => ({
        value: `value ${value + 1}`,
        min: Math.floor(seats * share * (1 - slack)),
        max: Math.ceil(seats * share * (1 + slack)),
      })),
    })),
    people: Array.from({ length: people }, () => {
      const trait = 3 * (random() - 0.5)
      const drawn = features.map(({ shares, keenness, leaning }) =>
        several([...shares.keys()], 1, (at) => shares[at] * Math.exp(keenness[at] + trait * leaning[at])),
      )
      if (random() >= sharing) household++
      return { values: drawn.flat(), ...(sharing > 0 && { household: `${household}` }) }
    }),
  }
}

/** The two files that the commands read. */
export function poolFiles({ features, people }) {
  const lines = (rows) => `${rows.map((cells) => cells.join(',')).join('\n')}\n`
  const cellsOf = (values) => values.map((value, feature) => features[feature].targets[value].value)
  return {
    respondents: lines([
      ['id', 'home', ...features.map(({ name }) => name)],
      ...people.map(({ values, household }, at) => [at + 1, `home ${household ?? at}`, ...cellsOf(values)]),
    ]),
    targets: lines([
      ['feature', 'value', 'min', 'max'],
      ...features.flatMap(({ name, targets }) => targets.map(({ value, min, max }) => [name, value, min, max])),
    ]),
  }
}

/**
 * No lottery gives everyone more than this, even if a panel could seat parts of people. Each person has the lowest chance
 * `t` and something extra. It shares only the solver with the search, and ignores households.
 */
export async function lowestChanceBound({ seats, features, people }) {
  const everyone = [...people.keys()]
  const sum = (some) => [`${some.length} t`, ...some.map((person) => `extra${person}`)].join('\n + ')
  const rows = features.flatMap(({ targets }, feature) =>
    targets.flatMap(({ min, max }, value) => {
      const seated = sum(everyone.filter((person) => people[person].values[feature] === value))
      return [`${seated} >= ${min}`, `${seated} <= ${max}`]
    }),
  )
  const limits = everyone.map((person) => `extra${person} <= 1`)
  const text = [
    'Maximize',
    `${people.length} t`,
    'Subject To',
    `${sum(everyone)} = ${seats}`,
    ...rows,
    'Bounds',
    ...limits,
  ]
  const { Status, ObjectiveValue } = (await loadHighs()).solve([...text, 'End'].join('\n'), { presolve: 'off' })
  if (Status !== 'Optimal') throw new Error(`The bound's linear program ended as ${Status}.`)
  return ObjectiveValue / people.length
}
