// The next step in a round. It reads only what the rules read, so the simulator can check that its advice works.

import { entryOf, isWitnessIn, majorityOf, nameIn } from '../../core/records/charter.js'
import type { Charter } from '../../core/records/kinds.js'
import { byRank } from '../../core/records/record-set.js'
import { isFullyLocked, type RoundState } from '../../core/round/state.js'
import { usualExpected } from '../../core/selection/lists/refusals.js'
import { listOf, type Message, say, sentences } from '../../messages/message.js'
import { digestOfPlan, lockConcerns } from '../rules/deciding/lock-concerns.js'
import { haveAllAgreed, leavesOpen } from '../rules/enrol.js'
import { awaitingGrant } from '../rules/matching/tasks.js'
import { currentRound, hasOverridden, pledgesIn, sittingOf } from '../rules/standing.js'
import { candidatesFor, keepersFor } from '../rules/usual-keepers.js'
import { type Named, named } from '../state/names.js'
import { type Action, awaitedIn, choicesIn, consentersOf, endOf, sortedNames, type View } from './choices.js'
import { type Advice, advice, type Command, namesOf, ours, type Step, waiting } from './step.js'

const abandon: Command = { name: 'abandon' }
const override: Command = { name: 'override' }

/** With more absentees than this, the operator picks whom to leave out. */
const maxLeftOut = 8

/** The other programs that run these assemblies, each under the name of its first. */
function programsOf({ actor: { ledger } }: View, charter: Charter, keys: string[]): Named[] {
  return [...new Set(keys.map((key) => ledger.programOf(key)))]
    .filter((key) => key !== ledger.programOf(ledger.self))
    .map((key) => named(key, ledger.graph.get(key)?.name ?? nameIn(charter, key)))
    .sort((first, second) => first.name.localeCompare(second.name))
}

/** The command that opens a round like this one. Those whom it left out stay out, or two absentees would take turns. */
function again({ actor: { ledger, today } }: View, charter: Charter, without: Named[] = []): Command {
  const { balance, excludesServed, purpose, renew, expected = usualExpected, rotations = [] } = charter
  const days = rotations.filter((day) => day > today)
  const linked = [...charter.leftOut, ...without].flatMap(({ key }) => ledger.graph.get(key)?.name ?? [])
  const candidates: (false | null | undefined | '' | [string, string?])[] = [
    balance && ['--balance', balance.map(({ name, values }) => `${name}=${values.join('|')}`).join()],
    excludesServed && ['--exclude-served'],
    purpose === 'fill' && ['--fill'],
    renew && ['--rotate', renew],
    expected !== usualExpected && ['--expect', expected],
    days.length > 0 && ['--rotate-on', days.join()],
    ...(linked.length > maxLeftOut ? [''] : linked).map((name): [string, string] => ['--leave-out', name]),
  ]
  return { name: 'convene', options: candidates.flatMap((each) => (each ? [each] : [])) }
}

/** Whether the rules would let us start again without these. It takes most of the keepers of each live attempt. */
function canGoOnWithout({ actor, standing }: View, charter: Charter, absent: Named[]): boolean {
  const { ledger } = actor
  const programs = new Set([...charter.leftOut, ...absent].map(({ key }) => key))
  const omitted = [...ledger.graph.keys()].filter((key) => programs.has(key) || programs.has(ledger.programOf(key)))
  const candidates = candidatesFor(actor, new Set(omitted))
  const next = { ...charter, ...candidates, keepers: keepersFor(ledger.records, candidates, ledger.self) }
  return !standing.mustFinish && !standing.binding.some((attempt) => leavesOpen(actor, attempt.charter, next))
}

/** A fill adds its convener's people. One that we started in its place would add nobody. */
function isOthersFill(view: View, charter: Charter): boolean {
  return charter.purpose === 'fill' && programsOf(view, charter, [charter.author]).length > 0
}

function wayOut(view: View, round: RoundState, actions: Action[], absent: Named[]): Advice {
  const { charter } = round
  const next = again(view, charter, absent)
  if (isFullyLocked(round) || !canGoOnWithout(view, charter, absent))
    return advice(say('stepOrOverride'), override, next)
  if (!actions.includes('abandon')) {
    const present = charter.keepers.filter((key) => !absent.some((each) => each.key === key))
    return advice(say('stepOrAskKeepers', { names: listOf(sortedNames(charter, present), 6) }))
  }
  if (absent.length === 0 || isOthersFill(view, charter)) return advice(say('stepOrGiveUp'), abandon)
  return advice(say('stepOrLeaveOut', { names: namesOf(absent) }), abandon, next)
}

function stopped(view: View, round: RoundState, isOverridden: boolean): Step {
  const { charter } = round
  const { endedBy, declinedBy, reasonSaid } = endOf(view.actor.ledger.records, round)
  const [enders, refusers, absent] = [endedBy, declinedBy, awaitedIn(view, round)].map((keys) =>
    programsOf(view, charter, keys),
  )
  const how = (): Message => {
    if (isOverridden) return say('stepLeftByHand')
    if (reasonSaid) return sentences(say('stepFailed'), reasonSaid)
    if (refusers.length > 0) return say('stepDeclined', { names: namesOf(refusers), count: refusers.length })
    const isTheirs = enders.length > 0 && !endedBy.includes(view.actor.ledger.self)
    const by = say('stepGivenUp', { names: isTheirs ? namesOf(enders) : null })
    return sentences(by, absent.length > 0 && say('stepWasWaiting', { names: namesOf(absent) }))
  }
  const without = refusers.length > 0 ? refusers : absent
  const next = again(view, charter, without)
  if (!canGoOnWithout(view, charter, []))
    return ours('stopped', sentences(how(), say('stepOrOverride')), override, next)
  const step = ours('stopped', sentences(how(), say('stepStartAgain')), again(view, charter))
  if (reasonSaid || without.length === 0) return step
  const otherwise = canGoOnWithout(view, charter, without)
    ? advice(say('stepOrWithout', { names: namesOf(without) }), next)
    : advice(say('stepOrOverride'), override, next)
  return { ...step, otherwise }
}

/** Whether an assembly that has not consented never will: it has left the federation, or gone on to another round. */
function hasMovedOn({ actor: { ledger } }: View, charter: Charter, key: string): boolean {
  const { records, graph } = ledger
  if (records.hasAgreed(charter, key)) return false
  const [said, actual] = [entryOf(charter, key)?.sitting ?? null, sittingOf(records, key)?.id ?? null]
  const sitsOtherwise = actual !== said && (said === null || records.has(said)) && actual !== null
  const isInLater = records.charters.some((later) => byRank(later, charter) > 0 && records.hasAgreed(later, key))
  return !graph.has(key) || sitsOtherwise || isInLater
}

/** Those among the awaited whose programs are asking their operators, as far as the records show. */
function deciding({ actor }: View, round: RoundState, awaited: string[]): string[] {
  const { ledger } = actor
  const { records } = ledger
  const { charter, reached, proposal } = round
  const seenBy = (self: string) => ({ records, self, programOf: (key: string) => ledger.programOf(key) })
  const others = awaited.filter((key) => key !== ledger.self && !isWitnessIn(charter, key))
  if (reached === 'locking') {
    const plan = proposal?.record.plan
    // Their planners will find what ours has found.
    const plannedFor = (id: string) => actor.plannedFor(id) ?? (plan ? digestOfPlan(plan) : null)
    return others.filter((key) => lockConcerns({ ledger: seenBy(key), plannedFor }, round).length > 0)
  }
  if (reached !== 'enrolling') return []
  if (haveAllAgreed(records, charter)) {
    const keyRounds = records.inRound(charter, 'query').map(({ under }) => records.get(under, 'charter'))
    const matchers = new Set(keyRounds.flatMap((each) => each?.matchers ?? []))
    return [...matchers].filter((key) => awaitingGrant(seenBy(key), { binding: [round] }).length > 0)
  }
  const consenters = consentersOf(actor, charter)
  const followsHost = (key: string): boolean => records.hasAgreed(charter, ledger.programOf(key))
  return others.filter((key) => consenters.has(key) && !followsHost(key))
}

/** Once every keeper has locked, most of them can finish the round without the rest. */
function revealing(view: View, round: RoundState, actions: Action[]): Step {
  const { ledger, isOverdue } = view.actor
  const { records, self } = ledger
  const { charter, awaited, id } = round
  const programs = (keys: string[]): Named[] => programsOf(view, charter, keys)
  const staying = charter.keepers.filter((key) => !hasOverridden(records, charter, key))
  const gone = charter.keepers.filter((key) => !staying.includes(key))
  if (staying.length < majorityOf(charter) && awaited.some((key) => gone.includes(key))) {
    const names = listOf(sortedNames(charter, gone))
    return ours('deserted', say('stepDeserted', { names }), override)
  }
  const helpers = staying.filter((key) => pledgesIn(records, charter).some(({ author }) => author === key))
  if (helpers.length >= majorityOf(charter) && !isOverdue(id)) {
    const names = listOf(sortedNames(charter, helpers), 6)
    return waiting('finishing', 'nobody', programs(helpers), say('stepFinishing', { names }))
  }
  const hasDoneAll = (key: string): boolean =>
    helpers.includes(key) &&
    awaited.every((each) => records.inRound(charter, 'recovery', key).some(({ dealer }) => dealer === each))
  const needed = helpers.length >= majorityOf(charter) ? staying.filter((key) => !hasDoneAll(key)) : awaited
  const absent = programs(needed.filter((key) => key !== self && staying.includes(key)))
  return { ...awaitingDevices(absent, say('stepFixed')), otherwise: wayOut(view, round, actions, absent) }
}

function awaitingDevices(absent: Named[], lead: Message | false): Step {
  const said = absent.length > 0 ? say('stepAwaitDevices', { names: namesOf(absent) }) : say('stepWorking')
  return waiting('awaitDevices', 'devices', absent, sentences(lead, said))
}

function underWay(view: View, round: RoundState, actions: Action[]): Step {
  const { charter, reached } = round
  const awaited = awaitedIn(view, round)
  const programs = (keys: string[]): Named[] => programsOf(view, charter, keys)
  const lost = reached === 'enrolling' ? programs(awaited.filter((key) => hasMovedOn(view, charter, key))) : []
  if (lost.length > 0) return ours('stale', say('stepStale', { names: namesOf(lost) }), abandon)

  const hasAllConsent = reached !== 'enrolling' || haveAllAgreed(view.actor.ledger.records, charter)
  const asked = programs(deciding(view, round, awaited))
  const names = namesOf(asked)
  const withWayOut = (step: Step): Step => ({ ...step, otherwise: wayOut(view, round, actions, step.awaited) })
  if (asked.length === 0)
    return withWayOut(awaitingDevices(programs(awaited), hasAllConsent && say('stepAllConsented')))
  if (hasAllConsent) return withWayOut(waiting('awaitAnswer', 'people', asked, say('stepAwaitAnswer', { names })))
  return withWayOut(waiting('awaitConsent', 'people', asked, say('stepAwaitConsent', { names })))
}

/** Nothing if this assembly is in no round, or its round is drawn. */
export function roundStep(view: View): Step | undefined {
  const { standing } = view
  const { ledger } = view.actor
  const round = currentRound(ledger.records, standing)
  if (!round || round.seed) return undefined
  const { charter, id } = round
  const { phase, actions, obstacle } = choicesIn(view, round)
  const isOffer = round === standing.offer
  const convener = nameIn(charter, charter.author)
  // A witness goes by the word of those who invited it, and convenes nothing.
  if (ledger.isWitness(ledger.self) && (isOffer || actions.includes('convene'))) return undefined
  if (obstacle?.code === 'roster-ambiguous') {
    const step = ours('blocked', obstacle.saying, { name: 'balance' })
    return { ...step, otherwise: advice(say('stepOrGiveUp'), abandon) }
  }
  if (obstacle) {
    const step = ours('blocked', sentences(say('stepBlocked', { convener }), obstacle.saying), abandon)
    return obstacle.code === 'round-locked' ? { ...step, otherwise: advice(say('stepOrOverride'), override) } : step
  }
  if (actions.includes('consent')) {
    const said = isOffer ? say('stepConsent', { convener }) : say('stepConsentAgain')
    return ours('consent', said, { name: 'consent', argument: id.slice(0, 12) })
  }
  if (actions.includes('convene')) {
    const isTooLate = charter.purpose === 'fill' && charter.term.until < view.actor.today
    const isTheirs = isOthersFill(view, charter) && canGoOnWithout(view, charter, [])
    return isTooLate || isTheirs ? undefined : stopped(view, round, phase === 'overridden')
  }
  return isFullyLocked(round) ? revealing(view, round, actions) : underWay(view, round, actions)
}
