// Where a node stands in replacing its key, and the change that each step makes. See protocol/records.md.

import { hexToBytes } from '@noble/hashes/utils.js'
import { type Identity, identityFrom, withNextKey } from '../../core/crypto/signature.js'
import { type Message, say } from '../../messages/message.js'
import { accept, commitmentOf, owesAcceptance, succeed } from '../rules/succession.js'
import type { Local } from '../store/layout.js'
import type { Change, Core } from './core.js'
import { unheardBy, withoutWaiting } from './roll-calls.js'

/** `first` is the secret of the assembly's first key, in hex. */
export function identityOf(first: string, { laterKeys = [] }: Pick<Local, 'laterKeys'>): Identity {
  return laterKeys.map(hexToBytes).reduce(withNextKey, identityFrom(hexToBytes(first)))
}

function keyOf(secret: string): string {
  return identityFrom(hexToBytes(secret)).key
}

/** Whether the succession to our next key has been signed already, by the copy that our backup came from. */
function isSigned({ key, ledger, local: { nextKey } }: Core): boolean {
  return nextKey !== undefined && ledger.records.keys.current(key) === keyOf(nextKey.secret)
}

/** Whether another copy has replaced the key that we have. */
export function isSuperseded(core: Core): boolean {
  return core.ledger.records.keys.isReplaced({ author: core.key, signer: core.identity.signer }) && !isSigned(core)
}

/** Whether we hold the recovery key that our key has committed to. Nothing, unless there are both. */
export function holdsRecovery(core: Core): boolean | undefined {
  const { nextKey } = core.local
  const commitment = nextKey && commitmentOf(core)
  return commitment && commitment.recovery === keyOf(nextKey.recovery)
}

export function isSucceeding(core: Core): boolean {
  return core.local.nextKey !== undefined || owesAcceptance(core)
}

/** The succession, and the change to the new key. The node must then go online again, under that key. */
export function takeNextKey(core: Core): Change | undefined {
  const { nextKey, laterKeys = [] } = core.local
  if (!nextKey || owesAcceptance(core) || core.isElsewhere || holdsRecovery(core) === false) return undefined
  const recovery = identityFrom(hexToBytes(nextKey.recovery))
  return {
    records: isSigned(core) ? [] : succeed(core, recovery, hexToBytes(nextKey.secret)),
    local: { laterKeys: [...laterKeys, nextKey.secret], nextKey: undefined },
  }
}

/** Our acceptance, once everyone has passed on what they hold of the old key's records. */
export function acceptOldKey(core: Core): Change | undefined {
  if (!owesAcceptance(core) || core.isElsewhere || unheardBy(core).length > 0) return undefined
  return { records: [accept(core, core.local.unheard ?? [])], local: { unheard: undefined } }
}

/** The effect of `resume` during a succession. Shutting the old key out and dropping what we have not heard each take one. */
export function succeedUnheard(core: Core): Change {
  const { nextKey } = core.local
  if (holdsRecovery(core) === false) return { local: { nextKey: undefined } }
  if (nextKey && !owesAcceptance(core)) return { local: { nextKey: { ...nextKey, isDue: true } } }
  const unheard = unheardBy(core).filter((key) => !core.hosting.here.includes(key))
  return {
    local: { ...withoutWaiting(core).local, unheard: [...new Set([...(core.local.unheard ?? []), ...unheard])] },
  }
}

/** Why this copy cannot take over the assembly, if there is a reason. */
export function keyProblemOf(core: Core): Message | undefined {
  const { name } = core.profile
  if (isSuperseded(core)) return say('keySuperseded', { name })
  return holdsRecovery(core) === false ? say('keyCommittedElsewhere', { name }) : undefined
}
