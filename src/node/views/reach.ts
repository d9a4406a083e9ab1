// Why a link is down, as far as this node can tell, and what to try. See "When a link is down" in docs/network.md.
import type { Setback } from '../../network/dialler.js'
import { hostOf, isOnLink, outwardHosts, scopeOfHost, widestScope } from '../../network/hosts.js'
import type { Network } from '../../network/network.js'
import { namedBy } from '../../records/graph.js'
import type { Running } from '../running/running.js'
import type { Core } from '../state/core.js'
import { type Named, nameOf } from '../state/names.js'
import type { SwitchStates } from '../state/platform.js'
import { type Turn, turnsOf } from './turns.js'

export type Remedy = 'address' | 'nearby' | 'openPort' | 'relay' | 'file'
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
  /** Null in a browser, and while the node is offline or stopped. `says` is empty for one that is off. */
  switches: { [Name in keyof SwitchStates]: { state: SwitchStates[Name]; says: string } } | null
}

const afar: Remedy[] = ['openPort', 'relay', 'file']
const causes: Record<Cause, [why: string, ...remedies: Remedy[]]> = {
  'no-network': ['This machine is not on any network.', 'file'],
  moved: [
    'The address of this machine has changed, and they have not heard so. If theirs has changed too, neither can find the other.',
    'address',
    'nearby',
    'openPort',
    'file',
  ],
  elsewhere: [
    'Their addresses work only inside their own network, and this machine seems to be on another.',
    'address',
    ...afar,
  ],
  'no-address': [
    'They cannot be dialled, as with a phone, so they must call us. They do while they are open and online.',
    'address',
    'openPort',
    'file',
  ],
  'other-node': ['Another node now answers at their address, so they have moved.', 'address', 'nearby'],
  'not-at-relay': [
    'Their relay answers, but they are not connected to it. They are probably asleep or off.',
    'address',
  ],
  'relay-refuses': ['Their relay does not let us through. It may need an update.', ...afar],
  'relay-away': ['The relay that they are behind does not answer. It may be off, or have moved.', 'address', ...afar],
  refused: [
    'A machine answers at their address, but no node does. Theirs is stopped, or has moved.',
    'address',
    'nearby',
  ],
  silent: [
    'Nothing answers at their address. They may be asleep, off or behind a firewall, or have moved.',
    'address',
    'nearby',
    ...afar,
  ],
}

const otherWays = 'Let the other end open a port instead, or use a relay or files.'
const switchWords: { [Name in keyof SwitchStates]: Record<SwitchStates[Name], string> } = {
  nearby: {
    off: '',
    looking: 'Looking for linked assemblies on this network.',
    'no-network': 'Not looking: this node is on no local network.',
    failed: 'Not looking: another program has the port for it (UDP 5353) to itself.',
  },
  openPort: {
    off: '',
    asking: 'Asking the router to open a port.',
    open: 'The router has opened a port. New invitations work from anywhere.',
    'no-network': 'No port was opened: this node is on no private network, so it has no router to ask.',
    'no-router': `No port was opened: no router answered. Turn on UPnP in its settings, if you may. ${otherWays}`,
    refused: `No port was opened: the router refused. Its settings may have to allow this device. ${otherWays}`,
    'behind-another': `No port was opened: the router has no public address, as with many mobile and shared lines. ${otherWays}`,
  },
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
  const states = running?.switchboard?.states
  const canTry = (remedy: Remedy): boolean =>
    (remedy !== 'nearby' && remedy !== 'openPort') || states?.[remedy] === 'off'
  const away = [...keys].flatMap((key) => {
    const cause = running && !offline && causeOf(core, running.network, key)
    if (!cause) return []
    const [why, ...remedies] = causes[cause]
    return { ...nameOf(core, key), cause, why, remedies: remedies.filter(canTry) }
  })
  const switches = states && {
    nearby: { state: states.nearby, says: switchWords.nearby[states.nearby] },
    openPort: { state: states.openPort, says: switchWords.openPort[states.openPort] },
  }
  return { away, turns, offline, switches: switches ?? null }
}
