// Drafting a charter, and opening its round.

import {
  allGuarantees,
  anyGuarantees,
  type CharterEntry,
  checkCharter,
  entryOf,
  nameIn,
  peopledIn,
  programOf,
  rollOf,
} from '../../../core/records/charter.js'
import { type Charter, type Fields, isOld, type Signed } from '../../../core/records/kinds.js'
import { limits, withinLimit } from '../../../core/records/limits.js'
import { byRank } from '../../../core/records/record-set.js'
import { idOf, signRecord } from '../../../core/records/signing.js'
import { charterOf } from '../../../core/round/chain.js'
import type { Guarantees } from '../../../core/selection/census/guarantees.js'
import type { Feature } from '../../../core/selection/census/kinds.js'
import { isLower, usualExpected } from '../../../core/selection/lists/refusals.js'
import { partToRenew } from '../../../core/selection/rotation/form.js'
import { rolesIn, termOfFill } from '../../../core/term/fill.js'
import { type Members, tipOf } from '../../../core/term/members.js'
import { membersFrom } from '../../../core/term/rules.js'
import { AssemblyError, ensure } from '../../../errors.js'
import { listOf, type Message, say } from '../../../messages/message.js'
import { type Actor, addDays } from '../actor.js'
import { listsFor } from '../changes.js'
import { mustFinishError } from '../ending.js'
import { enrol, newcomers } from '../enrol.js'
import { type Standing, standingOf } from '../standing.js'
import { canKeepKeys, entrantsOf, freshKeyHash, sharesNobody, usualMatchers } from '../tickets/keys.js'
import { type Candidates, candidatesFor, keepersFor } from '../usual-keepers.js'
import { checkFeasible } from './feasibility.js'

export interface Terms {
  /** Keys. By default, the usual ones. */
  keepers?: string[]
  /** Keys of assemblies to go on without. */
  leaveOut?: string[]
  termDays?: number
  allow?: Partial<Guarantees>
  /** Adds people, seats new assemblies and admits new children, or upgrades an older term. */
  fill?: boolean
  /** Begins a new term that draws only this part of the seats again, by lot. */
  rotate?: number | string
  /** The part of those asked who are expected to serve. */
  expect?: number
  /** The days of the term's rotations. */
  rotations?: string[]
  balance?: Feature[]
  /** Every assembly leaves out those who sat anywhere in the term before. */
  excludeServed?: boolean
}

type Draft = Omit<Fields<'charter'>, 'keyHash'>

const defaultTermDays = 365

function checkNoneOpen({ ledger }: Actor, { binding, mustFinish }: Standing): void {
  if (mustFinish) throw mustFinishError(mustFinish)
  const open = binding.at(-1)
  if (!open || open.abandoned || ledger.records.hasSigned(open.charter, 'ending', ledger.self)) return
  const awaited = open.awaited.map((key) => nameIn(open.charter, key))
  throw new AssemblyError('round-open', say('roundAlreadyOpen', { awaited }))
}

function chosenKeepers(wanted: string[], charter: Candidates): string[] {
  const keepers = [...new Set(wanted)].sort()
  const entries = charter.assemblies.filter(({ key }) => keepers.includes(key))
  const [count, limit] = [keepers.length, limits.maxKeepers]
  ensure(entries.length === count, 'usage', say('keeperLeftOut'))
  ensure(count >= 1 && count <= limit, 'usage', say('keeperCount', { limit, count }))
  const together = entries.filter(({ key }) =>
    keepers.some((other) => other !== key && programOf(charter, other) === programOf(charter, key)),
  )
  ensure(together.length === 0, 'usage', say('keepersTogether', { names: namesOf(together) }))
  return keepers
}

function namesOf(entries: CharterEntry[]): Message {
  return listOf(entries.map(({ name }) => name))
}

function checkUpgraded({ ledger: { records } }: Actor, entries: CharterEntry[]): void {
  const old = entries.filter(({ sitting }) => sitting && isOld(charterOf(records, sitting)))
  ensure(old.length === 0, 'round-none', say('othersNeedUpgrade', { names: namesOf(old) }))
}

function scopeOfDraw(actor: Actor, { termDays = defaultTermDays, rotate }: Terms, omitted: Set<string>): Scope {
  const candidates = candidatesFor(actor, omitted)
  checkFeasible({ ...candidates, purpose: 'draw' })
  if (rotate !== undefined) checkUpgraded(actor, peopledIn(candidates))
  const needed = new Set(peopledIn(candidates).map(({ key }) => key))
  const term = { from: actor.today, until: addDays(actor.today, termDays) }
  return { candidates, omitted, needed, term, expected: usualExpected, gone: [] }
}

function scheduleOf({ rotations = [], fill }: Terms, { from, until }: Charter['term']): string[] {
  const days = [...new Set(rotations)].sort()
  ensure(!fill || days.length === 0, 'usage', say('fillKeepsDates'))
  const wrong = days.find(
    (day) => Number.isNaN(Date.parse(day)) || addDays(day, 0) !== day || day <= from || day >= until,
  )
  ensure(!wrong, 'usage', say('rotationOutsideTerm', { day: wrong ?? '', from, until }))
  ensure(days.length <= limits.maxRotations, 'usage', say('tooManyRotations', { limit: limits.maxRotations }))
  return days
}

/** A rotation by lot keeps the keys of the term, so that those who stay are known by the same tickets. */
function keysFor(actor: Actor, draft: Draft, scope: Scope): Pick<Charter, 'keyHash' | 'matchers' | 'unmatched'> {
  const { ledger } = actor
  const unmatched = entrantsOf(draft, scope.aliasing).flatMap(({ key }) => (sharesNobody(ledger, key) ? key : []))
  const usual = usualMatchers(ledger, { ...draft, unmatched }, scope.aliasing)
  const sitting = draft.renew ? [...listsFor(actor, standingOf(ledger.records, ledger.self)).members.values()] : []
  const kept = sitting
    .filter(({ key, entered }) => entered[0].length > 0 && draft.assemblies.some((entry) => entry.key === key))
    .sort((first, second) => second.entered[0].length - first.entered[0].length)
    .find(({ keyRound }) => canKeepKeys(draft, usual, keyRound))?.keyRound
  ensure(kept || !draft.renew, 'round-none', say('rotationLacksKeys'))
  const matchers = kept ? (kept.matchers ?? []) : usual
  return {
    keyHash: kept?.keyHash ?? freshKeyHash(ledger, draft, matchers),
    ...(matchers.length > 0 && { matchers }),
    ...(unmatched.length > 0 && { unmatched }),
  }
}

/** Nothing follows from a charter until it is stored. */
export function draft(actor: Actor, terms: Terms): Charter {
  const { identity, ledger } = actor
  const { records, graph } = ledger
  const { fill, rotate, expect } = terms
  withinLimit(graph.size, limits.maxAssemblies, say('tooManyAssemblies'), say('unlinkSome'))
  const leaveOut = new Set(terms.leaveOut)
  // An assembly is as absent as the program that runs it, unless that is our own.
  for (const key of graph.keys()) {
    const host = ledger.hostOf(key)
    if (host && host !== ledger.hostOf(identity.key) && leaveOut.has(host)) leaveOut.add(key)
  }
  ensure(!leaveOut.has(identity.key), 'usage', say('cannotLeaveSelfOut'))
  ensure(!ledger.isWitness(identity.key), 'usage', say('witnessCannotConvene'))
  ensure(!fill || terms.termDays === undefined, 'usage', say('fillKeepsDates'))
  ensure(!terms.excludeServed || !(fill || rotate !== undefined), 'usage', say('excludingNeedsFullDraw'))
  if (rotate !== undefined) listsFor(actor, standingOf(records, identity.key))
  const scope = fill ? scopeOfFill(actor, leaveOut) : scopeOfDraw(actor, terms, leaveOut)
  const { candidates, needed, omitted, term } = scope
  const keepers = terms.keepers
    ? chosenKeepers(terms.keepers, candidates)
    : keepersFor(records, candidates, identity.key)
  const takesPart = ({ key }: { key: string }): boolean => needed.has(key) || keepers.includes(key)
  const absent = [...omitted].filter((key) => graph.has(key) && !ledger.isWitness(key))
  const leftOut = [...absent.map((key) => ({ key, name: graph.get(key)?.name as string })), ...scope.gone]

  const fields: Draft = {
    number: candidates.number,
    purpose: fill ? 'fill' : 'draw',
    assemblies: (scope.entries ?? candidates.assemblies).filter(takesPart),
    keepers,
    witnesses: candidates.witnesses.filter((key) => keepers.includes(key)),
    hosts: candidates.hosts.filter(takesPart),
    leftOut: leftOut.sort((first, second) => (first.key < second.key ? -1 : 1)),
    term,
    rotations: scheduleOf(terms, term),
    ...(terms.balance && { balance: terms.balance }),
    ...(terms.excludeServed && { excludesServed: true }),
    expected: expect === undefined ? scope.expected : partToRenew(expect),
    renew: rotate === undefined ? null : partToRenew(rotate),
    allow: { ...(fill || rotate !== undefined ? anyGuarantees : allGuarantees), ...terms.allow },
  }
  const charter = signRecord(identity, 'charter', { ...fields, ...keysFor(actor, fields, scope) })
  checkCharter(charter)
  return charter
}

/** A charter, and our own yes to it. */
export function convene(actor: Actor, terms: Terms): Signed[] {
  const standing = standingOf(actor.ledger.records, actor.identity.key)
  checkNoneOpen(actor, standing)
  const charter = draft(actor, terms)
  return [charter, ...enrol(actor, standing, charter)]
}

/** What a charter is drafted from. */
interface Scope {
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
  ensure(renamed.length === 0, 'round-none', say('upgradeUnderOtherKey', { names: namesOf(renamed) }))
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
  const sitting = linked.filter(({ sitting }) => sitting)
  for (const entry of sitting.sort((first, second) => Number(second.key === self) - Number(first.key === self))) {
    const wanted = [...joined, entry]
    const fits = (each: Members | undefined): each is Members =>
      wanted.every(({ key, sitting }) => tipOf(each?.get(key)) === sitting)
    const charters = wanted.map(({ sitting }) => charterOf(records, sitting as string))
    const wider: Members | undefined = fits(members) ? members : membersFrom(records, charters)
    if (fits(wider)) {
      members = wider
      joined.push(entry)
    } else apart.push(entry.key)
  }
  return { members, apart }
}

/** Who has a stake in a fill. Everyone else stands as they were, and is not waited for. */
export function scopeOfFill(actor: Actor, leaveOut: Set<string>): Scope {
  const { records, graph, self } = actor.ledger
  const linked = peopledIn(candidatesFor(actor, leaveOut))
  const own = records.get(linked.find(({ key }) => key === self)?.sitting ?? '', 'charter')
  if (own && isOld(own)) return scopeOfUpgrade(actor, leaveOut, own)
  checkUpgraded(actor, linked)

  const { members, apart } = joinedTerms(actor, linked)
  const omitted = new Set([...leaveOut, ...apart])
  const candidates = candidatesFor(actor, omitted)
  const seatsOf = ({ key, seats }: CharterEntry): number => members.get(key)?.allotment.seats.length ?? seats
  const assemblies = candidates.assemblies.map((each) => ({ ...each, seats: seatsOf(each) }))
  checkFeasible({ ...candidates, assemblies, purpose: 'fill' })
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
