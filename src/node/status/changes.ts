// Beside who sits here: who has left, and which of our people sit above.

import { nameIn } from '../../core/records/charter.js'
import { reach } from '../../core/records/graph.js'
import { lineUpTo, replacementsIn } from '../../core/round/replacements.js'
import { seatsNow } from '../../core/round/seats-now.js'
import { drawnFrom, type RoundState } from '../../core/round/state.js'
import { placeIn } from '../../core/selection/term/lookup.js'
import { parentsIn } from '../rules/cards.js'
import type { Core } from '../state/core.js'

/** The tickets of those who sat here just before the latest fill, or at any time after the round, and no longer do. */
export function leaversOf({ ledger: { records }, key }: Core, round: RoundState, sitting: string[]): string[] {
  const drawn = drawnFrom(round)
  const name = nameIn(round.charter, key)
  const before = drawn.handover.outcome.basis?.earlier.get(name)?.seats ?? []
  const replacements = lineUpTo(replacementsIn(records, drawn).lines.get(key)?.last).flatMap(({ joined }) => joined)
  const ever = new Set([...[...before, ...drawn.handover.seatsIn(name)].map(({ person }) => person), ...replacements])
  for (const ticket of sitting) ever.delete(ticket)
  return [...ever]
}

/** For each assembly above us, nearest first: those who sit there, and who sit here or are on our roster. */
export function seatsAbove(
  { ledger: { records }, key }: Core,
  round: RoundState,
  sitting: string[],
): { assembly: string; tickets: string[] }[] {
  const drawn = drawnFrom(round)
  const seated = new Map(seatsNow(records, drawn).outcome.assemblies.map(({ name, seated }) => [name, seated]))
  const [here, entered] = [new Set(sitting), drawn.rosters.get(key) ?? []]
  const [, ...above] = reach(key, parentsIn(round.charter))
  return above.map((each) => {
    const assembly = nameIn(round.charter, each)
    const tickets = (seated.get(assembly) ?? []).filter((ticket) => here.has(ticket) || placeIn(entered, ticket) !== -1)
    return { assembly, tickets }
  })
}
