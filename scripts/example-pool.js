// Generates examples/volunteers.csv, of invented people who answered an invitation, and their panel's targets.
import { writeFileSync } from 'node:fs'
import seedrandom from 'seedrandom'

const random = seedrandom('pool')
const given = 'Ada Bram Cleo Dara Emil Fern Gita Hugo Ines Joss Kemi Lars Mina Noor Otto Pia Ravi Sana Theo Una'.split(
  ' ',
)
const plants = 'Aster Briar Clover Heather Juniper Laurel Sorrel Tansy Thistle Yarrow'.split(' ')

/** For each value: its share of the volunteers, and its least and most seats on a panel of 20. */
const features = {
  gender: { Female: [0.42, 10, 11], Male: [0.55, 9, 10], Other: [0.03, 0, 1] },
  age: { '16-29': [0.12, 4, 5], '30-44': [0.2, 4, 6], '45-59': [0.3, 4, 6], '60+': [0.38, 5, 6] },
  area: { Town: [0.55, 8, 9], Coast: [0.3, 6, 7], Hills: [0.15, 4, 5] },
}

function pick(values) {
  let left = random()
  for (const [value, [share]] of Object.entries(values)) {
    left -= share
    if (left < 0) return value
  }
}

/** Three of each kind live alone, so that whoever declines can be replaced. */
const kinds = ['Female', 'Male'].flatMap((gender) =>
  Object.keys(features.age).flatMap((age) => Object.keys(features.area).map((area) => [gender, age, area])),
)
const homes = [...kinds, ...kinds, ...kinds].map((kind) => [kind])
for (let people = homes.length; people < given.length * plants.length; people++) {
  const isHousemate = homes.length > 3 * kinds.length && random() < 0.15
  const area = isHousemate ? homes.at(-1)[0][2] : pick(features.area)
  if (!isHousemate) homes.push([])
  homes.at(-1).push([pick(features.gender), pick(features.age), area])
}
const residents = homes
  .map((home) => ({ home, turn: random() }))
  .sort((first, second) => first.turn - second.turn)
  .flatMap(({ home }, number) => home.map((kind) => [`${number + 1} ${kind[2]} Road`, ...kind]))

const rows = plants
  .flatMap((plant) => given.map((name) => `${name} ${plant}`))
  .map((name, index) => {
    const email = `${name.toLowerCase().replace(' ', '.')}@example.org`
    const id = `v${String(index + 1).padStart(3, '0')}`
    return [id, name, email, ...residents[index]]
  })
const targets = Object.entries(features).flatMap(([feature, values]) =>
  Object.entries(values).map(([value, [, min, max]]) => [feature, value, min, max]),
)
const save = (name, lines) =>
  writeFileSync(new URL(`../examples/${name}.csv`, import.meta.url), `${lines.join('\n')}\n`)
save('volunteers', ['id,name,email,address,gender,age,area', ...rows])
save('targets', ['feature,value,min,max', ...targets])
