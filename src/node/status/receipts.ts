// The receipts of the sitting round, with links once the organiser has said where the notice is.
import { receiptFor, withLinks } from '../../core/report/receipt.js'
import { isWitnessIn } from '../../core/records/charter.js'
import { drawnFrom } from '../../core/round/state.js'
import type { Receipt } from '../../roster/exports.js'
import type { Core } from '../state/core.js'
import { identifiersIn, requireRoundKey } from './contacts.js'
import { resultOf, sittingRound } from './result.js'

/** One receipt for each of our own members whom the sitting round entered. */
export function receiptsOf(core: Core): { round: string; receipts: Receipt[] } {
  const round = sittingRound(core)
  if (isWitnessIn(round.charter, core.key)) return { round: round.id, receipts: [] }
  const roundKey = requireRoundKey(core, round)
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

/** Returns a function that gives a sitting member's receipt, unless their card has not come or they were erased. */
export function receiptFinder(
  core: Core,
): (member: { ticket: string }) => Pick<Receipt, 'receipt' | 'link'> | undefined {
  const round = sittingRound(core)
  const tickets = resultOf(core).members.map(({ ticket }) => ticket)
  const identifierAt = identifiersIn(core, round, tickets)
  const roundKey = requireRoundKey(core, round)
  return ({ ticket }) => {
    const identifier = identifierAt(ticket)
    if (identifier === undefined) return undefined
    return withLinks([{ receipt: receiptFor(roundKey, identifier, round.charter.version) }], core.local.notice?.url)[0]
  }
}
