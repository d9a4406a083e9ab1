// Restores a backup into a program's stores.

import { bytesToHex, hexToBytes, randomBytes } from '@noble/hashes/utils.js'
import { derive } from '../../core/crypto/hash.js'
import { type Identity, identityAt, identityFrom } from '../../core/crypto/signature.js'
import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import { type AssemblyNode, coresOf } from '../node.js'
import { commitmentOf, commitTo } from '../rules/succession.js'
import type { Core } from '../state/core.js'
import { caughtUp } from '../state/data-loss.js'
import { unheardBy } from '../state/roll-calls.js'
import { acceptOldKey, holdsRecovery, identityOf, isSucceeding, takeNextKey } from '../state/succession.js'
import { checkPassphrase, keyFor, readBackup, writeBackup } from '../store/backup.js'
import type { Pieces } from '../store/byte-streams.js'
import { isDamage } from '../store/keys.js'
import type { Contents, NextKey } from '../store/layout.js'
import type { HostedNodes } from './hosted-nodes.js'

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
  const mayTakeNewKey = nodes.all.every(({ core, failure }) => !core || failure || core.local.nextKey)
  ensure(!newKey || mayTakeNewKey, 'store-exists', refusal)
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

/**
 * The recovery key. It takes both the passphrase, which is never stored, and the key that it can replace. A joint
 * assembly's takes its host's first key too, or its next host could test guesses at this one's passphrase.
 */
export async function recoveryOf({ key, secret }: Identity, host: Identity, passphrase: string): Promise<Identity> {
  const hostSecret = key === host.key ? '' : bytesToHex(identityAt(host, undefined).secret)
  return identityFrom(await keyFor(passphrase, derive(secret, 'recovery-salt', hostSecret)))
}

export function nextKeyFrom(recovery: Uint8Array): NextKey {
  return { secret: bytesToHex(randomBytes(32)), recovery: bytesToHex(recovery) }
}

/** Commits each key that has yet to commit, and says whether the passphrase is that of every earlier commitment. */
async function commitAll(cores: Core[], host: Identity, passphrase: string): Promise<boolean> {
  const recoveries = new Map<Core, string>()
  for (const core of cores) recoveries.set(core, (await recoveryOf(core.identity, host, passphrase)).key)
  // With two passphrases in one program, no single backup could replace all its keys.
  if ([...recoveries].some(([core, key]) => (commitmentOf(core)?.recovery ?? key) !== key)) return false
  for (const [core, key] of recoveries) {
    if (core.halted || core.local.catchingUp || core.isElsewhere || isSucceeding(core)) continue
    // A full disk must not stop a backup. The status then goes on asking for one.
    await core.change(() => ({ records: commitTo(core, key) })).catch(() => {})
  }
  return true
}

/** Throws if any store has failed, since a backup without it would silently lack its key. */
export async function backUp(nodes: HostedNodes, passphrase: string): Promise<Pieces> {
  checkPassphrase(passphrase)
  for (const node of nodes.all) if (node === nodes.first || node.failure) await node.requireCore()
  const cores = nodes.coresHere
  const fits = await commitAll(cores, (await nodes.first.requireCore()).identity, passphrase)
  const covered = cores.flatMap((core) => {
    const commitment = commitmentOf(core)
    return commitment ? { core, lastBackup: { recovery: commitment.recovery, fits } } : []
  })
  const stores = coresOf(nodes.all).map(({ store }) => store)
  const pieces = await writeBackup(stores, passphrase)
  return (async function* () {
    yield* pieces
    for (const { core, lastBackup } of covered) await core.change(() => ({ local: { lastBackup } })).catch(() => {})
  })()
}

/**
 * Whether an assembly of another program has told us what it knows of our key. A backup may be older than a handover or
 * a succession, and a second succession would be proof of cheating.
 */
function hasHeardOutside(nodes: HostedNodes, core: Core): boolean {
  const outsiders = [...core.neighbours, ...core.ledger.graph.keys()].filter((key) => !nodes.isHere(key))
  const unheard = unheardBy(core)
  const hasTold = (key: string): boolean =>
    nodes.here.some(({ running, core: each }) => {
      const peer = running?.network.peer(key)
      return peer?.hasSynced || (each === core && peer?.hasShownKeys)
    })
  return outsiders.length === 0 || outsiders.some((key) => !unheard.includes(key) || hasTold(key))
}

/** Takes each succession in the program as far as it can go now. Call it from the program's queue. */
export async function replaceKeys(nodes: HostedNodes): Promise<void> {
  for (const node of nodes.here) {
    const { core } = node
    if (!core || node.failure || core.hosting.isArriving || !isSucceeding(core)) continue
    const before = core.identity
    if (core.local.nextKey?.isDue || hasHeardOutside(nodes, core)) {
      await nodes.sync.pass()
      await core.change(() => takeNextKey(core) ?? {})
    }
    if (core.identity !== before) await node.goOnlineAgain()
    await core.change(() => acceptOldKey(core) ?? {})
    await core.change(() => caughtUp(core) ?? {})
  }
}
