// Simulated rounds under faults, or the story of one seed. See docs/simulator.md.
import { cpus } from 'node:os'
import { parseArgs } from 'node:util'
import { loadRules } from '../test/simulator/bundle.js'
import { mutations } from '../test/simulator/mutations.js'
import { addCounts, modes, simulate } from '../test/simulator/simulate.js'
import { storyOf } from '../test/simulator/story.js'
import { Violation } from '../test/simulator/world.js'

const usage = `node bench/simulate.js [--rounds N] [--from SEED | --seed SEED] [--plots | --no-terms] [--real] [--break RULE]
RULE is one of: ${mutations.map(({ name }) => name).join(', ')}`

function refuse(message) {
  console.error(`${message}\nUsage: ${usage}`)
  process.exit(2)
}

function readOptions() {
  const [text, flag] = [{ type: 'string' }, { type: 'boolean' }]
  try {
    return parseArgs({
      options: { rounds: text, from: text, seed: text, break: text, real: flag, plots: flag, 'no-terms': flag },
    }).values
  } catch (error) {
    return refuse(error.message)
  }
}

function wholeNumber(text) {
  return /^\d+$/.test(text) ? Number(text) : refuse(`${text} is not a whole number.`)
}

async function outcomeOf(rules, seed) {
  try {
    return { world: await simulate(rules, seed, mode) }
  } catch (error) {
    if (error instanceof Violation) return { world: error.world, violation: error }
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

async function search(rules, rounds, firstSeed) {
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
  for (const name of [...totals.keys()].sort()) console.log(`${String(totals.get(name)).padStart(9)}  ${name}`)
  const { user, system } = process.cpuUsage()
  console.log(
    `\nSeeds ${firstSeed} to ${seed - 1}: ${failures} failed. ${Math.round((user + system) / 1e6)} s of processor ` +
      `time on ${cpus()[0]?.model ?? 'an unknown processor'}, Node ${process.versions.node}.`,
  )
  return failures > 0 ? 1 : 0
}

const options = readOptions()
const mutation = mutations.find(({ name }) => name === options.break)
if (options.break !== undefined && !mutation) refuse(`No rule is called ${options.break}.`)
if (modes.every((each) => options[each])) refuse('Choose one of --plots and --no-terms.')
const mode = modes.find((each) => options[each])
const rules = await loadRules({ realCryptography: options.real, mutation })
process.exitCode =
  options.seed === undefined
    ? await search(
        rules,
        wholeNumber(options.rounds ?? (options.plots ? '1000' : '10000')),
        wholeNumber(options.from ?? '0'),
      )
    : await replay(rules, wholeNumber(options.seed))
