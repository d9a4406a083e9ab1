// What a charter asks an operator to agree to, by name: who keeps the seed, what has changed, and whose details go where.

import {
  type CharterEntry,
  graphOf,
  isWitnessIn,
  listingOf,
  majorityOf,
  nameIn,
  peopledIn,
  programOf,
  rollOf,
} from '../../core/records/charter.js'
import { reach } from '../../core/records/graph.js'
import { type Charter, type Enrolment, isOld, type Statement } from '../../core/records/kinds.js'
import { byRank } from '../../core/records/record-set.js'
import { trustIn } from '../../core/round/caveats.js'
import { claimsOn } from '../../core/round/overlap.js'
import type { RoundState } from '../../core/round/state.js'
import { childrenFirst } from '../../core/selection/census/analyse.js'
import { walkingThrough } from '../../core/selection/census/lookup.js'
import { explainRotation } from '../../core/selection/rotate.js'
import { evaluate } from '../../core/term/rules.js'
import { inEnglish, type Said, withEnglish } from '../../messages/english.js'
import { listOf, type Message, say, type Text } from '../../messages/message.js'
import { countServed } from '../rules/actor.js'
import { likelyShortages } from '../rules/convening/feasibility.js'
import { sittingIn } from '../rules/standing.js'
import type { Core } from '../state/core.js'
import { type Named, named } from '../state/names.js'
import { ownTerm } from '../state/roster-index.js'
import { balanceNotes } from './balance-notes.js'
import { fillSummary } from './fill-summary.js'
import { matchingNotes, privacyOf } from './matching.js'

export interface Keeper extends Named {
  /** The assemblies on the shortest way from us to it, nearest first. Null for ourselves, and for one that is not linked. */
  through: string[] | null
  isWitness: boolean
  /** The other assemblies that its program runs. */
  alsoRuns: string[]
}

/**
 * `changes` is what a fill would do, or what differs from the last draw that this operator agreed to. `losses` is always
 * empty, since a fill unseats nobody. `notes` are worth knowing, though automatic consent does not stop for them.
 */
export interface Terms extends Said<'changes'>, Said<'losses'>, Said<'notes'>, Said<'privacy'> {
  /** The assemblies that hold the keys under which people are matched. `privacy` says what each partner can learn. */
  matchers: string[]
  version: number
  /** The assemblies whose operators must consent. The other keepers take part unasked, unless they find a concern. */
  consenting: string[]
  keptBy: Keeper[]
  /** Who together could see the result early. */
  trust: string
  trustSaid: Message

  /** How many of our people each other assembly has entered, as far as can be seen yet. */
  claims: { name: string; people: number }[]
  /** The most of our members whose contact details could go to each assembly above us. */
  cards: { to: string; people: number }[]
  /** If it leaves out those who sat last term: how many of our people that is. */
  served: number | null
}

function routesFrom({ ledger: { graph, self } }: Core): Map<string, string[]> {
  const routes = new Map<string, string[]>([[self, []]])
  for (const [key, route] of routes) {
    const { parents = [], children = [] } = graph.get(key) ?? {}
    for (const next of [...parents, ...children]) if (!routes.has(next)) routes.set(next, [...route, next])
  }
  return routes
}

/**
 * Warns if a majority of the keepers is reached through one assembly, whose operator could have invented them. The
 * assemblies above us do not count, since everything is reached through them.
 */
function behindOneLink(core: Core, charter: Charter, routes: Map<string, string[]>): Message[] {
  const above = reach(core.key, (key) => core.ledger.graph.get(key)?.parents)
  const gates = charter.keepers.flatMap((key) => routes.get(key)?.find((each) => !above.has(each)) ?? [])
  return [...new Set(gates)].flatMap((gate) => {
    const count = gates.filter((each) => each === gate).length
    return count > 1 && count >= majorityOf(charter)
      ? say('keepersBehindOneLink', { count, keepers: charter.keepers.length, name: nameIn(charter, gate) })
      : []
  })
}

const maxChanges = 12

function changesFrom(before: Charter, charter: Charter): Message[] {
  const [was, now] = [before, charter].map((each) => rollOf(each))
  const lacking = (list: CharterEntry[], other: Charter): string[] =>
    list.filter(({ key }) => !listingOf(other, key)).map(({ name }) => name)
  const linksIn = (one: Charter, other: Charter): Message[] =>
    rollOf(one).flatMap(({ key, name, children }) =>
      children
        .filter((child) => !listingOf(other, key)?.children.includes(child))
        .map((child) => say('childUnder', { child: nameIn(one, child), parent: name })),
    )
  const keepersIn = (one: Charter, other: Charter): string[] =>
    one.keepers.filter((key) => !other.keepers.includes(key)).map((key) => nameIn(one, key))
  const differing = (describe: (old: CharterEntry, entry: CharterEntry) => Message | false): Message[] =>
    now.flatMap((entry) => {
      const old = listingOf(before, entry.key)
      return (old && describe(old, entry)) || []
    })
  const lists: [what: string, items: Text[]][] = [
    ['joined', lacking(now, before)],
    ['left', lacking(was, charter)],
    ['linked', linksIn(charter, before)],
    ['unlinked', linksIn(before, charter)],
    ['renamed', differing((old, { name }) => old.name !== name && say('whichWas', { name, old: old.name }))],
    [
      'seats',
      differing(
        (old, { name, seats }) => old.seats !== seats && say('seatsFromTo', { name, from: old.seats, to: seats }),
      ),
    ],
    ['keepers', keepersIn(charter, before)],
    ['formerKeepers', keepersIn(before, charter)],
  ]
  return lists.flatMap(([what, items]) =>
    items.length > 0 ? say('termsChanged', { what, items: listOf(items, maxChanges + 3) }) : [],
  )
}

const counts = new WeakMap<Enrolment, number>()

/** Before there is a plan, from the enrolments that have come since our own. */
function claimsIn(
  core: Core,
  { charter, enrolments, proposal }: Pick<RoundState, 'charter' | 'enrolments' | 'proposal'>,
): [string, number][] {
  if (proposal) return claimsOn(proposal.population.census, nameIn(charter, core.key))
  const ours = charter.purpose === 'draw' && charter.matchers && enrolments.find(({ author }) => author === core.key)
  return (ours ? enrolments : []).flatMap((enrolment): [string, number][] => {
    if (!ours || enrolment === ours) return []
    const people = counts.get(enrolment) ?? ours.tickets.filter(walkingThrough(enrolment.tickets)).length
    counts.set(enrolment, people)
    return people > 0 ? [[nameIn(charter, enrolment.author), people]] : []
  })
}

function claimChanges(core: Core, charter: Charter, claims: [string, number][]): Message[] {
  const sitting = sittingIn(core.ledger.records, charter, core.key)
  const earlier = charter.purpose === 'draw' && sitting && evaluate(core.ledger.records, sitting.charter).proposal
  if (!earlier) return []
  const before = new Map(claimsOn(earlier.population.census, nameIn(sitting.charter, core.key)))
  return claims
    .filter(([name, people]) => people !== (before.get(name) ?? 0))
    .slice(0, maxChanges)
    .map(([name, people]) => say('claimChanged', { name, people, before: before.get(name) ?? 0 }))
}

/** A card goes only up a path of seats, so the narrowest assembly on the way bounds their number. */
function cardsFrom(core: Core, roll: Parameters<typeof graphOf>[0]): Terms['cards'] {
  const own = roll.find(({ key }) => key === core.key)
  const seated = Math.min(own?.seats ?? 0, core.people.entries.identifiers.length)
  if (!own || seated === 0) return []
  const most = new Map([[own.name, seated]])
  for (const { id, seats, children } of childrenFirst(graphOf(roll))) {
    const offered = children.reduce((sum, child) => sum + (most.get(child) ?? 0), 0)
    if (offered > 0) most.set(id, Math.min(seats, seated, offered))
  }
  return [...most].slice(1).map(([to, people]) => ({ to, people }))
}

/** Who sat is known by the tickets of one term, so it cannot be told across assemblies that shared none. */
function unknownService(core: Core, charter: Charter): Message[] {
  if (!charter.excludesServed) return []
  const shared = ownTerm(core)?.term.assemblies
  const apart = peopledIn(charter).filter(({ key, members }) => key !== core.key && members > 0 && !shared?.has(key))
  return apart.length > 0 ? [say('servedUnknown', { names: listOf(apart.map(({ name }) => name)) })] : []
}

const noted = new WeakMap<Charter, Message[]>()

/** What a charter asks the operator to agree to. Changes, losses and notes are given only while the round `isOpen`. */
export function termsOf(
  core: Core,
  round: Pick<RoundState, 'charter' | 'enrolments' | 'proposal'>,
  isOpen: boolean,
): Terms {
  const { charter } = round
  const { records } = core.ledger
  const routes = routesFrom(core)
  const nameOf = (key: string): string => core.ledger.graph.get(key)?.name ?? nameIn(charter, key)
  const agreed = records.charters.findLast(
    (each) =>
      (each.purpose === 'draw' || isOld(each)) && byRank(each, charter) < 0 && records.hasAgreed(each, core.key),
  )
  const claims = claimsIn(core, round)
  const fill = charter.purpose === 'fill' && !isOld(charter) ? fillSummary(core, charter) : undefined
  const plan = round.proposal?.record.plan
  if (isOpen && !noted.has(charter)) noted.set(charter, fill ? [] : likelyShortages(charter))
  return {
    version: charter.version,
    consenting:
      fill?.consenting ??
      peopledIn(charter)
        .map(({ name }) => name)
        .sort(),
    keptBy: charter.keepers
      .map((key) => ({
        ...named(key, nameIn(charter, key)),
        isWitness: isWitnessIn(charter, key),
        alsoRuns: charter.hosts?.length
          ? charter.assemblies
              .filter((each) => each.key !== key && programOf(charter, each.key) === programOf(charter, key))
              .map(({ name }) => name)
          : [],
        through: key === core.key ? null : (routes.get(key)?.slice(0, -1).map(nameOf) ?? null),
      }))
      .sort((first, second) => first.name.localeCompare(second.name)),
    trust: inEnglish(trustIn(charter)),
    trustSaid: trustIn(charter),
    ...withEnglish(
      'changes',
      isOpen
        ? (fill?.changes ?? [...(agreed ? changesFrom(agreed, charter) : []), ...claimChanges(core, charter, claims)])
        : [],
    ),
    claims: claims.map(([name, people]) => ({ name, people })),
    cards: cardsFrom(core, fill?.graph ?? rollOf(charter)),
    served: charter.excludesServed ? countServed(core.actor, charter) : null,
    matchers: (charter.matchers ?? []).map((key) => nameIn(charter, key)).sort(),
    ...withEnglish('privacy', isOpen ? privacyOf(core, charter) : []),
    ...withEnglish('losses', []),
    ...withEnglish(
      'notes',
      isOpen
        ? [
            ...behindOneLink(core, charter, routes),
            ...(round.proposal ? [] : (noted.get(charter) ?? [])),
            ...identifierNotes(core, charter),
            ...matchingNotes(core, charter),
            ...balanceNotes(core, round),
            ...unknownService(core, charter),
            ...(plan?.version === 2 ? Object.values(explainRotation(plan)).flat() : []),
          ]
        : [],
    ),
  }
}

type Kind = keyof Statement['identifiers']

/** Warns if the assemblies use different kinds of identifier, since someone who is in two would then count twice. */
export function identifierNotes({ ledger }: Core, { assemblies, unmatched: apart }: Charter): Message[] {
  const stated = assemblies
    .filter(({ key }) => !apart?.includes(key))
    .flatMap(({ key, name }) => {
      const counts = ledger.statementOf(key)?.identifiers
      const total = counts ? counts.email + counts.phone + counts.id + counts.none : 0
      return counts && total > 0 ? { name, counts, total } : []
    })
  if (stated.length < 2) return []
  const kinds = ['id', 'phone', 'email'] as const
  const mainOf = ({ counts }: (typeof stated)[number]): Kind =>
    kinds.reduce<Kind>((most, kind) => (counts[kind] > (most === 'none' ? 0 : counts[most]) ? kind : most), 'none')
  const uses = kinds.flatMap((kind) => {
    const users = stated
      .filter((each) => mainOf(each) === kind)
      .map(({ name, counts, total }) => say('namedWithCount', { name, count: counts[kind], total }))
    return users.length > 0 ? say('knownBy', { names: listOf(users), kind }) : []
  })
  const unmatched = stated
    .filter(({ counts, total }) => counts.none > total / 5)
    .map(({ name, counts, total }) => say('countIn', { count: counts.none, total, name }))
  return [
    uses.length > 1 && say('identifiersDiffer', { uses }),
    unmatched.length > 0 && say('identifiersLacking', { unmatched: listOf(unmatched) }),
  ].filter((note) => note !== false)
}
