// Drafting a charter, and opening its round.

import {
  allGuarantees,
  anyGuarantees,
  checkCharter,
  isWitnessIn,
  nameIn,
  programOf,
} from '../../../core/records/charter.js'
import { type Charter, type Fields, isOld, type Signed } from '../../../core/records/kinds.js'
import { limits, withinLimit } from '../../../core/records/limits.js'
import { signRecord } from '../../../core/records/signing.js'
import type { Feature } from '../../../core/selection/census/kinds.js'
import { usualExpected } from '../../../core/selection/lists/refusals.js'
import type { Guarantees } from '../../../core/selection/methods/guarantees.js'
import { partToRenew } from '../../../core/selection/rotation/form.js'
import { AssemblyError, ensure } from '../../../errors.js'
import { listOf, say } from '../../../messages/message.js'
import { type Actor, addDays } from '../actor.js'
import { listsFor } from '../changes.js'
import { mustFinishError } from '../ending.js'
import { enrol } from '../enrol.js'
import { type Standing, standingOf } from '../standing.js'
import { canKeepKeys, entrantsOf, freshKeyHash, sharesNobody, usualMatchers } from '../tickets/matchers.js'
import { type Candidates, candidatesFor, keepersFor } from '../usual-keepers.js'
import { checkFeasible } from './feasibility.js'
import { type Scope, scopeOfFill } from './fill-scope.js'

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
  throw new AssemblyError(
    'round-open',
    say('roundAlreadyOpen', { awaited: open.awaited.map((key) => nameIn(open.charter, key)) }),
  )
}

function chosenKeepers(wanted: string[], charter: Candidates): string[] {
  const { assemblies: present } = charter
  const keepers = [...new Set(wanted)].sort()
  ensure(
    keepers.every((key) => present.some((each) => each.key === key)),
    'usage',
    say('keeperLeftOut'),
  )
  ensure(
    keepers.length >= 1 && keepers.length <= limits.maxKeepers,
    'usage',
    say('keeperCount', { limit: limits.maxKeepers, count: keepers.length }),
  )
  const together = present.filter(
    ({ key }) =>
      keepers.includes(key) &&
      keepers.some((other) => other !== key && programOf(charter, other) === programOf(charter, key)),
  )
  ensure(together.length === 0, 'usage', say('keepersTogether', { names: listOf(together.map(({ name }) => name)) }))
  return keepers
}

function scopeOfDraw(actor: Actor, { termDays = defaultTermDays, rotate }: Terms, omitted: Set<string>): Scope {
  const candidates = candidatesFor(actor, omitted)
  checkFeasible({ ...candidates, purpose: 'draw' })
  const { records } = actor.ledger
  const old = candidates.assemblies.filter(({ key, sitting }) => {
    const charter = records.get(sitting ?? '', 'charter')
    return rotate !== undefined && charter && isOld(charter) && !isWitnessIn(candidates, key)
  })
  ensure(old.length === 0, 'round-none', say('othersNeedUpgrade', { names: listOf(old.map(({ name }) => name)) }))
  return {
    candidates,
    omitted,
    needed: new Set(candidates.assemblies.filter(({ key }) => !isWitnessIn(candidates, key)).map(({ key }) => key)),
    term: { from: actor.today, until: addDays(actor.today, termDays) },
    expected: usualExpected,
    gone: [],
  }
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
function keysFor(
  actor: Actor,
  draft: Draft,
  scope: Scope,
): Pick<Fields<'charter'>, 'keyHash' | 'matchers' | 'unmatched'> {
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
