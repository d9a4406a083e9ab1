// What a passed audit shows of the holder of one receipt.
import { reach } from '../records/graph.js'
import { hasCheck, readReceipt } from './receipt.js'
import type { Findings, ReceiptFinding } from './report.js'

export function findReceipt({ outcome, assemblies, follow, past }: Findings, receipt: string): ReceiptFinding {
  const { identifier, ticket: first } = readReceipt(receipt)
  const { census, members } = outcome.population
  const tickets = follow(first)
  const { wasEntered, satIn } = past(tickets)
  const sitsIn = (name: string): boolean =>
    assemblies.some((each) => each.name === name && tickets.some((ticket) => each.seated.includes(ticket)))
  const known = { identifier, checked: hasCheck(receipt), served: satIn.filter((name) => !sitsIn(name)) }
  for (const ticket of tickets) {
    const signedUp = census.classes[members.findIndex((people) => people.includes(ticket))]?.in
    if (!signedUp) continue
    const parentsOf = (name: string): string[] =>
      assemblies.filter(({ children }) => children.includes(name)).map((parent) => parent.name)
    const holders = new Set(signedUp.flatMap((name) => [...reach(name, parentsOf)]))
    return {
      ...{ ...known, entered: true, ticket },
      declined: outcome.basis?.declined.has(ticket) ?? false,
      assemblies: assemblies
        .filter(({ name }) => holders.has(name))
        .sort((lower, higher) => lower.population - higher.population)
        .map(({ name, odds, oddsSaid, seated }) => ({
          name,
          signedUp: signedUp.includes(name),
          odds,
          oddsSaid,
          seated: seated.includes(ticket),
        })),
    }
  }
  return { ...known, entered: false, enteredEarlier: wasEntered, declined: false, assemblies: [] }
}
