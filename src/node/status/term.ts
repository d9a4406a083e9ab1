// The term as it stands between rounds: the replacements under way, and what happened while we were away.

import { fingerprintOfRound, transcriptOf } from '../../core/audit/transcript.js'
import { nameIn, rollOf } from '../../core/records/charter.js'
import type { Signed } from '../../core/records/kinds.js'
import { byRank, perSize, type RecordSet } from '../../core/records/record-set.js'
import { idOf } from '../../core/records/signing.js'
import { replacementsIn } from '../../core/old-versions/round/replacements.js'
import { seatsNow } from '../../core/old-versions/round/seats-now.js'
import { drawnFrom, evaluate, type RoundState } from '../../core/round/state.js'
import { listOf, type Message, say, sentences, verbatim } from '../../messages/message.js'
import { awaitedCards, missedFill } from '../rules/cards.js'
import { claimedFrom } from '../rules/deciding/lock-concerns.js'
import { awaitedBy, describeAwaited, holdingUp } from '../rules/replacing.js'
import type { Core } from '../state/core.js'

/** A vacancy that is on its way to being filled. */
export interface Replacing {
  assembly: string
  /** Null until that assembly's own node has heard of the vacancy, and asked. */
  number: number | null
  /** Whose nodes are awaited, and how many of them it takes. */
  awaited: string[]
  needed: number
  /** Its operator has stopped waiting, so that a fill can go ahead. Late answers would still draw it. */
  isGivenUp?: true
}

/** The replacements that are under way or due, in any assembly of the round. */
export function replacingIn({ ledger: { records } }: Core, round: RoundState): Replacing[] {
  const sitting = drawnFrom(round)
  const { lines } = replacementsIn(records, sitting)
  const { changed } = seatsNow(records, sitting)
  return round.charter.assemblies.flatMap(({ key, name, children }): Replacing[] => {
    const { last, awaited } = lines.get(key) ?? {}
    if (awaited) {
      const wait = { assembly: name, number: awaited.request.number, ...describeAwaited(round, awaited) }
      return [holdingUp(records, round, key) ? wait : { ...wait, isGivenUp: true }]
    }
    const hasNews = children.some(
      (child) => (lines.get(child)?.last?.request.number ?? 0) > (last?.builtOn.get(child)?.request.number ?? 0),
    )
    const isReplacedBelow = (person: string): boolean =>
      children.every((child) => !changed.get(nameIn(round.charter, child))?.lost.some((seat) => seat.person === person))
    const declared = new Set(records.inRound(round.charter, 'vacancy', key).map(({ ticket }) => ticket))
    const isDue =
      hasNews && changed.get(name)?.lost.some(({ person }) => !declared.has(person) && isReplacedBelow(person))
    return isDue ? [{ assembly: name, number: null, awaited: [name], needed: 1 }] : []
  })
}

/** The keys of those who owe us a card, or an answer to our request. */
export function awaitedInTerm(core: Core, round: RoundState): string[] {
  const { records, self } = core.ledger
  const { assemblies } = seatsNow(records, drawnFrom(round)).outcome
  const seated = assemblies.find(({ name }) => name === nameIn(round.charter, self))?.seated ?? []
  const answers = awaitedBy(records, round, self)?.answers
  const silent = answers ? round.charter.keepers.filter((key) => !answers.some(({ author }) => author === key)) : []
  return [...awaitedCards(core, round, seated), ...silent]
}

/** The number of this assembly's last drawn replacement, or 0. */
export function lastReplacement({ ledger: { records, self } }: Core, round: RoundState): number {
  return replacementsIn(records, drawnFrom(round)).lines.get(self)?.last?.request.number ?? 0
}

/** The fingerprint of a round's transcript, cached until a record is added. */
export const fingerprintIn: (records: RecordSet, round: RoundState) => string = perSize(
  (records, round: RoundState) => {
    const transcript = transcriptOf(records, round)
    return fingerprintOfRound(transcript, transcript.records as Signed[], transcript.proofs as Signed[])
  },
)

/** Describes the latest drawn round that left us out, if none has seated us since. */
function leftOutOf({ ledger: { records, self } }: Core, sitting: RoundState | undefined): Message[] {
  const charter = records.charters.findLast(
    (each) =>
      each.leftOut.some(({ key }) => key === self) &&
      (!sitting || byRank(each, sitting.charter) > 0) &&
      evaluate(records, each).seed,
  )
  if (!charter) return []
  const round = say('roundWentOnWithoutUs', { number: charter.number, name: nameIn(charter, charter.author) })
  if (sitting && missedFill(records, sitting, self)?.id === idOf(charter)) {
    return [sentences(round, say('ourPeopleKeptSeats'))]
  }
  const parents = sitting
    ? rollOf(sitting.charter)
        .filter(({ children }) => children.includes(self))
        .map(({ name }) => name)
    : []
  return [
    sentences(
      round,
      parents.length > 0 && say('nobodyThroughUs', { parents: listOf(parents) }),
      say('nextRoundTakesUs'),
    ),
  ]
}

/** News for the operator that needs no action. */
export function noticesOf(core: Core, sitting: RoundState | undefined, current: RoundState | undefined): Message[] {
  const { ledger, local } = core
  const claimed =
    current && (current.id in local.settled ? local.claimed : claimedFrom(ledger.records, current, core.key))
  return [...leftOutOf(core, sitting), ...(claimed ? [typeof claimed === 'string' ? verbatim(claimed) : claimed] : [])]
}
