// One round as its operator should see it: what it asks, how far it has come, and what can be done.

import { entryOf, isRotation, majorityOf, nameIn, peopledIn } from '../../core/records/charter.js'
import { type Charter, type Ending, isOld, type Stage } from '../../core/records/kinds.js'
import type { RoundState } from '../../core/round/state.js'
import type { Feature } from '../../core/selection/census/kinds.js'
import { type Said, withEnglish } from '../../messages/english.js'
import { type Message, say } from '../../messages/message.js'
import { charterConcerns } from '../rules/deciding/charter-concerns.js'
import type { Concern } from '../rules/deciding/concern.js'
import { haveAllAgreed } from '../rules/enrol.js'
import type { Standing } from '../rules/standing.js'
import type { Core } from '../state/core.js'
import { type Action, awaitedIn, choicesIn, endOf, type Phase, phaseOf, withoutEnders } from './choices.js'
import { type Terms, termsOf } from './consent-summary.js'

/** What kind of round a charter opens, and what it fixes for the term. */
export interface Outline extends Pick<Charter, 'term'> {
  purpose: 'draw' | 'fill' | 'rotate'
  /** For a rotation by lot, the part of the seats that it renews. */
  byLot: string | null
  /** A fill that takes over a term of an older version. */
  isUpgrade: boolean
  /** The part of those asked who are expected to serve, and the days of the rotations. Older rounds have neither. */
  expected: string | null
  rotations: string[]
  /** What it is balanced by. */
  balance: Feature[] | null
}

export interface RoundStatus extends Outline, Pick<Charter, 'number' | 'allow'> {
  id: string
  phase: Phase
  /** How far it got, even if it has ended. */
  reached: Stage
  convener: string
  assemblies: number
  keepers: string[]
  /** How many keepers it takes to recover a secret, or to replace a round that has locks. */
  majority: number
  leftOut: string[]
  awaited: string[]
  endedBy: string[]
  /** Those of `endedBy` that said no when they were asked. */
  declinedBy: string[]
  reason: Ending['reason']
  reasonSaid: Message | null
  seed?: string
}

/** `faults` are records that were signed but failed their checks. */
export interface OpenRound extends RoundStatus, Terms, Said<'faults'> {
  /** What to weigh before consenting. `--auto-consent` stops at any of these. */
  concerns: Concern[]
  /** Everyone has consented, and the rosters are being matched. */
  isMatching: boolean
  /** Why we cannot consent, if we cannot. */
  obstacle: string | null
  obstacleSaid: Message | null

  actions: Action[]
}

export function outlineOf(core: Core, charter: Charter): Outline {
  const { term, purpose } = charter
  return {
    term,
    purpose: isRotation(charter) ? 'rotate' : purpose,
    byLot: charter.renew ?? null,
    isUpgrade:
      !isOld(charter) &&
      purpose === 'fill' &&
      peopledIn(charter).some(({ sitting }) => isOld(core.ledger.records.get(sitting ?? '', 'charter') ?? charter)),
    expected: charter.expected ?? null,
    rotations: charter.rotations ?? [],
    balance: charter.balance ?? null,
  }
}

export function describeRound(core: Core, state: RoundState): RoundStatus {
  const { charter, id, reached, awaited, seed } = state
  const { number, allow, assemblies } = charter
  const names = (keys: string[]): string[] => [...new Set(keys)].map((key) => nameIn(charter, key)).sort()
  const { records } = core.ledger
  const { endedBy, declinedBy, ...reason } = endOf(records, state)
  // During a matching, those who have consented are still awaited by the rules, but not as far as people can tell.
  const unheard = reached === 'enrolling' ? awaited.filter((key) => !records.hasAgreed(charter, key)) : awaited
  return {
    phase: phaseOf(core.ledger, state),
    id,
    number,
    reached,
    allow,
    seed,
    ...outlineOf(core, charter),
    convener: nameIn(charter, charter.author),
    assemblies: assemblies.length,
    keepers: names(charter.keepers),
    majority: majorityOf(charter),
    leftOut: charter.leftOut.map(({ name }) => name),
    awaited: names(withoutEnders(records, charter, unheard)),
    endedBy: names(endedBy),
    declinedBy: names(declinedBy),
    ...reason,
  }
}

export function describeOpenRound(core: Core, standing: Standing, state: RoundState): OpenRound {
  const { actor } = core
  const { charter } = state
  const described = describeRound(core, state)
  const isOffer = state === standing.offer
  const { asked, obstacle, actions } = choicesIn(core, state)
  return {
    ...described,
    awaited: awaitedIn(core, state)
      .map((key) => nameIn(charter, key))
      .sort(),
    isMatching: state.reached === 'enrolling' && haveAllAgreed(core.ledger.records, charter),
    ...termsOf(core, state, described.phase !== 'drawn'),
    concerns: isOffer && entryOf(charter, core.key) ? charterConcerns(actor, standing, charter) : asked,
    obstacle: obstacle?.message ?? null,
    obstacleSaid: obstacle?.saying ?? null,
    ...withEnglish(
      'faults',
      state.faults
        .filter(({ error }) => error.code !== 'record-missing')
        .map(({ record, error }) =>
          say('recordInvalid', {
            kind: say('recordKind', { kind: record.kind }),
            name: nameIn(charter, record.author),
            reason: error.saying,
          }),
        ),
    ),
    actions,
  }
}
