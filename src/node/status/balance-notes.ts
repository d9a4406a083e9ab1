// What an operator should know of a round's balance before consenting.

import { isWitnessIn, nameIn, peopledIn } from '../../core/records/charter.js'
import { reach } from '../../core/records/graph.js'
import type { Charter } from '../../core/records/kinds.js'
import type { RoundState } from '../../core/round/state.js'
import { balanceLimits, featureSaid, valueSaid } from '../../core/selection/census/kinds.js'
import { type Message, say } from '../../messages/message.js'
import { aloneIn } from '../../roster/kinds.js'
import { sittingIn } from '../rules/standing.js'
import type { Core } from '../state/core.js'
import { kindsUnder } from '../state/kinds.js'

/** About how many cells its lottery will have, if every roster has every kind and no two overlap. */
function likelyCells(charter: Charter, kinds: number): number {
  const entries = new Map(peopledIn(charter).map((entry) => [entry.key, entry]))
  const rosters = [...entries.keys()].flatMap((key) => [...reach(key, (each) => entries.get(each)?.children)])
  return rosters.reduce((sum, key) => sum + Math.min(kinds, entries.get(key)?.members ?? 0), 0)
}

/** Until there is a plan, who is on other rosters too is not known, so our own roster is all that can be counted. */
function aloneAmongOurs(
  core: Core,
  { charter, proposal }: Pick<RoundState, 'charter' | 'proposal'>,
): number | undefined {
  const name = nameIn(charter, core.key)
  if (proposal)
    return proposal.population.census.classes.filter((each) => each.size === 1 && each.in.includes(name)).length
  const own = core.ledger.records.inRound(charter, 'enrolment', core.key)[0]
  if (own) return aloneIn(own.kinds ?? '')
  const { fault, letters } = kindsUnder(core, charter)
  return fault ? undefined : aloneIn(letters)
}

export function balanceNotes(core: Core, round: Pick<RoundState, 'charter' | 'proposal'>): Message[] {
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
