// A drawn round as one file. See protocol/transcript.md.
import * as z from 'zod/mini'
import { canonical } from '../crypto/hash.js'
import { attemptsOf } from './checks.js'
import { count, hex32, list, name } from './fields.js'
import { limits } from './limits.js'
import { seatsOf } from './outcome.js'
import { findProofs } from './proofs.js'
import type { RecordSet } from './record-set.js'
import type { Signed } from './records.js'
import { idOf } from './signing.js'
import { drawnFrom, evaluate, type RoundState } from './state.js'
import { chainOf } from './term/chain.js'

export const transcriptFormat = 'federated-assemblies/transcript'
export const transcriptHead = { format: z.literal(transcriptFormat), version: z.literal(1) }

export const seatsSchema = list(
  z.strictObject({ name, population: count, seated: list(hex32, limits.maxSeats) }),
  limits.maxAssemblies,
)

/** The records are checked one by one, so that a fault can be laid at its author's door. */
export const roundTranscriptSchema = z.strictObject({
  ...transcriptHead,
  kind: z.literal('round'),
  round: hex32,
  records: list(z.unknown(), limits.maxTranscriptRecords),
  proofs: list(z.unknown(), limits.maxTranscriptRecords),
  seed: hex32,
  seats: seatsSchema,
})

export type RoundTranscript = z.output<typeof roundTranscriptSchema>

function once(records: Signed[]): Signed[] {
  return [...new Map(records.map((record) => [idOf(record), record])).values()]
}

/** The records that a drawn round rests on, in the order in which they could have been signed. */
export function recordsBehind(records: RecordSet, round: RoundState): Signed[] {
  return once(
    chainOf(records, round.charter).flatMap((charter) => {
      const { enrolments, proposal, locks, secrets } = evaluate(records, charter)
      const attempts = enrolments.flatMap((enrolment) => attemptsOf(records, enrolment))
      return [
        ...attempts.flatMap((attempt) => [attempt.charter, attempt.ending]),
        charter,
        ...enrolments,
        ...(proposal ? [proposal.record] : []),
        ...locks,
        ...secrets.flatMap(({ evidence }): Signed[] => evidence),
      ]
    }),
  )
}

/** A function of the records alone, so every node that holds the same ones writes the same bytes. */
export function transcriptOf(records: RecordSet, round: RoundState): RoundTranscript {
  const behind = recordsBehind(records, round)
  const included = new Set(behind.map(idOf))
  const proofs = findProofs(records)
    .filter(({ rounds }) => rounds.some((id) => included.has(id)))
    .flatMap((proof) => proof.records)
  return {
    format: transcriptFormat,
    version: 1,
    kind: 'round',
    round: round.id,
    records: behind,
    proofs: once(proofs).sort((first, second) => (idOf(first) < idOf(second) ? -1 : 1)),
    seed: round.seed as string,
    seats: seatsOf(drawnFrom(round).handover.outcome),
  }
}

export function encodeTranscript(transcript: object): string {
  return `${canonical(transcript)}\n`
}
