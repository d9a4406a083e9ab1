// Joining and leaving, from the child's side and from the parent's. See "Joining and leaving" in protocol/network.md.

import { bytesToHex, randomBytes } from '@noble/hashes/utils.js'
import { fingerprint } from '../../core/crypto/hash.js'
import { sign } from '../../core/crypto/signature.js'
import { closesCycle } from '../../core/records/graph.js'
import type { KeyStep, Profile, Signed } from '../../core/records/kinds.js'
import { limits, withinLimit } from '../../core/records/limits.js'
import { encodeRecord, isSigned, readRecord } from '../../core/records/signing.js'
import { AssemblyError, ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import {
  fileAddress,
  folderAddress,
  isRelayed,
  isSocket,
  ranked,
  type Scope,
  widestScope,
} from '../network/addresses.js'
import { hashToken, type Invitation, passId, writeInvitation } from '../network/invitation.js'
import { assemblyShown, readSteps, withSteps } from '../network/key-steps.js'
import { asArrivals } from '../network/log.js'
import { type Ask, maxRelays, networkLimits, type Reply, type RequestOf } from '../network/messages.js'
import type { Network } from '../network/network.js'
import type { Change, Core } from '../state/core.js'
import { type Named, named } from '../state/names.js'
import { checkMayServe, refuseIfWitness } from '../state/witness.js'
import type { Contact } from '../store/layout.js'
import { reconnect } from './address-changes.js'

export interface Joined {
  /** `pending` waits for the parent's operator. A `guest` only uses the other node's relay. */
  status: 'linked' | 'pending' | 'guest' | 'reconnected'
  parent: Named
  /** The request goes with the next file that is sent. */
  byFile?: true
  /** The request is left in the shared folder. */
  byFolder?: true
}

function without(contacts: Contact[], key: string): Contact[] {
  return contacts.filter((contact) => contact.key !== key)
}

export function withRelay({ local: { relays } }: Core, relay: Contact): Change {
  const isKnown = relays.some(({ key }) => key === relay.key)
  const next = isKnown
    ? relays.map((each) => (each.key === relay.key ? relay : each))
    : [...relays, relay].slice(-maxRelays)
  return JSON.stringify(next) === JSON.stringify(relays) ? {} : { local: { relays: next } }
}

/** Our profile, once any write under way has ended. Only what is on the disk may be sent. */
function storedProfile(core: Core): Promise<unknown> {
  return core.exclusive(() => core.profile)
}

async function askToJoin(
  core: Core,
  ask: Ask,
  parent: Contact & { name: string },
  invitation?: Invitation,
): Promise<Joined> {
  const { key, addresses } = parent
  const request = { token: invitation?.token ?? null, profile: await storedProfile(core), ...ownSteps(core) }
  const { status, profile, steps: shown } = await ask({ type: 'join', ...request })
  if (status !== 'linked') {
    await core.change(() => {
      const { asked } = core.local
      if (status === 'guest') return withRelay(core, { key, addresses })
      return asked.some((each) => each.key === key) ? {} : { local: { asked: [...asked, { key, addresses }] } }
    })
    return { status, parent: named(invitation?.key ?? key, parent.name) }
  }
  const steps = readSteps(shown)
  const author = assemblyShown(core.ledger.records.keys, key, steps)
  ensure(author === (invitation?.key ?? author), 'record-signature', say('profileUnsigned'))
  const theirs = readProfile(profile, author)
  ensure(theirs.children.includes(core.key), 'peer-misbehaved', say('linkNotStored', { name: theirs.name }))
  await core.change(() => {
    refuseCycle(core, partyOf(theirs), partyOf(core.profile))
    const { asked, farewells } = core.local
    return {
      records: linkTo(core, 'parents', theirs, steps),
      local: { asked: without(asked, key), farewells: without(farewells, author) },
    }
  })
  await ask({ type: 'profile', profile: await storedProfile(core) })
  return { status, parent: named(author, theirs.name) }
}

/** Safe to repeat after any failure. */
export async function join(core: Core, network: Network, target: Invitation | string): Promise<Joined> {
  const invitation = typeof target === 'string' ? undefined : target
  const self = partyOf(core.profile)
  if (core.local.catchingUp) {
    // A restored node may sign nothing yet, but it needs the address to catch up.
    const parent = await reconnect(core, network, target)
    return { status: core.profile.parents.includes(parent.key) ? 'linked' : 'reconnected', parent }
  }
  if (invitation?.purpose === 'child' || invitation?.key === core.key) refuseCycle(core, invitation, self)
  if (typeof target === 'string' && target.endsWith(`/p2p/${network.peerId}`)) refuseCycle(core, self, self)
  if (core.local.isWitness) {
    ensure(invitation, 'usage', say('witnessNeedsInvitation'))
    if (invitation.purpose === 'child') checkMayServe(core, invitation)
  }
  const { key, address, ask } = await network.reach(target)
  const parent = { key, name: invitation?.name ?? address, addresses: invitation?.addresses ?? [address] }
  const joined = await askToJoin(core, ask, parent, invitation)
  if (joined.status === 'linked') await network.pull(joined.parent.key)
  return joined
}

export function unlink(core: Core, key: string): Change {
  const { profile, local, ledger } = core
  const isOther = (each: string): boolean => each !== key
  const records = core.revise({ parents: profile.parents.filter(isOther), children: profile.children.filter(isOther) })
  const farewell = records.map(() => ({ key, addresses: ledger.profileOf(key)?.addresses ?? [] }))
  return {
    records,
    local: {
      asked: without(local.asked, key),
      relays: without(local.relays, key),
      guests: local.guests.filter(isOther),
      hints: local.hints && without(local.hints, key),
      correspondents: local.correspondents?.map((each) =>
        each.key === key ? { ...each, token: undefined, isOwed: true } : each,
      ),
      farewells: [...without(local.farewells, key), ...farewell],
    },
  }
}

/** Asks again wherever a request is waiting, and tells former neighbours that we have gone. */
export async function sendPending(core: Core, network: Network): Promise<void> {
  if (core.local.catchingUp) return
  const requests = core.local.asked.map(async (parent) => {
    const ask = network.askerOf(parent.key)
    try {
      if (ask) await askToJoin(core, ask, { ...parent, name: '' })
    } catch (error) {
      const isFinal = error instanceof AssemblyError && ['link-cycle', 'invitation-refused'].includes(error.code)
      if (isFinal) await core.change(() => ({ local: { asked: without(core.local.asked, parent.key) } }))
    }
  })
  const farewells = core.local.farewells.map(async ({ key }) => {
    const ask = network.askerOf(key)
    if (!ask) return
    await ask({ type: 'profile', profile: await storedProfile(core) })
    await core.change(() => ({ local: { farewells: without(core.local.farewells, key) } }))
  })
  await Promise.allSettled([...requests, ...farewells])
}

/** Chooses few enough addresses for a QR code. Most are WebSockets, which both phones and laptops can use. */
function invitedAddresses(all: string[]): string[] {
  const direct = ranked(all.filter((address) => !isRelayed(address)))
  return [
    ...direct.filter((address) => !isSocket(address)).slice(0, 6),
    ...direct.filter(isSocket).slice(0, 10),
    ...ranked(all.filter(isRelayed)).slice(0, 3),
  ]
}

function readProfile(value: unknown, author: string): Profile {
  const record = readRecord(value, say('theProfile'))
  const isTheirs = record.kind === 'profile' && record.author === author && isSigned(record)
  ensure(isTheirs, 'record-signature', say('profileUnsigned'))
  return record
}

type Party = Pick<Named, 'key' | 'name'>

export function partyOf({ author, name }: Profile): Party {
  return { key: author, name }
}

export function refuseCycle(core: Core, parent: Party, child: Party): void {
  ensure(parent.key !== child.key, 'link-cycle', say('cannotJoinItself', { name: parent.name }))
  const isReversed =
    parent.key === core.key ? core.profile.parents.includes(child.key) : core.profile.children.includes(parent.key)
  ensure(
    !isReversed && !closesCycle(core.ledger.graph, parent.key, child.key),
    'link-cycle',
    say('joinMakesCycle', { child: child.name, parent: parent.name, isReversed }),
  )
}

/** The records that add a link: our revised profile, and then the other end's, which is acceptable only after ours. */
export function linkTo(core: Core, side: 'parents' | 'children', other: Profile, steps: KeyStep[] = []): Signed[] {
  const keys = [...new Set([...core.profile[side], other.author])].sort()
  const isWanted =
    core.ledger.refusalOf(other, encodeRecord(other).length) !== 'unwanted' &&
    withSteps(core.ledger.records.keys, other.author, steps).isAuthentic(other)
  return [
    ...core.revise({ [side]: keys }),
    ...steps,
    ...(isWanted && !core.profile[side].includes(other.author) ? [other] : []),
  ]
}

/** What a request to join, and its answer, carry after a succession. */
function ownSteps({ key, identity, ledger }: Core): { steps?: KeyStep[] } {
  return identity.signer ? { steps: ledger.records.keys.pathOf(key) } : {}
}

export interface Invited {
  invite: string
  fingerprint: string
  purpose: Invitation['purpose']
  /** How far its addresses reach. `file` if it has none, and is answered by file. */
  reach: Scope | 'file'
  /** It can also be answered through our shared folder. */
  byFolder: boolean
}

export async function invite(core: Core, asked: Invitation['purpose'], isByFile: boolean): Promise<Invited> {
  // All that a witness can offer is its relay, through which it can then be invited.
  const purpose = core.local.isWitness ? 'relay' : asked
  const token = bytesToHex(randomBytes(16))
  const tokenHash = hashToken(token)
  ensure(!isByFile || purpose === 'child', 'usage', say('relayNeedsNetwork'))
  const byFolder = purpose === 'child' && Boolean(core.hosting.folder?.path)
  await core.change(() => {
    core.checkCaughtUp()
    ensure(isByFile || byFolder || core.profile.addresses.length > 0, 'node-stopped', say('notReachableYet'))
    const invitations = [...core.local.invitations, { tokenHash, purpose, usedBy: null }]
    return { local: { invitations: invitations.slice(-2 * limits.maxAssemblies) } }
  })
  const { name } = core.profile
  const dialled = isByFile ? [] : invitedAddresses(core.profile.addresses)
  const addresses = [...(dialled.length > 0 ? dialled : [fileAddress]), ...(byFolder ? [folderAddress] : [])]
  const pass = addresses.some(isRelayed) ? sign(core.identity, passId(tokenHash)) : ''
  return {
    invite: writeInvitation({ purpose, key: core.key, signer: core.identity.signer, name, token, pass, addresses }),
    fingerprint: fingerprint(core.key),
    purpose,
    reach: widestScope(addresses) ?? 'file',
    byFolder,
  }
}

export function admitChild(core: Core, child: Profile, steps: KeyStep[] = []): Change {
  refuseIfWitness(core, 'children')
  refuseCycle(core, partyOf(core.profile), partyOf(child))
  const size = core.ledger.graph.size + (core.ledger.graph.has(child.author) ? 0 : 1)
  withinLimit(size, limits.maxAssemblies, say('wouldBeTooMany'), say('startAnother'))
  const { requests, farewells, confirmed } = core.local
  const isOther = (key: string): boolean => key !== child.author
  return {
    records: linkTo(core, 'children', child, steps),
    local: {
      requests: requests.filter(({ author }) => isOther(author)),
      farewells: farewells.filter(({ key }) => isOther(key)),
      // It may be joining again after a leaving that we have only now heard of.
      confirmed: confirmed.filter(isOther),
    },
  }
}

/** Our invitations, once this assembly has used one of them. */
export function spent({ local }: Core, invitation: object | undefined, usedBy: string): Core['local']['invitations'] {
  return local.invitations.map((each) => (each === invitation ? { ...each, usedBy } : each))
}

const strangersAttempts = new WeakMap<Core, { untilMs: number; count: number }>()

/** Limits all strangers' attempts together, since anyone can make new keys. */
function countAttempt(core: Core): void {
  let attempts = strangersAttempts.get(core)
  if (!attempts || performance.now() > attempts.untilMs) attempts = { untilMs: performance.now() + 60_000, count: 0 }
  strangersAttempts.set(core, attempts)
  const most = networkLimits.maxStrangerAttemptsPerMinute
  withinLimit(++attempts.count, most, say('tooManyAttempts'), say('tryLaterOrAsk'))
}

/** A request without an invitation waits for our operator. */
async function noteRequest(core: Core, joiner: Profile): Promise<Reply<'join'>> {
  const { requests, declined } = core.local
  refuseIfWitness(core, 'children')
  refuseCycle(core, partyOf(core.profile), partyOf(joiner))
  if (declined.includes(joiner.author)) {
    await core.commit({ local: { declined: declined.filter((key) => key !== joiner.author) } })
    throw new AssemblyError('invitation-refused', say('requestDeclined', { name: core.profile.name }))
  }
  const others = requests.filter(({ author }) => author !== joiner.author)
  withinLimit(others.length + 1, networkLimits.maxRequests, say('tooManyRequests'), say('askForInvitation'))
  if (others.length === requests.length) await core.commit({ local: { requests: [...others, joiner] } })
  return { status: 'pending', profile: null }
}

/** Call it from `core.exclusive`. */
export async function answerJoin(core: Core, caller: string, request: RequestOf<'join'>): Promise<Reply<'join'>> {
  const { invitations, guests } = core.local
  const tokenHash = request.token && hashToken(request.token)
  const invitation = invitations.find((each) => each.tokenHash === tokenHash)
  const steps = readSteps(request.steps)
  const peer = assemblyShown(core.ledger.records.keys, caller, steps)
  const isGuest = invitation?.purpose === 'relay'
  // We keep no records of a guest, and so know it only by the key that it calls with.
  const isAdmitted = isGuest ? guests.includes(caller) : core.profile.children.includes(peer)
  const isInvited = invitation?.usedBy === null || (invitation?.usedBy === peer && isAdmitted)
  if (!isInvited && !isAdmitted) countAttempt(core)
  const refusal = say('invitationRefused', { name: core.profile.name, isUsed: Boolean(invitation) })
  ensure(isInvited || !request.token, 'invitation-refused', refusal)
  const joiner = readProfile(request.profile, peer)
  if (!isInvited && !isAdmitted) return noteRequest(core, joiner)
  if (isGuest) {
    const local = { guests: [...new Set([...guests, caller])], invitations: spent(core, invitation, peer) }
    await core.commit({ local })
    return { status: 'guest', profile: null }
  }
  // A member that pastes an invitation which it was to pass on does not use it up.
  const used = isAdmitted && joiner.parents.includes(core.key) ? undefined : invitation
  const { records, local } = admitChild(core, joiner, steps)
  await core.commit({ records, local: { ...local, invitations: spent(core, used, peer) } })
  return { status: 'linked', profile: core.profile, ...ownSteps(core) }
}

/** A neighbour hands us its profile when it must know that we have it: on joining, and on leaving. */
export async function takeProfile(core: Core, peer: string, value: unknown): Promise<void> {
  if (core.neighbours.includes(peer)) await core.receive(asArrivals([readProfile(value, peer)]), peer)
}
