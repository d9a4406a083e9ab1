// Keeps a program's assemblies in step with others through a shared folder. Each pass reads what is new there, works
// out which files should be ours, and removes and writes whatever differs. See protocol/files.md.

import { hexToBytes } from '@noble/hashes/utils.js'
import { type Identity, withNextKey } from '../../core/crypto/signature.js'
import { AssemblyError } from '../../errors.js'
import { openEnvelope } from '../network/envelope.js'
import {
  headBytes,
  idIn,
  isOwnedBy,
  maxFolderFileBytes,
  maxReceipts,
  ownersKey,
  readersKey,
  type Slip,
  unwrap,
  wrap,
} from '../network/folder-files.js'
import { hashToken } from '../network/invitation.js'
import { compose, receive } from '../running/by-file.js'
import { postLetters } from '../running/term-duties.js'
import type { Change, Core } from '../state/core.js'
import { correspondentOf, folderPeersOf, type News, newsFor, withCorrespondents } from '../state/correspondents.js'
import type { FolderDisk, FolderEntry } from '../state/platform.js'
import type { HostedNodes } from './hosted-nodes.js'

/** So that a heap of strangers' files cannot keep us from writing. */
const maxOpenedPerPass = 100
const retryMs = 10_000
const maxRewritePauseMs = 600_000

/** What we know of a file, for as long as its stamp stays the same. One that is not for us, or not whole, has no slip. */
interface Seen extends FolderEntry {
  isOurs: boolean
  slip?: Slip
  /** For another's file: which of our assemblies opened it, and what that owes the sender. */
  reader?: string
  answer?: { to: string; verdict: 'read' | 'refused' }
  retryAtMs?: number
}

interface Wanted {
  core: Core
  to: string
  kind: News['kind']
  slip: Slip
}

/** A successor marks its files with its next key from the start, or the laptop that it replaces would remove them. */
function ownerOf(host: Core | undefined): Identity | undefined {
  const next = host?.local.nextKey
  return host && next ? withNextKey(host.identity, hexToBytes(next.secret)) : host?.identity
}

/** A file that still answers one which has since gone need not be replaced for that. */
function serves(held: Slip | undefined, { receipt, wantsAnswer, read, refused }: Slip): boolean {
  return (
    held?.receipt === receipt &&
    held.wantsAnswer === wantsAnswer &&
    read.every((each) => held.read.includes(each)) &&
    refused.every((each) => held.refused.includes(each))
  )
}

/** Takes a file in. Only a sender that we know, or have invited, is answered: a stranger must not learn that we are here. */
async function take(core: Core, envelope: string): Promise<Seen['answer']> {
  try {
    const { from } = await receive(core, envelope, true)
    return core.ledger.profileOf(from.key) && { to: from.key, verdict: 'read' }
  } catch (error) {
    if (core.halted || !(error instanceof AssemblyError) || error.code === 'catching-up') throw error
    if (!['invitation-refused', 'link-cycle', 'limit-exceeded', 'usage'].includes(error.code)) return undefined
    const { from, token } = openEnvelope(core.identity, envelope)
    const isInvited = token && core.local.invitations.some(({ tokenHash }) => tokenHash === hashToken(token))
    return isInvited ? { to: from, verdict: 'refused' } : undefined
  }
}

/** Notes that our latest file to `key` has been answered, if one of these slips says so. */
function noteAnswer(core: Core, key: string, slips: Slip[]): Change {
  const { kind, receipt, isUnread } = newsFor(core, key)
  const isRefused = slips.some(({ refused }) => refused.includes(receipt))
  if (!isUnread || !(isRefused || slips.some(({ read }) => read.includes(receipt)))) return {}
  if (kind === 'farewell') return { local: { farewells: core.local.farewells.filter((each) => each.key !== key) } }
  return withCorrespondents(core, [{ ...correspondentOf(core, key), folder: { read: receipt, isRefused } }])
}

export class FolderSync {
  readonly #nodes: HostedNodes
  readonly #disk: FolderDisk
  readonly #seen = new Map<string, Seen>()
  /** The assemblies for which `#seen` was worked out. */
  #seenBy = ''
  /** By slip. A file that something keeps deleting or spoiling is written less and less often. */
  readonly #writes = new Map<string, { times: number; nextAtMs: number }>()

  constructor(nodes: HostedNodes, disk: FolderDisk) {
    this.#nodes = nodes
    this.#disk = disk
  }

  /** A program that is stopped takes nothing in, and only brings its own files up to date. */
  async pass({ isRunning }: { isRunning: boolean }): Promise<void> {
    const nodes = this.#nodes
    const [host, owner] = [nodes.first.core, ownerOf(nodes.first.core)]
    const entries = await this.#disk.list((name) => owner !== undefined && idIn(name) !== undefined)
    if (!owner || host?.halted || host?.hosting.isArriving) return
    const cores = nodes.coresHere.filter(({ halted, isElsewhere }) => !halted && !isElsewhere)
    const fresh = this.#sortOut(entries, owner, cores)
    const theirs = isRunning ? fresh.filter(({ isOurs }) => !isOurs).slice(0, maxOpenedPerPass) : []
    for (const file of fresh.filter(({ isOurs }) => isOurs)) await this.#open(file, owner, [])
    for (const file of theirs) await this.#open(file, owner, cores)
    // Its letters may be out of date until it has done its duties.
    if (isRunning && cores.some(({ isAwaitingPeers }) => isAwaitingPeers)) return
    for (const core of cores) await this.#noteAnswers(core)
    if (!isRunning) await this.#post(cores)
    else if (this.#differences(cores).missing.length > 0) await this.#doDuties()
    const { surplus, missing } = this.#differences(cores)
    // The old ones go first, since one may hold someone who has been erased, and the disk may be full.
    const removals = await Promise.allSettled(surplus.map(({ name }) => this.#disk.remove(name)))
    await this.#write(owner, missing)
    for (const each of removals) if (each.status === 'rejected') throw each.reason
  }

  /** Removes all our files. */
  async withdraw(): Promise<void> {
    const owner = ownerOf(this.#nodes.first.core)
    if (!owner) return
    const ours = await this.#disk.list((name) => isOwnedBy(owner, idIn(name) ?? ''))
    for (const { name } of ours) await this.#disk.remove(name)
  }

  /** Forgets the files that have gone or changed, and gives those that are to be opened, the oldest first. */
  #sortOut(entries: FolderEntry[], owner: Identity, cores: Core[]): Seen[] {
    const seenBy = cores.map(({ key, epoch, identity }) => [key, epoch, identity.signer]).join()
    const stamps = new Map(seenBy === this.#seenBy ? entries.map(({ name, stamp }) => [name, stamp]) : [])
    this.#seenBy = seenBy
    for (const { name, stamp, retryAtMs = Number.POSITIVE_INFINITY } of this.#seen.values())
      if (stamps.get(name) !== stamp || retryAtMs < performance.now()) this.#seen.delete(name)
    return entries
      .filter(({ name }) => !this.#seen.has(name))
      .map((entry) => ({ ...entry, isOurs: isOwnedBy(owner, idIn(entry.name) as string) }))
      .sort((one, other) => one.modifiedMs - other.modifiedMs)
  }

  async #open(file: Seen, owner: Identity, readers: Core[]): Promise<void> {
    const { name, size, isOurs } = file
    const id = idIn(name) as string
    const readWith = async (key: Uint8Array) => unwrap(key, await this.#disk.read(name, size))
    this.#seen.set(name, file)
    if (name.endsWith('.tmp') || size <= headBytes || size > maxFolderFileBytes) return
    try {
      if (isOurs) file.slip = (await readWith(ownersKey(owner, id)))?.slip
      const head = isOurs ? new Uint8Array() : await this.#disk.read(name, headBytes)
      for (const core of readers) {
        const key = readersKey(core.identity, id, head)
        const opened = key && (await readWith(key))
        if (!opened) continue
        const answer = opened.envelope ? await take(core, opened.envelope) : undefined
        Object.assign(file, { slip: opened.slip, reader: core.key, answer })
        if (answer) await this.#doDuties()
      }
    } catch {
      // The sync program may be holding it, or have yet to fetch it. A store that has failed says so in the status.
      file.retryAtMs = performance.now() + retryMs
    }
  }

  #openedBy({ key }: Core): (Seen & { slip: Slip })[] {
    return [...this.#seen.values()].filter((each): each is Seen & { slip: Slip } => each.reader === key)
  }

  async #noteAnswers(core: Core): Promise<void> {
    const slips = this.#openedBy(core).map(({ slip }) => slip)
    for (const key of slips.length > 0 ? folderPeersOf(core) : []) await core.change(() => noteAnswer(core, key, slips))
  }

  /** So that one file carries all that follows from the news. A duty that fails says so in the status. */
  #doDuties(): Promise<void> {
    return this.#nodes.sync.catchUp().catch(() => {})
  }

  /** A stopped assembly does no duties by itself, and its boxes may still hold someone who has just been erased. */
  async #post(cores: Core[]): Promise<void> {
    for (const core of cores.filter(({ local }) => !local.catchingUp)) await core.change(() => postLetters(core) ?? {})
    await this.#nodes.sync.pass()
  }

  /** One file for each assembly that has news to read, or whose file is still there and wants an answer. */
  #wantedBy(core: Core): Wanted[] {
    const network = this.#nodes.holding(core.key)?.running?.network
    const peers = folderPeersOf(core).filter((key) => !network?.peer(key)?.isInStep)
    const asking = this.#openedBy(core).filter(({ slip }) => slip.wantsAnswer)
    return [...new Set([...peers, ...asking.flatMap(({ answer }) => answer?.to ?? [])])].flatMap((to) => {
      const { kind, receipt, isUnread } = newsFor(core, to)
      const [read, refused] = ['read', 'refused'].map((verdict) => {
        const files = asking.filter(({ answer }) => answer?.to === to && answer.verdict === verdict)
        return [...new Set(files.map(({ slip }) => slip.receipt))].slice(-maxReceipts)
      })
      const slip = { receipt, wantsAnswer: isUnread && peers.includes(to), read, refused }
      return slip.wantsAnswer || read.length + refused.length > 0 ? { core, to, kind, slip } : []
    })
  }

  #differences(cores: Core[]): { surplus: Seen[]; missing: Wanted[] } {
    const ours = [...this.#seen.values()].filter(({ isOurs }) => isOurs)
    const wanted = cores.flatMap((core) => this.#wantedBy(core))
    const serving = wanted.map(({ slip }) => ours.find((file) => serves(file.slip, slip)))
    return { surplus: ours.filter((file) => !serving.includes(file)), missing: wanted.filter((_, at) => !serving[at]) }
  }

  async #write(owner: Identity, missing: Wanted[]): Promise<void> {
    const nowMs = performance.now()
    for (const [slip, { nextAtMs }] of this.#writes) if (nextAtMs + maxRewritePauseMs < nowMs) this.#writes.delete(slip)
    for (const { core, to, kind, slip } of missing) {
      const { times = 0, nextAtMs = 0 } = this.#writes.get(JSON.stringify(slip)) ?? {}
      if (nowMs < nextAtMs) continue
      const isGreeting = kind === 'greeting'
      // One that is catching up cannot replace its boxes, even if someone in them has been erased.
      const omit = isGreeting ? 'everything' : core.local.catchingUp ? 'mail' : undefined
      const write = async (): Promise<string> => (await compose(core, [correspondentOf(core, to)], { omit })).file
      const envelope = kind === 'none' ? '' : await core.exclusive(write)
      const { id, bytes } = wrap(owner, core.ledger.records.keys.current(to), { slip, envelope })
      await this.#disk.write(`${id}.bin`, bytes)
      const pauseMs = Math.min(maxRewritePauseMs, 1000 * (2 ** times - 1))
      this.#writes.set(JSON.stringify(slip), { times: times + 1, nextAtMs: nowMs + pauseMs })
    }
  }
}
