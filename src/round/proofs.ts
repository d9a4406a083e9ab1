// Sets of records that no honest assembly could have signed. See "Proof of cheating" in protocol/round.md.
import { areRivals } from './pledges.js'
import { byRank, type RecordSet } from './record-set.js'
import type { Charter, Signed } from './records.js'
import { idOf } from './signing.js'

export interface Proof {
  author: string
  /** Completes a sentence that begins with the author's name. */
  charge: string
  /** The rounds concerned. */
  rounds: string[]
  /** Enough to find this proof again with nothing else. */
  records: Signed[]
}

/** Contact cards decide nothing, and a node restored from an old backup may honestly send different ones. */
function doubleSigning(records: RecordSet): Proof[] {
  return records.contested
    .filter(([{ kind }]) => kind !== 'cards')
    .map(([first, second]) => ({
      author: first.author,
      charge: `signed two different ${first.kind} records where only one is allowed`,
      rounds: [first, second].flatMap((each) =>
        'round' in each ? each.round : each.kind === 'charter' ? idOf(each) : [],
      ),
      records: [first, second],
    }))
}

function deniedLocks(records: RecordSet, charter: Charter): Proof[] {
  return charter.keepers.flatMap((author) => {
    const [lock] = records.inRound(charter, 'lock', author)
    const denial = records.inRound(charter, 'ending', author).find(({ locked }) => !locked)
    if (!lock || !denial) return []
    const charge = 'locked an attempt that it gave up as not locked'
    return [{ author, charge, rounds: [lock.round], records: [charter, lock, denial] }]
  })
}

function doublePlay(records: RecordSet, earlier: Charter, later: Charter, author: string): Proof[] {
  const [reveal] = records.inRound(earlier, 'reveal', author)
  const [enrolment] = records.inRound(later, 'enrolment', author)
  if (!reveal || !enrolment || !areRivals(earlier, later, author)) return []
  const endings = enrolment.attempts.flatMap((id) => records.get(id, 'ending') ?? [])
  // A cited ending that we lack might be the override that excuses all this.
  if (endings.length < enrolment.attempts.length) return []
  if (endings.some(({ round, how }) => round === reveal.round && how !== 'abandoned')) return []

  const wasReleased = reveal.released.some(({ round }) => round === enrolment.round)
  const [second] = [
    ...records.inRound(later, 'reveal', author),
    ...(wasReleased ? [] : records.inRound(later, 'lock', author)),
  ]
  if (!second) return []
  return [
    {
      author,
      charge: 'played two attempts at one round at once',
      rounds: [reveal.round, enrolment.round],
      records: [earlier, later, reveal, enrolment, ...endings, second],
    },
  ]
}

export function findProofs(records: RecordSet): Proof[] {
  const locked = records.charters.filter(
    (charter) => records.inRound(charter, 'lock').length + records.inRound(charter, 'reveal').length > 0,
  )
  const plays = locked.flatMap((earlier) =>
    locked
      .filter((later) => byRank(earlier, later) < 0)
      .flatMap((later) => earlier.keepers.flatMap((author) => doublePlay(records, earlier, later, author))),
  )
  return [...doubleSigning(records), ...locked.flatMap((charter) => deniedLocks(records, charter)), ...plays]
}
