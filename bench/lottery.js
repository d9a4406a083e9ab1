// Usage: bench/lottery.js [--seeds N] [CENSUS.json | MEMBERS ASSEMBLIES]...
// Plans the given federations, then N seeds of each generated kind, and prints the worst figures of each.
import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { readAssemblies } from '../dist/roster/assemblies.js'
import { readRoster } from '../dist/roster/roster.js'
import { accessLists, censusOf, legislature, nestedTeams, overlappingGroups } from './instances.js'
import { machine, measure, printHeader, printRow } from './measure.js'

const teams = { teams: 250, people: 400, seats: 4 }
const kinds = [
  [
    '5,000 people, 20 groups',
    overlappingGroups,
    { people: 5000, groups: 20, federations: 5, inSeveral: 0.15, seats: 20 },
  ],
  [
    '20,000 people, 40 groups',
    overlappingGroups,
    { people: 20_000, groups: 40, federations: 6, inSeveral: 0.1, seats: 20 },
  ],
  ['Teams, shallow', nestedTeams, { ...teams, nesting: 0.15 }],
  ['Teams, deep', nestedTeams, { ...teams, nesting: 0.9 }],
  ['Teams, second parents', nestedTeams, { ...teams, nesting: 0.7, secondParents: 0.15 }],
  ['Teams, near copies', accessLists, { ...teams, areas: false }],
  ['Teams, near copies in areas', accessLists, { ...teams, areas: true }],
  ['Committees, 4 seats', legislature, { seats: 4 }],
  ['Committees, 5 seats, no chambers', legislature, { seats: 5, shape: 'flat' }],
  ['Committees, 10 seats, joint ones in both chambers', legislature, { seats: 10, shape: 'inside' }],
  ['Committees, 8 seats, chambers of 16', legislature, { seats: 8, chamberSeats: 16 }],
]

/** npm runs a script in the package's folder, and says where the user was. */
const read = (path) => readFileSync(resolve(process.env.INIT_CWD ?? '.', path))

async function readFederation(membersPath, assembliesPath) {
  if (assembliesPath === undefined) throw new Error(`Give an assemblies file after ${membersPath}.`)
  const { memberships } = await readRoster(read(membersPath), membersPath)
  const assemblies = await readAssemblies(read(assembliesPath), assembliesPath)
  const members = new Map(assemblies.map(({ id }) => [id, []]))
  for (const [person, ids] of memberships.entries()) {
    for (const id of ids) {
      if (!members.has(id)) throw new Error(`${membersPath} names ${id}, which is not in ${assembliesPath}.`)
      members.get(id).push(person)
    }
  }
  return censusOf(assemblies.map((assembly) => ({ ...assembly, members: members.get(assembly.id) })))
}

async function report(name, censuses) {
  const results = []
  for (const census of censuses) {
    results.push({ assemblies: census.assemblies.length, classes: census.classes.length, ...(await measure(census)) })
  }
  const most = (field) => Math.max(...results.map((result) => result[field]))
  const seconds = (field) => (most(field) / 1000).toFixed(2)
  const complete = results.filter((result) => result.complete).length
  if (complete < results.length) process.exitCode = 1
  const sizes = [most('assemblies'), most('classes'), `${complete} of ${results.length}`]
  const times = [`${seconds('wallMs')} (${seconds('cpuMs')})`, seconds('checkMs')]
  printRow(name, ...sizes, ...times, most('tables'), Math.ceil(most('bytes') / 1000))
}

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seeds: { type: 'string', default: '5' } },
})
if (!/^\d+$/.test(values.seeds)) throw new Error('--seeds takes a whole number.')
const seeds = Array.from({ length: Number(values.seeds) }, (_, seed) => seed)

console.log(`${machine}. The largest of each figure over the seeds; seconds are wall (processor).\n`)
printHeader('Federation', 'Assemblies', 'Classes', 'All four', 'Plan and check', 'Check', 'Tables', 'kB')
while (positionals.length > 0) {
  const path = positionals.shift()
  await report(path, [
    path.endsWith('.json') ? JSON.parse(read(path)) : await readFederation(path, positionals.shift()),
  ])
}
for (const [name, generate, settings] of seeds.length > 0 ? kinds : []) {
  await report(
    name,
    seeds.map((seed) => generate({ ...settings, seed })),
  )
}
console.log(`\nPeak memory: ${Math.ceil(process.resourceUsage().maxRSS / 1024)} MiB.`)
