// The term as it stands between rounds: what is asked of whom, and what happened while we were away.

import { fingerprintOfRound, transcriptOf } from '../../core/audit/transcript.js'
import { nameIn } from '../../core/records/charter.js'
import type { Signed } from '../../core/records/kinds.js'
import { byRank, perSize, type RecordSet } from '../../core/records/record-set.js'
import type { RoundState } from '../../core/round/state.js'
import { evaluate } from '../../core/term/rules.js'
import { parentsIn, termOf } from '../../core/term/term.js'
import { listOf, type Message, say, sentences, verbatim } from '../../messages/message.js'
import { claimedFrom } from '../rules/deciding/lock-concerns.js'
import { awaitedCards } from '../state/contacts.js'
import type { Core } from '../state/core.js'
import { enteredHere, ownTerm } from '../state/roster-index.js'
import { asksByUs } from '../state/seats.js'

/** The keys of those who owe us a card, or an answer to what we have asked. */
export function awaitedInTerm(core: Core): string[] {
  const sitting = ownTerm(core)
  if (!sitting) return []
  const unanswered = asksByUs(core, sitting).filter(({ isRefused }) => !isRefused)
  return [...awaitedCards(core, sitting), ...unanswered].map(({ key }) => key)
}

/** The fingerprint of a round's transcript, cached until a record is added. */
export const fingerprintIn: (records: RecordSet, round: RoundState) => string = perSize(
  (records, round: RoundState) => {
    const transcript = transcriptOf(records, round)
    return fingerprintOfRound(transcript, transcript.records as Signed[], transcript.proofs as Signed[])
  },
)

/** Describes the latest drawn round that left us out, if none has seated us since. */
function leftOutOf(core: Core, sitting: RoundState | undefined): Message[] {
  const { records, self } = core.ledger
  const charter = records.charters.findLast(
    (each) =>
      each.leftOut.some(({ key }) => key === self) &&
      (!sitting || byRank(each, sitting.charter) > 0) &&
      evaluate(records, each).seed,
  )
  if (!charter) return []
  const round = say('roundWentOnWithoutUs', { number: charter.number, name: nameIn(charter, charter.author) })
  const term = sitting && termOf(records, sitting.charter)
  if (term && charter.purpose === 'fill') return [sentences(round, say('ourPeopleKeptSeats'))]
  const parents = term ? parentsIn(term, self).map((key) => term.assemblies.get(key)?.name as string) : []
  return [
    sentences(
      round,
      parents.length > 0 && say('nobodyThroughUs', { parents: listOf(parents) }),
      say('nextRoundTakesUs'),
    ),
  ]
}

const largeRoster = 10_000

/** Says so, if some who hold a seat through our own list have been taken off the roster. The excluded are still on it. */
function sittersOffRoster(core: Core): Message[] {
  const { term, own } = ownTerm(core) ?? {}
  if (!own || !term?.lists || own.charter.term.until < core.actor.today) return []
  const { people, former } = core.people.roster
  // Matching a large roster with its tickets is slow, so there it waits for a sign that somebody has left.
  const entered = own.entered.reduce((sum, { length }) => sum + length, own.excluded ?? 0)
  if (entered > largeRoster && former.length === 0 && people.length === entered) return []
  const [ours, gone] = [enteredHere(core, own), new Set(former)]
  const count = own.sitters.filter(({ ticket, owner }) => {
    const row = ours.get(ticket)?.row
    return owner === own.key && (!row || gone.has(row))
  }).length
  return count > 0 ? [say('sittersOffRoster', { count })] : []
}

/** News for the operator, which holds nothing up. */
export function noticesOf(core: Core, sitting: RoundState | undefined, current: RoundState | undefined): Message[] {
  const { ledger, local } = core
  const claimed =
    current && (current.id in local.settled ? local.claimed : claimedFrom(ledger.records, current, core.key))
  return [
    ...leftOutOf(core, sitting),
    ...sittersOffRoster(core),
    ...(claimed ? [typeof claimed === 'string' ? verbatim(claimed) : claimed] : []),
  ]
}
