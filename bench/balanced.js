// Invented federations whose people have a gender and an age band.
import { dice } from './instances.js'

export const features = [
  { name: 'gender', values: ['female', 'male', 'other'] },
  { name: 'age', values: ['under 30', '30-44', '45-59', '60+'] },
]

/** For each feature: the part of people who have each value, and then the part who have not given it. */
const usualParts = [
  [0.5, 0.48, 0.01, 0.01],
  [0.2, 0.28, 0.28, 0.23, 0.01],
]

function pick(weights, random) {
  const sumTo = (end) => weights.slice(0, end).reduce((sum, weight) => sum + weight)
  const point = random() * sumTo(weights.length)
  return weights.findIndex((_, at) => point < sumTo(at + 1))
}

/** Gives each community a make-up of its own, and each of its people a kind. */
export function withKinds({ assemblies, classes }, seed) {
  const { random } = dice(`kinds ${seed}`)
  const tilted = () => usualParts.map((parts) => parts.map((part) => part * (0.6 + 0.8 * random())))
  const makeUps = new Map(assemblies.map(({ id }) => [id, tilted()]))
  const split = classes.flatMap((each) => {
    const sizes = new Map()
    for (let person = 0; person < each.size; person++) {
      const [gender, age] = makeUps.get(each.in[0]).map((parts) => pick(parts, random))
      const letter = String.fromCharCode(97 + 5 * gender + age)
      sizes.set(letter, (sizes.get(letter) ?? 0) + 1)
    }
    return [...sizes].map(([letter, size]) => ({ in: each.in, size, kinds: letter.repeat(each.in.length) }))
  })
  return { assemblies, classes: split, features }
}

function federation(sizes, parents, seatsOf) {
  const leaves = [...new Set(Object.keys(sizes).flatMap((names) => names.split('+')))]
  return {
    assemblies: [...leaves, ...Object.keys(parents)].map((id) => ({
      id,
      seats: seatsOf(id),
      children: parents[id] ?? [],
    })),
    classes: Object.entries(sizes).map(([names, size]) => ({ in: names.split('+'), size })),
  }
}

/** 2,690 residents in seven communities. */
export function region() {
  const sizes = { Town: 1000, Ash: 500, Birch: 400, Cedar: 300, Dale: 200, Elm: 150, Fen: 140 }
  return federation(sizes, { Region: Object.keys(sizes) }, (id) => (id === 'Town' || id === 'Region' ? 12 : 6))
}

export function villages(count) {
  const { random } = dice('villages')
  const sizes = Object.fromEntries(
    Array.from({ length: count }, (_, at) => [`v${at}`, 80 + Math.floor(720 * random())]),
  )
  return federation(sizes, { Province: Object.keys(sizes) }, () => 20)
}

/** The shape of Boston's clubs in 1775: 254 people in seven clubs on three levels, one in six of them in several. */
export function clubs(seed = 1) {
  const { random } = dice(`clubs ${seed}`)
  const weights = { A: 46, B: 10, C: 6, D: 36, E: 80, F: 8, G: 40 }
  const names = Object.keys(weights)
  const sizes = {}
  for (let person = 0; person < 254; person++) {
    const own = new Set([names[pick(Object.values(weights), random)]])
    for (let more = random() < 0.2; more; more = random() < 0.3) own.add(names[Math.floor(7 * random())])
    const key = [...own].sort().join('+')
    sizes[key] = (sizes[key] ?? 0) + 1
  }
  const parents = {
    West: ['A', 'B', 'C'],
    Middle: ['C', 'D', 'E'],
    East: ['D', 'F', 'G'],
    Town: ['West', 'Middle', 'East'],
  }
  return federation(sizes, parents, () => 8)
}
