// Who has a stake in a fill. Everyone else stands as they were, and is not waited for.

import { type CharterEntry, entryOf, peopledIn, programOf, rollOf } from '../../../core/records/charter.js'
import { type Charter, isOld } from '../../../core/records/kinds.js'
import { byRank } from '../../../core/records/record-set.js'
import { idOf } from '../../../core/records/signing.js'
import { charterOf } from '../../../core/round/chain.js'
import { isLower, usualExpected } from '../../../core/selection/lists/refusals.js'
import { rolesIn, termOfFill } from '../../../core/term/fill.js'
import { type Members, tipOf } from '../../../core/term/members.js'
import { membersFrom } from '../../../core/term/rules.js'
import { ensure } from '../../../errors.js'
import { listOf, say } from '../../../messages/message.js'
import type { Actor } from '../actor.js'
import { newcomers } from '../entries.js'
import { standingOf } from '../standing.js'
import { type Candidates, candidatesFor } from '../usual-keepers.js'
import { checkFeasible } from './feasibility.js'

/** What a charter is drafted from. */
export interface Scope {
  /** Those who could be keepers. */
  candidates: Candidates
  /** In a fill, the same with only their new children. */
  entries?: CharterEntry[]
  /** The keys of those who must take part, whether or not they are keepers. */
  needed: Set<string>
  /** In a fill, the keys of the sitting assemblies that give aliases. */
  aliasing?: Set<string>
  /** Linked assemblies that it goes on without, and those of the term that are no longer linked. */
  omitted: Set<string>
  gone: { key: string; name: string }[]
  term: Charter['term']
  expected: string
}

function checkNotEnded({ today }: Actor, { until }: Charter['term']): void {
  ensure(today <= until, 'round-none', say('termEnded', { until }))
}

/** An upgrade takes over the assemblies of one old round, and no others. */
function scopeOfUpgrade(actor: Actor, leaveOut: Set<string>, own: Charter): Scope {
  const { records, graph, self } = actor.ledger
  const linked = peopledIn(candidatesFor(actor, leaveOut))
  const sitsBy = (old: Charter, key: string): string | null | undefined =>
    entryOf(old, key) ? idOf(old) : rollOf(old).find((each) => each.key === key)?.sitting
  // A later fill may have gone on without us.
  const sittings = linked.flatMap(({ sitting }) => records.get(sitting ?? '', 'charter') ?? [])
  const old = sittings
    .filter((each) => isOld(each) && sitsBy(each, self) === idOf(own))
    .sort(byRank)
    .at(-1) as Charter
  checkNotEnded(actor, old.term)
  const present = linked.filter(({ key, sitting }) => sitsBy(old, key) === sitting)
  const renamed = present.filter(({ sitting }) => charterOf(records, sitting as string).keyHash !== old.keyHash)
  ensure(
    renamed.length === 0,
    'round-none',
    say('upgradeUnderOtherKey', { names: listOf(renamed.map(({ name }) => name)) }),
  )
  const needed = new Set(present.map(({ key }) => key))
  const outside = [...graph.keys()].filter((key) => !needed.has(key) && !actor.ledger.isWitness(key))
  const candidates = candidatesFor(actor, new Set([...leaveOut, ...outside]))
  return {
    candidates,
    entries: candidates.assemblies.map((entry) => ({ ...entry, children: [] })),
    needed,
    omitted: new Set(),
    gone: rollOf(old)
      .filter(({ key }) => !needed.has(key))
      .map(({ key, name }) => ({ key, name })),
    term: old.term,
    expected: usualExpected,
  }
}

/** The terms of the linked assemblies, taken together. One that has since drawn without its parent cannot be among them. */
function joinedTerms(actor: Actor, linked: CharterEntry[]): { members: Members; apart: string[] } {
  const { records, self } = actor.ledger
  const joined: CharterEntry[] = []
  const apart: string[] = []
  let members: Members = new Map()
  for (const entry of linked
    .filter(({ sitting }) => sitting)
    .sort((first, second) => Number(second.key === self) - Number(first.key === self))) {
    const wanted = [...joined, entry]
    const fits = (each: Members | undefined): each is Members =>
      wanted.every(({ key, sitting }) => tipOf(each?.get(key)) === sitting)
    const wider: Members | undefined = fits(members)
      ? members
      : membersFrom(
          records,
          wanted.map(({ sitting }) => charterOf(records, sitting as string)),
        )
    if (fits(wider)) {
      members = wider
      joined.push(entry)
    } else apart.push(entry.key)
  }
  return { members, apart }
}

export function scopeOfFill(actor: Actor, leaveOut: Set<string>): Scope {
  const { records, graph, self } = actor.ledger
  const linked = peopledIn(candidatesFor(actor, leaveOut))
  const sittingOf = ({ sitting }: CharterEntry): Charter | undefined => records.get(sitting ?? '', 'charter')
  const own = sittingOf(linked.find(({ key }) => key === self) as CharterEntry)
  if (own && isOld(own)) return scopeOfUpgrade(actor, leaveOut, own)
  const old = linked.filter((entry) => isOld(sittingOf(entry) ?? { version: Number.POSITIVE_INFINITY }))
  ensure(old.length === 0, 'round-none', say('othersNeedUpgrade', { names: listOf(old.map(({ name }) => name)) }))

  const { members, apart } = joinedTerms(actor, linked)
  const omitted = new Set([...leaveOut, ...apart])
  const candidates = candidatesFor(actor, omitted)
  const seatsOf = ({ key, seats }: CharterEntry): number => members.get(key)?.allotment.seats.length ?? seats
  checkFeasible({
    ...candidates,
    assemblies: candidates.assemblies.map((each) => ({ ...each, seats: seatsOf(each) })),
    purpose: 'fill',
  })
  const entries = candidates.assemblies.map((entry) => ({
    ...entry,
    seats: seatsOf(entry),
    children: entry.children.filter((child) => !members.get(entry.key)?.links.has(child)),
  }))
  const roles = rolesIn(members, peopledIn({ ...candidates, assemblies: entries }))
  const involved = [...new Set([...roles.asked, ...roles.matching])]
  const isPresent = (key: string): boolean => entries.some((entry) => entry.key === key)
  const atHome = entries.filter(({ key }) => programOf(candidates, key) === programOf(candidates, self))
  // A hosted assembly follows its host's consent.
  const needed = [...involved, ...involved.map((key) => programOf(candidates, key)), ...atHome.map(({ key }) => key)]
  const term = termOfFill(members, needed.filter(isPresent))
  ensure(term, 'round-none', say('nothingToFill'))
  checkNotEnded(actor, term)
  // People who have joined a roster of ours are matched under the keys of their term.
  const matchers = atHome.flatMap(({ key }) => {
    const { matchers = [], unmatched = [] } = members.get(key)?.keyRound ?? {}
    if (matchers.length === 0 || unmatched.includes(key)) return []
    const mayAdd = key === self ? newcomers(actor, standingOf(records, self)).length : graph.get(key)?.profile.members
    return mayAdd ? matchers : []
  })
  const expected = needed.flatMap((key) => members.get(key)?.rounds[0].expected ?? [])
  return {
    candidates,
    entries,
    needed: new Set([...needed, ...matchers].filter(isPresent)),
    aliasing: roles.matching,
    omitted,
    gone: involved.filter((key) => !graph.has(key)).map((key) => ({ key, name: members.get(key)?.name as string })),
    term,
    expected: expected.reduce((least, each) => (isLower(each, least) ? each : least), expected[0] ?? usualExpected),
  }
}
