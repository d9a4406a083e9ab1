// The assemblies of a term, as its rounds have made them. See "The rounds of a term" in protocol/term.md.

import { ensure } from '../../errors.js'
import { type Message, say } from '../../messages/message.js'
import { fingerprint } from '../crypto/hash.js'
import { peopledIn } from '../records/charter.js'
import { reach, reachAll } from '../records/graph.js'
import { type ChangeRecord, type Charter, isOld, type Signed } from '../records/kinds.js'
import { byRank, type RecordSet } from '../records/record-set.js'
import { idOf } from '../records/signing.js'
import { charterOf } from '../round/chain.js'
import type { Grounds, Proposal } from '../round/checks.js'
import type { Due } from '../round/outcome.js'
import type { RoundState } from '../round/state.js'
import { remembered } from '../selection/arithmetic/lists.js'
import type { Mirror } from '../selection/balance/mirror.js'
import { childrenFirst } from '../selection/census/analyse.js'
import type { Guarantees } from '../selection/census/guarantees.js'
import type { Feature } from '../selection/census/kinds.js'
import type { Allotment } from '../selection/lists/allotment.js'

/** An assembly just after a round that it joined. Its id in the allotment is its key. */
export interface Member {
  key: string
  name: string
  allotment: Allotment
  /** The rounds of this term that it has joined, first to last. The first has its dates and its expected part. */
  rounds: Charter[]
  /** By the key of each child: the id of the round that began that child's term. */
  links: ReadonlyMap<string, string>
  /** The round under whose key its tickets are. */
  keyRound: Charter
  /** Its tickets at the round that seated it, and those that it has added by each fill. */
  entered: (readonly string[])[]
  excluded?: number
  /** At the round that seated it. */
  began: { seats: number; population: number }
  /** Each share's `child` is a key. */
  due: Due
  guarantees: Guarantees
  /** If the round that seated it was balanced: the features, and a letter for each of its first tickets. */
  kinds?: { features: Feature[]; letters: string }
  /** Sets these tickets beside its people, if those have kinds. */
  mirror?(seated: readonly string[]): Mirror | undefined
}

/** By key. */
export type Members = ReadonlyMap<string, Member>

/** The term that a fill or a rotation by lot builds on, with just the changes that its enrolments cite. */
export interface TermBefore {
  members: Members
  changes: ChangeRecord[]
}

/** What a round of version 3 comes to, before it has a seed. */
export interface TermGrounds extends Grounds {
  caveats: Message[]
  before?: TermBefore
  /** For an upgrade: the old round, and the records that its seats rest on. */
  upgraded?: { charter: Charter; records: RecordSet; behind: Signed[]; unanswered: string[] }
  /** For a fill: where its matching falls on sitting members far more often than on others. */
  suspectMatches?: Message[]
  /** Those who took part, once it is drawn with this seed. */
  membersAfter(seed: string): Member[]
}

export type Round = RoundState<TermGrounds>

const made = new WeakMap<Proposal, Member[]>()

/** One proposal can have only one seed, since its enrolments commit to every secret. */
export function membersAfter({ proposal, seed }: Round): Member[] {
  ensure(proposal && seed, 'record-missing', say('earlierRoundIncomplete'))
  return remembered(made, proposal, () => proposal.membersAfter(seed))
}

/** The charters by which those who take part in a round say that they sit. */
export function sittingsIn(records: RecordSet, charter: Pick<Charter, 'assemblies' | 'witnesses'>): Charter[] {
  return [...new Set(peopledIn(charter).flatMap(({ sitting }) => sitting ?? []))].map((id) => charterOf(records, id))
}

/** A fill that takes over a term of an older version. */
export function isUpgrade(records: RecordSet, charter: Charter): boolean {
  return charter.purpose === 'fill' && sittingsIn(records, charter).some(isOld)
}

/** These rounds and those that they build on, back to the beginning of each term, lowest rank first. */
export function withAncestry(records: RecordSet, charters: Charter[]): Charter[] {
  const earlier = (id: string): Charter[] => {
    const charter = charterOf(records, id)
    return charter.purpose === 'draw' || isUpgrade(records, charter) ? [] : sittingsIn(records, charter)
  }
  const ids = reachAll(charters.map(idOf), (id) => earlier(id).map(idOf))
  return [...ids].map((id) => charterOf(records, id)).sort(byRank)
}

export function tipOf(member: Member | undefined): string | null {
  return member ? idOf(member.rounds.at(-1) as Charter) : null
}

/**
 * What drawn rounds leave, lowest rank first. A later draw takes an assembly out of its earlier term, and that term's
 * assemblies above it go too. Nothing, if an assembly joined two fills from one round.
 */
export function compose(rounds: Round[]): Members | undefined {
  const members = new Map<string, Member>()
  for (const member of rounds.flatMap(membersAfter)) {
    const [previous, known] = [member.rounds.at(-2), members.get(member.key)]
    if (previous && idOf(previous) !== tipOf(known)) return undefined
    members.set(member.key, member)
  }
  const isLinked = ([child, origin]: [string, string]): boolean =>
    members.has(child) && idOf((members.get(child) as Member).rounds[0]) === origin
  for (let size = 0; size !== members.size; ) {
    size = members.size
    for (const { key, links } of members.values()) if (![...links].every(isLinked)) members.delete(key)
  }
  return members
}

export function bottomUp(members: Members): Member[] {
  const graph = [...members.values()].map(({ key, allotment }) => ({ id: key, seats: 1, children: allotment.children }))
  return childrenFirst(graph).map(({ id }) => members.get(id) as Member)
}

/** An assembly and all below it. */
export function subtreeOf(members: Members, key: string): Set<string> {
  return reach(key, (each) => members.get(each)?.allotment.children)
}

/** By key. Two terms that a fill has joined may each have a North. */
export function uniqueNames(named: Iterable<{ key: string; name: string }>): Map<string, string> {
  const names = new Map([...named].map(({ key, name }) => [key, name]))
  const uses = new Map<string, number>()
  for (const name of names.values()) uses.set(name, (uses.get(name) ?? 0) + 1)
  for (const [key, name] of names) {
    if (uses.get(name) !== 1) names.set(key, `${name.slice(0, 90).toWellFormed()} (${fingerprint(key).slice(0, 19)})`)
  }
  return names
}

export function withShares(due: Due, childOf: (child: string) => string): Due {
  return { ...due, shares: due.shares.map((share) => ({ ...share, child: share.child && childOf(share.child) })) }
}
