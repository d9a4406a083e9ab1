import { Dice } from './dice.js'

/** What a node signs when it first starts. `running` may name its host, or those that it hosts. */
export function statementBy(rules, identity, running = {}) {
  const identifiers = { email: 0, phone: 0, id: 0, none: 0 }
  return rules.signRecord(identity, 'statement', {
    number: 1,
    identifiers,
    host: null,
    hosted: [],
    witness: false,
    ...running,
  })
}

/** `everyone` also has those who were on an earlier roster. */
export function rosterOf(identifiers, earlier) {
  const everyone = [...new Set([...(earlier?.everyone ?? []), ...identifiers])]
  return { identifiers, named: identifiers, excluded: [], everyone }
}

/** A member's next profile. */
export function revisedProfile(rules, { identity, profile }, changes) {
  const { version: _, kind: __, author: ___, signature: ____, ...fields } = profile
  return rules.signRecord(identity, 'profile', { ...fields, ...changes, number: fields.number + 1 })
}

const indexes = new WeakMap()

function enteredFrom(roster, openings) {
  if (indexes.get(roster)?.openings !== openings) {
    const present = new Set(roster.identifiers)
    const people = roster.everyone.map((identifier) => [
      openings.ticketOf(identifier),
      { identifier, isPresent: present.has(identifier) },
    ])
    indexes.set(roster, { openings, people: new Map(people) })
  }
  return indexes.get(roster).people
}

/** A member as the rules take it. It consents unasked, and its planner always finds the convener's plan. */
export function actorOf(rules, { identity, roster }, ledger, today) {
  const { records } = ledger
  return {
    ...{ identity, ledger, roster, today, autoConsent: true, isOverdue: () => false },
    entered: (_, openings) => enteredFrom(roster, openings),
    plannedFor: (round) =>
      rules.digestOfPlan(rules.evaluate(records, records.get(round, 'charter')).proposal.record.plan),
  }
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
    return { identity, profile, statement: statementBy(rules, identity), roster: rosterOf(identifiers) }
  })
}

const plans = new Map()

/** What a planner makes of a round's enrolments: a plan, `null` for a fill, or the reason that there is none. */
export async function planFor(rules, records, round) {
  try {
    const { population, rotation } = rules.planningTask(records, round) ?? {}
    if (!population) return null
    if (rotation) return await rules.planByLot(population, rotation)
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
  const lookups = ['profileOf', 'statementOf', 'isWitness', 'hostOf', 'programOf', 'bytesOf'].map((name) => [
    name,
    ledger[name].bind(ledger),
  ])
  return { records: ledger.records, graph: ledger.graph, self, ...Object.fromEntries(lookups) }
}
