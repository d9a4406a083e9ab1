import { Dice } from './dice.js'

/** What a node signs when it first starts. */
export function statementBy(rules, identity) {
  return rules.signRecord(
    identity,
    'statement',
    { number: 1, identifiers: { email: 0, phone: 0, id: 0, none: 0 }, host: null, hosted: [], witness: false },
    2,
  )
}

/** A tree in which each parent has `fanOut` children. With `overlap`, one person is on the first two children's rosters. */
export function federate(rules, { size, fanOut = 3, people = 3, seats = 2, overlap = false }) {
  const identities = Array.from({ length: size }, (_, index) => rules.identityFrom(new Dice(`key ${index}`).bytes()))
  const keysOf = (list) => list.map(({ key }) => key).sort()
  return identities.map((identity, index) => {
    const identifiers = Array.from({ length: people }, (_, person) => `${person}@assembly-${index}.example`)
    if (overlap && (index === 1 || index === 2)) identifiers.push('both@assemblies.example')
    const profile = rules.signRecord(identity, 'profile', {
      number: 1,
      name: `Assembly ${index}`,
      seats,
      members: identifiers.length,
      addresses: [],
      parents: index === 0 ? [] : [identities[Math.floor((index - 1) / fanOut)].key],
      children: keysOf(identities.slice(index * fanOut + 1, (index + 1) * fanOut + 1)),
    })
    return { identity, profile, statement: statementBy(rules, identity), roster: { identifiers, excluded: [] } }
  })
}

const plans = new Map()

/** What a convener's planner makes of these enrolments: a plan, or the reason that there is none. */
export async function planFor(rules, records, charter, enrolments) {
  try {
    const { population, basis } = rules.groundsOf(charter, enrolments, rules.pastOf(records, charter))
    if (basis) return rules.planFill(population, basis)
    // A plan depends on its census alone, and the same few come up again and again.
    const census = JSON.stringify(population.census)
    if (!plans.has(census)) plans.set(census, await rules.plan(population.census))
    return structuredClone(plans.get(census))
  } catch (error) {
    if (error instanceof rules.AssemblyError) return error
    throw error
  }
}

/** One ledger as another assembly would hold it, so that a benchmark checks each record only once. */
export function sharedView(ledger, self) {
  const lookups = ['profileOf', 'statementOf', 'isWitness', 'hostOf', 'bytesOf'].map((name) => [
    name,
    ledger[name].bind(ledger),
  ])
  return { records: ledger.records, graph: ledger.graph, self, ...Object.fromEntries(lookups) }
}
