// The audit of a sealed draw. See "Steps" in protocol/sealed.md.
import { bytesToHex } from '@noble/hashes/utils.js'
import { ensure } from '../errors.js'
import { checkShape } from '../records/fields.js'
import { describeGuarantees } from '../round/caveats.js'
import { type Outcome, seat } from '../round/outcome.js'
import type { Findings, Steps } from './report.js'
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
  checkShape(value.version === 2 ? later : sealedSchemas[1], value, 'The transcript')
  return value
}

/** What differs between a federation's seal and a panel's. */
interface Rules<Setup, Drawn> {
  setUp(): Setup
  describe(setup: Setup): string
  seat(setup: Setup, seed: Uint8Array): Drawn
  checkSeats(drawn: Drawn): void
}

export function suffixOf(position: number): string {
  return position === 0 ? '' : ` of fill ${position}`
}

export function auditStage<Setup, Drawn>(
  steps: Steps,
  position: number,
  { seal, fingerprint, seedText, seed }: Stage<{ source?: Source | null }>,
  rules: Rules<Setup, Drawn>,
): Drawn {
  const suffix = suffixOf(position)
  steps.take(
    `Seal${suffix}`,
    () =>
      ensure(
        fingerprintOf(seal) === fingerprint,
        'fingerprint-mismatch',
        'What is sealed does not match its fingerprint.',
      ),
    () => `The people, the seats and the plan are those fixed by the fingerprint ${fingerprint}.`,
  )
  const setup = steps.take(`Plan${suffix}`, rules.setUp, (checked) => `Checked exactly: ${rules.describe(checked)}.`)
  const bytes = sealedSeed(fingerprint, seedText)
  steps.take(
    `Seed${suffix}`,
    () => {
      if (seal.source) checkSets(seal.source.sets, 'plan-invalid')
      if (seal.source !== undefined) checkSeedText(seedText, seal.source)
      ensure(
        bytesToHex(bytes) === seed,
        'seed-mismatch',
        'The seed is not the one that the fingerprint and the text give.',
      )
    },
    () => `The seed follows from the fingerprint and the text "${madeVisible(seedText)}".`,
  )
  const drawn = rules.seat(setup, bytes)
  steps.take(
    `Seats${suffix}`,
    () => rules.checkSeats(drawn),
    () => 'Drawing again from the seed gives the same seats.',
  )
  return drawn
}

export function sealedWarnings({ excluded }: { excluded: number }): string[] {
  const trust =
    'A file cannot show the order of events. Check that each fingerprint was announced before its seed text could be ' +
    'known, and that the text is the one the dice or the lottery gave.'
  return [trust, ...(excluded > 0 ? [`Excluded beforehand: ${excluded}.`] : [])]
}

function auditDraw(steps: Steps, position: number, stage: Stage<DrawSeal | FillSeal>, before?: Outcome): Outcome {
  return auditStage(steps, position, stage, {
    setUp: () => setUpSeal(stage.seal, before),
    describe: ({ plan }) => describeGuarantees(plan.guarantees),
    seat,
    checkSeats: (outcome) => checkSeats(stage.seats, outcome),
  })
}

export function auditSealed(steps: Steps, transcript: SealedTranscript): Findings {
  const { seal, fills } = transcript
  const outcome = fills.reduce(
    (before, each, index) => auditDraw(steps, index + 1, each, before),
    auditDraw(steps, 0, transcript),
  )
  const entered = outcome.population.census.classes.reduce((sum, { size }) => sum + size, 0)
  return {
    kind: 'sealed',
    round: (fills.at(-1) ?? transcript).fingerprint,
    outcome,
    attempts: [],
    keepers: [],
    ...sealedStory(transcript, fills, entered),
    warnings: sealedWarnings(seal),
    assemblies: outcome.assemblies.map((assembly, position) => {
      const { children, tickets } = seal.assemblies[position]
      return { ...assembly, children, entered: tickets.length }
    }),
    follow: (ticket) => [ticket],
    past: ([ticket]) => ({
      wasEntered: false,
      satIn: transcript.seats.flatMap(({ name }, at) =>
        [transcript, ...fills].some(({ seats }) => seats[at].seated.includes(ticket)) ? name : [],
      ),
    }),
  }
}
