// Generates examples/members.csv: invented people in overlapping groups.
import { writeFileSync } from 'node:fs'
import seedrandom from 'seedrandom'

const random = seedrandom('e4a3')
const given = 'Ada Bram Cleo Dara Emil Fern Gita Hugo Ines Joss Kemi Lars Mina Noor Otto'.split(' ')
const trees = 'Alder Birch Cedar Hazel Larch Maple Rowan Willow'.split(' ')
const people = trees.flatMap((tree) => given.map((name) => `${name} ${tree}`))

const rows = people.flatMap((name, index) => {
  const place = random()
  const groups = [place < 0.45 ? 'North' : place < 0.8 ? 'South' : 'Harbour']
  if (random() < 0.25) groups.push('Cyclists')
  const email = `${name.toLowerCase().replace(' ', '.')}@example.org`
  return groups.map((group) => `m${String(index + 1).padStart(3, '0')},${name},${email},${group}\n`)
})
writeFileSync(new URL('../examples/members.csv', import.meta.url), `id,name,email,assembly\n${rows.join('')}`)
