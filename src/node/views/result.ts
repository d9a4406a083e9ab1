// What the sitting round means for this assembly, with names.

import { receiptFor } from '../../audit/receipt.js'
import { roundKeyOf } from '../../conduct/actor.js'
import { awaitedCards, type Card, readCards } from '../../conduct/cards.js'
import { AssemblyError, ensure, invariant } from '../../errors.js'
import { nameIn } from '../../records/charter.js'
import type { Charter } from '../../records/kinds.js'
import { signRecord } from '../../records/signing.js'
import type { Receipt } from '../../roster/exports.js'
import { findOne } from '../../roster/lookup.js'
import type { Person } from '../../roster/model/person.js'
import { caveatsOf } from '../../round/caveats.js'
import { chainOf } from '../../round/chain.js'
import type { Seated } from '../../round/outcome.js'
import { drawnFrom, evaluate, type RoundState } from '../../round/state.js'
import { vacanciesIn } from '../../round/vacancies.js'
import type { Guarantees } from '../../selection/methods/guarantees.js'
import type { Core } from '../state/core.js'

/** Without an `id`, their contact card has not arrived, or their details were erased. */
export interface SittingMember extends Partial<Omit<Person, 'shared'>> {
  ticket: string
  /** The children that they sit in. Empty for a direct member. */
  from: string[]
  /** The number of the round that seated them. */
  since: number
}

export interface Result extends Pick<Seated, 'name' | 'population' | 'seats' | 'odds' | 'shares' | 'notes'> {
  round: string
  number: number
  seed: string
  term: Charter['term']
  guarantees: Guarantees
  caveats: string[]
  members: SittingMember[]
  /** Those who have left since the round was drawn. */
  vacated: SittingMember[]
  /** The assemblies that have yet to send the names of some members. */
  awaitingNames: string[]
}

export function sittingRound(core: Core): RoundState {
  const { sitting } = core.standing
  if (sitting) return sitting
  throw new AssemblyError('round-none', 'No round has been drawn yet. `assembly status` shows where things stand.')
}

function keyOf(core: Core, { charter }: RoundState): Uint8Array {
  const roundKey = roundKeyOf(core, charter)
  invariant(roundKey, 'an assembly has the key of a round that it enrolled in')
  return roundKey
}

/** After a fill, those who kept their seats are known from the earlier cards until the new ones come. */
function cardsFor(core: Core, round: RoundState, isOwn: (ticket: string) => boolean): Map<string, Card> {
  const { records } = core.ledger
  const { seated } = drawnFrom(round).handover.seatedIn(nameIn(round.charter, core.key))
  let cards = new Map<string, Card>()
  for (const charter of chainOf(records, round.charter).reverse()) {
    if (seated.every((ticket) => isOwn(ticket) || cards.has(ticket))) break
    cards = new Map([...readCards(core, evaluate(records, charter)), ...cards])
  }
  return cards
}

export function resultOf(core: Core): Result {
  const round = sittingRound(core)
  const { charter } = round
  const { handover } = drawnFrom(round)
  const { name, population, seats, odds, shares, notes } = handover.seatedIn(nameIn(charter, core.key))
  const own = core.people.byTicket(keyOf(core, round))
  const cards = cardsFor(core, round, (ticket) => own.has(ticket))
  const gone = vacanciesIn(core.ledger.records, round).get(name) as Set<string>
  const everyone = handover
    .seatsIn(name)
    .map(({ person: ticket, since }): SittingMember => {
      const { id, name, email, phone } = own.get(ticket) ?? cards.get(ticket) ?? {}
      const from = shares.flatMap(({ child }) =>
        child !== null && handover.seatedIn(child).seated.includes(ticket) ? child : [],
      )
      const other = own.get(ticket)?.other
      return { id, name, email, phone, from, since, ticket, ...(other && { other }) }
    })
    .sort((first, second) => (first.name ?? first.id ?? '').localeCompare(second.name ?? second.id ?? ''))
  return {
    ...{ name, round: round.id, number: charter.number, seed: round.seed as string, term: charter.term },
    ...{ population, seats, odds, shares, notes },
    guarantees: handover.outcome.plan.guarantees,
    caveats: caveatsOf(handover.outcome),
    members: everyone.filter(({ ticket }) => !gone.has(ticket)),
    vacated: everyone.filter(({ ticket }) => gone.has(ticket)),
    awaitingNames: everyone.every(({ id }) => id) ? [] : awaitedCards(core, round).map((key) => nameIn(charter, key)),
  }
}

/** `text` is an id, an address, a name or the start of a ticket. */
export async function vacate(core: Core, text: string): Promise<SittingMember> {
  return core.exclusive(async () => {
    const { members, round, name } = resultOf(core)
    ensure(
      core.standing.binding.every(({ abandoned }) => abandoned),
      'round-open',
      'We have enrolled in a round that is still open. Vacate the seat once that round is drawn or abandoned.',
    )
    const byTicket = members.filter(({ ticket }) => text.length >= 8 && ticket.startsWith(text))
    // Ids from different rosters may coincide, so a choice between members is offered by ticket.
    const people = members.map((member) => ({ ...member, id: member.id ?? member.ticket }))
    const sharing = people
      .filter(({ id }) => id === text)
      .map((member) => ({ ...member, id: member.ticket.slice(0, 12), name: text }))
    const { ticket } =
      byTicket.length === 1 ? byTicket[0] : findOne(sharing.length > 1 ? sharing : people, text, `who sits in ${name}`)
    await core.commit({ records: [signRecord(core.identity, 'vacancy', { round, ticket })] })
    return members.find((member) => member.ticket === ticket) as SittingMember
  })
}

/** One for each of our own members whom the sitting round entered. */
export function receiptsOf(core: Core): { round: string; receipts: Receipt[] } {
  const round = sittingRound(core)
  const roundKey = keyOf(core, round)
  const entered = new Set(round.enrolments.find(({ author }) => author === core.key)?.tickets)
  const receipts = [...core.people.byTicket(roundKey)]
    .filter(([ticket]) => entered.has(ticket))
    .map(([, person]) => {
      const { id, name, email, phone } = person
      return { id, name, email, phone, receipt: receiptFor(roundKey, core.people.identifierOf(person)) }
    })
  return { round: round.id, receipts }
}
