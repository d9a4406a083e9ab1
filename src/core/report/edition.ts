import type { Message } from '../../messages/message.js'
import type { Signed } from '../records/kinds.js'
import type { RecordSet } from '../records/record-set.js'
import type { Seated } from '../round/outcome.js'
import type { RoundState } from '../round/state.js'
import type { Fault } from '../round/verdicts.js'
import type { Findings } from './report.js'

/** What a transcript and its audit need from one version of the protocol. Each takes a round that is drawn. */
export interface Edition {
  /** The first faulty record among those that followed the draw. Version 1 has no such step. */
  checkTerm(records: RecordSet, round: RoundState): { fault?: Fault; passed: Message } | undefined
  /** The seats that the transcript states. */
  seats(records: RecordSet, round: RoundState): Seated[]
  /** The rounds that it tells of, first to last. */
  rounds(records: RecordSet, round: RoundState): RoundState[]
  /** The records that it holds, in an order in which they could have been signed. */
  recordsBehind(records: RecordSet, round: RoundState): Signed[]
  /** `today` is the reader's date. */
  findings(records: RecordSet, round: RoundState, today: string): Omit<Findings, 'attempts'>
}
