// What a witness may not do. See "A witness" in docs/network.md.

import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import type { Change, Core } from './core.js'

export function becomeWitness(core: Core): Change {
  const isBlank = core.people.roster.people.length === 0 && core.ledger.log.every(({ author }) => author === core.key)
  ensure(
    core.local.isWitness || (isBlank && core.neighbours.length === 0 && core.ledger.records.charters.length === 0),
    'usage',
    say('witnessMustBeNew'),
  )
  return { local: { isWitness: true } }
}

export function refuseIfWitness({ local, profile }: Core, what: 'members' | 'children'): void {
  ensure(!local.isWitness, 'usage', say('witnessHasNo', { name: profile.name, what }))
}

/** Refuses an invitation from a second federation. A witness would merge the two, or show one the other's records. */
export function checkMayServe(core: Core, inviter: { key: string; name: string }): void {
  const { ledger, profile } = core
  const hasServed = ledger.log.some(({ author }) => author !== core.key)
  ensure(
    profile.parents.every((key) => key === inviter.key) && (!hasServed || ledger.profileOf(inviter.key)),
    'invitation-refused',
    say('witnessServesOne', { name: inviter.name }),
  )
}
