// Seats that one assembly of a program asks another to give up. One operator runs both, and need not be asked twice.

import type { Pass } from '../../core/selection/lists/waiting-list.js'
import { coresOf } from '../node.js'
import { signChange } from '../rules/changes.js'
import { keepHistory } from '../running/forgetting.js'
import { forgetAsks, postLetters } from '../running/letters.js'
import type { Change, Core } from '../state/core.js'
import { ownTerm } from '../state/roster-index.js'
import type { HostedNodes } from './hosted-nodes.js'

/** It reads the asker's own state and not its mail, since a former host of the asker may still have its key. */
function grant(owner: Core, asker: Core, reason: Pass['reason']): Change {
  const sitters = ownTerm(owner)?.term.assemblies.get(asker.key)?.sitters ?? []
  const passes = sitters
    .filter((each) => each.owner === owner.key && asker.local.asks.includes(each.ticket))
    .map(({ ticket }) => ({ ticket, reason, above: asker.key }))
  return passes.length > 0 ? { records: signChange(owner.actor, owner.standing, { passes }) } : {}
}

/** Grants what can be granted now. An assembly that is catching up or has failed is tried again later. */
export async function grantAsks(nodes: HostedNodes, reason: Pass['reason'] = 'declined'): Promise<void> {
  const cores = coresOf(nodes.here)
  for (const asker of cores.filter(({ local }) => local.asks.length > 0)) {
    for (const owner of cores.filter((each) => each !== asker && !(nodes.options && each.isAwaitingPeers)))
      await owner.change(() => grant(owner, asker, reason)).catch(() => {})
  }
}

/** After seats have moved, brings the program's other assemblies up to date. A stopped one does no duties by itself. */
export async function followSeats(nodes: HostedNodes, reason?: Pass['reason']): Promise<void> {
  if (coresOf(nodes.all).length === 1) return
  await grantAsks(nodes, reason)
  const cores = coresOf(nodes.here).filter(({ local }) => !local.catchingUp)
  const mailNow = (): string => cores.map(({ mail }) => mail.revision).join()
  // A new card goes up, and may change the panel that comes down.
  for (let before = ''; before !== mailNow(); ) {
    before = mailNow()
    await nodes.sync.pass()
    for (const core of cores) {
      for (const duty of [forgetAsks, keepHistory, postLetters])
        await core.change(() => duty(core) ?? {}).catch(() => {})
    }
  }
  for (const core of coresOf(nodes.leaving)) await core.change(() => keepHistory(core) ?? {}).catch(() => {})
}
