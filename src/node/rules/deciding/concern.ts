import { nameIn } from '../../../core/records/charter.js'
import type { Charter } from '../../../core/records/kinds.js'
import type { RecordSet } from '../../../core/records/record-set.js'
import { readRenewal } from '../../../core/selection/rotation/form.js'
import { inEnglish } from '../../../messages/english.js'
import { type Message, say } from '../../../messages/message.js'
import { sittingIn } from '../standing.js'

export interface Concern {
  code:
    | 'cuts-term'
    | 'replaces-attempt'
    | 'weaker-guarantees'
    | 'roster-grown'
    | 'leaves-out'
    | 'graph-differs'
    | 'unusual-keepers'
    | 'short-term'
    | 'rotates'
    | 'overridden'
    | 'changes-keepers'
    | 'postdated'
    | 'overlap-jumped'
    | 'low-expected'
    | 'balance'
    | 'admits-child'
    | 'second-parent'
    | 'plan-differs'
    | 'stops-matching'
    | 'unusual-matchers'
    | 'many-lookups'
    | 'excludes-served'
  message: string
  saying: Message
}

export function concern(code: Concern['code'], saying: Message): Concern {
  return { code, message: inEnglish(saying), saying }
}

export function raised(...candidates: [condition: boolean, code: Concern['code'], saying: Message][]): Concern[] {
  return candidates.flatMap(([condition, code, saying]) => (condition ? concern(code, saying) : []))
}

export function growth(records: RecordSet, charter: Charter, key: string, size: number): Concern[] {
  const before =
    charter.purpose === 'draw'
      ? sittingIn(records, charter, key)?.entered.reduce((sum, { length }) => sum + length, 0)
      : undefined
  if (before === undefined || size <= before * 1.5) return []
  return [concern('roster-grown', say('rosterGrown', { name: nameIn(charter, key), before, now: size }))]
}

export function expectedTurnover({ renew }: Charter, seats: number): number {
  const { fresh, whole } = readRenewal(renew ?? '1')
  return Math.ceil((seats * fresh) / whole)
}
