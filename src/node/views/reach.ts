// Why a link is down, as far as this node can tell, and what to try. See "When a link is down" in docs/network.md.
import type { Setback } from '../../network/dialler.js'
import { hostOf, isOnLink, outwardHosts, scopeOfHost, widestScope } from '../../network/hosts.js'
import type { Network } from '../../network/network.js'
import { namedBy } from '../../records/graph.js'
import type { Running } from '../running/running.js'
import type { Core } from '../state/core.js'
import { type Named, nameOf } from '../state/names.js'
import { type Turn, turnsOf } from './turns.js'

export type Remedy = 'address' | 'relay' | 'file'
type Cause = Setback | 'no-network' | 'elsewhere' | 'moved'

export interface Away extends Named {
  cause: Cause
  why: string
  /** The likeliest first. */
  remedies: Remedy[]
}

export interface Reach {
  /** The neighbours and relays that we have tried and failed to reach. */
  away: Away[]
  /** For each assembly that we keep in step with by file. */
  turns: Turn[]
  offline: boolean
}

const causes: Record<Cause, [why: string, ...remedies: Remedy[]]> = {
  'no-network': ['This machine is not on any network.', 'file'],
  moved: [
    'The address of this machine has changed, and they have not heard so. If theirs has changed too, neither can find the other.',
    'address',
  ],
  elsewhere: [
    'Their addresses work only inside their own network, and this machine seems to be on another.',
    'address',
    'relay',
    'file',
  ],
  'no-address': [
    'They cannot be dialled, as with a phone, so they must call us. They do while they are open and online.',
    'address',
  ],
  'other-node': ['Another node now answers at their address, so they have moved.', 'address'],
  'not-at-relay': [
    'Their relay answers, but they are not connected to it. They are probably asleep or off.',
    'address',
  ],
  'relay-refuses': ['Their relay does not let us through. It may need an update.', 'address', 'relay', 'file'],
  'relay-away': [
    'The relay that they are behind does not answer. It may be off, or have moved.',
    'address',
    'relay',
    'file',
  ],
  refused: ['A machine answers at their address, but no node does. Theirs is stopped, or has moved.', 'address'],
  silent: [
    'Nothing answers at their address. They may be asleep, off or behind a firewall, or have moved.',
    'address',
    'relay',
    'file',
  ],
}

function causeOf(core: Core, network: Network, key: string): Cause | undefined {
  const { connection, setback } = network.peer(key) ?? {}
  const { interfaces } = network
  const addresses = network.addressesOf(key)
  const scope = widestScope(addresses)
  if (connection) return undefined
  const isUnplugged = interfaces.length > 0 && scopeOfHost(outwardHosts(interfaces)[0]) === 'machine'
  if (isUnplugged && scope && scope !== 'machine') return 'no-network'
  const isElsewhere =
    scope === 'network' && interfaces.length > 0 && !addresses.some((address) => isOnLink(hostOf(address), interfaces))
  if (core.local.moved?.unaware.includes(key)) return 'moved'
  return isElsewhere && (setback === 'silent' || setback === 'refused') ? 'elsewhere' : setback
}

export function reachOf(core: Core, running: Running | undefined): Reach {
  const keys = new Set([...namedBy(core.profile), ...core.local.relays.map(({ key }) => key)])
  const turns = turnsOf(core)
  const offline = running?.isOffline === true
  for (const { key } of turns) keys.delete(key)
  const away = [...keys].flatMap((key) => {
    const cause = running && !offline && causeOf(core, running.network, key)
    if (!cause) return []
    const [why, ...remedies] = causes[cause]
    return { ...nameOf(core, key), cause, why, remedies }
  })
  return { away, turns, offline }
}
