import { inEnglish } from '../../messages/english.js'
import type { Saying } from '../../messages/saying.js'
import { say } from '../../messages/saying.js'
import { nameIn } from '../../records/charter.js'
import type { Charter } from '../../records/kinds.js'
import type { RecordSet } from '../../records/record-set.js'
import { readRenewal } from '../../selection/rotation/form.js'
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
    | 'changes-term'
    | 'rotates'
    | 'overridden'
    | 'changes-keepers'
    | 'older-version'
    | 'postdated'
    | 'overlap-jumped'
    | 'request-dropped'
    | 'seat-moved'
  message: string
  saying: Saying
}

export function concern(code: Concern['code'], saying: Saying): Concern {
  return { code, message: inEnglish(saying), saying }
}

export function raised(...candidates: [condition: boolean, code: Concern['code'], saying: Saying][]): Concern[] {
  return candidates.flatMap(([condition, code, saying]) => (condition ? concern(code, saying) : []))
}

export function growth(records: RecordSet, charter: Charter, key: string, size: number): Concern[] {
  const before = sittingIn(records, charter, key)?.rosters.get(key)?.length
  if (before === undefined || size <= before * 1.5) return []
  return [concern('roster-grown', say('rosterGrown', { name: nameIn(charter, key), before, now: size }))]
}

export function expectedTurnover({ renew }: Charter, seats: number): number {
  const { fresh, whole } = readRenewal(renew ?? '1')
  return Math.ceil((seats * fresh) / whole)
}
