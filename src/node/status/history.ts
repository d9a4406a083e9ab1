// The rounds that this assembly has taken part in.

import { oldRoundOf } from '../../core/old-versions/index.js'
import { entryOf, isWitnessIn } from '../../core/records/charter.js'
import { type Charter, isOld } from '../../core/records/kinds.js'
import type { Seated } from '../../core/round/outcome.js'
import { listsOf } from '../../core/term/changes.js'
import { evaluate, membersFrom } from '../../core/term/rules.js'
import { assembliesIn, termOf } from '../../core/term/term.js'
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
  const { records, self } = core.ledger
  if (isOld(charter)) return { ...described, ...oldRoundOf(records, charter, self) }
  const members = membersFrom(records, [charter]) ?? new Map()
  const own = assembliesIn(listsOf(members, () => [])).find(({ key }) => key === self)
  const { lists } = termOf(records, charter)
  const turns = lists?.seats.listOf(self).turns ?? []
  const changes = (lists?.changes.get(self) ?? []).filter(({ round }) => round === state.id)
  const replacements = [...new Set(changes.map(({ number }) => number))].map((number) => ({
    number,
    left: turns.filter(({ from, passed }) => passed?.number === number && from < number).length,
    joined: turns.filter(({ from, passed }) => from === number && passed?.number !== number).length,
  }))
  const beginsTerm = own?.charter === charter
  return {
    ...described,
    seated: own?.sitters.length,
    newlySeated: described.isUpgrade ? 0 : own?.sitters.filter(({ since }) => since === charter.number).length,
    shares: beginsTerm ? own.shares : undefined,
    replacements: replacements.filter(({ left, joined }) => left + joined > 0),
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
