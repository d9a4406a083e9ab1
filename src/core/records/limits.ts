import { AssemblyError } from '../../errors.js'
import { say, type Text } from '../../messages/message.js'

const mebibyte = 2 ** 20

/** Normative: see "Limits" in protocol/records.md. */
export const limits = {
  maxAssemblies: 2000,
  maxDepth: 32,
  maxKeepers: 15,
  maxSeats: 100_000,
  maxNameLength: 120,
  maxAddresses: 32,
  maxAttempts: 256,
  maxRequests: 4096,
  maxChanges: 10_000,
  maxPasses: 15_000,
  maxRotations: 52,
  maxCited: 50_000,
  maxSuccessions: 64,
  maxAccepted: 400_000,
  maxQuery: 65_536,
  maxRosterTickets: 1_000_000,
  maxRoundTickets: 2_000_000,
  maxRecordBytes: 80 * mebibyte,
  maxTranscriptRecords: 200_000,
  maxProofRecords: 1000,
  maxTranscriptBytes: 256 * mebibyte,
} as const

/** Only tickets, plans and the cards of older versions grow with the population. */
export function maxBytesOf(kind: string): number {
  if (kind === 'enrolment') return limits.maxRecordBytes
  return ['plan', 'cards', 'acceptance', 'openings'].includes(kind) ? 32 * mebibyte : 2 * mebibyte
}

export function withinLimit(actual: number, limit: number, what: Text, remedy: Text): void {
  if (actual <= limit) return
  throw new AssemblyError('limit-exceeded', say('overLimit', { what, actual, limit, remedy }))
}
