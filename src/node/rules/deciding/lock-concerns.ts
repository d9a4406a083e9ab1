// What a keeper asks its operator about, once it has seen the enrolments and the plan.

import { hashValue } from '../../../core/crypto/hash.js'
import { nameIn, peopledIn, programOf } from '../../../core/records/charter.js'
import type { RecordSet } from '../../../core/records/record-set.js'
import { attemptsIn } from '../../../core/round/checks.js'
import type { RoundState } from '../../../core/round/state.js'
import { plannerVersion } from '../../../core/selection/methods/plan-schema.js'
import { claimedIn } from '../../../core/term/concerns.js'
import { evaluate, roundOf } from '../../../core/term/rules.js'
import { listOf, type Message, say } from '../../../messages/message.js'
import type { Actor } from '../actor.js'
import { hasOverridden, sittingIn } from '../standing.js'
import { type Concern, concern, expectedTurnover, growth, raised } from './concern.js'

/** Little enough that one node can tell what another is asked. */
type Keeper = Pick<Actor, 'plannedFor'> & { ledger: Pick<Actor['ledger'], 'records' | 'self'> }

export function digestOfPlan(plan: object): string {
  return hashValue('plan', plan)
}

/** Whether our own planner gives the convener's plan. It is `undefined` until that planner has finished. */
export function matchesPlan(
  { ledger: { self }, plannedFor }: Keeper,
  { charter, id, proposal }: RoundState,
): boolean | undefined {
  const plan = proposal?.record.plan
  // With no overlap there is nothing to choose, and every valid plan is the same.
  if (!plan || (plan.version === 1 && plan.parts.length === 0)) return true
  if (programOf(charter, self) === programOf(charter, charter.author)) return true
  const own = plannedFor(id)
  return own === undefined ? undefined : own === digestOfPlan(plan)
}

function otherPlan({ charter, proposal }: RoundState): Concern {
  const name = nameIn(charter, charter.author)
  const isSamePlanner = proposal?.record.planner === plannerVersion
  return concern('plan-differs', isSamePlanner ? say('planDiffers', { name }) : say('plannerDiffers', { name }))
}

/** Operators have agreed to a part of the seats. A plan may have had to widen that. */
function widerTurnover(records: RecordSet, { charter, proposal }: RoundState): Concern[] {
  const plan = proposal?.record.plan
  if (plan?.version !== 2) return []
  const wider = plan.changes.filter(({ assembly, most }) => {
    const { key = '', seats = 0 } = charter.assemblies.find(({ name }) => name === assembly) ?? {}
    const held = sittingIn(records, charter, key)?.seated.length ?? 0
    return most > Math.max(0, seats - held) + expectedTurnover(charter, held)
  })
  const ranges = listOf(wider.map(({ assembly, least, most }) => say('rangeIn', { least, most, name: assembly })))
  return raised([wider.length > 0, 'rotates', say('widerTurnover', { renew: charter.renew ?? '', ranges })])
}

/** An override frees its author alone. Going on would let that one keeper decide it for us. */
function overrides({ ledger: { records, self } }: Keeper, round: RoundState): Concern[] {
  const { charter } = round
  const overriders = attemptsIn(records, round.enrolments)
    .filter(({ charter: earlier, ending }) => ending.how === 'overridden' && earlier.keepers.includes(ending.author))
    .filter(
      (earlier) => records.hasSigned(earlier.charter, 'lock', self) && !hasOverridden(records, earlier.charter, self),
    )
    .map(({ ending }) => nameIn(charter, ending.author))
  return [...new Set(overriders)].map((name) => concern('overridden', say('overriddenBy', { name })))
}

/** Says so, if others now claim far more of an assembly's people than they did. */
export function claimedFrom(records: RecordSet, round: RoundState, key: string): Message | undefined {
  const before = round.proposal && sittingIn(records, round.charter, key)
  return before && claimedIn(round, key, evaluate(records, before.charter))
}

/** None until our own planner has finished. */
export function lockConcerns(actor: Keeper, round: RoundState): Concern[] {
  const { records, self } = actor.ledger
  const { charter, proposal } = round
  const isMatched = matchesPlan(actor, round)
  if (isMatched === undefined) return []
  const shown = peopledIn(charter).flatMap(({ key, members }) => {
    const entered = proposal?.rosters.get(key)?.length ?? 0
    const claimed = claimedFrom(records, round, key)
    return [
      ...(key !== self && entered > members ? growth(records, charter, key, entered) : []),
      ...(claimed ? [concern('overlap-jumped', claimed)] : []),
    ]
  })
  return [
    ...(isMatched ? [] : [otherPlan(round)]),
    ...shown,
    ...(roundOf(records, charter).proposal?.suspectMatches ?? []).map((text) => concern('overlap-jumped', text)),
    ...widerTurnover(records, round),
    ...overrides(actor, round),
  ]
}
