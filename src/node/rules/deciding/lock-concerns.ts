import { ticketOf } from '../../../core/crypto/tickets.js'
import { nameIn } from '../../../core/records/charter.js'
import type { RecordSet } from '../../../core/records/record-set.js'
import { attemptsOf } from '../../../core/round/checks.js'
import { overlapJump } from '../../../core/round/overlap.js'
import { holdingAfter } from '../../../core/old-versions/round/sitting.js'
import { evaluate, type RoundState } from '../../../core/round/state.js'
import { follow } from '../../../core/old-versions/round/succession.js'
import { keep } from '../../../core/old-versions/filling/keep.js'
import { listOf, type Message, say } from '../../../messages/message.js'
import { type Actor, roundKeyOf } from '../actor.js'
import { readCards } from '../cards.js'
import { hasOverridden, sittingIn } from '../standing.js'
import { type Concern, concern, expectedTurnover, growth, raised } from './concern.js'

/** Operators have agreed to a part of the seats. A plan may have had to widen that. */
function widerTurnover({ charter, proposal }: RoundState): Concern[] {
  if (proposal?.plan.version !== 2 || !proposal.basis) return []
  const { federation, seats } = keep(proposal.population, proposal.basis)
  const sitting = new Map(
    federation.assemblies.map(({ id, filled }, position) => [id, { filled, held: seats[position].length }]),
  )
  const wider = proposal.plan.changes.filter(({ assembly, most }) => {
    const { filled = 0, held = 0 } = sitting.get(assembly) ?? {}
    return most > filled - held + expectedTurnover(charter, held)
  })
  const ranges = listOf(wider.map(({ assembly, least, most }) => say('rangeIn', { least, most, name: assembly })))
  return raised([wider.length > 0, 'rotates', say('widerTurnover', { renew: charter.renew ?? '', ranges })])
}

/** An override frees its author alone. Going on would let that one keeper decide it for us. */
function overrides({ ledger: { records, self } }: Actor, round: RoundState): Concern[] {
  const { charter } = round
  const overriders = round.enrolments
    .flatMap((enrolment) => attemptsOf(records, enrolment))
    .filter(({ charter: earlier, ending }) => ending.how === 'overridden' && earlier.keepers.includes(ending.author))
    .filter(
      (earlier) => records.hasSigned(earlier.charter, 'lock', self) && !hasOverridden(records, earlier.charter, self),
    )
    .map(({ ending }) => nameIn(charter, ending.author))
  return [...new Set(overriders)].map((name) => concern('overridden', say('overriddenBy', { name })))
}

/** Says so, if others now claim far more of an assembly's people than they did. */
export function claimedFrom(records: RecordSet, { charter, proposal }: RoundState, key: string): Message | undefined {
  const before = proposal && sittingIn(records, charter, key)
  return before && overlapJump(charter, proposal.population.census, key, before)
}

/** Under a new key, whoever carries a ticket could hand its seat to someone else. We can tell, for those who sit here. */
function movedSeats(actor: Actor, { charter, proposal }: RoundState): Concern[] {
  const { records, self } = actor.ledger
  const before = sittingIn(records, charter, self)
  const earlier = proposal?.basis?.earlier.get(nameIn(charter, self))
  const roundKey = before && earlier && before.charter.keyHash !== charter.keyHash && roundKeyOf(actor, charter)
  if (!before || !earlier || !roundKey) return []
  const held = (proposal?.basis?.replacements.get(self) ?? holdingAfter(before, self)).seats.map(({ person }) => person)
  const cards = readCards(actor, evaluate(records, before.charter), new Set(held))
  const taken = (ticket: string): string[] =>
    follow([...(proposal?.basis?.successions.values() ?? [])], ticket).slice(1)
  const moved = [...cards].filter(([ticket, sent]) => {
    const due = ticketOf(roundKey, [...sent.values()][0].identifier)
    return taken(ticket).some((each) => each !== due && earlier.seats.some(({ person }) => person === each))
  })
  return raised([moved.length > 0, 'seat-moved', say('seatsMoved', { count: moved.length })])
}

/** What the charter did not announce shows only in the enrolments, so a keeper asks again before it locks. */
export function lockConcerns(actor: Actor, round: RoundState): Concern[] {
  const { records, self } = actor.ledger
  const { charter, proposal } = round
  const shown = charter.assemblies.flatMap(({ key, name, members }) => {
    const entered = proposal?.rosters.get(key)?.length ?? 0
    const claimed = claimedFrom(records, round, key)
    return [
      ...(key !== self && entered > members ? growth(records, charter, key, entered) : []),
      ...(claimed ? [concern('overlap-jumped', claimed)] : []),
      ...raised([
        key !== self && round.enrolments.some(({ author, unanswered }) => author === key && unanswered),
        'request-dropped',
        say('requestDropped', { name }),
      ]),
    ]
  })
  return [...shown, ...widerTurnover(round), ...movedSeats(actor, round), ...overrides(actor, round)]
}
