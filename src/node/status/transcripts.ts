// The transcripts that this assembly publishes: that of its present term, or those of all its terms.

import { beginningOf, type History, maxTerms } from '../../core/audit/history.js'
import { type RoundTranscript, transcriptFormat, transcriptOf } from '../../core/audit/transcript.js'
import { canonical, utf8 } from '../../core/crypto/hash.js'
import { isWitnessIn } from '../../core/records/charter.js'
import type { Charter, Signed } from '../../core/records/kinds.js'
import { limits } from '../../core/records/limits.js'
import { idOf } from '../../core/records/signing.js'
import type { RoundState } from '../../core/round/state.js'
import { evaluate } from '../../core/term/rules.js'
import { termOf } from '../../core/term/term.js'
import { AssemblyError, ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import type { Core } from '../state/core.js'
import { explanationsOf } from '../state/news.js'
import { fingerprintIn, sittingRound } from './result.js'

/** A phone checks every term of a notice before it shows any. */
const maxNoticeBytes = 32 * 2 ** 20

export interface Exported {
  /** The round and the fingerprint are those of the present term. */
  about: { round: string; fingerprint: string; terms: number }
  file: RoundTranscript | History
}

function transcriptIn(core: Core, round: RoundState): RoundTranscript {
  const { records } = core.ledger
  const transcript = transcriptOf(records, round)
  const explanations = explanationsOf(core, termOf(records, round.charter), transcript.records as Signed[])
  return { ...transcript, ...(explanations.length > 0 && { explanations }) }
}

/** At least the size of its file. */
function bytesOf({ ledger }: Core, { records, proofs, ...rest }: RoundTranscript): number {
  const signed = [...records, ...proofs] as Signed[]
  return signed.reduce(
    (sum, record) => sum + (ledger.bytesOf(idOf(record)) ?? 0) + 1,
    utf8(canonical(rest)).length + 100,
  )
}

/** A witness has no terms of its own, so it gives those of the round's convener. */
function whoseTerms({ key }: Core, charter: Charter): string {
  return isWitnessIn(charter, key) ? charter.author : key
}

function historyOf(core: Core, maxBytes: number): History {
  const { records } = core.ledger
  const sitting = sittingRound(core)
  const assembly = whoseTerms(core, sitting.charter)
  const terms: RoundTranscript[] = []
  let bytes = 0
  for (let round = sitting; ; ) {
    terms.unshift(transcriptIn(core, round))
    bytes += bytesOf(core, terms[0])
    ensure(bytes <= maxBytes && terms.length <= maxTerms, 'limit-exceeded', say('historyTooLarge'))
    const { first, after } = beginningOf(records, round.charter, assembly)
    if (!after) return { format: transcriptFormat, version: 3, kind: 'history', assembly, terms }
    const earlier: Charter | undefined = records.get(after, 'charter')
    const state: RoundState | undefined = earlier && evaluate(records, earlier)
    ensure(state?.seed, 'record-missing', say('historyIncomplete', { day: first.term.from }))
    round = state
  }
}

export function exportOf(core: Core, all = false, maxBytes: number = limits.maxTranscriptBytes): Exported {
  const round = sittingRound(core)
  const history = all ? historyOf(core, maxBytes) : undefined
  const terms = (history?.terms ?? [transcriptIn(core, round)]) as RoundTranscript[]
  const latest = terms[terms.length - 1]
  const about = { round: latest.round, fingerprint: fingerprintIn(core.ledger.records, round), terms: terms.length }
  return { about, file: history ?? latest }
}

/** Every term. If they are too large for a page, or this node lacks one, it is the present term alone, and `isCut`. */
export function exportForNotice(core: Core, maxBytes = maxNoticeBytes): Exported & { isCut: boolean } {
  const { charter } = sittingRound(core)
  const isFirst = !beginningOf(core.ledger.records, charter, whoseTerms(core, charter)).after
  try {
    return { ...exportOf(core, !isFirst, maxBytes), isCut: false }
  } catch (error) {
    if (!(error instanceof AssemblyError && ['limit-exceeded', 'record-missing'].includes(error.code))) throw error
    return { ...exportOf(core), isCut: true }
  }
}
