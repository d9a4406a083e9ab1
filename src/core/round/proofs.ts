// Sets of records that no honest assembly could have signed. See "Proof of cheating" in protocol/round.md.

import { type Message, say } from '../../messages/message.js'
import { entryOf } from '../records/charter.js'
import { type Charter, isOfMatching, type Reveal, type Signed } from '../records/kinds.js'
import type { RecordSet } from '../records/record-set.js'
import { idOf } from '../records/signing.js'
import { remembered } from '../selection/arithmetic/lists.js'

export interface Proof {
  author: string
  /** Completes a sentence that begins with the author's name. */
  charge: Message
  /** The rounds concerned. */
  rounds: string[]
  /** Enough to find this proof again with nothing else. */
  records: Signed[]
}

/**
 * A node restored from an old backup may honestly repeat a number. Cards and statements decide nothing, and two such changes
 * both count, as a doubt. The records of a matching are in no transcript, and two that differ stop their round.
 */
function doubleSigning(records: RecordSet): Proof[] {
  return records.contested
    .filter(([{ kind }]) => kind !== 'cards' && kind !== 'statement' && kind !== 'change' && !isOfMatching({ kind }))
    .map(([first, second]) => ({
      author: first.author,
      charge: say('signedTwo', { kind: say('recordKind', { kind: first.kind }) }),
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
    const charge = say('deniedLock')
    return [{ author, charge, rounds: [lock.round], records: [charter, lock, denial] }]
  })
}

/** `attempts` are the rivals in which the author has locked or revealed, lowest rank first. */
function* doublePlays(records: RecordSet, author: string, attempts: Charter[]): Generator<Proof> {
  const revealed: { earlier: Charter; reveal: Reveal }[] = []
  for (const later of attempts) {
    const [enrolment] = records.inRound(later, 'enrolment', author)
    const [lock] = records.inRound(later, 'lock', author)
    const [laterReveal] = records.inRound(later, 'reveal', author)
    const endings = enrolment?.attempts.flatMap((id) => records.get(id, 'ending') ?? []) ?? []
    // A cited ending that we lack might be the override that excuses all this.
    for (const { earlier, reveal } of endings.length === enrolment?.attempts.length ? revealed : []) {
      if (earlier.version > later.version) continue
      if (endings.some(({ round, how }) => round === reveal.round && how !== 'abandoned')) continue
      if (!laterReveal && reveal.released.some(({ round }) => round === enrolment.round)) continue
      yield {
        author,
        charge: say('playedTwo'),
        rounds: [reveal.round, enrolment.round],
        records: [earlier, later, reveal, enrolment, ...endings, laterReveal ?? lock],
      }
    }
    if (laterReveal && later.keepers.includes(author)) revealed.push({ earlier: later, reveal: laterReveal })
  }
}

function attemptsPlayed(records: RecordSet): Iterable<{ author: string; attempts: Charter[] }> {
  const played = new Map<string, { author: string; attempts: Charter[] }>()
  for (const charter of records.charters) {
    const moves = [...records.inRound(charter, 'lock'), ...records.inRound(charter, 'reveal')]
    for (const author of new Set(moves.map((move) => move.author))) {
      const entry = entryOf(charter, author)
      if (entry)
        remembered(played, `${author}/${entry.sitting}`, () => ({ author, attempts: [] })).attempts.push(charter)
    }
  }
  return played.values()
}

/**
 * Every two attempts that a keeper plays make a proof, so a few thousand would make millions. A node settles for the
 * first few against each keeper. An auditor wants them all, and reads too few records for that to matter.
 */
export function findProofs(records: RecordSet, maxPlaysEach = 32): Proof[] {
  const proofs = [...doubleSigning(records), ...records.charters.flatMap((charter) => deniedLocks(records, charter))]
  for (const { author, attempts } of attemptsPlayed(records)) {
    const end = proofs.length + maxPlaysEach
    for (const proof of doublePlays(records, author, attempts)) if (proofs.push(proof) >= end) break
  }
  return proofs
}
