// Time served against time due, over many rotations by lot in a row.
// Usage: [LOTS=1000] node bench/rotation.js [MEMBERS.csv ASSEMBLIES.csv]
import { utf8 } from '../dist/core/crypto/hash.js'
import { seat } from '../dist/core/round/outcome.js'
import { plan } from '../dist/core/selection/planner.js'
import { checkByLot, planByLot } from '../dist/core/selection/rotate.js'
import { populationIn, quantile } from './measure.js'

const keep = 2 / 3
const sum = (values) => values.reduce((total, value) => total + value, 0)
const range = (values) => `${Math.min(...values).toFixed(2)} to ${Math.max(...values).toFixed(2)}`

/** Follows a run, in which each period is a map from an assembly's name to the people who sit there. */
class Service {
  #periods = 0
  #served = new Map()
  #changes = []
  #tenures = []
  /** By assembly, and then by person, the period in which their present seat began. */
  since = new Map()

  add(seating) {
    for (const [name, people] of seating) {
      const before = this.since.get(name)
      const now = new Map(people.map((person) => [person, before?.get(person) ?? this.#periods]))
      for (const [person, first] of before ?? []) if (!now.has(person)) this.#tenures.push(this.#periods - first)
      if (before) this.#changes.push(people.filter((person) => !before.has(person)).length)
      for (const key of people.map((person) => `${name}/${person}`))
        this.#served.set(key, (this.#served.get(key) ?? 0) + 1)
      this.since.set(name, now)
    }
    this.#periods++
  }

  /**
   * A class's error is counted in what luck alone would give: the standard deviation of its seats if each of its people
   * sat independently, and kept a seat as in a rotation by lot. So a fair rule has errors of about 1, and seldom above 4.
   */
  report({ census, members }, assemblies) {
    const below = (name) => [name, ...census.assemblies.find(({ id }) => id === name).children.flatMap(below)]
    const cells = assemblies.flatMap(({ name, chance }) =>
      census.classes.flatMap((each, index) => {
        if (chance === 1 || !each.in.some((id) => below(name).includes(id))) return []
        const served = sum(members[index].map((person) => this.#served.get(`${name}/${person}`) ?? 0))
        const due = this.#periods * chance * each.size
        const error = (served - due) / Math.sqrt((due * (1 - chance) * (1 + keep)) / (1 - keep))
        return { served, due, error, groups: Math.min(3, each.in.length) }
      }),
    )
    const pooled = [1, 2, 3].flatMap((groups) => {
      const some = cells.filter((cell) => cell.groups === groups)
      const ratio = sum(some.map(({ served }) => served)) / sum(some.map(({ due }) => due))
      return some.length === 0 ? [] : `${groups}${groups === 3 ? ' or more' : ''}: ${ratio.toFixed(3)}`
    })
    const errors = cells.map(({ error }) => error)
    const [changes, tenures] = [this.#changes, this.#tenures]
    return [
      `Time served over due: classes ${range(cells.map(({ served, due }) => served / due))}; by a person's number of groups, ${pooled.join(', ')}`,
      `Errors in standard deviations: root mean square ${Math.sqrt(sum(errors.map((error) => error ** 2)) / errors.length).toFixed(2)}, range ${range(errors)}`,
      `Seats changed in an assembly: ${changes.reduce((least, each) => Math.min(least, each))} to ${changes.reduce((most, each) => Math.max(most, each))}, mean ${(sum(changes) / changes.length).toFixed(2)}`,
      `Tenures in periods: mean ${(sum(tenures) / tenures.length).toFixed(2)}, median ${quantile(tenures, 0.5)}, 90% ${quantile(tenures, 0.9)}, 99% ${quantile(tenures, 0.99)}, longest ${tenures.reduce((most, each) => Math.max(most, each))}`,
    ]
  }
}

const seatingOf = ({ assemblies }) => new Map(assemblies.map(({ name, seated }) => [name, seated]))

/** Starts from the outcome of a full draw. */
async function measureByLot(population, first, rotations) {
  const service = new Service()
  service.add(seatingOf(first))
  const times = []
  let [before, widened] = [first.plan.guarantees, 0]
  for (let number = 1; number <= rotations; number++) {
    const seats = new Map(
      [...service.since].map(([name, people]) => [name, [...people].map(([person, since]) => ({ person, since }))]),
    )
    const rotation = { renew: '1/3', seats, barred: new Map(), before }
    const started = process.cpuUsage()
    const planned = await planByLot(population, rotation)
    times.push(process.cpuUsage(started).user / 1e6)
    service.add(checkByLot(population, rotation, planned).draw(utf8(`lot/${number}`)))
    if (planned.changes.some(({ least, most }) => most > least + 1)) widened++
    before = planned.guarantees
  }
  return [
    ...service.report(population, first.assemblies),
    `Promised to the end: chances ${before.chances}, floors ${before.floors}; the changes were held within one seat in ${rotations - widened} of ${rotations} plans`,
    `Processor time to plan: first ${times[0].toFixed(2)} s, median ${quantile(times, 0.5).toFixed(2)} s, slowest ${Math.max(...times).toFixed(2)} s`,
  ]
}

const population = await populationIn(process.argv.slice(2))
const first = seat({ population, plan: await plan(population.census) }, utf8('first'))
console.log((await measureByLot(population, first, Number(process.env.LOTS ?? 1000))).join('\n'))
