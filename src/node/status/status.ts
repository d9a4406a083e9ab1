// The answer to the `status` command.

import { hashValue } from '../../core/crypto/hash.js'
import { nameIn } from '../../core/records/charter.js'
import type { Seated } from '../../core/round/outcome.js'
import { findProofs, type Proof } from '../../core/round/proofs.js'
import type { RoundState } from '../../core/round/state.js'
import type { Feature } from '../../core/selection/census/kinds.js'
import type { PlanProgress } from '../../core/selection/planner.js'
import { termOf } from '../../core/term/term.js'
import { inEnglish, type Said, withEnglish } from '../../messages/english.js'
import { listOf, type Message, say } from '../../messages/message.js'
import { listsFor, nextRotation } from '../rules/changes.js'
import { currentRound } from '../rules/standing.js'
import type { Running } from '../running/running.js'
import type { MatchProgress } from '../running/slow-work.js'
import { type ContactDetails, Contacts } from '../state/contacts.js'
import type { Core } from '../state/core.js'
import { dataLossNotes } from '../state/data-loss.js'
import { type Named, named, nameOf } from '../state/names.js'
import { ownTerm } from '../state/roster-index.js'
import { asksByUs, asksOfUs } from '../state/seats.js'
import { isSuperseded, keyProblemOf } from '../state/succession.js'
import { type BackupState, backupStateOf, keyNotices } from './keys.js'
import { idle, nextSteps, pendingLinks, type Steps, unheardOutside } from './next-step.js'
import { isConnected, type Reach, reachOf } from './reach.js'
import { describeOpenRound, type OpenRound } from './round-status.js'
import { fingerprintIn, noticesOf } from './term.js'

export interface KnownAssembly extends Named {
  seats: number
  /** The size of its own roster, as it announces it. */
  members: number
  parents: string[]
  children: string[]
  /** The assembly whose program runs it, if it is not its own. */
  host: string | null
  isWitness: boolean
  /** As far as we have heard, its program is too old to take part. */
  isOld: boolean
  /** Null for one that we have no need to dial. */
  reachable: boolean | null
  /** From the sitting round, if that included it. `entered` is its own roster then, and `overlap` the people in several children. */
  lastRound:
    | (Pick<Seated, 'population' | 'odds' | 'oddsSaid' | 'shares'> & {
        entered: number
        overlap: number
        vacant: number
      })
    | null
}

/** `assembly` is the other party. */
export type AskedSeat = ContactDetails & { assembly: string; ticket: string }

export interface Status extends Steps, Contradictions, Said<'notices'>, Said<'problems'> {
  running: boolean
  /** Null until an assembly has been created. */
  self:
    | (Named & {
        seats: number
        members: number
        excluded: number
        /** How many people wait for approval. */
        signUps: number
        addresses: string[]
        autoConsent: boolean
        isWitness: boolean
        /** Another copy has replaced this one's key, so it can do nothing more. */
        isSuperseded: boolean
        /** Its name in the sitting round, which may have changed since. */
        sitsAs: string | null
        /** Always false, since a replacement needs nobody else. */
        wantsReplacement: boolean
      })
    | null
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
  round: (OpenRound & { progress: PlanProgress | null; matching: MatchProgress | null }) | { phase: 'none' }
  sitting: {
    round: string
    until: string
    hasEnded: boolean
    /** What its term is balanced by. */
    balance?: Feature[]
    vacant: number
    hasNewcomers: boolean
    /** A term of a version before 3 has no waiting lists until one fill has upgraded it. */
    version: number
    /** The transcript's fingerprint. Null while a round is open. */
    fingerprint: string | null
    /** Changes whenever another assembly has sent new mail, which may hold names. */
    mail: string
    /** How many signed changes the term has had, in all its assemblies. */
    changes: number
    /** Our next scheduled rotation. */
    rotation: { day: string; isDue: boolean } | null
  } | null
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

function lastRoundOf(core: Core, sitting: RoundState | undefined): (key: string) => KnownAssembly['lastRound'] {
  if (!sitting) return () => null
  const { assemblies } = termOf(core.ledger.records, sitting.charter)
  return (key) => {
    const assembly = assemblies.get(key)
    if (!assembly) return null
    const { population, odds, oddsSaid, shares, filled, seated, entered } = assembly
    const memberships = shares.reduce((sum, share) => sum + share.population, 0)
    return {
      population,
      odds,
      oddsSaid,
      shares,
      entered: entered.reduce((sum, { length }) => sum + length, 0),
      overlap: Math.max(0, memberships - population),
      vacant: filled - seated.length,
    }
  }
}

function termStatus(
  core: Core,
): Pick<Status, 'replacing' | 'asks' | 'refusedAsks'> & { rotation: NonNullable<Status['sitting']>['rotation'] } {
  const sitting = ownTerm(core)
  if (!sitting?.term.lists) return { replacing: [], asks: [], refusedAsks: [], rotation: null }
  const [ours, theirs] = [asksByUs(core, sitting), asksOfUs(core)]
  const awaited = [...new Set(ours.flatMap(({ name, isRefused }) => (isRefused ? [] : name)))]
  const contacts = ours.length + theirs.length > 0 ? new Contacts(core, sitting) : undefined
  const describe = ({ name, ticket }: { name: string; ticket: string }): AskedSeat => ({
    ...contacts?.detailsOf(ticket),
    ticket,
    assembly: name,
  })
  const next = nextRotation(listsFor(core, core.standing))
  return {
    replacing:
      awaited.length > 0
        ? [{ assembly: sitting.own.name, number: null, awaited, needed: awaited.length, isGivenUp: false }]
        : [],
    asks: theirs.map(describe),
    refusedAsks: ours.filter(({ isRefused }) => isRefused).map(describe),
    rotation: next ? { day: next.day, isDue: next.day <= core.actor.today } : null,
  }
}

export function statusOf(core: Core, running: Running | undefined): Status {
  const { ledger, profile, local, standing, people } = core
  const { graph, records } = ledger
  const { sitting } = standing
  const network = running?.network
  const round = currentRound(records, standing)
  const names = (keys: string[]): string[] => keys.map((key) => nameOf(core, key).name).sort()
  const { neighbours } = core
  const lastRound = lastRoundOf(core, sitting)
  const { rotation, ...inTerm } = termStatus(core)
  const until = (ownTerm(core)?.own ?? sitting)?.charter.term.until as string
  const reachability = (key: string): boolean | null => {
    if (key === core.key || (network && isConnected(core, network, key))) return true
    if (local.correspondents?.some((each) => each.key === key)) return null
    // Those beyond a shared folder cannot be dialled, and need not be.
    const hasFailed = network?.peer(key)?.failures && !core.hosting.folder?.path
    return network && (neighbours.includes(key) || hasFailed) ? false : null
  }
  const hostName = (key: string): string | null => {
    const host = ledger.hostOf(key)
    return host ? nameOf(core, host).name : null
  }
  const assemblies = [...graph.values()].map(({ key, name, profile: { seats, members }, parents, children }) => ({
    ...named(key, name),
    seats,
    members: key === core.key ? people.entries.identifiers.length : members,
    parents: names(parents),
    children: names(children),
    host: hostName(key),
    isWitness: ledger.isWitness(key),
    isOld: key !== core.key && (ledger.isOld(key) || network?.peer(key)?.isOutdated === true),
    reachable: reachability(key),
    lastRound: lastRound(key),
  }))
  const outdated = assemblies.filter(({ isOld }) => isOld).map(({ name }) => name)
  const keyProblem = keyProblemOf(core)
  const reach = reachOf(core, running)
  const suffix = network ? `/p2p/${network.peerId}` : ''
  return {
    running: running !== undefined,
    ...nextSteps([core], reach, running !== undefined),
    self: {
      ...nameOf(core, core.key),
      seats: profile.seats,
      members: people.roster.people.length,
      excluded: people.roster.excluded.length,
      signUps: core.outreach.waiting.length,
      addresses: network?.addresses.map((address) => address + suffix) ?? [],
      autoConsent: core.autoConsent,
      isWitness: ledger.isWitness(core.key),
      isSuperseded: isSuperseded(core),
      sitsAs: sitting ? nameIn(sitting.charter, core.key) : null,
      wantsReplacement: false,
    },
    assemblies,
    requests: local.requests.map(({ author, name }) => named(author, name)),
    pending: pendingLinks(core),
    catchingUp: local.catchingUp && !isSuperseded(core) ? names(unheardOutside(core).map(({ key }) => key)) : null,
    backup: backupStateOf(core),
    round: round
      ? {
          ...describeOpenRound(core, standing, round),
          progress: running?.planning.progress ?? null,
          matching: running?.matching.progress ?? null,
        }
      : { phase: 'none' },
    sitting: sitting
      ? {
          round: sitting.id,
          until,
          hasEnded: until < core.actor.today,
          balance: termOf(records, sitting.charter).assemblies.get(core.key)?.charter.balance,
          vacant: assemblies.reduce((sum, each) => sum + (each.lastRound?.vacant ?? 0), 0),
          hasNewcomers: assemblies.some((each) => !each.lastRound && !each.isWitness),
          version: sitting.charter.version,
          fingerprint: round === sitting ? fingerprintIn(records, sitting) : null,
          mail: hashValue(
            'mail-digest',
            core.mail.labels.flatMap(({ to, hash }) => (to === core.key ? hash : [])).sort(),
          ).slice(0, 16),
          changes: [...(termOf(records, sitting.charter).lists?.changes.values() ?? [])].flat().length,
          rotation,
        }
      : null,
    ...inTerm,
    ...withEnglish('notices', [
      ...(outdated.length > 0 ? [say('olderProgram', { names: listOf(outdated) })] : []),
      ...noticesOf(core, sitting, round),
      ...keyNotices(core),
    ]),
    reach,
    ...contradictionsOf(core),
    ...withEnglish('problems', [
      ...(keyProblem ? [keyProblem] : dataLossNotes(core)),
      ...(core.outreach.revision < (local.outreachRevision ?? 0) ? [say('signupLost')] : []),
      ...[core.halted?.saying ?? running?.problem, core.hosting.folder?.problem].filter(
        (problem) => problem !== undefined,
      ),
      ...[...graph.values()].flatMap(({ key, name }) => {
        const complaint = network?.peer(key)?.complaint
        return complaint ? say('readingPaused', { name, complaint }) : []
      }),
    ]),
  }
}

/** What the status adds for a program that runs several assemblies. */
export interface HostingStatus {
  /** The first is the host of the others. `isAsked` is set while one waits for its operator's answer. */
  household: (Named & { isAsked: boolean; heirs: Named[] })[]
  /** Assemblies that were handed over, until their new host confirms that it runs them. */
  handedOver: (Named & { to: Named })[]
}

/** `mishaps` are those of `proofs` that decide nothing in any draw, and that an honest operator can cause by accident. */
export type Contradictions = Said<'proofs'> & Said<'mishaps'>

/** True for a contradiction in an assembly's profiles or statements, which belong to no round. */
function isMishap({ rounds }: Proof): boolean {
  return rounds.length === 0
}

/** Describes the signed records that contradict each other. */
export function contradictionsOf(core: Core): Contradictions {
  const sentence = (proof: Proof): Message => {
    const { name } = nameOf(core, proof.author)
    if (!isMishap(proof)) return say('charged', { name, charge: proof.charge })
    return say('signedTwoByAccident', { name, kind: say('recordKind', { kind: proof.records[0].kind }) })
  }
  const proofs = findProofs(core.ledger.records)
  const distinct = (some: Proof[]): Message[] => [
    ...new Map(some.map(sentence).map((each) => [inEnglish(each), each])).values(),
  ]
  return { ...withEnglish('proofs', distinct(proofs)), ...withEnglish('mishaps', distinct(proofs.filter(isMishap))) }
}
