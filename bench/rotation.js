// Measures time served and each child's seats, against their due, over many rotations.
// Usage: [RUNS=20] [LOTS=1000] node bench/rotation.js [MEMBERS.csv ASSEMBLIES.csv]
import { readFileSync } from 'node:fs'
import { basename } from 'node:path'
import { utf8 } from '../dist/core/crypto/hash.js'
import { planFill } from '../dist/core/old-versions/filling/fill-plan.js'
import { Handover } from '../dist/core/old-versions/round/handover.js'
import { seat } from '../dist/core/round/outcome.js'
import { classify } from '../dist/core/selection/census/classes.js'
import { plan } from '../dist/core/selection/planner.js'
import { readFederation } from '../dist/roster/federation.js'
import { populationOf } from '../dist/sheet/quick-draw.js'
import { measureByLot, Service, seatingOf } from './by-lot.js'

const rotations = 1000
const runs = Number(process.env.RUNS ?? 20)
const lots = Number(process.env.LOTS ?? rotations)

function rotated(outcome, number, seed) {
  const handover = new Handover(outcome, number - 1)
  const earlier = outcome.assemblies.map(({ name, seats }) => {
    const rotate = Math.max(1, Math.round(seats / 3))
    return [
      name,
      {
        seats: handover.seatsIn(name),
        leaving: [],
        rotate,
        arrears: handover.arrearsIn(name, true),
        chances: 'approximate',
      },
    ]
  })
  const basis = { number, declined: new Set(), earlier: new Map(earlier) }
  return seat({ population: outcome.population, basis, plan: planFill(outcome.population, basis) }, utf8(seed))
}

function add(counts, key, amount = 1) {
  counts.set(key, (counts.get(key) ?? 0) + amount)
}

const range = (values) => `${Math.min(...values).toFixed(2)} to ${Math.max(...values).toFixed(2)}`

/** Time served over time due, for each person and for each class, in every assembly where they have sat or could. */
function ratios({ census, members }, assemblies, served, periods) {
  const below = (name) => [name, ...census.assemblies.find(({ id }) => id === name).children.flatMap(below)]
  const byClass = assemblies.flatMap(({ name, chance }) =>
    members
      .filter((_, index) => census.classes[index].in.some((id) => below(name).includes(id)))
      .map((people) => people.map((person) => (served.get(`${name}/${person}`) ?? 0) / (periods * chance))),
  )
  const mean = (values) => values.reduce((sum, value) => sum + value) / values.length
  return { people: byClass.flat(), classes: byClass.map(mean) }
}

async function measure(label, population) {
  const setup = { population, plan: await plan(population.census) }
  const [served, redrawn, shared] = [new Map(), new Map(), new Map()]
  let [underFloor, promised, first, outcome] = [0, 0]
  const serve = (counts, { assemblies }) => {
    for (const { name, seated } of assemblies) for (const person of seated) add(counts, `${name}/${person}`)
  }
  for (let run = 0; run < runs; run++) {
    outcome = seat(setup, utf8(`${label}/${run}`))
    for (let number = 1; number <= rotations; number++) {
      outcome = rotated(outcome, number, `${label}/${run}/${number}`)
      serve(served, outcome)
      serve(redrawn, seat(setup, utf8(`baseline/${run}/${number}`)))
      const shares = outcome.assemblies.flatMap(({ name, shares }) => shares.map((share) => ({ name, ...share })))
      for (const { name, child, seats, quota } of shares) if (quota > 0) add(shared, `${name}/${child}`, seats / quota)
      if (shares.some(({ seats, floor }) => seats < floor)) underFloor++
      if (outcome.plan.guarantees.floors === 'all') promised++
    }
    first ??= ratios(population, outcome.assemblies, served, rotations)
  }
  const periods = runs * rotations
  const [all, baseline] = [served, redrawn].map((counts) => ratios(population, outcome.assemblies, counts, periods))
  const percent = (count) => `${((100 * count) / periods).toFixed(1)}%`
  console.log(`${label}
  Time served over due, one run of ${rotations}: people ${range(first.people)}, classes ${range(first.classes)}
  The same over ${runs} runs: people ${range(all.people)}, classes ${range(all.classes)}
  Baseline, as many full draws: people ${range(baseline.people)}, classes ${range(baseline.classes)}
  Each child's seats over its quota: ${range([...shared.values()].map((sum) => sum / periods))}
  Every floor promised in ${percent(promised)} of rotations; some floor missed in ${percent(underFloor)}`)
  await compare(label, setup)
}

async function compare(label, setup) {
  const first = seat(setup, utf8(`${label}/compared`))
  const service = new Service()
  for (let number = 0, outcome = first; number <= lots; number++) {
    if (number > 0) outcome = rotated(outcome, number, `${label}/compared/${number}`)
    service.add(seatingOf(outcome))
  }
  const print = (rule, lines) => console.log([`  ${rule}, one run of ${lots}`, ...lines].join('\n    '))
  print('The longest-serving', service.report(setup.population, first.assemblies))
  print('By lot', await measureByLot(setup.population, first, lots, label))
}

async function fromFiles(...paths) {
  const [members, assemblies] = paths.map((name) => ({ name: String(name), bytes: readFileSync(name) }))
  return populationOf(await readFederation(members, assemblies, {}))
}

const sizes = { Town: 150, Village: 40, Hamlet: 10, Port: 60 }
const tree = [
  ...Object.keys(sizes).map((id) => ({ id, seats: 9, children: [] })),
  { id: 'Inland', seats: 9, children: ['Town', 'Village', 'Hamlet'] },
  { id: 'Region', seats: 9, children: ['Inland', 'Port'] },
]
const rosters = tree.map(({ id }) => Array.from({ length: sizes[id] ?? 0 }, (_, index) => `${id}${index}`))
if (process.argv[2]) await measure(basename(process.argv[2]), await fromFiles(process.argv[2], process.argv[3]))
else {
  const examples = ['members', 'assemblies'].map((name) => new URL(`../examples/${name}.csv`, import.meta.url))
  await measure('No overlap', classify(tree, rosters))
  await measure('Overlap (examples/)', await fromFiles(...examples))
}
