// How we stand with each neighbour: why a link is down and what to try, and whose turn it is to send a file.

import { namedBy, reach } from '../../core/records/graph.js'
import { inEnglish } from '../../messages/english.js'
import { type Message, say, sentences, type Text } from '../../messages/message.js'
import { hostOf, isOnLink, outwardHosts, scopeOfHost, widestScope } from '../network/addresses.js'
import type { DialCause } from '../network/dialler.js'
import type { Network } from '../network/network.js'
import { awaitingGrant } from '../rules/matching/tasks.js'
import { currentRound } from '../rules/standing.js'
import type { Running } from '../running/running.js'
import { awaitedCards } from '../state/contacts.js'
import type { Core } from '../state/core.js'
import { correspondentOf, isByFolder, newsFor, outside } from '../state/correspondents.js'
import { type Named, nameOf } from '../state/names.js'
import type { SwitchStates } from '../state/platform.js'
import { hasNewsFor, unheardBy } from '../state/roll-calls.js'
import { ownTerm } from '../state/roster-index.js'
import { asksByUs } from '../state/seats.js'
import type { Correspondent } from '../store/layout.js'
import { awaitedIn } from './choices.js'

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
  const isUnanswered = dialCause && ['silent', 'refused', 'local-network'].includes(dialCause)
  return isElsewhere && isUnanswered ? 'elsewhere' : dialCause
}

function folderLink(core: Core, network: Network | undefined, key: string): FolderLink {
  const { token, folder } = correspondentOf(core, key)
  const inState = (state: FolderLink['state']): FolderLink => ({ ...nameOf(core, key), state })
  if (token !== undefined && !core.ledger.graph.has(key)) return inState(folder?.isRefused ? 'refused' : 'asked')
  return inState(!network?.peer(key)?.isInStep && newsFor(core, key).isUnread ? 'unread' : 'inStep')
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

export interface Turn extends Named {
  /** `ours`: we owe them a file. `theirs`: they owe us one. `consent`: we owe one, once the operator has decided. */
  turn: 'ours' | 'consent' | 'theirs' | 'nobody'
}

function hasNews(core: Core, { key, told, toldMail, rollCalls }: Correspondent): boolean {
  if (hasNewsFor(core.rollCalls, rollCalls) || core.mail.lackedBy(key, toldMail).length > 0) return true
  const { log, records } = core.ledger
  for (const position of outside(told, core.stored)) {
    // A keeper does not need the recovery share of its own secret. With files there always is one, since a file takes
    // longer than the grace time.
    if (records.get(log[position].id, 'recovery')?.dealer !== key) return true
  }
  return false
}

/** The keys of those who owe us a card, or an answer to what we have asked. */
function awaitedInTerm(core: Core): string[] {
  const sitting = ownTerm(core)
  if (!sitting) return []
  const unanswered = asksByUs(core, sitting).filter(({ isRefused }) => !isRefused)
  return [...awaitedCards(core, sitting), ...unanswered].map(({ key }) => key)
}

export function turnsOf(core: Core): Turn[] {
  const { correspondents = [], catchingUp } = core.local
  if (correspondents.length === 0) return []
  const { standing, ledger } = core
  const round = currentRound(ledger.records, standing)
  const isOpen =
    round !== undefined && (round === standing.offer || standing.binding.includes(round)) && !round.abandoned
  const inRound = isOpen ? awaitedIn(core, round) : []
  const awaited = [...inRound, ...unheardBy(core), ...awaitedInTerm(core)]
  const onward = (key: string): string[] => {
    const { parents = [], children = [] } = (key !== core.key && ledger.graph.get(key)) || {}
    return [...parents, ...children]
  }
  return correspondents.flatMap(({ key }): Turn[] => {
    if (isByFolder(core, key)) return []
    const noted = correspondentOf(core, key)
    const as = (turn: Turn['turn']): Turn[] => [{ ...nameOf(core, key), turn }]
    // An assembly that we have left needs only the one file that says so.
    if (!ledger.graph.has(key) && !namedBy(core.profile).includes(key)) return noted.isOwed ? as('ours') : []
    if (awaitingGrant(ledger, standing).length > 0) return as('consent')
    if (inRound.includes(core.key) && !catchingUp) return as(round === standing.offer ? 'consent' : 'ours')
    if (noted.isOwed || hasNews(core, noted)) return as('ours')
    const behind = reach(key, onward)
    const isAwaited = !ledger.graph.has(key) || awaited.some((each) => each !== core.key && behind.has(each))
    return as(isAwaited ? 'theirs' : 'nobody')
  })
}
