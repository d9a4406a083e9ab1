import { bytesToHex } from '@noble/hashes/utils.js'
import { ensure } from '../errors.js'
import { describeGuarantees } from '../round/caveats.js'
import { type Outcome, seat } from '../round/outcome.js'
import type { Findings, Steps } from './report.js'
import { checkSeats } from './round-steps.js'
import { fingerprintOf, type SealedTranscript, sealedSeed, setUpSeal } from './seal.js'

type Stated = SealedTranscript | SealedTranscript['fills'][number]

function auditDraw(
  steps: Steps,
  suffix: string,
  { seal, fingerprint, seedText, seed, seats }: Stated,
  before?: Outcome,
): Outcome {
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
  const setup = steps.take(
    `Plan${suffix}`,
    () => setUpSeal(seal, before),
    ({ plan }) => `Checked exactly: ${describeGuarantees(plan.guarantees)}.`,
  )
  const bytes = sealedSeed(fingerprint, seedText)
  steps.take(
    `Seed${suffix}`,
    () =>
      ensure(
        bytesToHex(bytes) === seed,
        'seed-mismatch',
        'The seed is not the one that the fingerprint and the text give.',
      ),
    () => `The seed follows from the fingerprint and the text "${seedText}".`,
  )
  const outcome = seat(setup, bytes)
  steps.take(
    `Seats${suffix}`,
    () => checkSeats(seats, outcome),
    () => 'Drawing again from the seed gives the same seats.',
  )
  return outcome
}

export function auditSealed(steps: Steps, transcript: SealedTranscript): Findings {
  const { seal, fills } = transcript
  const outcome = fills.reduce(
    (before, each, index) => auditDraw(steps, ` of fill ${index + 1}`, each, before),
    auditDraw(steps, '', transcript),
  )
  const trust =
    'A file cannot show the order of events. Check that each fingerprint was announced before its seed text could be ' +
    'known, and that the text is the one the dice or the lottery gave.'
  return {
    kind: 'sealed',
    round: (fills.at(-1) ?? transcript).fingerprint,
    outcome,
    ...{ attempts: [], doubts: [], account: [], events: [], keepers: [] },
    warnings: [trust, ...(seal.excluded > 0 ? [`Excluded beforehand: ${seal.excluded}.`] : [])],
    assemblies: outcome.assemblies.map((assembly, position) => {
      const { children, tickets } = seal.assemblies[position]
      return { ...assembly, children, entered: tickets.length }
    }),
    follow: (ticket) => [ticket],
  }
}
