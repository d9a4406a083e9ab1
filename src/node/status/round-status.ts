// One round as its operator should see it: what it asks, how far it has come, and what can be done.

import { type CharterEntry, entryOf, isRotation, majorityOf, nameIn, peopledIn } from '../../core/records/charter.js'
import { type Charter, isOld } from '../../core/records/kinds.js'
import type { RoundState } from '../../core/round/state.js'
import { withEnglish } from '../../messages/english.js'
import { type Message, say } from '../../messages/message.js'
import { charterConcerns } from '../rules/deciding/charter-concerns.js'
import { haveAllAgreed } from '../rules/enrol.js'
import type { Standing } from '../rules/standing.js'
import type { Core } from '../state/core.js'
import { awaitedIn, choicesIn, endOf, phaseOf, sortedNames, withoutEnders } from './choices.js'
import { termsOf } from './consent-summary.js'

export type Outline = ReturnType<typeof outlineOf>
export type RoundStatus = ReturnType<typeof describeRound>
export type OpenRound = ReturnType<typeof describeOpenRound>

/** What kind of round a charter opens, and what it fixes for the term. */
export function outlineOf(core: Core, charter: Charter) {
  const { term, purpose } = charter
  const sitsUnderOld = ({ sitting }: CharterEntry) =>
    isOld(core.ledger.records.get(sitting ?? '', 'charter') ?? charter)
  return {
    term,
    purpose: isRotation(charter) ? ('rotate' as const) : purpose,
    /** For a rotation by lot, the part of the seats that it renews. */
    byLot: charter.renew ?? null,
    /** A fill that takes over a term of an older version. */
    isUpgrade: !isOld(charter) && purpose === 'fill' && peopledIn(charter).some(sitsUnderOld),
    /** The part of those asked who are expected to serve, and the days of the rotations. Older rounds have neither. */
    expected: charter.expected ?? null,
    rotations: charter.rotations ?? [],
    /** What it is balanced by. */
    balance: charter.balance ?? null,
  }
}

export function describeRound(core: Core, state: RoundState) {
  const { charter, id, reached, awaited, seed } = state
  const { records } = core.ledger
  const { endedBy, declinedBy, ...reason } = endOf(records, state)
  // During a matching, those who have consented are still awaited by the rules, but not as far as people can tell.
  const unheard = reached === 'enrolling' ? awaited.filter((key) => !records.hasAgreed(charter, key)) : awaited
  return {
    phase: phaseOf(core.ledger, state),
    id,
    number: charter.number,
    /** How far it got, even if it has ended. */
    reached,
    allow: charter.allow,
    ...(seed !== undefined && { seed }),
    ...outlineOf(core, charter),
    convener: nameIn(charter, charter.author),
    assemblies: charter.assemblies.length,
    keepers: sortedNames(charter, new Set(charter.keepers)),
    /** How many keepers it takes to recover a secret, or to replace a round that has locks. */
    majority: majorityOf(charter),
    leftOut: charter.leftOut.map(({ name }) => name),
    awaited: sortedNames(charter, new Set(withoutEnders(records, charter, unheard))),
    endedBy: sortedNames(charter, endedBy),
    /** Those of `endedBy` that said no when they were asked. */
    declinedBy: sortedNames(charter, declinedBy),
    ...reason,
  }
}

/** Describes the records that were signed but failed their checks. */
function faultsIn({ faults, charter }: RoundState): Message[] {
  return faults.flatMap(({ record: { kind, author }, error }) => {
    if (error.code === 'record-missing') return []
    const name = nameIn(charter, author)
    return say('recordInvalid', { kind: say('recordKind', { kind }), name, reason: error.saying })
  })
}

export function describeOpenRound(core: Core, standing: Standing, state: RoundState) {
  const { charter } = state
  const { phase, asked, obstacle, actions } = choicesIn(core, state)
  const isOffer = state === standing.offer && entryOf(charter, core.key)
  return {
    ...describeRound(core, state),
    awaited: sortedNames(charter, awaitedIn(core, state)),
    /** Everyone has consented, and the rosters are being matched. */
    isMatching: state.reached === 'enrolling' && haveAllAgreed(core.ledger.records, charter),
    ...termsOf(core, state, phase !== 'drawn'),
    /** What to weigh before consenting. `--auto-consent` stops at any of these. */
    concerns: isOffer ? charterConcerns(core.actor, standing, charter) : asked,
    /** Why we cannot consent, if we cannot. */
    obstacle: obstacle?.message ?? null,
    obstacleSaid: obstacle?.saying ?? null,
    ...withEnglish('faults', faultsIn(state)),
    actions,
  }
}
