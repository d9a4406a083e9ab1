// Why a link is down, as far as this node can tell, and what to try.

import { namedBy } from '../../core/records/graph.js'
import { inEnglish } from '../../messages/english.js'
import { type Message, say, sentences, type Text } from '../../messages/message.js'
import { hostOf, isOnLink, outwardHosts, scopeOfHost, widestScope } from '../network/addresses.js'
import type { DialCause } from '../network/dialler.js'
import type { Network } from '../network/network.js'
import type { Running } from '../running/running.js'
import type { Core } from '../state/core.js'
import { correspondentOf, isByFolder, newsFor } from '../state/correspondents.js'
import { type Named, nameOf } from '../state/names.js'
import type { SwitchStates } from '../state/platform.js'
import { type Turn, turnsOf } from './turns.js'

export type Remedy = 'address' | 'nearby' | 'openPort' | 'relay' | 'file'
type Cause = DialCause | 'no-network' | 'elsewhere' | 'moved'

export interface Away extends Named {
  cause: Cause
  why: string
  whySaid: Message
  /** What to try, with the most promising first. */
  remedies: Remedy[]
}

export interface FolderLink extends Named {
  /** `asked`: our request to join has had no answer. `unread`: our latest news has had none. */
  state: 'asked' | 'refused' | 'unread' | 'inStep'
}

export interface Reach {
  /** The neighbours and relays that we have tried and failed to reach. */
  away: Away[]
  /** For each assembly that we keep in step with by file. */
  turns: Turn[]
  /** Null in a browser. `links` are the neighbours that use the folder too. */
  folder: { path: string | null; links: FolderLink[] } | null
  offline: boolean
  /** Null in a browser, and while the node is offline or stopped. `says` is empty for one that is off. */
  switches: { [Name in keyof SwitchStates]: { state: SwitchStates[Name]; says: string; saysSaid: Text } } | null
}

const afar: Remedy[] = ['openPort', 'relay', 'file']
const causes: Record<Cause, [why: Message, ...remedies: Remedy[]]> = {
  'no-network': [say('awayNoNetwork'), 'file'],
  moved: [say('awayMoved'), 'address', 'nearby', 'openPort', 'file'],
  elsewhere: [say('awayElsewhere'), 'address', ...afar],
  'no-address': [say('awayNoAddress'), 'address', 'openPort', 'file'],
  'other-node': [say('awayOtherNode'), 'address', 'nearby'],
  'not-at-relay': [say('awayNotAtRelay'), 'address'],
  'relay-refuses': [say('awayRelayRefuses'), ...afar],
  'relay-away': [say('awayRelayAway'), 'address', ...afar],
  refused: [say('awayRefused'), 'address', 'nearby'],
  'local-network': [say('localNetworkDenied'), 'address', 'nearby', 'file'],
  silent: [say('awaySilent'), 'address', 'nearby', ...afar],
}

const otherWays = say('portOtherWays')
const switchWords: { [Name in keyof SwitchStates]: Record<SwitchStates[Name], Text> } = {
  nearby: {
    off: '',
    looking: say('nearbyLooking'),
    'no-network': say('nearbyNoNetwork'),
    failed: say('nearbyFailed'),
  },
  openPort: {
    off: '',
    asking: say('portAsking'),
    open: say('portOpen'),
    'no-network': say('portNoNetwork'),
    'no-router': sentences(say('portNoRouter'), otherWays),
    refused: sentences(say('portRefused'), otherWays),
    'behind-another': sentences(say('portBehindAnother'), otherWays),
  },
}

/** A hosted assembly's news also comes and goes through its host. */
export function isConnected({ ledger }: Core, network: Network, key: string): boolean {
  return [key, ledger.programOf(key)].some((each) => network.peer(each)?.connection)
}

function causeOf(core: Core, network: Network, key: string): Cause | undefined {
  const { dialCause } = network.peer(key) ?? {}
  const { interfaces } = network.own
  const addresses = network.addressesOf(key)
  const scope = widestScope(addresses)
  if (isConnected(core, network, key)) return undefined
  const isUnplugged = interfaces.length > 0 && scopeOfHost(outwardHosts(interfaces)[0]) === 'machine'
  if (isUnplugged && scope && scope !== 'machine') return 'no-network'
  const isElsewhere =
    scope === 'network' && interfaces.length > 0 && !addresses.some((address) => isOnLink(hostOf(address), interfaces))
  if (core.local.moved?.unaware.includes(key)) return 'moved'
  return isElsewhere && dialCause && ['silent', 'refused', 'local-network'].includes(dialCause)
    ? 'elsewhere'
    : dialCause
}

function folderLink(core: Core, network: Network | undefined, key: string): FolderLink {
  const { token, folder } = correspondentOf(core, key)
  const isUnread = !network?.peer(key)?.isInStep && newsFor(core, key).isUnread
  const isAsking = token !== undefined && !core.ledger.graph.has(key)
  const state = isAsking ? (folder?.isRefused ? 'refused' : 'asked') : isUnread ? 'unread' : 'inStep'
  return { ...nameOf(core, key), state }
}

export function reachOf(core: Core, running: Running | undefined): Reach {
  const keys = new Set([...namedBy(core.profile), ...core.local.relays.map(({ key }) => key)])
  const turns = turnsOf(core)
  const offline = running?.isOffline === true
  const links = core.neighbours
    .filter((key) => isByFolder(core, key))
    .map((key) => folderLink(core, running?.network, key))
  const folder = core.hosting.folder ? { path: core.hosting.folder.path, links } : null
  for (const { key } of [...turns, ...links]) keys.delete(key)
  const states = running?.switchboard?.states
  const canTry = (remedy: Remedy): boolean =>
    (remedy !== 'nearby' && remedy !== 'openPort') || states?.[remedy] === 'off'
  const away = [...keys].flatMap((key) => {
    const cause = running && !offline && causeOf(core, running.network, key)
    if (!cause) return []
    const [why, ...remedies] = causes[cause]
    return { ...nameOf(core, key), cause, why: inEnglish(why), whySaid: why, remedies: remedies.filter(canTry) }
  })
  const told = <State extends string>(state: State, words: Record<State, Text>) => ({
    state,
    says: inEnglish(words[state]),
    saysSaid: words[state],
  })
  const switches = states && {
    nearby: told(states.nearby, switchWords.nearby),
    openPort: told(states.openPort, switchWords.openPort),
  }
  return { away, turns, folder, offline, switches: switches ?? null }
}
