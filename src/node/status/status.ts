// The answer to the `status` command.

import { hashValue } from '../../core/crypto/hash.js'
import { nameIn } from '../../core/records/charter.js'
import type { RoundState } from '../../core/round/state.js'
import type { PlanProgress } from '../../core/selection/planner.js'
import { type Term, termOf } from '../../core/term/term.js'
import { type Said, withEnglish } from '../../messages/english.js'
import type { Network } from '../network/network.js'
import { listsFor, nextRotation } from '../rules/changes.js'
import { currentRound } from '../rules/standing.js'
import { commitmentOf } from '../rules/succession.js'
import type { Running } from '../running/running.js'
import type { MatchProgress } from '../running/slow-work.js'
import { Contacts } from '../state/contacts.js'
import type { Core } from '../state/core.js'
import { type Named, named, nameOf } from '../state/names.js'
import { ownTerm } from '../state/roster-index.js'
import { asksByUs, asksOfUs } from '../state/seats.js'
import { isSuperseded } from '../state/succession.js'
import { idle, nextSteps, pendingLinks, type Steps, unheardOutside } from './next-step.js'
import { type BackupState, backupStateOf, contradictionsOf, noticesOf, problemsOf } from './notices.js'
import { isConnected, type Reach, reachOf } from './reach.js'
import { fingerprintIn, type Holder } from './result.js'
import { describeOpenRound, type OpenRound } from './round-status.js'

export type KnownAssembly = ReturnType<typeof assembliesOf>[number]

/** `assembly` is the other party. */
export type AskedSeat = Holder & { assembly: string }

export interface Status extends Steps, Said<'notices'>, Said<'problems'>, Said<'proofs'>, Said<'mishaps'> {
  running: boolean
  /** Null until an assembly has been created. */
  self: ReturnType<typeof selfOf> | null
  /** The connected graph, nearest first, ourselves included. */
  assemblies: KnownAssembly[]
  /** Those who have asked to join us. */
  requests: Named[]
  /** Links that the other end has yet to accept or confirm. */
  pending: Named[]
  /** After a restore: the assemblies that we must hear from before we sign anything. */
  catchingUp: string[] | null
  /** Whether the latest backup could replace the keys of this program, should it be stolen. */
  backup: BackupState
  /** An earlier backup has fixed the passphrase that can replace those keys, so the next one must repeat it. */
  hasPassphrase: boolean
  round: (OpenRound & { progress: PlanProgress | null; matching: MatchProgress | null }) | { phase: 'none' }
  sitting: ReturnType<typeof describeSitting> | null
  /**
   * The seats that we have asked assemblies below us to give up. `awaited` names those that have yet to answer.
   * `number` and `isGivenUp` never change, and are there for programs that were written for release 0.2.0.
   */
  replacing: { assembly: string; number: null; awaited: string[]; needed: number; isGivenUp: false }[]
  /** The seats that assemblies above us have asked us to give up. */
  asks: AskedSeat[]
  /** The seats that we have asked for, and that their holders' own assemblies have chosen to keep. */
  refusedAsks: AskedSeat[]
  reach: Reach
}

export interface PhoneAccess {
  isServing: boolean
  /** The addresses of the page that an invitation's link may open. */
  pages: string[]
  /** The addresses that lead to this node's port, and so to its sign-up form and its notice. Empty while it is shut. */
  ownPages: string[]
}

/** What the status adds for a program that runs several assemblies. */
export interface HostingStatus {
  /** The first is the host of the others. `isAsked` is set while one waits for its operator's answer. */
  household: (Named & { isAsked: boolean; heirs: Named[] })[]
  /** Assemblies that were handed over, until their new host confirms that it runs them. */
  handedOver: (Named & { to: Named })[]
}

/** A running laptop adds where its pages are. */
export type ServedStatus = Status & Partial<HostingStatus> & { dashboard?: string | null; phones?: PhoneAccess }

export const noAssembly: Omit<Status, 'running'> = {
  self: null,
  next: idle,
  later: [],
  assemblies: [],
  requests: [],
  pending: [],
  catchingUp: null,
  backup: 'due',
  hasPassphrase: false,
  round: { phase: 'none' },
  sitting: null,
  replacing: [],
  asks: [],
  refusedAsks: [],
  ...withEnglish('notices', []),
  reach: { away: [], turns: [], folder: null, offline: false, switches: null },
  ...withEnglish('proofs', []),
  ...withEnglish('mishaps', []),
  ...withEnglish('problems', []),
}

function selfOf(core: Core, network: Network | undefined) {
  const { sitting } = core.standing
  return {
    ...nameOf(core, core.key),
    seats: core.profile.seats,
    members: core.people.roster.people.length,
    excluded: core.people.roster.excluded.length,
    /** How many people wait for approval. */
    signUps: core.outreach.waiting.length,
    addresses: network?.addresses.map((address) => `${address}/p2p/${network.peerId}`) ?? [],
    autoConsent: core.autoConsent,
    isWitness: core.ledger.isWitness(core.key),
    /** Another copy has replaced this one's key, so it can do nothing more. */
    isSuperseded: isSuperseded(core),
    /** Its name in the sitting round, which may have changed since. */
    sitsAs: sitting ? nameIn(sitting.charter, core.key) : null,
    /** Always false, since a replacement needs nobody else. */
    wantsReplacement: false,
  }
}

function lastRoundOf(term: Term | undefined, key: string) {
  const assembly = term?.assemblies.get(key)
  if (!assembly) return null
  const { population, odds, oddsSaid, shares, filled, seated, entered } = assembly
  const memberships = shares.reduce((sum, share) => sum + share.population, 0)
  return {
    population,
    odds,
    oddsSaid,
    shares,
    /** The size of its own roster then. */
    entered: entered.reduce((sum, { length }) => sum + length, 0),
    /** The people who are in several of its children. */
    overlap: Math.max(0, memberships - population),
    vacant: filled - seated.length,
  }
}

function isReachable(core: Core, network: Network | undefined, key: string): boolean | null {
  if (key === core.key || (network && isConnected(core, network, key))) return true
  if (!network || core.local.correspondents?.some((each) => each.key === key)) return null
  // Those beyond a shared folder cannot be dialled, and need not be.
  const hasFailed = network.peer(key)?.failures && !core.hosting.folder?.path
  return hasFailed || core.neighbours.includes(key) ? false : null
}

function assembliesOf(core: Core, network: Network | undefined) {
  const { ledger, standing } = core
  const term = standing.sitting && termOf(ledger.records, standing.sitting.charter)
  const names = (keys: string[]): string[] => keys.map((key) => nameOf(core, key).name).sort()
  return [...ledger.graph.values()].map(({ key, name, profile, parents, children }) => {
    const host = ledger.hostOf(key)
    return {
      ...named(key, name),
      seats: profile.seats,
      /** The size of its own roster, as it announces it. */
      members: key === core.key ? core.people.entries.identifiers.length : profile.members,
      parents: names(parents),
      children: names(children),
      /** The assembly whose program runs it, if it is not its own. */
      host: host ? nameOf(core, host).name : null,
      isWitness: ledger.isWitness(key),
      /** As far as we have heard, its program is too old to take part. */
      isOld: key !== core.key && (ledger.isOld(key) || network?.peer(key)?.isOutdated === true),
      /** Null for one that we have no need to dial. */
      reachable: isReachable(core, network, key),
      /** From the sitting round, if that included it. */
      lastRound: lastRoundOf(term, key),
    }
  })
}

function describeSitting(core: Core, sitting: RoundState, assemblies: KnownAssembly[]) {
  const { records } = core.ledger
  const { today } = core.actor
  const { lists } = termOf(records, sitting.charter)
  const own = ownTerm(core)?.own
  const { until } = (own ?? sitting).charter.term
  const rotation = own && lists && nextRotation(listsFor(core, core.standing))
  const mail = core.mail.labels.flatMap(({ to, hash }) => (to === core.key ? hash : []))
  return {
    round: sitting.id,
    until,
    hasEnded: until < today,
    /** What its term is balanced by. */
    ...(own?.charter.balance && { balance: own.charter.balance }),
    vacant: assemblies.reduce((sum, each) => sum + (each.lastRound?.vacant ?? 0), 0),
    hasNewcomers: assemblies.some((each) => !each.lastRound && !each.isWitness),
    /** A term of a version before 3 has no waiting lists until one fill has upgraded it. */
    version: sitting.charter.version as number,
    /** The transcript's fingerprint. Null while a round is open. */
    fingerprint: currentRound(records, core.standing) === sitting ? fingerprintIn(records, sitting) : null,
    /** Changes whenever another assembly has sent new mail, which may hold names. */
    mail: hashValue('mail-digest', mail.sort()).slice(0, 16),
    /** How many signed changes the term has had, in all its assemblies. */
    changes: [...(lists?.changes.values() ?? [])].flat().length,
    /** Our next scheduled rotation. */
    rotation: rotation ? { day: rotation.day, isDue: rotation.day <= today } : null,
  }
}

function askedSeats(core: Core): Pick<Status, 'replacing' | 'asks' | 'refusedAsks'> {
  const sitting = ownTerm(core)
  const [ours, theirs] = sitting?.term.lists ? [asksByUs(core, sitting), asksOfUs(core)] : [[], []]
  if (!sitting || ours.length + theirs.length === 0) return { replacing: [], asks: [], refusedAsks: [] }
  const contacts = new Contacts(core, sitting)
  const describe = ({ name, ticket }: (typeof theirs)[number]) => ({ ...contacts.detailsOf(ticket), assembly: name })
  const awaited = [...new Set(ours.flatMap(({ name, isRefused }) => (isRefused ? [] : name)))]
  const replacing = {
    assembly: sitting.own.name,
    number: null,
    awaited,
    needed: awaited.length,
    isGivenUp: false as const,
  }
  return {
    replacing: awaited.length > 0 ? [replacing] : [],
    asks: theirs.map(describe),
    refusedAsks: ours.filter(({ isRefused }) => isRefused).map(describe),
  }
}

export function statusOf(core: Core, running: Running | undefined): Status {
  const { local, standing } = core
  const round = currentRound(core.ledger.records, standing)
  const assemblies = assembliesOf(core, running?.network)
  const outdated = assemblies.filter(({ isOld }) => isOld).map(({ name }) => name)
  const reach = reachOf(core, running)
  const unheard = local.catchingUp && !isSuperseded(core) ? unheardOutside(core) : undefined
  const work = { progress: running?.planning.progress ?? null, matching: running?.matching.progress ?? null }
  return {
    running: running !== undefined,
    ...nextSteps([core], reach, running !== undefined),
    self: selfOf(core, running?.network),
    assemblies,
    requests: local.requests.map(({ author, name }) => named(author, name)),
    pending: pendingLinks(core),
    catchingUp: unheard?.map(({ name }) => name).sort() ?? null,
    backup: backupStateOf(core),
    hasPassphrase: commitmentOf(core) !== undefined,
    round: round ? { ...describeOpenRound(core, standing, round), ...work } : { phase: 'none' },
    sitting: standing.sitting ? describeSitting(core, standing.sitting, assemblies) : null,
    ...askedSeats(core),
    ...withEnglish('notices', noticesOf(core, round, outdated)),
    reach,
    ...contradictionsOf(core),
    ...withEnglish('problems', problemsOf(core, running)),
  }
}
