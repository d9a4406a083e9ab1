// Sealed federations of version 3, with keys and seeds that anyone can make again.

import { fingerprintOf, sealedSeed, type TermTranscript, transcriptWith } from '../../../src/core/audit/seal.js'
import {
  digestOf,
  endOfOld,
  rotationAfter,
  type SealedChange,
  type SealedTerm,
  sealedPopulation,
  seatTerm,
  setUpTerm,
  type TermSeal,
  withChanges,
} from '../../../src/core/audit/sealed/term.js'
import { type OldDraw, sittingAfter } from '../../../src/core/audit/sealed-steps.js'
import { seatsOf } from '../../../src/core/round/outcome.js'
import type { Feature } from '../../../src/core/selection/census/kinds.js'
import { plan } from '../../../src/core/selection/planner.js'
import { planByLot } from '../../../src/core/selection/rotate.js'
import type { Group } from '../cast.js'
import { entriesOf } from '../seals.js'
import { dice, from, throws } from './cases.js'

export interface Drawn {
  transcript: TermTranscript
  term: SealedTerm
}

const terms = { ...from(10, dice(8)), expected: '2/3', until: '2031-03-10', rotations: [] as string[] }

function stageOf(seal: TermSeal, seedText: string, before?: Drawn | OldDraw): Drawn {
  const sitting = before && ('term' in before ? before.term : sittingAfter(before))
  const fingerprint = fingerprintOf(seal)
  const term = seatTerm(setUpTerm(seal, sitting), sealedSeed(fingerprint, seedText))
  const stage = { seal, fingerprint, seedText, seed: term.seed, changes: [], seats: seatsOf(term) }
  if (!before || 'term' in before) return { term, transcript: transcriptWith(3, stage, before?.transcript) }
  return { term, transcript: { ...transcriptWith<TermTranscript>(3, stage), earlier: before.transcript } }
}

export async function drawn(groups: Group[], more: Partial<typeof terms> = {}, seedText = throws[0]): Promise<Drawn> {
  const assemblies = entriesOf(groups)
  const planned = await plan(sealedPopulation(assemblies).census)
  return stageOf({ assemblies, excluded: 0, plan: planned, ...terms, ...more }, seedText)
}

/** Each roster's tickets get the letters in turn. */
export async function drawnBalanced(groups: Group[], balance: Feature[], letters: string): Promise<Drawn> {
  const assemblies = entriesOf(groups).map((entry) => ({
    ...entry,
    kinds: entry.tickets.map((_, at) => letters[at % letters.length]).join(''),
  }))
  const planned = await plan(sealedPopulation(assemblies, balance).census)
  return stageOf({ assemblies, balance, excluded: 0, plan: planned, ...terms }, throws[0])
}

export async function rotatedByLot(before: Drawn | OldDraw, renew: string, day: string): Promise<Drawn> {
  const sitting = 'term' in before ? before.term : sittingAfter(before)
  const planned = await planByLot(sitting.population, rotationAfter(sitting, renew))
  const source = { ...terms.source, time: `${day}T19:30+01:00` }
  return stageOf({ ...terms, source, until: '2032-03-10', after: digestOf(sitting), plan: planned }, throws[2], before)
}

export function upgraded(before: OldDraw): Drawn {
  const [sitting, { source }] = [sittingAfter(before), from(20, dice(8))]
  const seal = { ...terms, source, until: endOfOld(sitting, source), after: digestOf(sitting), plan: null }
  return stageOf(seal, throws[2], before)
}

export function changed({ transcript, term }: Drawn, change: Partial<SealedChange>): Drawn {
  const after = withChanges(term, [...term.changes, { rotates: false, passes: [], ...change }])
  const copy = structuredClone(transcript)
  Object.assign(copy.fills.at(-1) ?? copy, { changes: after.changes, seats: seatsOf(after) })
  return { transcript: copy, term: after }
}

/** In each of `count` changes, one member of an assembly is passed over on their own list. */
export function replaced(before: Drawn, name: string, count = 1): Drawn {
  if (count === 0) return before
  const holders = before.term.seats.holdersIn(name)
  const { owner: assembly, ticket } = holders[count % holders.length]
  const reason = count % 2 === 1 ? 'declined' : 'silent'
  return replaced(changed(before, { passes: [{ assembly, ticket, reason }] }), name, count - 1)
}
