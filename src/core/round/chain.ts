// The rounds that a charter follows, and the rules on how it may. See "The rounds before" in protocol/term.md.

import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import { entryOf, isWitnessIn, rollOf } from '../records/charter.js'
import { reach } from '../records/graph.js'
import type { Charter } from '../records/kinds.js'
import { byRank, type RecordSet } from '../records/record-set.js'
import { idOf } from '../records/signing.js'

export function namedBy(charter: Charter): string[] {
  return [...new Set(rollOf(charter).flatMap(({ sitting }) => sitting ?? []))]
}

/** The ids of the rounds whose members this one keeps. A full draw has none, unless it is a rotation by lot. */
export function sittingsOf(charter: Charter): string[] {
  return charter.purpose === 'draw' && !charter.renew ? [] : namedBy(charter)
}

/** The ids of the charters that `step` leads to, again and again, as far as they are held. */
export function idsFrom(records: RecordSet, charter: Charter, step: (each: Charter) => string[]): string[] {
  const ids = reach(idOf(charter), (id) => {
    const each = id === idOf(charter) ? charter : records.get(id, 'charter')
    return each && step(each)
  })
  return [...ids].slice(1)
}

/** A round and all that it builds on, as far as their charters are held, lowest rank first. */
export function chainOf(records: RecordSet, charter: Charter): Charter[] {
  const earlier = idsFrom(records, charter, sittingsOf).flatMap((id) => records.get(id, 'charter') ?? [])
  return [charter, ...earlier].sort(byRank)
}

/** A term of no length cannot be waited out on the day that it began. */
export function isCutShort({ term }: Charter, draw: Charter): boolean {
  return term.until > draw.term.from || term.from >= draw.term.from
}

/**
 * The charters that a full draw follows, lowest rank first. It goes back for as long as their terms had
 * not ended, so that a run of draws cannot hide behind its last.
 */
export function followedBy(records: RecordSet, charter: Charter): Charter[] {
  const goesBack = (each: Charter): boolean => each.version > 1 && (each === charter || isCutShort(each, charter))
  const ids =
    charter.purpose === 'draw' ? idsFrom(records, charter, (each) => (goesBack(each) ? namedBy(each) : [])) : []
  return ids.map((id) => charterOf(records, id)).sort(byRank)
}

export function charterOf(records: RecordSet, id: string): Charter {
  const charter = records.get(id, 'charter')
  ensure(charter, 'record-missing', say('earlierCharterMissing'))
  return charter
}

/** The charter of the round that some entries name as their sitting. */
export function sittingNamed(records: RecordSet, charter: Charter, id: string): Charter {
  const earlier = charterOf(records, id)
  const tookPart = (key: string): boolean => entryOf(earlier, key) !== undefined && !isWitnessIn(earlier, key)
  const isBefore = byRank(earlier, charter) < 0 && earlier.version <= charter.version
  const fits = rollOf(charter).every(({ key, sitting }) => sitting !== id || tookPart(key))
  ensure(isBefore && fits, 'charter-invalid', say('charterBadSitting'))
  return earlier
}
