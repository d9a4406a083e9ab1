// Whole terms of resignations, with no records: who holds the seats at the end, against who is due them.
import { Dice } from '../dice.js'

const resignations = 6

/** So many that six resignations from Inland can use up no child's members. */
export const ampleSeats = { Town: 10, Village: 8, Hamlet: 7 }

/** Hamlet is due 0.30 of a seat in Inland. Inland and Region have direct members. */
export function withoutOverlap(rules, otherSeats = {}) {
  const sizes = { Town: 120, Village: 50, Hamlet: 10, Inland: 20, Port: 70, Region: 30 }
  const children = { Inland: ['Town', 'Village', 'Hamlet'], Region: ['Inland', 'Port'] }
  const seats = { Town: 8, Hamlet: 4, Region: 5, ...otherSeats }
  const graph = Object.keys(sizes).map((id) => ({ id, seats: seats[id] ?? 6, children: children[id] ?? [] }))
  return rules.classify(
    graph,
    graph.map(({ id }) => Array.from({ length: sizes[id] }, (_, index) => `${id} ${index}`)),
  )
}

/** Children come first. Each assembly has the positions of its classes, and the chance that each person is due. */
function survey({ assemblies, classes }) {
  const surveyed = new Map()
  const visit = (name) => {
    if (surveyed.has(name)) return surveyed.get(name)
    const { seats, children } = assemblies.find(({ id }) => id === name)
    const below = children.map(visit)
    const held = [...classes.keys()].filter(
      (at) => classes[at].in.includes(name) || below.some((child) => child.held.includes(at)),
    )
    const chance = Math.min(1, seats / held.reduce((sum, at) => sum + classes[at].size, 0))
    return surveyed.set(name, { name, children: below, held, chance }).get(name)
  }
  for (const { id } of assemblies) visit(id)
  return [...surveyed.values()]
}

class Tally {
  #sum = 0
  #squares = 0

  constructor(kind, label, due) {
    Object.assign(this, { kind, label, due })
  }

  add(seats) {
    this.#sum += seats
    this.#squares += seats * seats
  }

  /** `ratio` is the mean over the due, and `error` its standard error. */
  over(terms) {
    const { kind, label, due } = this
    const mean = this.#sum / terms
    const error = Math.sqrt(Math.max(0, this.#squares / terms - mean * mean) / terms) / due
    return { kind, label, due, mean, error, ratio: mean / due }
  }
}

/** A person in several children counts for an equal part of each: in its due, and in its seats. */
function talliesFor({ name, children, held, chance }, classes) {
  const holders = (at) => children.filter((child) => child.held.includes(at)).length
  const dueOf = (positions) => positions.reduce((sum, at) => sum + (chance * classes[at].size) / (holders(at) || 1), 0)
  const direct = children.length > 0 ? held.filter((at) => holders(at) === 0) : []
  const label = (at) => `${classes[at].in.join(' and ')} in ${name}`
  return {
    byClass: new Map(held.map((at) => [at, new Tally('class', label(at), chance * classes[at].size)])),
    bySource: new Map([
      ...children.map((child) => [child.name, new Tally('child', `${child.name} in ${name}`, dueOf(child.held))]),
      ...(direct.length > 0 ? [[null, new Tally('child', `The direct members of ${name}`, dueOf(direct))]] : []),
    ]),
  }
}

const peopleIn = (seats) => seats.map(({ person }) => person)

/** The assembly replaces whoever has left, and then so does each ancestor that has lost a member by it. */
function byReplacement(rules, population, term, leaver, seed) {
  const seatedIn = (child) => peopleIn(term.seats.get(child))
  const changed = new Set()
  for (const name of leaver.from) term.barred.set(name, (term.barred.get(name) ?? new Set()).add(leaver.person))
  for (const { name, children } of term.assemblies) {
    if (!leaver.from.includes(name) && !children.some((child) => changed.has(child.name))) continue
    const [seats, barred, withdrawn] = [term.seats.get(name), term.barred.get(name) ?? new Set(), new Set()]
    const situation = { name, seats, barred, withdrawn, seatedIn }
    const vacancies = rules.vacanciesOf(population, situation)
    if (vacancies.lost.length === 0) continue
    term.seats.set(name, [...vacancies.staying, ...rules.drawReplacements(population, situation, vacancies, seed)])
    changed.add(name)
  }
}

function byFill(rules, population, term, leaver, seed) {
  const earlier = [...term.seats].map(([name, seats]) => [
    name,
    { seats, leaving: leaver.from.includes(name) ? [leaver.person] : [], rotate: 0, arrears: new Map() },
  ])
  const basis = { version: 1, earlier: new Map(earlier), declined: term.declined.add(leaver.person) }
  for (const [name, people] of rules.fill(population, basis, seed)) {
    term.seats.set(
      name,
      people.map((person) => ({ person, since: 1, turn: person })),
    )
  }
}

/** Who resigns next, and from which assemblies. */
export const resigners = {
  'any member, from every seat': (seats, dice) => {
    const person = dice.pick([...new Set(peopleIn([...seats.values()].flat()))])
    return { person, from: [...seats.keys()].filter((name) => seats.get(name).some((seat) => seat.person === person)) }
  },
  'any member of Inland, from there': (seats, dice) => ({
    person: dice.pick(seats.get('Inland')).person,
    from: ['Inland'],
  }),
  'the holder of any seat, from it': (seats, dice) =>
    dice.pick([...seats].flatMap(([name, held]) => held.map(({ person }) => ({ person, from: [name] })))),
}

export const refills = { replacements: byReplacement, 'version 1 fills': byFill }

/**
 * Draws `terms` terms, each with six resignations. Gives a row for each class and each child of each assembly.
 */
export async function playTerms(rules, population, { terms, refill, resigning }) {
  const { census, members } = population
  const plan = await rules.plan(census)
  const assemblies = survey(census)
  const tallies = assemblies.map((assembly) => talliesFor(assembly, census.classes))
  const classOf = new Map(members.flatMap((people, at) => people.map((person) => [person, at])))
  const dice = new Dice('resignations')
  for (let number = 0; number < terms; number++) {
    const drawn = rules.draw(census, plan, rules.utf8(`term ${number}`))
    const term = { assemblies, seats: new Map(), barred: new Map(), declined: new Set() }
    const routesOf = (person, children) =>
      children.map(({ name }) => name).filter((name) => term.seats.get(name).some((seat) => seat.person === person))
    for (const { name, children } of assemblies) {
      const seats = drawn[name].map(([at, index]) => {
        const person = members[at][index]
        const routes = routesOf(person, children)
        return { person, since: 0, turn: person, through: routes.length > 0 ? routes : [null] }
      })
      term.seats.set(name, seats)
    }
    for (let step = 0; step < resignations; step++) {
      const leaver = resigning(term.seats, dice)
      refill(rules, population, term, leaver, rules.utf8(`term ${number} step ${step}`))
    }
    for (const [position, { name, children }] of assemblies.entries()) {
      const held = new Map()
      const credit = (tally, seats) => tally && held.set(tally, (held.get(tally) ?? 0) + seats)
      const { byClass, bySource } = tallies[position]
      for (const { person } of term.seats.get(name)) {
        const routes = routesOf(person, children)
        credit(byClass.get(classOf.get(person)), 1)
        for (const route of routes.length > 0 ? routes : [null]) credit(bySource.get(route), 1 / (routes.length || 1))
      }
      for (const [tally, seats] of held) tally.add(seats)
    }
  }
  return tallies
    .flatMap(({ byClass, bySource }) => [...byClass.values(), ...bySource.values()])
    .map((each) => each.over(terms))
}

/** The rows that are further from their due than 2% and three standard errors. */
export function beyondTarget(rows) {
  return rows.filter(({ ratio, error }) => Math.abs(ratio - 1) > 0.02 + 3 * error)
}
