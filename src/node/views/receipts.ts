// The receipts of the sitting round, with links once the organiser has said where the notice is.
import { receiptFor, withLinks } from '../../audit/receipt.js'
import { ticketOf } from '../../crypto/tickets.js'
import { isWitnessIn, rollOf } from '../../records/charter.js'
import type { Receipt } from '../../roster/exports.js'
import { identifierOf } from '../../roster/model/person.js'
import { drawnFrom } from '../../round/state.js'
import type { Core } from '../state/core.js'
import { type Known, keyOf } from './contacts.js'
import { sittingRound } from './result.js'

/** One for each of our own members whom the sitting round entered. */
export function receiptsOf(core: Core): { round: string; receipts: Receipt[] } {
  const round = sittingRound(core)
  if (isWitnessIn(round.charter, core.key)) return { round: round.id, receipts: [] }
  const roundKey = keyOf(core, round)
  const entered = new Set(drawnFrom(round).rosters.get(core.key))
  const receipts = [...core.people.byTicket(roundKey)]
    .filter(([ticket]) => entered.has(ticket))
    .map(([, person]) => {
      const { id, name, email, phone } = person
      const receipt = receiptFor(roundKey, core.people.identifierOf(person), round.charter.version)
      return { id, name, email, phone, receipt }
    })
  return { round: round.id, receipts: withLinks(receipts, core.local.notice?.url) }
}

/**
 * For those who sit here. A contact card does not state its holder's identifier, so the likely ones are tried against
 * the ticket. If none fits, only the assembly whose roster they are on can give them a receipt.
 */
export function receiptFinder(
  core: Core,
): (member: Known & { ticket: string }) => Pick<Receipt, 'receipt' | 'link'> | undefined {
  const round = sittingRound(core)
  const roundKey = keyOf(core, round)
  const own = core.people.byTicket(roundKey)
  function* candidates({ ticket, id, email, phone }: Known & { ticket: string }): Generator<string> {
    const ours = own.get(ticket)
    if (ours) yield core.people.identifierOf(ours)
    if (email) yield `email:${email}`
    if (phone) yield `phone:${phone.replace(/[^+\d]/g, '')}`
    if (!id) return
    yield `id:${id}`
    for (const { key } of rollOf(round.charter)) yield identifierOf(key, { id })
  }
  return (member) => {
    for (const identifier of candidates(member)) {
      if (ticketOf(roundKey, identifier) !== member.ticket) continue
      const receipt = receiptFor(roundKey, identifier, round.charter.version)
      return withLinks([{ receipt }], core.local.notice?.url)[0]
    }
    return undefined
  }
}
