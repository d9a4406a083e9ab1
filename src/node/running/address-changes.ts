// Finding each other again after a move. Nothing here signs a record. See "Moving" in src/node/rules/README.md.

import { limits } from '../../core/records/limits.js'
import { ensure } from '../../errors.js'
import { say, type Text } from '../../messages/message.js'
import { hostOf, isRelayed, scopeOf, widestScope } from '../network/addresses.js'
import type { Invitation } from '../network/invitation.js'
import type { Network } from '../network/network.js'
import type { Change, Core } from '../state/core.js'
import { type Named, nameOf } from '../state/names.js'
import type { Contact } from '../store/layout.js'

const maxHints = 64

function withHint({ local: { hints = [] } }: Core, hint: Contact): Change {
  const others = hints.filter(({ key }) => key !== hint.key)
  return { local: { hints: [...others, hint].slice(-maxHints) } }
}

/** Learns a linked assembly's new address from its invitation or bare address. The invitation stays unused. */
export async function reconnect(core: Core, network: Network, target: Invitation | string): Promise<Named> {
  const invitation = typeof target === 'string' ? undefined : target
  const isKnown = (key: string): boolean =>
    core.ledger.isLinked(key) || core.local.relays.some((each) => each.key === key)
  const check = (key: string, name: Text): void => {
    ensure(key !== core.key, 'link-unknown', say('ownInvitation'))
    const remedy = core.local.catchingUp ? say('askFormerLink') : say('joinInstead')
    ensure(isKnown(key), 'link-unknown', say('notInFederation', { name, remedy }))
  }
  // A backup may be older than the link, and then only the other end's records can tell.
  if (invitation && (!core.local.catchingUp || invitation.key === core.key)) check(invitation.key, invitation.name)
  const { key, address } = await network.reach(target)
  if (core.local.catchingUp || isKnown(key)) await network.pull(key)
  check(key, invitation?.name ?? say('assemblyAt', { address }))
  await core.change(() => withHint(core, { key, addresses: invitation?.addresses ?? [address] }))
  return nameOf(core, key)
}

/** Notes which neighbours know only our old addresses. Call it before the profile gets the new ones. */
function noteMove(core: Core, network: Network): Change | undefined {
  const { profile, local, neighbours } = core
  const { addresses } = network
  const isAway = (key: string): boolean => neighbours.includes(key) && !network.peer(key)?.isInStep
  // Those who are far away know us only by the addresses that reach furthest.
  const furthest = widestScope(profile.addresses.filter((address) => !address.startsWith('/ip6')))
  const before = profile.addresses.filter((address) => scopeOf(address) === furthest)
  const isKept = (old: string[]): boolean => old.some((address) => addresses.includes(address))
  const { from = [], unaware = [] } = local.moved ?? {}
  let moved = { from, unaware: isKept(from) ? [] : unaware.filter(isAway) }
  if (before.length > 0 && !isKept(before) && !isKept(from))
    moved = { from: [...new Set([...from, ...before])].slice(-limits.maxAddresses), unaware: neighbours.filter(isAway) }
  const next = moved.unaware.length > 0 ? moved : undefined
  return JSON.stringify(next) === JSON.stringify(local.moved) ? undefined : { local: { moved: next } }
}

/** Nodes on one laptop move together, so they note each other's ports on loopback, which profiles leave out. */
function noteLoopback(core: Core, network: Network): Change | undefined {
  const own = new Set(network.own.interfaces.map(({ host }) => host))
  for (const key of core.neighbours) {
    const remote = network.peer(key)?.connection?.remoteAddr.toString() ?? ''
    if (isRelayed(remote) || !own.has(hostOf(remote))) continue
    const addresses = (core.ledger.profileOf(key)?.addresses ?? [])
      .filter((address) => address.startsWith('/ip4/') && own.has(hostOf(address)) && !isRelayed(address))
      .filter((address) => scopeOf(address) !== 'machine')
      .map((address) => address.replace(hostOf(address), '127.0.0.1'))
      .slice(0, 1)
    const { hints = [] } = core.local
    const hint = hints.find((each) => each.key === key)
    if (addresses.length > 0 && (hint ? !hint.addresses.includes(addresses[0]) : hints.length < maxHints))
      return withHint(core, { key, addresses })
  }
  return undefined
}

/** Files by hand are not needed once a connection does their work. No kind is, once the link is gone and both ends know it. */
export function dropCorrespondents(core: Core, network: Network): Change | undefined {
  const { correspondents = [], farewells } = core.local
  const isKnown = (key: string): boolean => core.ledger.isLinked(key) || farewells.some((each) => each.key === key)
  const kept = correspondents.filter(({ key, folder }) => isKnown(key) && (folder || !network.peer(key)?.isInStep))
  return kept.length < correspondents.length ? { local: { correspondents: kept } } : undefined
}

export function noteAddressChanges(core: Core, network: Network): Change | undefined {
  return noteMove(core, network) ?? noteLoopback(core, network) ?? dropCorrespondents(core, network)
}
