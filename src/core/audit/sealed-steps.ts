// The audit of a sealed draw. See "Steps" in protocol/sealed.md.

import { bytesToHex } from '@noble/hashes/utils.js'
import { ensure } from '../../errors.js'
import { type Message, say } from '../../messages/message.js'
import { findHolder } from '../old-versions/audit/holder.js'
import { caveatsSaid, type Outcome, seat } from '../old-versions/round/outcome.js'
import { checkShape } from '../records/fields.js'
import type { Findings, Steps } from '../report/report.js'
import { guaranteesSaid } from '../round/caveats.js'
import { checkSeats } from './round-steps.js'
import {
  type DrawSeal,
  type FillSeal,
  fingerprintOf,
  isToTargets,
  type PanelTranscript,
  panelTranscriptSchema,
  type SealedTranscript,
  type Stage,
  sealedSchemas,
  sealedSeed,
  setUpSeal,
} from './seal.js'
import { checkSeedText, madeVisible } from './sealed/seed-text.js'
import { checkSets, type Source } from './sealed/source.js'
import { sealedStory } from './sealed/story.js'

export function readSealedTranscript(value: Record<string, unknown>): SealedTranscript | PanelTranscript {
  const later = isToTargets(value as object) ? panelTranscriptSchema : sealedSchemas[2]
  checkShape(value.version === 2 ? later : sealedSchemas[1], value, say('theTranscript'))
  return value
}

/** What differs between a federation's seal and a panel's. */
interface Rules<Setup, Drawn> {
  setUp(): Setup
  describe(setup: Setup): Message
  seat(setup: Setup, seed: Uint8Array): Drawn
  checkSeats(drawn: Drawn): void
}

export function stepOf(title: Message, position: number): Message {
  return position === 0 ? title : say('stepOfFill', { title, fill: position })
}

export function auditStage<Setup, Drawn>(
  steps: Steps,
  position: number,
  { seal, fingerprint, seedText, seed }: Stage<{ source?: Source | null }>,
  rules: Rules<Setup, Drawn>,
): Drawn {
  steps.take(
    stepOf(say('stepSeal'), position),
    () => ensure(fingerprintOf(seal) === fingerprint, 'fingerprint-mismatch', say('sealDiffers')),
    () => say('sealPasses', { fingerprint }),
  )
  const setup = steps.take(stepOf(say('stepPlan'), position), rules.setUp, (checked) =>
    say('sealedPlanPasses', { what: rules.describe(checked) }),
  )
  const bytes = sealedSeed(fingerprint, seedText)
  steps.take(
    stepOf(say('stepSeed'), position),
    () => {
      if (seal.source) checkSets(seal.source.sets, 'plan-invalid')
      if (seal.source !== undefined) checkSeedText(seedText, seal.source)
      ensure(bytesToHex(bytes) === seed, 'seed-mismatch', say('sealedSeedDiffers'))
    },
    () => say('sealedSeedPasses', { text: madeVisible(seedText) }),
  )
  const drawn = rules.seat(setup, bytes)
  steps.take(
    stepOf(say('stepSeats'), position),
    () => rules.checkSeats(drawn),
    () => say('seatsPass'),
  )
  return drawn
}

export function sealedWarnings({ excluded }: { excluded: number }): Message[] {
  const trust = say('orderOfEventsUnseen')
  return [trust, ...(excluded > 0 ? [say('excludedBeforehand', { count: excluded })] : [])]
}

function auditDraw(steps: Steps, position: number, stage: Stage<DrawSeal | FillSeal>, before?: Outcome): Outcome {
  return auditStage(steps, position, stage, {
    setUp: () => setUpSeal(stage.seal, before),
    describe: ({ plan }) => guaranteesSaid(plan.guarantees),
    seat,
    checkSeats: (outcome) => checkSeats(stage.seats, outcome),
  })
}

export function lastOutcomeIn(steps: Steps, transcript: SealedTranscript): Outcome {
  return transcript.fills.reduce(
    (before, each, index) => auditDraw(steps, index + 1, each, before),
    auditDraw(steps, 0, transcript),
  )
}

export function auditSealed(steps: Steps, transcript: SealedTranscript): Findings {
  const { seal, fills } = transcript
  const outcome = lastOutcomeIn(steps, transcript)
  const entered = outcome.population.census.classes.reduce((sum, { size }) => sum + size, 0)
  const assemblies = outcome.assemblies.map((assembly, position) => {
    const { children, tickets } = seal.assemblies[position]
    return { ...assembly, children, entered: tickets.length }
  })
  const past = ([ticket]: string[]) => ({
    wasEntered: false,
    satIn: transcript.seats.flatMap(({ name }, at) =>
      [transcript, ...fills].some(({ seats }) => seats[at].seated.includes(ticket)) ? name : [],
    ),
  })
  return {
    kind: 'sealed',
    round: (fills.at(-1) ?? transcript).fingerprint,
    seed: bytesToHex(outcome.seed),
    guarantees: outcome.plan.guarantees,
    attempts: [],
    keepers: [],
    ...sealedStory(transcript, fills, entered),
    warningsSaid: [...sealedWarnings(seal), ...caveatsSaid(outcome)],
    assemblies,
    find: (ticket) => findHolder({ outcome, assemblies, follow: (each) => [each], past }, ticket),
  }
}
