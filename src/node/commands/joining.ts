// Answering an invitation in the way that fits: over the network, through the shared folder, or by file.

import { AssemblyError, ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import { fileAddress, folderAddress } from '../network/addresses.js'
import { readInvitation } from '../network/invitation.js'
import { joinByFile } from '../running/by-file.js'
import type { Joined } from '../running/links.js'
import type { Context } from './table.js'

export async function join(
  { core, running }: Context,
  target: string,
  { byFile, byFolder }: { byFile?: boolean; byFolder?: boolean },
): Promise<Joined> {
  // A damaged invitation is reported first, even if the node is not running.
  const { key = '', name = '', addresses = [] } = target.trim().startsWith('/') ? {} : readInvitation(target)
  const isOurs = core.hosting.here.includes(key) && [core.key, ...core.profile.parents].includes(key)
  ensure(!isOurs, 'link-cycle', say('invitationIsOurs', { name }))
  if (byFile) return joinByFile(core, target)

  const hasFolder = Boolean(core.hosting.folder?.path)
  const usesFolder = addresses.includes(folderAddress) && !core.local.isWitness
  const canDial = running !== undefined && !running.isOffline && !addresses.includes(fileAddress)
  if (byFolder || (usesFolder && !canDial && (running || hasFolder))) {
    ensure(hasFolder, 'peer-unreachable', say('joinNeedsFolder', { name, usesFolder }))
    return joinByFile(core, target, true)
  }
  ensure(running, 'node-stopped', say('nodeNotRunning'))
  return running.join(target).catch((error: unknown) => {
    const isUnreachable = error instanceof AssemblyError && error.code === 'peer-unreachable'
    if (isUnreachable && usesFolder && hasFolder && !core.local.catchingUp) return joinByFile(core, target, true)
    throw error
  })
}
