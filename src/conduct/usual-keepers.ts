// Who keeps a round when there are more assemblies than keepers. See "Attempts" in protocol/conduct.md.
import { type CharterEntry, entryOf, graphOf, heightsOf, majorityOf } from '../records/charter.js'
import type { Charter } from '../records/kinds.js'
import { limits } from '../records/limits.js'
import type { RecordSet } from '../records/record-set.js'
import { refusalsToLock } from './pledges.js'

/** The attempts that any of these assemblies may still be held by, whether or not the convener was in them. */
function openAttempts(records: RecordSet, { assemblies, number }: Pick<Charter, 'assemblies' | 'number'>): Charter[] {
  const isIn = (earlier: Charter, { key, sitting }: CharterEntry): boolean =>
    entryOf(earlier, key)?.sitting === sitting && records.hasSigned(earlier, 'enrolment', key)
  return records.charters
    .filter((earlier) => earlier.number < number && assemblies.some((entry) => isIn(earlier, entry)))
    .filter((earlier) => records.inRound(earlier, 'lock').length > 0 || refusalsToLock(records, earlier).length === 0)
}

/**
 * Every assembly, up to the limit. Past it: a majority of the keepers of each open attempt, whom a replacement needs,
 * and then the highest assemblies, which are the likeliest to be online.
 */
export function usualKeepers(records: RecordSet, charter: Pick<Charter, 'assemblies' | 'number'>): string[] {
  const heights = heightsOf(graphOf(charter.assemblies))
  const heightOf = ({ name }: CharterEntry): number => heights.get(name) as number
  const highest = charter.assemblies
    .toSorted((first, second) => heightOf(second) - heightOf(first))
    .map(({ key }) => key)
  const attempts = openAttempts(records, charter)
  const chosen = new Set<string>()
  const shortOf = (attempt: Charter): boolean =>
    attempt.keepers.filter((key) => chosen.has(key)).length < majorityOf(attempt)
  while (chosen.size < Math.min(highest.length, limits.maxKeepers)) {
    const wanted = attempts.filter(shortOf).flatMap(({ keepers }) => keepers)
    const claim = (key: string): number => wanted.filter((each) => each === key).length
    chosen.add(highest.filter((key) => !chosen.has(key)).reduce((best, key) => (claim(key) > claim(best) ? key : best)))
  }
  return [...chosen].sort()
}
