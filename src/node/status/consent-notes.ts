// What an operator should know before consenting, though automatic consent does not stop for any of it.

import { isWitnessIn, majorityOf, nameIn, peopledIn, programOf } from '../../core/records/charter.js'
import { reach } from '../../core/records/graph.js'
import { type Charter, isOld, type Statement } from '../../core/records/kinds.js'
import { charterOf } from '../../core/round/chain.js'
import type { RoundState } from '../../core/round/state.js'
import { balanceLimits, featureSaid, valueSaid } from '../../core/selection/census/kinds.js'
import { explainRotation } from '../../core/selection/rotate.js'
import { listOf, type Message, say } from '../../messages/message.js'
import { aloneIn } from '../../roster/kinds.js'
import { likelyShortages } from '../rules/convening/feasibility.js'
import { rolesOf } from '../rules/deciding/charter-concerns.js'
import { isMatchedIn, newcomers } from '../rules/enrol.js'
import { budgetOf } from '../rules/matching/tasks.js'
import { sittingIn } from '../rules/standing.js'
import { entrantsOf, matchedIn } from '../rules/tickets/keys.js'
import type { Core } from '../state/core.js'
import { kindsUnder } from '../state/kinds.js'
import { ownTerm } from '../state/roster-index.js'
import { sortedNames } from './choices.js'

/** What the others can learn about our people. */
export function privacyOf(core: Core, charter: Charter): Message[] {
  const { matchers = [] } = charter
  if (matchers.length < 2) return []
  const budgets = matchedIn(charter, rolesOf(core, charter)?.matching)
    .filter(({ key }) => programOf(charter, key) !== programOf(charter, core.key))
    .map(({ key, name }) => ({ name, count: budgetOf(core.ledger.records, charter, key) }))
    .sort((first, second) => second.count - first.count)
  return [
    say('matchedPrivately', { names: listOf(sortedNames(charter, matchers)) }),
    say('lookupsAllowed', { budgets: listOf(budgets.map((each) => say('lookupsOf', each))) }),
  ]
}

/** Who will count twice if they are on two lists. */
function matchingNotes(core: Core, charter: Charter): Message[] {
  if (isOld(charter)) return []
  const entrants = entrantsOf(charter, rolesOf(core, charter)?.matching)
  const apart = entrants.filter(({ key }) => charter.unmatched?.includes(key)).map(({ name }) => name)
  const sitting = charter.purpose === 'fill' && charter.author === core.key ? ownTerm(core) : undefined
  const keyRound = sitting?.term.lists && charterOf(core.ledger.records, sitting.own.keyRound)
  const lacksMatchers =
    keyRound &&
    (isOld(keyRound) ? peopledIn(keyRound).length > 1 : isMatchedIn(keyRound, keyRound, core.key)) &&
    !isMatchedIn(charter, keyRound, core.key) &&
    newcomers(core.actor, core.standing).length > 0
  return [
    ...(apart.length > 0 && entrants.length > 1 ? [say('notMatched', { names: listOf(apart.sort()) })] : []),
    ...(lacksMatchers ? [say('addedUnmatched', { isOld: isOld(keyRound) })] : []),
  ]
}

/** As much as is known of a round that has yet to be convened. */
export type Proposed = Pick<RoundState, 'charter' | 'enrolments' | 'proposal'>

/** About how many cells its lottery will have, if every roster has every kind and no two overlap. */
function likelyCells(charter: Charter, kinds: number): number {
  const entries = new Map(peopledIn(charter).map((entry) => [entry.key, entry]))
  const rosters = [...entries.keys()].flatMap((key) => [...reach(key, (each) => entries.get(each)?.children)])
  return rosters.reduce((sum, key) => sum + Math.min(kinds, entries.get(key)?.members ?? 0), 0)
}

/** Until there is a plan, who is on other rosters too is not known, so our own roster is all that can be counted. */
function aloneAmongOurs(core: Core, { charter, proposal }: Proposed): number | undefined {
  const name = nameIn(charter, core.key)
  if (proposal)
    return proposal.population.census.classes.filter((each) => each.size === 1 && each.in.includes(name)).length
  const own = core.ledger.records.inRound(charter, 'enrolment', core.key)[0]
  if (own) return aloneIn(own.kinds ?? '')
  const { fault, letters } = kindsUnder(core, charter)
  return fault ? undefined : aloneIn(letters)
}

function balanceNotes(core: Core, round: Proposed): Message[] {
  const { charter } = round
  const { balance, purpose, assemblies } = charter
  if (purpose === 'fill') {
    const isBalanced = assemblies.some(({ key }) => sittingIn(core.ledger.records, charter, key)?.balance)
    const makesSeats = assemblies.some(({ children }) => children.length > 0)
    return isBalanced && makesSeats ? [say('fillUnbalanced')] : []
  }
  if (!balance || isWitnessIn(charter, core.key)) return []
  const features = balance.map(({ name, values }) =>
    say('featureWithValues', { feature: featureSaid(name), values: values.map(valueSaid) }),
  )
  const kinds = balance.reduce((product, { values }) => product * values.length, 1)
  const [cells, limit] = [round.proposal ? 0 : likelyCells(charter, kinds), balanceLimits.cells]
  const alone = aloneAmongOurs(core, round)
  return [
    say('balancedBy', { features }),
    ...(alone === undefined ? [] : [say('kindsArePublic', { alone })]),
    ...(cells > limit ? [say('balanceMayBeTooLarge', { cells, limit })] : []),
  ]
}

/** The shortest way from us to each assembly, which ends with that assembly. */
export function routesFrom({ ledger: { graph, self } }: Core): Map<string, string[]> {
  const routes = new Map<string, string[]>([[self, []]])
  for (const [key, route] of routes) {
    const { parents = [], children = [] } = graph.get(key) ?? {}
    for (const next of [...parents, ...children]) if (!routes.has(next)) routes.set(next, [...route, next])
  }
  return routes
}

/**
 * Warns if a majority of the keepers is reached through one assembly, whose operator could have invented them. The
 * assemblies above us do not count, since everything is reached through them.
 */
function behindOneLink(core: Core, charter: Charter): Message[] {
  const routes = routesFrom(core)
  const above = reach(core.key, (key) => core.ledger.graph.get(key)?.parents)
  const gates = charter.keepers.flatMap((key) => routes.get(key)?.find((each) => !above.has(each)) ?? [])
  return [...new Set(gates)].flatMap((gate) => {
    const count = gates.filter((each) => each === gate).length
    return count > 1 && count >= majorityOf(charter)
      ? say('keepersBehindOneLink', { count, keepers: charter.keepers.length, name: nameIn(charter, gate) })
      : []
  })
}

/** Who sat is known by the tickets of one term, so it cannot be told across assemblies that shared none. */
function unknownService(core: Core, charter: Charter): Message[] {
  if (!charter.excludesServed) return []
  const shared = ownTerm(core)?.term.assemblies
  const apart = peopledIn(charter).filter(({ key, members }) => key !== core.key && members > 0 && !shared?.has(key))
  return apart.length > 0 ? [say('servedUnknown', { names: listOf(apart.map(({ name }) => name)) })] : []
}

type Kind = keyof Statement['identifiers']

/** Warns if the assemblies use different kinds of identifier, since someone who is in two would then count twice. */
function identifierNotes({ ledger }: Core, { assemblies, unmatched: apart }: Charter): Message[] {
  const stated = assemblies
    .filter(({ key }) => !apart?.includes(key))
    .flatMap(({ key, name }) => {
      const counts = ledger.statementOf(key)?.identifiers
      const total = counts ? counts.email + counts.phone + counts.id + counts.none : 0
      return counts && total > 0 ? { name, counts, total } : []
    })
  if (stated.length < 2) return []
  const kinds = ['id', 'phone', 'email'] as const
  const mainOf = ({ counts }: (typeof stated)[number]): Kind =>
    kinds.reduce<Kind>((most, kind) => (counts[kind] > (most === 'none' ? 0 : counts[most]) ? kind : most), 'none')
  const uses = kinds.flatMap((kind) => {
    const users = stated
      .filter((each) => mainOf(each) === kind)
      .map(({ name, counts, total }) => say('namedWithCount', { name, count: counts[kind], total }))
    return users.length > 0 ? say('knownBy', { names: listOf(users), kind }) : []
  })
  const unmatched = stated
    .filter(({ counts, total }) => counts.none > total / 5)
    .map(({ name, counts, total }) => say('countIn', { count: counts.none, total, name }))
  return [
    uses.length > 1 && say('identifiersDiffer', { uses }),
    unmatched.length > 0 && say('identifiersLacking', { unmatched: listOf(unmatched) }),
  ].filter((note) => note !== false)
}

const shortages = new WeakMap<Charter, Message[]>()

/** Works out once which assemblies may have too few people for a draw. */
function shortagesIn(charter: Charter): Message[] {
  if (charter.purpose === 'fill' && !isOld(charter)) return []
  if (!shortages.has(charter)) shortages.set(charter, likelyShortages(charter))
  return shortages.get(charter) as Message[]
}

export function notesOn(core: Core, round: Proposed): Message[] {
  const { charter, proposal } = round
  const plan = proposal?.record.plan
  return [
    ...behindOneLink(core, charter),
    ...(proposal ? [] : shortagesIn(charter)),
    ...identifierNotes(core, charter),
    ...matchingNotes(core, charter),
    ...balanceNotes(core, round),
    ...unknownService(core, charter),
    ...(plan?.version === 2 ? Object.values(explainRotation(plan)).flat() : []),
  ]
}
