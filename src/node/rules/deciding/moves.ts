// What an assembly signs next: by itself, on its operator's consent, or once its planner has finished.

import { isWitnessIn, nameIn, programOf } from '../../../core/records/charter.js'
import type { Charter, Signed } from '../../../core/records/kinds.js'
import { idOf, signIn } from '../../../core/records/signing.js'
import type { Setup } from '../../../core/round/outcome.js'
import type { RoundState } from '../../../core/round/state.js'
import { meetsGuarantees } from '../../../core/selection/census/guarantees.js'
import { plannerVersion } from '../../../core/selection/methods/plan-schema.js'
import { groundsOf } from '../../../core/term/rules.js'
import { AssemblyError, ensure, orRefusal } from '../../../errors.js'
import { say } from '../../../messages/message.js'
import type { Actor } from '../actor.js'
import { followChildren } from '../changes.js'
import { endLeftovers, endPassedOver, stopRound } from '../ending.js'
import { enrol, enrolOnceMatched, obstacleTo } from '../enrol.js'
import { lockable, openSecrets, refusalToLock, signLock } from '../keeper.js'
import { awaitingGrant } from '../matching/tasks.js'
import { openAttemptOf, type Standing, standingOf } from '../standing.js'
import { charterConcerns, inheritsConsent, rolesOf, withStakeIn } from './charter-concerns.js'
import { lockConcerns, matchesPlan } from './lock-concerns.js'

/** A witness has no operator. It goes by the word of an assembly that invited it, and only ever as a witness. */
function isVouchedFor({ ledger }: Actor, charter: Charter): boolean {
  const inviters = ledger.profileOf(ledger.self)?.parents ?? []
  return isWitnessIn(charter, ledger.self) && inviters.some((key) => ledger.records.hasAgreed(charter, key))
}

/** One operator runs every assembly of a program. A host never follows in turn: a former host may still have that key. */
function isAgreedAtHome({ ledger }: Actor, charter: Charter): boolean {
  const host = ledger.statementOf(ledger.self)?.host
  return !!host && ledger.records.hasAgreed(charter, host)
}

/** Whether a fill asks no assembly of our program. We then only keep its seed. */
function hasNoStake(actor: Actor, charter: Charter): boolean {
  const roles = rolesOf(actor, charter)
  const ours = programOf(charter, actor.identity.key)
  return roles !== undefined && withStakeIn(charter, roles).every((key) => programOf(charter, key) !== ours)
}

function enrolUnasked(actor: Actor, standing: Standing): Signed[] {
  const charter = standing.offer?.charter
  if (!charter || obstacleTo(actor, standing, charter)) return []
  if (actor.ledger.isWitness(actor.identity.key))
    return isVouchedFor(actor, charter) ? enrol(actor, standing, charter) : []
  const isAgreed =
    isAgreedAtHome(actor, charter) ||
    inheritsConsent(actor, standing, charter) ||
    ((actor.autoConsent || hasNoStake(actor, charter)) && charterConcerns(actor, standing, charter).length === 0)
  return isAgreed ? enrol(actor, standing, charter) : []
}

function lockUnasked(actor: Actor, standing: Standing): Signed[] {
  const round = lockable(actor, standing)
  if (!round) return []
  const error = refusalToLock(actor, round)
  if (error) return stopRound(actor, round, error)
  const isMatched = matchesPlan(actor, round)
  if (isMatched === undefined) return []
  const isUnasked = isWitnessIn(round.charter, actor.identity.key) || lockConcerns(actor, round).length === 0
  return isUnasked ? signLock(actor, round, isMatched) : []
}

function awaitingPlan(standing: Standing): RoundState | undefined {
  const round = openAttemptOf(standing)
  return round?.reached === 'planning' ? round : undefined
}

function rejectBadPlan(actor: Actor, standing: Standing): Signed[] {
  const round = awaitingPlan(standing)
  if (!round?.charter.keepers.includes(actor.identity.key)) return []
  const { charter, faults } = round
  const fault = faults.find(
    ({ record, error }) =>
      record.kind === 'plan' && record.author === charter.author && error.code !== 'record-missing',
  )
  if (!fault) return []
  const message = say('planFailedCheck', { name: nameIn(charter, charter.author), reason: fault.error.saying })
  return stopRound(actor, round, new AssemblyError(fault.error.code, message))
}

/** The records that are due with no word from the operator. Store them, then ask again, until there are none. */
export function nextRecords(actor: Actor): Signed[] {
  const standing = standingOf(actor.ledger.records, actor.identity.key)
  for (const move of [
    openSecrets,
    endLeftovers,
    endPassedOver,
    enrolUnasked,
    enrolOnceMatched,
    lockUnasked,
    rejectBadPlan,
    followChildren,
  ]) {
    const records = move(actor, standing)
    if (records.length > 0) return records
  }
  return []
}

/** The operator's yes to whatever `status` is asking. With `round`, only if that is still the round in question. */
export function consent(actor: Actor, round?: string): Signed[] {
  const standing = standingOf(actor.ledger.records, actor.identity.key)
  const grants = (standing.offer ? [] : awaitingGrant(actor.ledger, standing))
    .filter((each) => each.round.id.startsWith(round ?? ''))
    .map((each) => signIn(actor.identity, each.round.charter, 'grant', { query: idOf(each.query) }))
  if (grants.length > 0) return grants
  const asked = standing.offer ?? lockable(actor, standing)
  if (!asked?.id.startsWith(round ?? '')) throw new AssemblyError('round-none', say('noConsentAsked', { round }))
  if (asked === standing.offer) return enrol(actor, standing, asked.charter)
  const refusal = refusalToLock(actor, asked)
  if (refusal) throw refusal
  const isMatched = matchesPlan(actor, asked)
  ensure(isMatched !== undefined, 'round-none', say('noConsentAsked', { round }))
  return signLock(actor, asked, isMatched)
}

/** The round whose plan we owe, as its convener. */
export function planDue({ ledger: { records, self } }: Pick<Actor, 'ledger'>): RoundState | undefined {
  const round = awaitingPlan(standingOf(records, self))
  return round?.charter.author === self && !records.hasSigned(round.charter, 'plan', self) ? round : undefined
}

/** The round whose plan we must find for ourselves, as its keeper, before we lock. */
export function checkDue(actor: Actor): RoundState | undefined {
  const round = lockable(actor, standingOf(actor.ledger.records, actor.identity.key))
  return round && matchesPlan(actor, round) === undefined ? round : undefined
}

/** Publishes what the planner made of `planned`: the plan, which a fill lacks, or why the round stops. Nothing, if it is no longer due. */
export function offerPlan(actor: Actor, planned: RoundState, outcome: Setup['plan'] | null | AssemblyError): Signed[] {
  const round = planDue(actor)
  if (round?.id !== planned.id) return []
  const published = orRefusal(() => {
    if (outcome instanceof AssemblyError) throw outcome
    if (!outcome) groundsOf(actor.ledger.records, round.charter, planned.enrolments, null)
    else if (!meetsGuarantees(outcome.guarantees, round.charter.allow))
      throw new AssemblyError('guarantee-unmet', say('planTooWeak', { floors: outcome.guarantees.floors }))
    const fields = { enrolments: planned.enrolments.map(idOf), plan: outcome, planner: plannerVersion }
    return signIn(actor.identity, round.charter, 'plan', fields)
  })
  return published instanceof AssemblyError ? stopRound(actor, round, published) : [published]
}
