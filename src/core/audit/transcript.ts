// A drawn round as one file. See protocol/transcript.md.

import * as z from 'zod/mini'
import { canonical, fingerprint, hashValue } from '../crypto/hash.js'
import { oldEdition } from '../old-versions/index.js'
import { listingOf } from '../records/charter.js'
import { count, hex32, list, name } from '../records/fields.js'
import { type Charter, isOld, type Signed, type Version } from '../records/kinds.js'
import { limits } from '../records/limits.js'
import { byId, type RecordSet } from '../records/record-set.js'
import { encodeRecord, idOf } from '../records/signing.js'
import type { Edition } from '../report/report.js'
import { keyEvidenceFor } from '../report/successions.js'
import { seatsOf } from '../round/outcome.js'
import { findProofs, type Proof } from '../round/proofs.js'
import type { RoundState } from '../round/state.js'
import { sum } from '../selection/arithmetic/lists.js'
import { type Explanation, explanationLimits, explanationSchema } from './explanations.js'
import { edition, headOf } from './term/edition.js'

export const transcriptFormat = 'federated-assemblies/transcript'

export const seatsSchema = list(
  z.strictObject({ name, population: count, seated: list(hex32, limits.maxSeats) }),
  limits.maxAssemblies,
)

/** The records are checked one by one, so that a fault can be laid at its author's door. */
const roundTranscriptSchema = z.strictObject({
  format: z.literal(transcriptFormat),
  version: z.literal(1),
  kind: z.literal('round'),
  round: hex32,
  records: list(z.unknown(), limits.maxTranscriptRecords),
  proofs: list(z.unknown(), limits.maxProofRecords),
  seed: hex32,
  seats: seatsSchema,
})

export const roundTranscriptSchemas = {
  1: roundTranscriptSchema,
  2: z.extend(roundTranscriptSchema, { version: z.literal(2) }),
  3: z.extend(roundTranscriptSchema, {
    version: z.literal(3),
    explanations: z.optional(list(explanationSchema, explanationLimits.maxInTranscript)),
  }),
}

export type RoundTranscript = z.output<(typeof roundTranscriptSchemas)[Version]> & { explanations?: Explanation[] }

export const maxProofBytes = 32 * 2 ** 20

/** Whether a proof is against an assembly of a round that it concerns. Anyone can make a key, and sign twice with it. */
export function isAgainstOneOf(records: RecordSet, { author, rounds }: Proof): boolean {
  return rounds.flatMap((id) => records.get(id, 'charter') ?? []).some((charter) => listingOf(charter, author))
}

/** As many whole proofs as fit, so that a cheat cannot make a transcript too large to audit by cheating a great deal. */
function evidenceAbout(records: RecordSet, behind: Signed[], version: Version): Signed[] {
  const included = new Set(behind.map(idOf))
  const proofs = findProofs(records)
    .filter(({ rounds }) => rounds.some((id) => included.has(id)))
    .filter((proof) => proof.records.every((record) => record.version <= version))
    .map((proof) => ({ ...proof, ids: proof.records.map(idOf).join() }))
    .sort((first, second) => (first.ids < second.ids ? -1 : 1))
  // One against each cheat comes first, or one cheat could crowd out the proof against another.
  const firsts = new Map(proofs.toReversed().map((proof) => [proof.author, proof]))
  const evidence = new Set<Signed>()
  let bytes = 0
  const aboutKeys = isOld({ version }) ? [] : keyEvidenceFor(records, behind)
  for (const proof of [...aboutKeys, ...[...new Set([...firsts.values(), ...proofs])].map((each) => each.records)]) {
    const fresh = proof.filter((record) => !evidence.has(record))
    if (evidence.size + fresh.length > limits.maxProofRecords) continue
    const more = sum(fresh, (record) => encodeRecord(record).length)
    if (bytes + more > maxProofBytes) continue
    bytes += more
    for (const record of fresh) evidence.add(record)
  }
  return [...evidence].sort(byId)
}

export function editionOf(charter: Charter): Edition {
  return isOld(charter) ? oldEdition : edition
}

/** A function of the records alone, so every node that holds the same ones writes the same bytes. */
export function transcriptOf(records: RecordSet, sitting: RoundState): RoundTranscript {
  const round = isOld(sitting.charter) ? sitting : headOf(records, sitting)
  const { version } = round.charter
  const { recordsBehind, seats } = editionOf(round.charter)
  const behind = recordsBehind(records, round)
  return {
    format: transcriptFormat,
    version,
    kind: 'round',
    round: round.id,
    records: behind,
    proofs: evidenceAbout(records, behind, version),
    seed: round.seed as string,
    seats: seatsOf({ assemblies: seats(records, round) }),
  }
}

/**
 * Short enough to read aloud, and different for a copy that has been cut down. It does not depend on which keepers'
 * answers or recoveries a node happened to hold. `records` and `proofs` must have been read already.
 */
export function fingerprintOfRound(transcript: RoundTranscript, records: Signed[], proofs: Signed[]): string {
  const { round, seed, seats } = transcript
  const changes = records.filter(({ kind }) => ['request', 'change', 'succession', 'acceptance'].includes(kind))
  const ids = [changes, proofs].map((each) => each.map(idOf).sort())
  return shortFingerprint([round, seed, ...ids, seats])
}

export function shortFingerprint(covered: unknown[]): string {
  return fingerprint(hashValue('transcript', covered)).slice(0, 24)
}

export function encodeTranscript(transcript: object): string {
  return `${canonical(transcript)}\n`
}
