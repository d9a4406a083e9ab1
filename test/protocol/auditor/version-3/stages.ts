// sealed.md: what every stage has, which is a seal, a source and a seed.
import { isAscending, sum } from './collections.js'
import { dayOf, MINUTES_A_DAY, minuteOf } from './dates.js'
import { need, step } from './fault.js'
import { choose } from './fraction.js'
import { hash, hashJson } from './hashes.js'

export const stagesOf = (file) => [...(file.earlier ? stagesOf(file.earlier) : []), file, ...file.fills]
export const stepName = (name, index) => (index === 0 ? name : `${name} of fill ${index}`)

const widthOf = ({ least, most }) => most - least + 1
const outcomesOf = (set) => (set.inOrder ? BigInt(widthOf(set)) ** BigInt(set.count) : choose(widthOf(set), set.count))

function isSound({ sets }) {
  const numbers = sum(sets, ({ count }) => count)
  return numbers >= 1 && numbers <= 100 && sets.every((set) => widthOf(set) > (set.inOrder ? 1 : set.count))
}

function isOutcome(text, { count, least, most, inOrder }) {
  const words = text.split(' ')
  const numbers = words.map(Number)
  if (words.length !== count || !words.every((word) => /^(0|[1-9][0-9]*)$/.test(word))) return false
  return numbers.every((number) => number >= least && number <= most) && (inOrder || isAscending(numbers))
}

function checkSeed({ seal, fingerprint, seedText, seed }) {
  need(isSound(seal.source), 'plan-invalid')
  const { sets } = seal.source
  const texts = seedText.split(' / ')
  need(texts.length === sets.length && texts.every((text, i) => isOutcome(text, sets[i])), 'seed-mismatch')
  need(seed === hash('sealed-seed', fingerprint, seedText), 'seed-mismatch')
}

/** Takes a stage's four steps. `checkSeats` is given what `checkPlan` returns. */
export function checkStage(stage, index, checkPlan, checkSeats) {
  step(stepName('Seal', index), () => need(stage.fingerprint === hashJson('seal', stage.seal), 'fingerprint-mismatch'))
  const planned = step(stepName('Plan', index), checkPlan)
  step(stepName('Seed', index), () => checkSeed(stage))
  return step(stepName('Seats', index), () => checkSeats(planned))
}

export function rehearsalDoubts(stages, today) {
  const isAhead = ({ seal }) => seal.source && Math.floor(minuteOf(seal.source.time) / MINUTES_A_DAY) > dayOf(today)
  return stages.some(isAhead) ? ['rehearsal'] : []
}

export function seedDoubts(stages, index) {
  const { seal, seedText } = stages[index]
  const time = minuteOf(seal.source.time)
  const foretells = (earlier) =>
    earlier.seedText === seedText || (earlier.seal.source && time <= minuteOf(earlier.seal.source.time))
  const doubts = []
  if (seal.source.sets.reduce((product, set) => product * outcomesOf(set), 1n) < 1_000_000n) doubts.push('seed-weak')
  if (stages.slice(0, index).some(foretells) || time < dayOf('2026-01-01') * MINUTES_A_DAY) doubts.push('seed-known')
  return doubts
}
