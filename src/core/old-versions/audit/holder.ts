// What a passed audit shows of the holder of one receipt.
import { reach } from '../../records/graph.js'
import type { AuditedAssembly, Findings } from '../../report/report.js'
import type { Outcome } from '../round/outcome.js'

/** What the whole term shows of the holder of some tickets. `satIn` has today's names, where there are any. */
export type Past = { wasEntered: boolean; satIn: string[] }

export interface Followed {
  outcome: Outcome
  assemblies: AuditedAssembly[]
  /** Today's tickets for the holder of a ticket from any round of the chain. */
  follow(ticket: string): string[]
  past(tickets: string[]): Past
}

export function findHolder(
  { outcome, assemblies, follow, past }: Followed,
  first: string,
): ReturnType<Findings['find']> {
  const { census, members } = outcome.population
  const tickets = follow(first)
  const { wasEntered, satIn } = past(tickets)
  const sitsIn = (name: string): boolean =>
    assemblies.some((each) => each.name === name && tickets.some((ticket) => each.seated.includes(ticket)))
  const served = satIn.filter((name) => !sitsIn(name))
  for (const ticket of tickets) {
    const signedUp = census.classes[members.findIndex((people) => people.includes(ticket))]?.in
    if (!signedUp) continue
    const parentsOf = (name: string): string[] =>
      assemblies.filter(({ children }) => children.includes(name)).map((parent) => parent.name)
    const holders = new Set(signedUp.flatMap((name) => [...reach(name, parentsOf)]))
    const found = assemblies
      .filter(({ name }) => holders.has(name))
      .sort((lower, higher) => lower.population - higher.population)
      .map(({ name, odds, oddsSaid, seated }) => {
        return { name, signedUp: signedUp.includes(name), odds, oddsSaid, seated: seated.includes(ticket) }
      })
    return { served, entered: true, ticket, declined: outcome.basis?.declined.has(ticket) ?? false, assemblies: found }
  }
  return { served, entered: false, enteredEarlier: wasEntered, declined: false, assemblies: [] }
}
