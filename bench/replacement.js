// Whether replacements keep the seats fair, and what they cost. See "After replacements" in docs/term.md.
import { readFileSync } from 'node:fs'
import { parseArgs } from 'node:util'
import { loadRules } from '../test/simulator/bundle.js'
import {
  ampleSeats,
  beyondTarget,
  playTerms,
  refills,
  resigners,
  withoutOverlap,
} from '../test/simulator/term/resignations.js'
import { machine, printHeader, printRow } from './measure.js'
import { measureAudits, measureBytes } from './replacement-cost.js'

const [anyone, fromInland, bySeat] = Object.keys(resigners)
const parts = ['fairness', 'census', 'bytes', 'audit']

function refuse(message) {
  console.error(`${message}\nUsage: node bench/replacement.js [--terms N] [--only ${parts.join('|')}] [CENSUS.json]`)
  process.exit(2)
}

function readOptions() {
  try {
    const options = { terms: { type: 'string', default: '100000' }, only: { type: 'string' } }
    const { values, positionals } = parseArgs({ options, allowPositionals: true })
    if (!/^[1-9]\d*$/.test(values.terms)) refuse(`${values.terms} is not a number of terms.`)
    if (values.only !== undefined && !parts.includes(values.only)) refuse(`No part is called ${values.only}.`)
    if (values.only === 'census' && positionals.length === 0) refuse('Name the file of a census.')
    const census = positionals.length > 0 ? JSON.parse(readFileSync(positionals[0], 'utf8')) : undefined
    return { terms: Number(values.terms), only: values.only, census }
  } catch (error) {
    return refuse(error.message)
  }
}

const { terms, only, census } = readOptions()
const rules = await loadRules({ realCryptography: true })

function describe(rows) {
  const sorted = rows.toSorted((first, second) => first.ratio - second.ratio)
  const [least, most] = [sorted[0], sorted.at(-1)].map(
    ({ ratio, error, label }) => `${ratio.toFixed(3)} ± ${error.toFixed(3)} (${label})`,
  )
  return `${least} to ${most}`
}

/** Gives how many rows miss the target. */
async function measure(title, population, rule, { resigning = anyone, share = 1 } = {}) {
  const played = Math.ceil(terms * share)
  const rows = await playTerms(rules, population, {
    terms: played,
    refill: refills[rule],
    resigning: resigners[resigning],
  })
  const ranges = ['child', 'class'].map((kind) => describe(rows.filter((row) => row.kind === kind)))
  printRow(title, resigning, rule, played, ...ranges, `${beyondTarget(rows).length} of ${rows.length}`)
  return beyondTarget(rows).length
}

function begin() {
  console.log('\nAfter six resignations: seats held over seats due, with one standard error.\n')
  printHeader('Federation', 'Resigning', 'Refilled by', 'Terms', 'Children', 'Classes', 'Beyond 2% and three errors')
}

/** A large bias shows in a tenth as many terms. */
async function measureFairness() {
  begin()
  const [usual, ample, single] = [{}, ampleSeats, { Hamlet: 1 }].map((seats) => withoutOverlap(rules, seats))
  for (const [title, population, resigning] of [
    ['No overlap', usual],
    ['With more seats in the children', ample, fromInland],
  ]) {
    if ((await measure(title, population, 'replacements', { resigning })) > 0) process.exitCode = 1
    await measure(title, population, 'version 1 fills', { resigning, share: 0.1 })
  }
  // A child with nobody left to send must give up the seat, so this is not held to the target.
  await measure('Where Town can run out', usual, 'replacements', { resigning: fromInland, share: 0.1 })
  await measure('Where Hamlet has one seat', single, 'replacements', { share: 0.1 })
  // Someone who came up through more levels holds more seats, and so is likelier to leave.
  await measure('No overlap', usual, 'replacements', { resigning: bySeat, share: 0.1 })
}

async function measureCensus() {
  if (!census) return
  begin()
  const members = census.classes.map(({ size }, at) =>
    Array.from({ length: size }, (_, each) => `${at} ${each}`).sort(),
  )
  for (const rule of Object.keys(refills)) await measure('The census', { census, members }, rule)
}

console.log(machine)
const work = { fairness: measureFairness, census: measureCensus, bytes: measureBytes, audit: measureAudits }
for (const part of only ? [only] : parts) await work[part](rules)
console.log(
  `\n${Math.round(Object.values(process.cpuUsage()).reduce((sum, each) => sum + each) / 1e6)} s of processor time.`,
)
