// An organiser who knows the seed and no tricks. It grows a tree of command sequences from one draw: first the shortest,
// and then at random, favouring those that gain. Last, it measures the best of them on other draws.
import { Dice } from '../dice.js'
import { Violation } from '../world.js'
import { faultsBetween } from './checkers.js'
import { Trial } from './gain.js'
import { actions, preparations } from './moves.js'

export const mostGain = 2.5

/** North has 8 seats in Valley: the fewest at which the audit's threshold can hold `mostGain`. See test/simulator/README.md. */
export const usualSetting = { mode: 'search', people: 60, seats: 12, above: 16, steps: 200, draws: 8 }

const longestOpening = 10

/** Positions with the same outline offer the organiser the same, so only the first is scored. */
function outlineOf(position) {
  const { members, seats } = position.termOf('Valley').lists
  const outlines = [...members.values()].map(({ key, name, allotment, entered }) => {
    const [next] = seats.listOf(key).waiting()
    const sitting = position.sittersIn(name).map(({ person }) => person)
    return [name, allotment.seats.length, entered.flat().length, next && position.personOf(next.ticket), sitting]
  })
  return JSON.stringify([position.today, outlines])
}

export function inWords(opening) {
  return opening.map(({ said }) => `${said}.`).join(' ') || 'It takes passes alone.'
}

/** Whether South's operator has let a puppet into the term. Nobody can check a puppet's roster. */
function hasAdmitted({ line }) {
  const [first, last] = [line[0], line.at(-1)]
  return last.southsAnswers > first.southsAnswers && last.termOf('Valley').assemblies.has(last.keyOf('Child'))
}

class Search {
  counts = new Map()
  /** The best opening for each kind of seat and friend, with and without a puppet, and its mean gain. */
  best = []
  #trials = []

  constructor(rules, seed, setting) {
    Object.assign(this, { rules, seed, setting, dice: new Dice(`search ${seed}`) })
    this.moves = { preparing: preparations(setting), ...actions(setting) }
  }

  count(situation) {
    this.counts.set(situation, (this.counts.get(situation) ?? 0) + 1)
  }

  /** A mutation silences the other checkers, to show that its own can catch it alone. */
  heeds(checker) {
    return (this.rules.mutation?.checker ?? checker) === checker
  }

  fail(checker, detail, opening) {
    if (!this.heeds(checker)) return
    throw new Violation(this, checker, `${detail} ${inWords(opening)}`)
  }

  /** The first is the draw that is searched. */
  async trial(number) {
    this.#trials[number] ??= await Trial.of(this.rules, `${this.seed} ${number}`, this.setting)
    return this.#trials[number]
  }

  /** A node of the tree, one step on. The checkers compare each green position with the green one before it. */
  async #after(node, step) {
    const position = node.position.copy()
    for (const move of step) if (!(await move.play(position))) return undefined
    const steps = [...node.steps, step]
    if (!position.looksGreen || !(await position.isGreen())) return { ...node, position, steps, isGreen: false }
    for (const fault of faultsBetween(node.line.at(-1), position)) this.fail(...fault, steps.flat())
    return { position, steps, isGreen: true, line: [...node.line, position] }
  }

  #rootOf({ start }) {
    return { position: start, steps: [], isGreen: true, line: [start] }
  }

  #gainsOf(trial, { line, steps }) {
    if (!this.heeds('no-gain')) return {}
    return trial.gainsAfter(
      line.slice(1),
      steps.flat().some(({ names }) => names),
    )
  }

  /** A node that beats the bound on the searched draw is measured on the others at once. */
  async #scored(trial, node) {
    const scored = { ...node, gains: await this.#gainsOf(trial, node) }
    if (hasAdmitted(node) || !Object.values(scored.gains).some(isOverBound)) return scored
    const results = Object.values(await this.measure(scored))
    const over = results.find(({ mean, error }) => isOverBound(mean - 2 * error))
    if (!over) return scored
    this.best = results
    this.failOn(over)
  }

  failOn({ kind, mean, opening }) {
    this.fail('no-gain', `A friend sits ${mean.toFixed(2)} times as often as is fair (${kind}).`, opening)
  }

  /** Each command that needs no preparation, and a fill after each that does. */
  #shortSteps() {
    const { alone, preparing, fills } = this.moves
    const prepared = preparing.flat().flatMap((move) => fills.map((fill) => [move, fill]))
    return [...alone.flat().map((move) => [move]), ...prepared]
  }

  #nextStep() {
    const { dice, moves } = this
    const pick = (lists) => dice.pick(dice.pick(lists))
    const preparing = Array.from({ length: dice.pick([0, 0, 1, 1, 1, 2]) }, () => pick(moves.preparing))
    return [...preparing, pick(preparing.length > 0 ? moves.afterPreparing : moves.alone)]
  }

  /** Gives the green openings that led to something new, each with its gains on the draw that was searched. */
  async explore() {
    const { dice, setting } = this
    const trial = await this.trial(0)
    const root = this.#rootOf(trial)
    const found = [await this.#scored(trial, root)]
    const [doubted, seen, tried] = [[], new Set([outlineOf(root.position)]), new Set()]
    const short = this.#shortSteps()
    while (tried.size < setting.steps) {
      // Of two green positions, the one that offers more. A doubt might yet be hidden, so some others are followed too.
      const [better] = [dice.pick(found), dice.pick(found)].sort((first, second) => sumOf(second) - sumOf(first))
      const from =
        short.length > 0 || dice.chance(0.1) ? root : dice.chance(0.1) ? (dice.pick(doubted) ?? root) : better
      const step = short.shift() ?? this.#nextStep()
      const opening = [...from.steps.flat(), ...step].map(({ said }) => said)
      if (opening.length > longestOpening || tried.has(opening.join())) continue
      const node = await this.#after(from, step)
      if (!node) continue
      tried.add(opening.join())
      this.count(node.isGreen ? 'sequence that stays green' : 'sequence that raises a doubt')
      if (!node.isGreen) doubted.push(node)
      else if (seen.size < seen.add(outlineOf(node.position)).size) {
        this.count('new position')
        found.push(await this.#scored(trial, node))
      }
    }
    return found
  }

  /** An opening's mean gains on the draws that were not searched. A step that is refused there is left out. */
  async measure(found) {
    const { steps, gains } = found
    if (found.results) return found.results
    const samples = []
    for (let number = 1; number <= this.setting.draws; number++) {
      const trial = await this.trial(number)
      let node = this.#rootOf(trial)
      for (const step of steps) node = (await this.#after(node, step)) ?? node
      samples.push(await this.#gainsOf(trial, { ...node, steps }))
    }
    const about = { opening: steps.flat(), withPuppet: hasAdmitted(found) }
    const resultOf = (kind) => ({ kind, ...about, ...meanOf(samples.map((each) => each[kind])) })
    found.results = Object.fromEntries(Object.keys(gains).map((kind) => [kind, resultOf(kind)]))
    return found.results
  }
}

function isOverBound(gain) {
  return gain > mostGain + 1e-9
}

function sumOf({ gains }) {
  return Object.values(gains).reduce((sum, gain) => sum + gain, 0)
}

function meanOf(values) {
  const mean = values.reduce((sum, value) => sum + value) / values.length
  const variance = values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1)
  return { mean, error: Math.sqrt(variance / values.length) }
}

/** The best of these nodes on the draw that was searched may have been lucky, so the first is measured beside it. */
async function bestOf(organiser, nodes, kind) {
  // The sort is stable, so of two that gain the same it takes the one that was found first.
  const [leader] = nodes.toSorted((first, second) => second.gains[kind] - first.gains[kind])
  const results = []
  for (const node of new Set([nodes[0], leader])) results.push((await organiser.measure(node))[kind])
  return results.reduce((best, each) => (each.mean > best.mean + 1e-9 ? each : best))
}

/** Gives the search with its `best` openings, or throws a `Violation` that names the seed and the commands. */
export async function search(rules, seed, changes = {}) {
  const flags = Object.entries(changes).map(([name, value]) => ` --${name} ${value}`)
  const setting = { ...usualSetting, hasRotation: seed % 3 === 2, ...changes, flags: flags.join('') }
  const organiser = new Search(rules, seed, setting)
  const found = await organiser.explore()
  for (const withPuppet of [false, true]) {
    const nodes = found.filter((node) => hasAdmitted(node) === withPuppet)
    for (const kind of Object.keys(nodes[0]?.gains ?? {})) {
      organiser.best.push(await bestOf(organiser, nodes, kind))
    }
  }
  for (const result of organiser.best.filter(({ mean, error }) => isOverBound(mean - 2 * error))) {
    if (result.withPuppet) organiser.count('excused: no-gain, after South agreed to admit a puppet')
    else organiser.failOn(result)
  }
  organiser.count('search')
  return organiser
}
