// Generates examples/members.csv, of invented people in overlapping groups, and three of those groups' own rosters.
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

for (const group of ['North', 'South', 'Cyclists']) {
  const roster = rows.filter((row) => row.endsWith(`,${group}\n`)).map((row) => `${row.split(',').slice(1, 3)}\n`)
  writeFileSync(new URL(`../examples/${group.toLowerCase()}.csv`, import.meta.url), `name,email\n${roster.join('')}`)
}
