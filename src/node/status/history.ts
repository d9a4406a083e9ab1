// The rounds that this assembly has taken part in.

import { oldRoundOf } from '../../core/old-versions/index.js'
import { entryOf, isWitnessIn } from '../../core/records/charter.js'
import { type Charter, isOld } from '../../core/records/kinds.js'
import { idOf } from '../../core/records/signing.js'
import type { Seated } from '../../core/round/outcome.js'
import { listsOf } from '../../core/term/changes.js'
import { evaluate, membersFrom } from '../../core/term/rules.js'
import { assembliesIn, termOf } from '../../core/term/term.js'
import { labelOf, type Person } from '../../roster/people/person.js'
import { Contacts } from '../state/contacts.js'
import type { Core } from '../state/core.js'
import { ownTerm } from '../state/roster-index.js'
import { seatsHeld } from '../state/seats.js'
import type { HeldSeat } from '../store/outreach.js'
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
  /** For a round that began a term: those who held a seat here in it, as far as we still know them. */
  members?: (Partial<Pick<Person, 'id' | 'name' | 'email' | 'phone'>> & Pick<HeldSeat, 'reason'>)[]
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

/** By the id of the round that began their term. */
function membersByTerm(core: Core): Map<string, PastRound['members']> {
  const seats = seatsHeld(core)
  const uids = new Set(seats.map(({ uid }) => uid))
  const rows = new Map(
    [...core.people.everyone()].flatMap(([row, uid]) => (uids.has(uid) ? [[uid, row] as const] : [])),
  )
  const sitting = ownTerm(core)
  const contacts = sitting && new Contacts(core, sitting)
  const terms = new Map<string, NonNullable<PastRound['members']>>()
  for (const { term, ticket, uid = -1, contact, reason } of seats) {
    const card = sitting && term === idOf(sitting.own.charter) ? contacts?.detailsOf(ticket) : undefined
    const { id, name, email, phone } = rows.get(uid) ?? contact ?? card ?? {}
    if (!terms.has(term)) terms.set(term, [])
    if (id !== undefined) terms.get(term)?.push({ id, name, email, phone, reason })
  }
  for (const members of terms.values()) members.sort((one, other) => labelOf(one).localeCompare(labelOf(other)))
  return terms
}

export function historyOf(core: Core): History {
  const ours = core.ledger.records.charters.filter((each) => entryOf(each, core.key))
  const { binding, offer } = core.standing
  const live = new Set([...binding, ...(offer ? [offer] : [])].map(({ id }) => id))
  const members = membersByTerm(core)
  const rounds = core.cache
    .browse(ours, (each) => pastRound(core, each, live))
    .map((round) => (members.has(round.id) ? { ...round, members: members.get(round.id) } : round))
  const totals = new Map<string | null, History['totals'][number]>()
  for (const { child, seats, quota } of rounds.flatMap(({ shares }) => shares ?? [])) {
    const total = totals.get(child) ?? { child, rounds: 0, seats: 0, due: 0 }
    totals.set(child, { child, rounds: total.rounds + 1, seats: total.seats + seats, due: total.due + quota })
  }
  return { rounds, totals: [...totals.values()] }
}
