// A drawn round as one file. See protocol/transcript.md.
import * as z from 'zod/mini'
import { canonical } from '../crypto/hash.js'
import { count, hex32, list, name } from '../records/fields.js'
import type { Signed } from '../records/kinds.js'
import { limits } from '../records/limits.js'
import { byId, type RecordSet } from '../records/record-set.js'
import { encodeRecord, idOf } from '../records/signing.js'
import { chainOf } from '../round/chain.js'
import { attemptsOf } from '../round/checks.js'
import { seatsOf } from '../round/outcome.js'
import { findProofs } from '../round/proofs.js'
import { drawnFrom, evaluate, type RoundState } from '../round/state.js'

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
  proofs: list(z.unknown(), limits.maxProofRecords),
  seed: hex32,
  seats: seatsSchema,
})

export type RoundTranscript = z.output<typeof roundTranscriptSchema>

const maxProofBytes = 32 * 2 ** 20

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

/** As many whole proofs as fit, so that a cheat cannot make a transcript too large to audit by cheating a great deal. */
function evidenceAbout(records: RecordSet, behind: Signed[]): Signed[] {
  const included = new Set(behind.map(idOf))
  const proofs = findProofs(records)
    .filter(({ rounds }) => rounds.some((id) => included.has(id)))
    .map((proof) => ({ ...proof, ids: proof.records.map(idOf).join() }))
    .sort((first, second) => (first.ids < second.ids ? -1 : 1))
  // One against each cheat comes first, or one cheat could crowd out the proof against another.
  const firsts = new Map(proofs.toReversed().map((proof) => [proof.author, proof]))
  const evidence = new Set<Signed>()
  let bytes = 0
  for (const proof of new Set([...firsts.values(), ...proofs])) {
    const fresh = proof.records.filter((record) => !evidence.has(record))
    if (evidence.size + fresh.length > limits.maxProofRecords) continue
    const more = fresh.reduce((sum, record) => sum + encodeRecord(record).length, 0)
    if (bytes + more > maxProofBytes) continue
    bytes += more
    for (const record of fresh) evidence.add(record)
  }
  return [...evidence].sort(byId)
}

/** A function of the records alone, so every node that holds the same ones writes the same bytes. */
export function transcriptOf(records: RecordSet, round: RoundState): RoundTranscript {
  const behind = recordsBehind(records, round)
  return {
    format: transcriptFormat,
    version: 1,
    kind: 'round',
    round: round.id,
    records: behind,
    proofs: evidenceAbout(records, behind),
    seed: round.seed as string,
    seats: seatsOf(drawnFrom(round).handover.outcome),
  }
}

export function encodeTranscript(transcript: object): string {
  return `${canonical(transcript)}\n`
}
