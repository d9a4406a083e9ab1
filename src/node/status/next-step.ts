// The one next step of a program, and what comes after it. Nothing else decides what an operator is told to do.

import { say, sentences } from '../../messages/message.js'
import { commitmentOf } from '../rules/succession.js'
import type { Core } from '../state/core.js'
import { type Named, named, nameOf } from '../state/names.js'
import { unheardBy } from '../state/roll-calls.js'
import { isSuperseded } from '../state/succession.js'
import { backupStateOf } from './notices.js'
import type { Reach } from './reach.js'
import { roundStep } from './round-step.js'
import { advice, byUrgency, namesOf, ours, type Step, waiting } from './step.js'
import { openingSteps, seatSteps } from './term-steps.js'

export interface Steps {
  next: Step
  /** What else is due or awaited, the most pressing first. */
  later: Step[]
}

export const idle: Step = waiting('idle', 'nobody', [], say('stepIdle'))

/** After a restore: those outside this program that we must hear from. One inside answers as soon as they have. */
export function unheardOutside(core: Core): Named[] {
  const unheard = unheardBy(core)
  const outsiders = unheard.filter((key) => !core.hosting.here.includes(key))
  return (outsiders.length > 0 ? outsiders : unheard).map((key) => nameOf(core, key))
}

function catchingUp(core: Core): Step {
  const awaited = unheardOutside(core)
  if (awaited.length === 0) {
    const step = ours('catchingUp', say('stepRosterAgain'), { name: 'members import', argument: 'FILE' })
    return { ...step, otherwise: advice(say('stepOrKeepRoster'), { name: 'resume' }) }
  }
  const step = waiting('catchingUp', 'devices', awaited, say('stepCatchingUp', { names: namesOf(awaited) }))
  return { ...step, otherwise: advice(say('stepOrResume'), { name: 'resume' }) }
}

/** Links that the other end has yet to accept or confirm. */
export function pendingLinks(core: Core): Named[] {
  const { parents = [], children = [] } = core.ledger.graph.get(core.key) ?? {}
  return [
    ...core.neighbours.filter((key) => !parents.includes(key) && !children.includes(key)),
    ...core.local.asked.map(({ key }) => key),
  ].map((key) => nameOf(core, key))
}

function isBroken(core: Core): boolean {
  return isSuperseded(core) || core.halted !== undefined
}

function stepsOf(core: Core): Step[] {
  if (isBroken(core)) return []
  if (core.local.catchingUp) return [catchingUp(core)]
  const round = roundStep(core)
  const requests = core.local.requests.map(({ author, name }) => named(author, name))
  const pending = pendingLinks(core)
  const opening = !round || round.code === 'stopped' ? openingSteps(core) : []
  const signUps = core.outreach.waiting.length
  return [
    round,
    requests.length > 0 &&
      ours('requests', say('stepRequest', requests[0]), { name: 'accept', argument: requests[0].key.slice(0, 12) }),
    pending.length > 0 && waiting('awaitLink', 'people', pending, say('stepAwaitLink', { names: namesOf(pending) })),
    signUps > 0 && ours('signUps', say('stepSignUps', { count: signUps }), { name: 'sign-up list' }),
    ...seatSteps(core),
    // A round that has stopped already says to start another.
    ...opening.filter((step) => !round || (step && step.code !== 'convene')),
  ].filter((step) => step !== false && step !== undefined)
}

/** What the operator must do for another assembly of the program, and would not see from this one. */
function stepsElsewhere(core: Core): Step[] {
  const skipped: Step['code'][] = ['stopped', 'roster', 'invite', 'link', 'convene', 'ended', 'upgrade', 'newcomers']
  const as = named(core.key, core.profile.name)
  return stepsOf(core)
    .filter(({ who, code }) => (who === 'us' && !skipped.includes(code)) || code === 'catchingUp')
    .map((step) => ({ ...step, as }))
}

function transportSteps({ turns, away, folder }: Reach, awaited: Set<string>): (Step | false)[] {
  const [owed, expected] = ['ours', 'theirs'].map((whose) => turns.filter(({ turn }) => turn === whose))
  const refused = folder?.links.filter(({ state }) => state === 'refused') ?? []
  const unmentioned = away.filter(({ key }) => !awaited.has(key))
  return [
    refused.length > 0 && ours('folder', say('stepInvitationRefused', { names: namesOf(refused) })),
    owed.length > 0 &&
      ours('send', say('stepSend', { names: namesOf(owed) }), { name: 'send', options: [['--out', '']] }),
    expected.length > 0 && {
      ...waiting('receive', 'people', expected, say('stepReceive', { names: namesOf(expected) })),
      commands: [{ name: 'receive', argument: 'FILE' }],
    },
    unmentioned.length > 0 && waiting('away', 'nobody', unmentioned, say('stepAway', { names: namesOf(unmentioned) })),
  ]
}

function backupStep(cores: Core[]): Step | false {
  const due = cores.filter((core) => !core.local.catchingUp && backupStateOf(core) !== 'ready')
  const successor = due.find((core) => core.identity.signer && !commitmentOf(core))
  const said = successor ? say('stepBackupNewKey', { name: successor.profile.name }) : say('stepBackup')
  return due.length > 0 && ours('backup', said, { name: 'backup', options: [['--out', '']] })
}

/** Adds why those who are awaited may not have heard. */
function withReach(step: Step, { away, folder }: Reach): Step {
  const isAwaited = ({ key }: Named): boolean => step.awaited.some((each) => each.key === key)
  const absent = away.filter(isAwaited)
  const moved = absent.filter(({ cause }) => cause === 'moved')
  const unread = folder?.links.filter((link) => ['unread', 'asked'].includes(link.state) && isAwaited(link)) ?? []
  const said = sentences(
    step.textSaid,
    absent.length > 0 && say('stepCannotReach', { names: namesOf(absent) }),
    unread.length > 0 && say('stepUnread', { names: namesOf(unread) }),
  )
  // It would be wrong to leave out an assembly that may only have lost our address.
  const otherwise =
    moved.length > 0 ? advice(say('stepOrNewAddress', { names: namesOf(moved) }), { name: 'invite' }) : step.otherwise
  return { ...step, ...advice(said, ...step.commands), otherwise }
}

/** `cores` are the program's assemblies, and the first of them is the one that the operator is looking at. */
export function nextSteps(cores: Core[], reach: Reach, isRunning: boolean): Steps {
  const [core, ...others] = cores
  if (isBroken(core)) return { next: ours('broken', say('stepBroken')), later: [] }
  const own = stepsOf(core)
  const elsewhere = others.flatMap(stepsElsewhere).filter(({ text }) => !own.some((each) => each.text === text))
  const isHeldHere = elsewhere.some(({ page }) => page === 'round')
  const steps = [...own.filter(({ page, who }) => !isHeldHere || page !== 'round' || who === 'us'), ...elsewhere]
  const awaited = new Set(steps.flatMap((step) => step.awaited.map(({ key }) => key)))
  const needsNetwork = steps.some((step) => step.who !== 'us' && step.code !== 'awaitWave' && reach.turns.length === 0)
  const folderProblem = core.hosting.folder?.problem
  const [next = idle, ...later] = [
    ...steps.map((step) => withReach(step, reach)),
    ...transportSteps(reach, awaited),
    folderProblem !== undefined && isRunning && ours('folder', say('stepFolder'), { name: 'folder', argument: 'PATH' }),
    !isRunning && needsNetwork && ours('start', say('stepStart'), { name: 'start' }),
    backupStep(cores),
  ]
    .filter((step) => step !== false)
    .map((step) => (isRunning ? step : afterStarting(step)))
    .sort(byUrgency)
  return { next, later }
}

/** Only a running program can convene a round. */
function afterStarting(step: Step): Step {
  const convenes = step.commands.some(({ name }) => name === 'convene')
  return convenes ? { ...step, commands: [{ name: 'start' }, ...step.commands] } : step
}
