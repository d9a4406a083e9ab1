// A member's receipt: their opening, and in plain sight the identifier that it is for.
import { bytesToHex, hexToBytes } from '@noble/hashes/utils.js'
import { openingOf, ticketFromOpening } from '../crypto/tickets.js'
import { ensure } from '../errors.js'
import { reach } from '../records/graph.js'
import type { Findings, ReceiptFinding } from './report.js'

/** Escaped so that it survives an email and a shell, while an address stays readable. */
export function receiptFor(roundKey: Uint8Array, identifier: string): string {
  const escaped = encodeURIComponent(identifier.toWellFormed())
    .replace(/%(3A|40|2B)/g, (code) => decodeURIComponent(code))
    .replace(/[!'()*~]/g, (mark) => `%${mark.charCodeAt(0).toString(16).toUpperCase()}`)
  return `${escaped}/${bytesToHex(openingOf(roundKey, identifier))}`
}

export function readReceipt(text: string): { identifier: string; ticket: string } {
  // Mail programs break long lines.
  const [, escaped, opening] = /^([^/]+)\/([0-9a-f]{64})$/i.exec(text.replace(/\s+/g, '')) ?? []
  let identifier: string | undefined
  try {
    if (escaped?.isWellFormed()) identifier = decodeURIComponent(escaped)
  } catch {}
  ensure(identifier, 'receipt-unreadable', 'That is not a whole receipt. It ends in a slash and 64 letters and digits.')
  return { identifier, ticket: ticketFromOpening(hexToBytes(opening), identifier) }
}

export function findReceipt({ outcome, assemblies, follow }: Findings, receipt: string): ReceiptFinding {
  const { identifier, ticket: first } = readReceipt(receipt)
  const { census, members } = outcome.population
  for (const ticket of follow(first)) {
    const signedUp = census.classes[members.findIndex((people) => people.includes(ticket))]?.in
    if (!signedUp) continue
    const parentsOf = (name: string): string[] =>
      assemblies.filter(({ children }) => children.includes(name)).map((parent) => parent.name)
    const holders = new Set(signedUp.flatMap((name) => [...reach(name, parentsOf)]))
    return {
      identifier,
      entered: true,
      ticket,
      declined: outcome.basis?.declined.has(ticket) ?? false,
      assemblies: assemblies
        .filter(({ name }) => holders.has(name))
        .sort((lower, higher) => lower.population - higher.population)
        .map(({ name, odds, seated }) => ({
          name,
          signedUp: signedUp.includes(name),
          odds,
          seated: seated.includes(ticket),
        })),
    }
  }
  return { identifier, entered: false, declined: false, assemblies: [] }
}
