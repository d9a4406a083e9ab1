// What an enrolment of version 2 says of other rounds, and must be able to show. See "Enrolments" in protocol/round.md.

import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import { areRivals, majorityOf } from '../records/charter.js'
import { isAscending } from '../records/fields.js'
import type { Charter, Ending, Enrolment } from '../records/kinds.js'
import { byRank, type RecordSet } from '../records/record-set.js'

/** Whether these drawn rounds, between them, have seated a majority of an attempt's keepers. */
export function outdraw(drawn: Charter[], attempt: Charter): boolean {
  return (
    attempt.keepers.filter((key) => drawn.some((each) => each !== attempt && areRivals(attempt, each, key))).length >=
    majorityOf(attempt)
  )
}

/** An attempt that was replaced needs no majority of its keepers in the next, so the claim must be seen to be true. */
export function checkReplaced(
  records: RecordSet,
  charter: Charter,
  { charter: attempt, ending: { how, by } }: { charter: Charter; ending: Ending },
  isDrawn: (earlier: Charter) => boolean,
): void {
  if (!by) return
  const rounds = by.map((id) => {
    const round = records.get(id, 'charter')
    ensure(round, 'record-missing', say('replacerMissing'))
    return round
  })
  ensure(
    how === 'replaced'
      ? isAscending(by) && rounds.every((each) => byRank(each, charter) < 0) && outdraw(rounds, attempt)
      : by.length === 0,
    'attempt-invalid',
    say('replacerUncited'),
  )
  ensure(rounds.every(isDrawn), 'record-missing', say('replacerIncomplete'))
}

export function checkUnanswered(records: RecordSet, sitting: string | null | undefined, enrolment: Enrolment): void {
  if (!enrolment.unanswered) return
  const request = records.get(enrolment.unanswered, 'request')
  ensure(request, 'record-missing', say('waivedRequestMissing'))
  ensure(
    request.author === enrolment.author && request.round === sitting && request.previous === enrolment.replacement,
    'enrolment-invalid',
    say('waivesOtherRequest'),
  )
}
