// The child's side of federating, and leaving. See "Joining and leaving" in protocol/network.md.

import { AssemblyError, ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import type { Invitation } from '../network/invitation.js'
import { assemblyShown, readSteps } from '../network/key-steps.js'
import type { Ask } from '../network/messages.js'
import type { Network } from '../network/network.js'
import { maxRelays } from '../network/relays.js'
import type { Change, Core } from '../state/core.js'
import { type Named, named } from '../state/names.js'
import { checkMayServe } from '../state/witness.js'
import type { Contact } from '../store/layout.js'
import { reconnect } from './address-changes.js'
import { linkTo, ownSteps, partyOf, readProfile, refuseCycle } from './admission.js'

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
