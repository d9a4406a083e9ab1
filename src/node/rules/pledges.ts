// What keepers have publicly bound themselves to. See "Nobody gets a second roll" in protocol/conduct.md.
import { areRivals, commonKeepers } from '../../core/records/charter.js'
import type { Charter, Ending, Reveal } from '../../core/records/kinds.js'
import type { RecordSet } from '../../core/records/record-set.js'
import { idOf } from '../../core/records/signing.js'

/** The keepers that must choose between two attempts, and would leave proof if they played both. */
export function sharedKeepers(first: Charter, second: Charter): string[] {
  return commonKeepers(first, second).filter((key) => areRivals(first, second, key))
}

export function hasEnded(records: RecordSet, charter: Charter, key: string, how: Ending['how']): boolean {
  return records.inRound(charter, 'ending', key).some((ending) => ending.how === how)
}

/** The endings in which a keeper says that it never locked this attempt. Any one of them means that it cannot finish. */
export function refusalsToLock(records: RecordSet, charter: Charter): Ending[] {
  return charter.keepers.flatMap((key) => records.inRound(charter, 'ending', key)).filter(({ locked }) => !locked)
}

/** The records that show that `later` will never have every lock, given the pledges in `attempt`. */
function releasesFrom(records: RecordSet, attempt: Charter, later: Charter, pledges: Reveal[]): (Reveal | Ending)[] {
  const shared = sharedKeepers(attempt, later)
  return [...refusalsToLock(records, later), ...pledges.filter(({ author }) => shared.includes(author))]
}

/**
 * The reveals that count as a keeper's word that it stays with this attempt. One that claims to have been released
 * from a later attempt counts only if what released it is there too, and counts.
 */
export function pledgesIn(records: RecordSet, charter: Charter): Reveal[] {
  const reveals = charter.keepers.flatMap((key) => records.inRound(charter, 'reveal', key))
  let pledges: Reveal[] = []
  const isBacked = ({ round, reveal }: Reveal['released'][number]): boolean => {
    const later = records.get(round, 'charter')
    return later !== undefined && releasesFrom(records, charter, later, pledges).some((each) => idOf(each) === reveal)
  }
  for (let known = -1; known < pledges.length; ) {
    known = pledges.length
    pledges = reveals.filter(({ released }) => released.every(isBacked))
  }
  return pledges
}

/** What frees a keeper that has locked `later` to reveal in `attempt` after all, if anything does. */
export function releaseFrom(records: RecordSet, attempt: Charter, later: Charter): Reveal | Ending | undefined {
  // Whoever overrides an attempt takes back its pledge, and may well lock the next one.
  const pledges = pledgesIn(records, attempt).filter(({ author }) => !hasEnded(records, attempt, author, 'overridden'))
  return releasesFrom(records, attempt, later, pledges)[0]
}
