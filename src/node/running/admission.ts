// The parent's side of federating: invitations, requests, and the profiles that neighbours bring. See protocol/network.md.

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
import { networkLimits, type Reply, type RequestOf } from '../network/messages.js'
import type { Change, Core } from '../state/core.js'
import type { Named } from '../state/names.js'
import { refuseIfWitness } from '../state/witness.js'

/** Chooses few enough addresses for a QR code. Most are WebSockets, which both phones and laptops can use. */
function invitedAddresses(all: string[]): string[] {
  const direct = ranked(all.filter((address) => !isRelayed(address)))
  return [
    ...direct.filter((address) => !isSocket(address)).slice(0, 6),
    ...direct.filter(isSocket).slice(0, 10),
    ...ranked(all.filter(isRelayed)).slice(0, 3),
  ]
}

export function readProfile(value: unknown, author: string): Profile {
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
export function ownSteps({ key, identity, ledger }: Core): { steps?: KeyStep[] } {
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
