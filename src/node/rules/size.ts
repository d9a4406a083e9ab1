// No assembly goes along with a round whose transcript nobody could audit.

import { editionOf, maxProofBytes } from '../../core/audit/transcript.js'
import { rollOf } from '../../core/records/charter.js'
import type { Charter, Signed } from '../../core/records/kinds.js'
import { limits } from '../../core/records/limits.js'
import { encodeRecord, idOf } from '../../core/records/signing.js'
import { sittingsOf } from '../../core/round/chain.js'
import type { RoundState } from '../../core/round/state.js'
import { evaluate } from '../../core/term/rules.js'
import { AssemblyError } from '../../errors.js'
import { type Message, say, sentences } from '../../messages/message.js'
import type { Ledger } from './intake/ledger.js'

const ticketBytes = 67
/** Generous, for an enrolment without its tickets, and for a keeper's lock and reveal. */
const assemblyBytes = 1000
const keeperBytes = 12_000

function refusal(
  ledger: Ledger,
  charter: Charter,
  held: Signed[],
  bytesToCome: number,
  remedy: Message,
): AssemblyError | undefined {
  const records = [...new Map(held.map((record) => [idOf(record), record])).values()]
  const seats = rollOf(charter).reduce((sum, entry) => sum + entry.seats, 0)
  const bytes = records.reduce(
    (sum, record) => sum + (ledger.bytesOf(idOf(record)) ?? encodeRecord(record).length) + 1,
    bytesToCome + Math.min(seats, limits.maxRoundTickets) * ticketBytes,
  )
  const room = limits.maxTranscriptBytes - Math.min(maxProofBytes, limits.maxTranscriptBytes / 8)
  const isTooMany = records.length + 2 * charter.assemblies.length + 256 > limits.maxTranscriptRecords
  if (bytes <= room && !isTooMany) return undefined
  const size = isTooMany
    ? say('transcriptTooManyRecords', { limit: limits.maxTranscriptRecords })
    : say('transcriptTooLarge', { kilobytes: Math.ceil(bytes / 1000), room: Math.floor(room / 1000) })
  return new AssemblyError('limit-exceeded', sentences(size, remedy))
}

/** Judged by the charter until there is a plan, and then by the enrolments themselves. */
export function roundTooLarge(
  ledger: Ledger,
  charter: Charter,
  proposal?: RoundState['proposal'],
): AssemblyError | undefined {
  const { records } = ledger
  const sittings = sittingsOf(charter)
    .flatMap((id) => records.get(id, 'charter') ?? [])
    .map((each) => evaluate(records, each))
    .filter(({ seed }) => seed)
  const announced = charter.assemblies.reduce((sum, { members }) => sum + assemblyBytes + members * ticketBytes, 0)
  const behind = sittings.flatMap((each) => editionOf(each.charter).recordsBehind(records, each))
  const held = [...behind, charter, ...(proposal ? [...proposal.enrolments, proposal.record] : [])]
  const bytesToCome = (proposal || charter.purpose === 'fill' ? 0 : announced) + charter.keepers.length * keeperBytes
  const remedy = sittings.length > 0 ? say('fullDrawStartsAfresh') : say('drawInPieces')
  return refusal(ledger, charter, held, bytesToCome, remedy)
}

export function termTooLarge(ledger: Ledger, charter: Charter, changes: Signed[]): AssemblyError | undefined {
  const behind = editionOf(charter).recordsBehind(ledger.records, evaluate(ledger.records, charter))
  return refusal(ledger, charter, [...behind, ...changes], 0, say('fullDrawStartsAfresh'))
}
