// Who has sat in a term. See "Who has served" in protocol/term.md.

import { reach } from '../records/graph.js'
import type { Lists } from './changes.js'
import type { Term } from './term.js'

/** Those on an assembly's own list who took up their seat, and later gave it up. That they took it up is its word. */
export function resignedFrom({ changes, seats }: Lists, key: string): string[] {
  return (changes.get(key) ?? []).flatMap(({ number, passes }) =>
    passes.flatMap(({ ticket, above, sat }) => {
      const hadSeat = (seats.listOf(key).turnOf(ticket)?.from ?? number) < number
      return sat && above === null && hadSeat ? ticket : []
    }),
  )
}

/** For each ticket, the others that a fill has matched with it. */
function matchesIn({ rounds, assemblies }: Term): Map<string, string[]> {
  const matches = new Map<string, string[]>()
  const link = (from: string, to: string): unknown => matches.set(from, [...(matches.get(from) ?? []), to])
  for (const { author, aliases } of rounds.flatMap(({ enrolments }) => enrolments)) {
    const tickets = assemblies.get(author)?.entered[0] ?? []
    for (const [at, alias] of aliases?.length === tickets.length ? aliases.entries() : []) {
      link(tickets[at], alias)
      link(alias, tickets[at])
    }
  }
  return matches
}

const known = new WeakMap<Term, ReadonlySet<string>>()

/** Every ticket of everyone who sits in any assembly of the term, was rotated out, or resigned. */
export function servedIn(term: Term): ReadonlySet<string> {
  if (!known.has(term)) {
    const tickets = [...term.assemblies.values()].flatMap(({ key, seated, leavers }) => [
      ...seated,
      ...leavers.flatMap(({ ticket, reason }) => (reason === 'served' ? ticket : [])),
      ...(term.lists ? resignedFrom(term.lists, key) : []),
    ])
    const matches = matchesIn(term)
    known.set(term, new Set(tickets.flatMap((ticket) => [...reach(ticket, (each) => matches.get(each))])))
  }
  return known.get(term) as ReadonlySet<string>
}
