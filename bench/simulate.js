// Simulated rounds under faults, an organiser who searches, or the story of one seed. See test/simulator/README.md.
import { cpus } from 'node:os'
import { parseArgs } from 'node:util'
import { loadRules } from '../test/simulator/bundle.js'
import { firstViolation } from '../test/simulator/finding.js'
import { mutations } from '../test/simulator/mutations.js'
import { inWords, search, usualSetting } from '../test/simulator/search/search.js'
import { addCounts, modes, simulate } from '../test/simulator/simulate.js'
import { storyOf } from '../test/simulator/story.js'
import { Violation } from '../test/simulator/world.js'

const usage = `node bench/simulate.js [--rounds N] [--from SEED | --seed SEED] [--plots | --thefts | --advice | --no-terms] [--real] [--break RULE]
       node bench/simulate.js --search [--seed SEED] [--seats N] [--above N] [--steps N] [--draws N] [--break RULE]
       node bench/simulate.js --break RULE --find
RULE is one of: ${mutations.map(({ name }) => name).join(', ')}`

/** Each child's seats, their parent's, the sequences that are tried, and the draws on which the best are measured. */
const leastSizes = { seats: 1, above: 2, steps: 0, draws: 2 }

function refuse(message) {
  console.error(`${message}\nUsage: ${usage}`)
  process.exit(2)
}

function readOptions() {
  const [text, flag] = [{ type: 'string' }, { type: 'boolean' }]
  try {
    return parseArgs({
      options: {
        ...Object.fromEntries(
          ['rounds', 'from', 'seed', 'break', ...Object.keys(leastSizes)].map((name) => [name, text]),
        ),
        ...Object.fromEntries(['real', 'find', ...modes].map((name) => [name, flag])),
      },
    }).values
  } catch (error) {
    return refuse(error.message)
  }
}

function wholeNumber(text) {
  return /^\d+$/.test(text) ? Number(text) : refuse(`${text} is not a whole number.`)
}

function readSizes() {
  const given = Object.keys(leastSizes).filter((name) => options[name] !== undefined)
  if (given.length > 0 && mode !== 'search') refuse(`--${given[0]} goes only with --search.`)
  const sizes = Object.fromEntries(given.map((name) => [name, wholeNumber(options[name])]))
  const small = given.find((name) => sizes[name] < leastSizes[name])
  if (small) refuse(`--${small} must be at least ${leastSizes[small]}.`)
  const { seats, above, people } = { ...usualSetting, ...sizes }
  if (seats > people / 2 || above > 2 * seats)
    refuse(`--seats can be ${people / 2} at most, and --above twice as many.`)
  return sizes
}

async function outcomeOf(rules, seed) {
  try {
    return { world: await (mode === 'search' ? search(rules, seed, sizes) : simulate(rules, seed, mode)) }
  } catch (error) {
    if (error instanceof Violation) return { world: error.failedWorld(), violation: error }
    throw error
  }
}

async function replay(rules, seed) {
  const { world, violation } = await outcomeOf(rules, seed)
  console.log(`Seed ${seed}: ${JSON.stringify(world.setting)}\n`)
  console.log(storyOf(world).join('\n'))
  for (const excuse of world.excused) console.log(`Excused: ${excuse}`)
  console.log(`\n${violation?.message ?? 'Every checker passed.'}`)
  return violation ? 1 : 0
}

function printCounts(totals) {
  for (const name of [...totals.keys()].sort()) console.log(`${String(totals.get(name)).padStart(9)}  ${name}`)
}

function timeTaken() {
  const { user, system } = process.cpuUsage()
  const processor = cpus()[0]?.model ?? 'an unknown processor'
  return `${Math.round((user + system) / 1e6)} s of processor time on ${processor}, Node ${process.versions.node}.`
}

async function reportSearch(rules, seed) {
  const { world, violation } = await outcomeOf(rules, seed)
  printCounts(world.counts)
  console.log('\n| Seat, friend | Puppet admitted | Gain | Opening |\n| --- | --- | --- | --- |')
  for (const { kind, withPuppet, mean, error, opening } of world.best) {
    const gain = `${mean.toFixed(2)} ± ${error.toFixed(2)}`
    console.log(`| ${kind} | ${withPuppet ? 'yes' : 'no'} | ${gain} | ${inWords(opening)} |`)
  }
  console.log(`\n${violation?.message ?? 'Every checker passed.'}\n${timeTaken()}`)
  return violation ? 1 : 0
}

async function playMany(rules, rounds, firstSeed) {
  const totals = new Map()
  let [seed, played, failures] = [firstSeed, 0, 0]
  for (; played < rounds; seed++) {
    const { world, violation } = await outcomeOf(rules, seed)
    addCounts(totals, world.counts)
    played += world.setting.rounds ?? 1
    if (process.stderr.isTTY) process.stderr.write(`${played} of ${rounds}\r`)
    if (!violation) continue
    failures++
    console.log(violation.message)
  }
  printCounts(totals)
  console.log(`\nSeeds ${firstSeed} to ${seed - 1}: ${failures} failed. ${timeTaken()}`)
  return failures > 0 ? 1 : 0
}

async function findSeed(rules) {
  const { seed, message } = await firstViolation(rules, Number.POSITIVE_INFINITY)
  console.log(`${message}\n\nGive ${rules.mutation.name} the seed ${seed} in test/simulator/. ${timeTaken()}`)
}

const options = readOptions()
const mutation = mutations.find(({ name }) => name === options.break)
if (options.break !== undefined && !mutation) refuse(`No rule is called ${options.break}.`)
if (options.find && !mutation) refuse('--find goes only with --break.')
const [mode, secondMode] = modes.filter((each) => options[each])
if (secondMode) refuse('Choose one of --plots, --thefts, --advice, --no-terms and --search.')
const sizes = readSizes()
const rules = await loadRules({ realCryptography: options.real, mutation })
if (options.find) await findSeed(rules)
else if (mode === 'search') process.exitCode = await reportSearch(rules, wholeNumber(options.seed ?? '0'))
else if (options.seed !== undefined) process.exitCode = await replay(rules, wholeNumber(options.seed))
else {
  const rounds = wholeNumber(options.rounds ?? (options.plots || options.thefts ? '1000' : '10000'))
  process.exitCode = await playMany(rules, rounds, wholeNumber(options.from ?? '0'))
}
