// The rounds that this assembly has taken part in.
import { entryOf, isWitnessIn, nameIn } from '../../core/records/charter.js'
import type { Charter } from '../../core/records/kinds.js'
import type { Seated } from '../../core/round/outcome.js'
import { lineUpTo, replacementsIn } from '../../core/old-versions/round/replacements.js'
import { drawnFrom, evaluate } from '../../core/round/state.js'
import type { Core } from '../state/core.js'
import { describeRound, type RoundStatus } from './round-status.js'

export interface PastRound extends RoundStatus {
  /** True if the round waits for nobody. That includes an attempt that a later one passed without ending it. */
  isOver: boolean
  /** Once drawn: how many people this assembly seated, and how many of them were new. */
  seated?: number
  newlySeated?: number
  shares?: Seated['shares']
  /** This assembly's replacements after the round: how many left, and how many were drawn. */
  replacements?: { number: number; left: number; joined: number }[]
}

export interface History {
  /** Every round and attempt that named this assembly, oldest first. */
  rounds: PastRound[]
  /** Each child's seats over the drawn rounds, beside the sum of its quotas. `null` is the direct members. */
  totals: { child: string | null; rounds: number; seats: number; due: number }[]
}

function pastRound(core: Core, charter: Charter, live: Set<string>): PastRound {
  const state = evaluate(core.ledger.records, charter)
  const status = describeRound(core, state)
  const isOpen = status.phase === status.reached && status.phase !== 'drawn' && live.has(status.id)
  const described = { ...status, isOver: !isOpen }
  if (described.phase !== 'drawn' || isWitnessIn(charter, core.key)) return described
  const sitting = drawnFrom(state)
  const { handover } = sitting
  const line = lineUpTo(replacementsIn(core.ledger.records, sitting).lines.get(core.key)?.last)
  const seats = handover.seatsIn(nameIn(charter, core.key))
  return {
    ...described,
    seated: seats.length,
    newlySeated: seats.filter(({ since }) => since === charter.number).length,
    shares: handover.seatedIn(nameIn(charter, core.key)).shares,
    replacements: line.map(({ request, left, joined }) => ({
      number: request.number,
      left: left.length,
      joined: joined.length,
    })),
  }
}

export function historyOf(core: Core): History {
  const ours = core.ledger.records.charters.filter((each) => entryOf(each, core.key))
  const { binding, offer } = core.standing
  const live = new Set([...binding, ...(offer ? [offer] : [])].map(({ id }) => id))
  const rounds = core.cache.browse(ours, (each) => pastRound(core, each, live))
  const totals = new Map<string | null, History['totals'][number]>()
  for (const { child, seats, quota } of rounds.flatMap(({ shares }) => shares ?? [])) {
    const total = totals.get(child) ?? { child, rounds: 0, seats: 0, due: 0 }
    totals.set(child, { child, rounds: total.rounds + 1, seats: total.seats + seats, due: total.due + quota })
  }
  return { rounds, totals: [...totals.values()] }
}
