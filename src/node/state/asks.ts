// Seats that one assembly has asked another to give up.

import { ancestorsOf, readLetter } from '../rules/cards.js'
import type { Core } from './core.js'
import { type OwnTerm, ownTerm } from './roster-index.js'

export function askKey(assembly: string, ticket: string): string {
  return `${assembly}/${ticket}`
}

/** The seats that assemblies above us have asked us to give up. With `all`, also those that we have chosen to keep. */
export function asksOfUs(core: Core, all = false): { key: string; name: string; ticket: string }[] {
  const { term } = ownTerm(core) ?? {}
  return (term?.lists ? ancestorsOf(term, core.key) : []).flatMap(({ key, name, sitters }) => {
    const { asks } = readLetter(core.mail.from(key))
    return sitters
      .filter(({ ticket, owner }) => owner === core.key && asks.includes(ticket))
      .filter(({ ticket }) => all || !core.local.keptSeats.includes(askKey(key, ticket)))
      .map(({ ticket }) => ({ key, name, ticket }))
  })
}

/** The seats that we have asked others to give up, and whether they have said no. */
export function asksByUs(
  core: Core,
  { term, own }: OwnTerm,
): { key: string; name: string; ticket: string; isRefused: boolean }[] {
  return own.sitters.flatMap(({ ticket, owner = core.key }) => {
    if (!core.local.asks.includes(ticket)) return []
    const isRefused = readLetter(core.mail.from(owner)).kept.includes(ticket)
    return { key: owner, name: term.assemblies.get(owner)?.name as string, ticket, isRefused }
  })
}
