// Backups that can replace the keys of a program's assemblies, and replacing them. See docs/theft.md.

import { bytesToHex, randomBytes } from '@noble/hashes/utils.js'
import { derive } from '../../core/crypto/hash.js'
import { type Identity, identityAt, identityFrom } from '../../core/crypto/signature.js'
import { coresOf } from '../node.js'
import { commitmentOf, commitTo } from '../rules/succession.js'
import type { Core } from '../state/core.js'
import { caughtUp } from '../state/data-loss.js'
import { unheardBy } from '../state/roll-calls.js'
import { acceptOldKey, isSucceeding, takeNextKey } from '../state/succession.js'
import { checkPassphrase, keyFor, writeBackup } from '../store/backup.js'
import type { Pieces } from '../store/byte-streams.js'
import type { NextKey } from '../store/layout.js'
import type { HostedNodes } from './hosted-nodes.js'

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
  const cores = coresOf(nodes.here)
  const fits = await commitAll(cores, (await nodes.first.requireCore()).identity, passphrase)
  const covered = cores.flatMap((core) => {
    const commitment = commitmentOf(core)
    return commitment ? { core, lastBackup: { recovery: commitment.recovery, fits } } : []
  })
  const pieces = await writeBackup(
    coresOf(nodes.all).map(({ store }) => store),
    passphrase,
  )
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
