// No neighbour can bring back a roster, but the records that come back show whether ours is the one that we last had.

import type { Signed } from '../../core/records/kinds.js'
import { idOf } from '../../core/records/signing.js'
import { type Message, say } from '../../messages/message.js'
import { roundKeyOf } from '../rules/actor.js'
import { enteredBy } from '../rules/entries.js'
import type { Core } from './core.js'

function findGap(core: Core, regainedFrom: number): Message | undefined {
  const { ledger, people, profile, key } = core
  const { records } = ledger
  const { sitting, binding } = core.standing
  const isRegained = (record: Signed): boolean => (core.cache.positionOf(idOf(record)) ?? 0) >= regainedFrom
  const has = people.entries.identifiers.length
  if (isRegained(profile) && profile.members !== has) return say('rosterOfOtherSize', { had: profile.members, has })
  for (const round of [...(sitting ? [sitting] : []), ...binding.filter(({ abandoned }) => !abandoned)]) {
    // Someone who is missing from an enrolment that we never lost was erased on purpose.
    const roundKey =
      records.inRound(round.charter, 'enrolment', key).some(isRegained) && roundKeyOf(core, round.charter)
    if (!roundKey) continue
    const known = people.byTicket(roundKey)
    const withdrawn = new Set(records.inRound(round.charter, 'request', key).flatMap(({ withdrawn }) => withdrawn))
    const count = enteredBy(records, round, key).filter((each) => !known.has(each) && !withdrawn.has(each)).length
    if (count > 0) return say('rosterLacksEntered', { count })
  }
  return undefined
}

/** Finding one takes a pass over the roster, and the duties ask every second. */
const gaps = new WeakMap<Core['people'], { stored: number; gap: Message | undefined }>()

/** How the roster differs from what we had signed of it, if it does. */
export function rosterGapOf(core: Core): Message | undefined {
  const { local, people, stored } = core
  if (local.regainedFrom === null) return undefined
  if (gaps.get(people)?.stored !== stored) gaps.set(people, { stored, gap: findGap(core, local.regainedFrom) })
  return gaps.get(people)?.gap
}
