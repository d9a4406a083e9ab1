// The receipts of the sitting round, with links once the organiser has said where the notice is.
import { hexToBytes } from '@noble/hashes/utils.js'
import { receiptWith, withLinks } from '../../core/report/receipt.js'
import { hasEntered } from '../../core/term/term.js'
import type { Receipt } from '../../roster/exports.js'
import { Contacts } from '../state/contacts.js'
import type { Core } from '../state/core.js'
import { enteredHere, openingsHere, ownTerm } from '../state/roster-index.js'
import { sittingRound, sittingTerm } from './result.js'

/** One receipt for each of our own members who is entered in the term. */
export async function receiptsOf(core: Core): Promise<{ round: string; receipts: Receipt[] }> {
  const { id: round, charter } = sittingRound(core)
  const own = ownTerm(core)?.own
  if (!own) return { round, receipts: [] }
  const openings = openingsHere(core, own)
  const listed = [...enteredHere(core, own)]
    .filter(([ticket]) => hasEntered(own, ticket))
    .map(([ticket, { identifier, person }]) => {
      const { id, name, email, phone } = person
      return {
        ticket,
        id,
        name,
        email,
        phone,
        receipt: receiptWith(openings.of(identifier), identifier, charter.version),
      }
    })
  await new Contacts(core, sittingTerm(core)).addColumns(listed)
  const receipts = listed.map(({ ticket: _, ...receipt }) => receipt)
  return { round, receipts: withLinks(receipts, core.local.notice?.url) }
}

/** Returns a function that gives a sitting member's receipt, unless their card has not come or they were erased. */
export function receiptFinder(
  core: Core,
): (member: { ticket: string }) => Pick<Receipt, 'receipt' | 'link'> | undefined {
  const { version } = sittingRound(core).charter
  const contacts = new Contacts(core, sittingTerm(core))
  return ({ ticket }) => {
    const card = contacts.cardOf(ticket)
    if (!card) return undefined
    return withLinks(
      [{ receipt: receiptWith(hexToBytes(card.opening), card.identifier, version) }],
      core.local.notice?.url,
    )[0]
  }
}
