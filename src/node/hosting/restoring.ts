// Restores a backup into a program's stores.

import { hexToBytes } from '@noble/hashes/utils.js'
import { identityFrom } from '../../core/crypto/signature.js'
import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import type { AssemblyNode } from '../node.js'
import { holdsRecovery, identityOf } from '../state/succession.js'
import { readBackup } from '../store/backup.js'
import type { Pieces } from '../store/byte-streams.js'
import { isDamage } from '../store/keys.js'
import type { Contents } from '../store/layout.js'
import type { HostedNodes } from './hosted-nodes.js'
import { nextKeyFrom, recoveryOf, replaceKeys } from './succeeding.js'

/** A store that will not open cannot say whose it is, so the damaged ones are replaced in order. */
async function nodeFor(nodes: HostedNodes, { identity }: Contents): Promise<AssemblyNode> {
  const own = nodes.holding(identityFrom(hexToBytes(identity)).key)
  return own ?? nodes.all.slice(1).find(({ core, failure }) => !core && isDamage(failure)) ?? nodes.vacant()
}

/** Notes the key that is to follow. One that was on its way to another host stays theirs. */
async function withNextKey(contents: Contents, host: Contents, passphrase: string): Promise<Contents> {
  const { identity, local } = contents
  if (local.handedRecovery) return contents
  const recovery = await recoveryOf(identityOf(identity, local), identityOf(host.identity, {}), passphrase)
  // The reading of the records may yet add to `local`.
  local.nextKey = nextKeyFrom(recovery.secret)
  return contents
}

/** An assembly whose store is sound stays as it is. So a restore that was killed half-way can be run again. */
export async function restore(nodes: HostedNodes, pieces: Pieces, passphrase: string, newKey: boolean): Promise<void> {
  const { first } = nodes
  const hasFailure = nodes.all.some(({ failure }) => failure)
  const refusal = say('hostingAlreadyHere', { name: first.core?.profile.name ?? '' })
  ensure(!first.core || hasFailure || first.core.local.catchingUp, 'store-exists', refusal)
  ensure(
    !newKey || nodes.all.every(({ core, failure }) => !core || failure || core.local.nextKey),
    'store-exists',
    refusal,
  )
  const { others, ...contents } = await readBackup(pieces, passphrase)
  const filled: AssemblyNode[] = []
  const fill = async (node: AssemblyNode, assembly: Contents): Promise<void> => {
    const wasEmpty = !node.core && !node.failure
    node.hosting.isArriving = true
    await node.takeContents(newKey ? await withNextKey(assembly, contents, passphrase) : assembly)
    if (wasEmpty) filled.push(node)
    ensure(!node.core || holdsRecovery(node.core) !== false, 'passphrase-needed', say('backupOtherPassphrase'))
  }
  try {
    await fill(first, contents)
    for await (const hosted of others) await fill(await nodeFor(nodes, hosted), hosted)
  } catch (error) {
    // A partly restored program would announce that it hosts nothing, and would block the next restore.
    for (const node of filled) await node.erase()
    if (filled.includes(first) && nodes.options) await first.start(nodes.options)
    throw error
  } finally {
    // Only now is it known whom each has to hear from.
    nodes.updateHosting()
    for (const { hosting } of nodes.all) hosting.isArriving = false
  }
  ensure(hasFailure || filled.length > 0, 'store-exists', refusal)
  for (const node of nodes.hosted) await nodes.startHosted(node)
  await first.running?.catchUp()
  await replaceKeys(nodes)
}
