// Records past the second in one slot. See "Which records are taken" in protocol/network.md.
import type { Charter, Lock, RoundRecord, Signed } from '../../../core/records/kinds.js'
import type { RecordSet } from '../../../core/records/record-set.js'
import { checkLock, checkRecovery, checkReveal, type Proposal } from '../../../core/round/checks.js'
import { evaluate } from '../../../core/term/rules.js'
import { AssemblyError } from '../../../errors.js'

function isValid(charter: Charter, proposal: Proposal, dealt: Lock | undefined, record: Signed): boolean {
  try {
    if (record.kind === 'lock') checkLock(charter, proposal, record)
    if (record.kind === 'reveal') checkReveal(charter, proposal, record)
    if (record.kind === 'recovery' && dealt) checkRecovery(charter, proposal, dealt, record)
    return true
  } catch (error) {
    if (error instanceof AssemblyError) return false
    throw error
  }
}

/**
 * Why not to take a record whose slot is full, if there is a reason. A keeper could otherwise send us two bad reveals
 * and everyone else a good one: they would finish, and we would wait for ever for shares that nobody needs to give.
 */
export function surplusRefusal(
  records: RecordSet,
  charter: Charter,
  record: RoundRecord,
): 'too-early' | 'unwanted' | undefined {
  const isKeeperMove = ['lock', 'reveal', 'recovery'].includes(record.kind)
  if (!isKeeperMove || !charter.keepers.includes(record.author)) return 'unwanted'
  const { proposal, locks } = evaluate(records, charter)
  const dealt = record.kind === 'recovery' ? locks.find(({ author }) => author === record.dealer) : undefined
  if (!proposal || (record.kind === 'recovery' && !dealt)) return 'too-early'
  const passes = (each: Signed): boolean => isValid(charter, proposal, dealt, each)
  return !records.rivalsOf(record).some(passes) && passes(record) ? undefined : 'unwanted'
}
