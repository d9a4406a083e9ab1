// Drawing and checking a federation that was sealed in version 1 or 2. Its rules are in old-versions/sealed.

import { bytesToHex } from '@noble/hashes/utils.js'
import { caveatsSaid, type Outcome, seat, setUpOldFill } from '../old-versions/sealed/index.js'
import type { Steps } from '../report/report.js'
import { guaranteesSaid } from '../round/caveats.js'
import { type Setup, seatsOf, setUp } from '../round/outcome.js'
import { checkSeats } from './round-steps.js'
import {
  fingerprintOf,
  type OldDrawSeal,
  type OldFillSeal,
  type OldTranscript,
  type Sourced,
  type Stage,
  sealedSeed,
  transcriptWith,
} from './seal.js'
import { type Sitting, sealedPopulation } from './sealed/term.js'
import { auditStage } from './stage-steps.js'

export type OldSeal = OldDrawSeal | OldFillSeal

export interface OldDraw {
  transcript: OldTranscript
  outcome: Outcome
}

export function versionOf({ source }: Sourced): 1 | 2 {
  return source === undefined ? 1 : 2
}

function setUpOld(seal: OldSeal, before?: Outcome): Setup {
  if ('assemblies' in seal) return setUp(sealedPopulation(seal.assemblies), seal.plan)
  return setUpOldFill(seal, versionOf(seal), before)
}

export function drawOld(seal: OldSeal, seedText: string, before?: OldDraw): OldDraw {
  const fingerprint = fingerprintOf(seal)
  const outcome = seat(setUpOld(seal, before?.outcome), sealedSeed(fingerprint, seedText))
  const stage = { seal, fingerprint, seedText, seed: bytesToHex(outcome.seed), seats: seatsOf(outcome) }
  return { outcome, transcript: transcriptWith<OldTranscript>(versionOf(seal), stage, before?.transcript) }
}

/** Audits every stage, and gives the outcome of the last. */
export function lastOutcomeIn(steps: Steps, transcript: OldTranscript): Outcome {
  const audit = (position: number, stage: Stage<OldSeal>, before?: Outcome): Outcome =>
    auditStage(steps, position, stage, {
      setUp: () => setUpOld(stage.seal, before),
      describe: ({ plan }) => guaranteesSaid(plan.guarantees),
      seat(setup, seed) {
        const outcome = seat(setup, seed)
        checkSeats(stage.seats, outcome)
        return outcome
      },
    })
  return transcript.fills.reduce((before, fill, index) => audit(index + 1, fill, before), audit(0, transcript))
}

export function sittingAfter({ transcript, outcome }: OldDraw): Sitting {
  const { population, assemblies, plan, basis } = outcome
  return {
    seed: bytesToHex(outcome.seed),
    changes: [],
    population,
    assemblies,
    guarantees: plan.guarantees,
    caveats: caveatsSaid(outcome),
    old: { declined: basis?.declined ?? new Set(), source: transcript.seal.source },
  }
}
