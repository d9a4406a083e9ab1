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
