// What a charter asks an operator to agree to, by name: who keeps the seed, what has changed, and whose details go where.

import {
  type CharterEntry,
  graphOf,
  isWitnessIn,
  listingOf,
  nameIn,
  peopledIn,
  programOf,
  rollOf,
} from '../../core/records/charter.js'
import { type Charter, type Enrolment, isOld } from '../../core/records/kinds.js'
import { byRank } from '../../core/records/record-set.js'
import { trustIn } from '../../core/round/caveats.js'
import { claimsOn } from '../../core/round/overlap.js'
import { childrenFirst } from '../../core/selection/census/analyse.js'
import { walkingThrough } from '../../core/selection/census/lookup.js'
import { uniqueNames } from '../../core/term/members.js'
import { evaluate } from '../../core/term/rules.js'
import { inEnglish, withEnglish } from '../../messages/english.js'
import { listOf, type Message, say, type Text } from '../../messages/message.js'
import { countServed } from '../rules/actor.js'
import { rolesOf } from '../rules/deciding/charter-concerns.js'
import { newcomers } from '../rules/enrol.js'
import { sittingIn } from '../rules/standing.js'
import type { Core } from '../state/core.js'
import { named } from '../state/names.js'
import { ownTerm } from '../state/roster-index.js'
import { consentersOf, sortedNames } from './choices.js'
import { notesOn, type Proposed, privacyOf, routesFrom } from './consent-notes.js'

export type Terms = ReturnType<typeof termsOf>
export type Keeper = Terms['keptBy'][number]
type Roll = Parameters<typeof graphOf>[0]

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
  const resized = differing(
    (old, { name, seats }) => old.seats !== seats && say('seatsFromTo', { name, from: old.seats, to: seats }),
  )
  const lists: [what: string, items: Text[]][] = [
    ['joined', lacking(now, before)],
    ['left', lacking(was, charter)],
    ['linked', linksIn(charter, before)],
    ['unlinked', linksIn(before, charter)],
    ['renamed', differing((old, { name }) => old.name !== name && say('whichWas', { name, old: old.name }))],
    ['seats', resized],
    ['keepers', keepersIn(charter, before)],
    ['formerKeepers', keepersIn(before, charter)],
  ]
  return lists.flatMap(([what, items]) =>
    items.length > 0 ? say('termsChanged', { what, items: listOf(items, maxChanges + 3) }) : [],
  )
}

const counts = new WeakMap<Enrolment, number>()

/** Before there is a plan, from the enrolments that have come since our own. */
function claimsIn(core: Core, { charter, enrolments, proposal }: Proposed): [string, number][] {
  if (proposal) return claimsOn(proposal.population.census, nameIn(charter, core.key))
  const ours = charter.purpose === 'draw' && charter.matchers && enrolments.find(({ author }) => author === core.key)
  if (!ours) return []
  return enrolments.flatMap((enrolment): [string, number][] => {
    if (enrolment === ours) return []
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
function cardsFrom(core: Core, roll: Roll): { to: string; people: number }[] {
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

/** How many people an assembly adds. Before it has enrolled, only it can tell. */
function addedBy(core: Core, charter: Charter, key: string): number {
  const [enrolment] = core.ledger.records.inRound(charter, 'enrolment', key)
  if (enrolment) return enrolment.tickets.length
  const isOurs = key === core.key && programOf(charter, key) === programOf(charter, charter.author)
  return isOurs && ownTerm(core)?.term.lists ? newcomers(core.actor, core.standing).length : 0
}

/** What a fill will change, who must consent to it, and the federation as it leaves it. An upgrade gives only the first. */
function fillSummary(core: Core, charter: Charter): { changes: Message[]; consenters?: Set<string>; roll?: Roll } {
  const roles = rolesOf(core, charter)
  if (!roles) return { changes: [say('fillUpgrades')] }
  const changes = peopledIn(charter).flatMap(({ key, name, seats, sitting, children }) => {
    const names = listOf(sortedNames(charter, children))
    if (!sitting) return say('fillSeats', { name, seats, names: children.length > 0 ? names : null })
    const count = addedBy(core, charter, key)
    return [
      ...(count > 0 ? [say('fillAdds', { name, count })] : []),
      ...(children.length > 0 ? [say('fillAdmits', { name, names })] : []),
      ...(roles.gaining.has(key) && children.length === 0 ? [say('gainsSeats', { names: listOf([name]) })] : []),
    ]
  })
  const names = uniqueNames(roles.graph.values())
  const roll = [...roles.graph.values()].map((entry) => ({ ...entry, name: names.get(entry.key) as string }))
  return { changes, consenters: consentersOf(core, charter), roll }
}

/** What differs from the last draw that this operator agreed to. */
function drawChanges(core: Core, charter: Charter, claims: [string, number][]): Message[] {
  const { records } = core.ledger
  const agreed = records.charters.findLast(
    (each) =>
      (each.purpose === 'draw' || isOld(each)) && byRank(each, charter) < 0 && records.hasAgreed(each, core.key),
  )
  return [...(agreed ? changesFrom(agreed, charter) : []), ...claimChanges(core, charter, claims)]
}

function keepersOf(core: Core, charter: Charter) {
  const routes = routesFrom(core)
  const nameOf = (key: string): string => core.ledger.graph.get(key)?.name ?? nameIn(charter, key)
  const keepers = charter.keepers.map((key) => ({
    ...named(key, nameIn(charter, key)),
    isWitness: isWitnessIn(charter, key),
    /** The other assemblies that its program runs. */
    alsoRuns: (charter.hosts?.length ? charter.assemblies : [])
      .filter((each) => each.key !== key && programOf(charter, each.key) === programOf(charter, key))
      .map(({ name }) => name),
    /** The assemblies between us and it, nearest first. Null for ourselves, and for one that is not linked. */
    through: key === core.key ? null : (routes.get(key)?.slice(0, -1).map(nameOf) ?? null),
  }))
  return keepers.sort((first, second) => first.name.localeCompare(second.name))
}

/** What a charter asks the operator to agree to. Changes, privacy and notes are given only while the round `isOpen`. */
export function termsOf(core: Core, round: Proposed, isOpen: boolean) {
  const { charter } = round
  const claims = claimsIn(core, round)
  const fill = charter.purpose === 'fill' && !isOld(charter) ? fillSummary(core, charter) : undefined
  const consenting = peopledIn(charter).filter(({ key }) => fill?.consenters?.has(key) ?? true)
  return {
    version: charter.version as number,
    /** The assemblies whose operators must consent. The other keepers take part unasked, unless they find a concern. */
    consenting: consenting.map(({ name }) => name).sort(),
    keptBy: keepersOf(core, charter),
    /** Who together could see the result early. */
    trust: inEnglish(trustIn(charter)),
    trustSaid: trustIn(charter),
    ...withEnglish('changes', isOpen ? (fill?.changes ?? drawChanges(core, charter, claims)) : []),
    /** How many of our people each other assembly has entered, as far as can be seen yet. */
    claims: claims.map(([name, people]) => ({ name, people })),
    /** The most of our members whose contact details could go to each assembly above us. */
    cards: cardsFrom(core, fill?.roll ?? rollOf(charter)),
    /** If it leaves out those who sat last term: how many of our people that is. */
    served: charter.excludesServed ? countServed(core.actor, charter) : null,
    /** The assemblies that hold the keys under which people are matched. `privacy` says what each partner can learn. */
    matchers: sortedNames(charter, charter.matchers),
    ...withEnglish('privacy', isOpen ? privacyOf(core, charter) : []),
    // A fill unseats nobody, so this is only for programs that were written for earlier releases.
    ...withEnglish('losses', []),
    ...withEnglish('notes', isOpen ? notesOn(core, round) : []),
  }
}
