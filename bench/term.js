// Whether chances stay equal through a term's replacements and scheduled rotations. See "During a term" in docs/methods.md.
// Usage: [TERMS=20000] node bench/term.js [MEMBERS.csv ASSEMBLIES.csv]
import { bytesToHex } from '@noble/hashes/utils.js'
import seedrandom from 'seedrandom'
import { utf8 } from '../dist/core/crypto/hash.js'
import { duesIn } from '../dist/core/round/outcome.js'
import { draw } from '../dist/core/selection/draw.js'
import { allot } from '../dist/core/selection/lists/allotment.js'
import { Seats } from '../dist/core/selection/lists/seats.js'
import { WaitingList } from '../dist/core/selection/lists/waiting-list.js'
import { plan } from '../dist/core/selection/planner.js'
import { machine, populationIn, printHeader, printRow } from './measure.js'

const terms = Number(process.env.TERMS ?? 20_000)
const population = await populationIn(process.argv.slice(2))
const { census, members } = population
const planned = await plan(census)
const dues = duesIn(population)
const parents = new Set(census.assemblies.filter(({ children }) => children.length > 0).map(({ id }) => id))
const classOf = new Map(members.flatMap((people, index) => people.map((person) => [person, index])))
const sum = (values) => values.reduce((total, value) => total + value, 0)
const below = (name) => [name, ...census.assemblies.find(({ id }) => id === name).children.flatMap(below)]

function allotted(label, rotations) {
  const seed = utf8(label)
  const seated = new Map(
    Object.entries(draw(census, planned, seed)).map(([name, people]) => [
      name,
      people.map(([held, member]) => members[held][member]),
    ]),
  )
  return allot({ population, seated, seed: bytesToHex(seed), round: 1, rotations, idOf: (name) => name })
}

const change = (number, parts) => ({ number, rotation: 0, passes: [], leaves: [], ...parts })

/** Each person refuses every seat with this chance, and each assembly goes down its list until all have said yes. */
function afterRefusals(label, chance) {
  const allotments = allotted(label, 0)
  const random = seedrandom(label)
  const refusers = new Set([...classOf.keys()].filter(() => random() < chance))
  const changes = allotments.map((allotment) => {
    const list = new WaitingList(allotment)
    const own = []
    for (;;) {
      const refusing = list.holders().filter(({ ticket }) => refusers.has(ticket))
      if (refusing.length === 0) return [allotment.id, own]
      const passes = refusing.map(({ ticket }) => ({ ticket, reason: 'declined', above: null }))
      own.push(change(own.length + 1, { passes }))
      list.apply(own.at(-1))
    }
  })
  return new Seats(allotments, new Map(changes))
}

function afterRotations(allotments, made) {
  const own = Array.from({ length: made }, (_, at) => change(at + 1, { rotation: at + 1 }))
  return new Seats(allotments, new Map(allotments.map(({ id }) => [id, own])))
}

/** Counts the seats that each class holds, over many terms. */
class Tally {
  #held = new Map(dues.map(({ name }) => [name, members.map(() => 0)]))
  #empty = 0
  #underFloor = 0

  add(seats) {
    const sitting = new Map(dues.map(({ name }) => [name, seats.holdersIn(name).map(({ ticket }) => ticket)]))
    let isUnderFloor = false
    for (const { name, filled, shares } of dues) {
      const people = sitting.get(name)
      for (const person of people) this.#held.get(name)[classOf.get(person)]++
      if (parents.has(name)) this.#empty += filled - people.length
      const heldBy = (child) => people.filter((person) => sitting.get(child).includes(person)).length
      isUnderFloor ||= shares.some(({ child, floor }) => child !== null && heldBy(child) < floor)
    }
    if (isUnderFloor) this.#underFloor++
  }

  /** Each is what was held over what was due. A class's error is in the standard deviations of luck alone. */
  row() {
    const cells = dues.flatMap(({ name, population: people }) => {
      // Seats that stand empty are counted apart.
      const chance = sum(this.#held.get(name)) / terms / people
      return census.classes.flatMap((each, index) => {
        if (chance === 1 || !each.in.some((id) => below(name).includes(id))) return []
        const [held, due] = [this.#held.get(name)[index], terms * chance * each.size]
        const error = (held - due) / Math.sqrt(due * (1 - chance))
        return { held, due, error, isAbove: parents.has(name), groups: Math.min(3, each.in.length) }
      })
    })
    const ratio = (some) => sum(some.map(({ held }) => held)) / sum(some.map(({ due }) => due))
    const spread = (some) => {
      const ratios = some.map((cell) => ratio([cell]))
      const errors = Math.sqrt(sum(some.map(({ error }) => error ** 2)) / some.length)
      return `${Math.min(...ratios).toFixed(2)} to ${Math.max(...ratios).toFixed(2)} (${errors.toFixed(1)})`
    }
    const above = cells.filter(({ isAbove }) => isAbove)
    return [
      spread(cells.filter(({ isAbove }) => !isAbove)),
      spread(above),
      [1, 2, 3].map((groups) => ratio(above.filter((cell) => cell.groups === groups)).toFixed(3)).join(', '),
      (this.#empty / terms / parents.size).toFixed(3),
      `${((100 * this.#underFloor) / terms).toFixed(1)}%`,
    ]
  }
}

console.log(`${machine}\n${terms} terms.\n`)
printHeader('After', 'Classes in leaves', 'In parents', 'In parents, by groups', 'Empty in a parent', 'A floor missed')
for (const chance of [0, 1 / 3]) {
  const tally = new Tally()
  for (let term = 0; term < terms; term++) tally.add(afterRefusals(`refusals/${chance}/${term}`, chance))
  printRow(`${Math.round(100 * chance)}% refuse`, ...tally.row())
}

const tallies = [new Tally(), new Tally()]
const changed = { leaves: [0, 0], parents: [0, 0] }
for (let term = 0; term < terms; term++) {
  const allotments = allotted(`rotations/${term}`, 2)
  const periods = [0, 1, 2].map((made) => afterRotations(allotments, made))
  for (const [at, tally] of tallies.entries()) {
    tally.add(periods[at + 1])
    for (const { name } of dues) {
      const [before, after] = [at, at + 1].map((each) => periods[each].holdersIn(name).map(({ ticket }) => ticket))
      const counts = changed[parents.has(name) ? 'parents' : 'leaves']
      counts[0] += after.filter((person) => !before.includes(person)).length
      counts[1] += after.length
    }
  }
}
for (const [at, tally] of tallies.entries()) printRow(`Rotation ${at + 1} of 2`, ...tally.row())
const parts = Object.entries(changed).map(([where, [fresh, all]]) => `${((100 * fresh) / all).toFixed(1)}% in ${where}`)
console.log(`\nSeats that change at a rotation: ${parts.join(', ')}.`)
