// Opening a round, deciding on it, following it until it is drawn, and listing past rounds.

import { setTimeout } from 'node:timers/promises'
import { AssemblyError, ensure, isErrorCode } from '../../errors.js'
import { inEnglish } from '../../messages/english.js'
import type { Call } from '../../node/commands/calls.js'
import type { PastRound } from '../../node/status/history.js'
import type { Status } from '../../node/status/status.js'
import type { Mapping } from '../../roster/kinds.js'
import {
  callNode,
  type NodeOptions,
  type OptionsOf,
  showCall,
  type WaitOptions,
  withNode,
} from '../terminal/connect.js'
import { confirmLosses } from '../terminal/input.js'
import { indented, type Lines, note, report, rounded, table } from '../terminal/output.js'
import { caveatLines, childName, peopleTable, readingLines, reasonIn } from '../views/seats.js'
import { progressLines, purposeOf, roundLines, termsLines } from '../views/status.js'

export async function consent(round: string | undefined, options: WaitOptions): Promise<void> {
  await withNode(options, async (call) => {
    const status = await call('consent', { round })
    if (options.wait) await reportWhenDrawn(call, status, options)
    else report(options, status, () => ['Consented.', roundLines(status)])
  })
}

export function abandon(options: NodeOptions): Promise<void> {
  return showCall(options, 'abandon', {}, (status) => ['Abandoned.', roundLines(status)])
}

export async function override(options: NodeOptions): Promise<void> {
  const done = 'Left the round by hand. Each of the other operators must do the same, and the next audit will say so.'
  await showCall(options, 'override', {}, (status) => [done, roundLines(status)])
}

export function resume(options: NodeOptions): Promise<void> {
  return showCall(options, 'resume', {}, (status) => {
    const { catchingUp, notices, problems } = status
    const waits = catchingUp?.length ? notices : ['This node no longer waits for the others.', problems]
    return [catchingUp ? waits : 'This node may sign again.', roundLines(status)]
  })
}

interface ConveneOptions extends WaitOptions, Omit<OptionsOf<'convene'>, 'keepers'> {
  keepers?: string
  rotateOn?: string[]
  dryRun?: boolean
}

export async function convene(options: ConveneOptions): Promise<void> {
  const { leaveOut, termDays, allowFloors, fill, rotate, expect, balance, excludeServed, keepers } = options
  const terms = { leaveOut, termDays, allowFloors, fill, rotate, expect, balance, excludeServed }
  await withNode(options, async (call) => {
    const { assemblies, self, next, later } = await call('status', {})
    // A name may have a comma of its own.
    const named = assemblies.some(({ name }) => name === keepers)
      ? [keepers as string]
      : keepers?.split(',').map((each) => each.trim())
    const request = { ...terms, rotations: options.rotateOn, keepers: named }
    if (options.dryRun) {
      const preview = await call('preview', request)
      return report(options, preview, () => [
        `Nothing has been signed. This would be ${purposeOf(preview)}.`,
        preview.changesNothing && 'It has no new link to seat, and nobody to add from this roster.',
        termsLines(preview, self?.key),
      ])
    }
    if ([next, ...later].some(({ code }) => code === 'invite')) {
      const { unjoined } = await call('preview', request)
      await confirmLosses(
        unjoined.map((name) => `Nobody else has joined ${name}, so your own members take all its seats for the term.`),
      )
    }
    const opened = await call('convene', request)
    if (options.wait) await reportWhenDrawn(call, opened, options)
    else report(options, opened, () => roundLines(opened))
  })
}

function pastRoundLines(round: PastRound): Lines {
  const { number, id, term, purpose, convener, phase, reached, awaited, isOver, declinedBy } = round
  const { seated, newlySeated, shares = [], replacements = [], members = [] } = round
  const ending = phase === reached ? 'passed over' : phase
  const how = declinedBy.length > 0 ? `declined by ${declinedBy.join(', ')}` : ending
  const stopped = isOver
    ? `${how} while ${reached}${awaited.length > 0 ? `, before it heard from ${awaited.join(', ')}` : ''}`
    : `open, while ${reached}`
  const outcome = phase === 'drawn' ? `drawn, with ${seated} seated and ${newlySeated} of them new` : stopped
  return [
    `Round ${number} (${id.slice(0, 12)}), ${term.from}, ${purpose}, by ${convener}: ${outcome}.`,
    indented([
      table(shares.map(({ child, seats, quota }) => [childName(child), seats, 'of a due', rounded(quota)])),
      replacements.map((each) => `  Replacement ${each.number}: ${each.left} left, and ${each.joined} took a seat.`),
      peopleTable(members.map(({ reason, ...each }) => ({ ...each, remark: reason && reasonIn(reason) }))),
    ]),
  ]
}

export async function history(options: NodeOptions): Promise<void> {
  const past = await callNode(options, 'history', {})
  const totals = past.totals.map(({ child, rounds, seats, due }) => [childName(child), rounds, seats, rounded(due)])
  report(options, past, () => [
    past.rounds.length > 0 ? past.rounds.map(pastRoundLines) : 'No round yet.',
    totals.length > 0 && ['', 'Over all drawn rounds:', table([['Child', 'Rounds', 'Seats', 'Due'], ...totals])],
  ])
}

/** How long a wait must last before we say what it is for. */
const stalledAfterMs = 1500

async function untilDrawn(call: Call, opened: Status, timeoutSeconds: number): Promise<Status> {
  const deadline = performance.now() + timeoutSeconds * 1000
  let latest = ''
  let shown = ''
  let sinceMs = performance.now()
  for (let status = opened; ; status = await call('status', {})) {
    const { round } = status
    if (round.phase === 'drawn') return status
    ensure(status.running, 'node-stopped', 'The round cannot go on while this node is stopped. Run `assembly start`.')
    const line = [status.next.text, ...progressLines(status)].join(' ')
    if (round.phase === 'abandoned' || round.phase === 'overridden') {
      const code = round.reason?.code
      const why = round.reason?.message ?? `It was ${round.phase} by ${round.endedBy.join(', ')}.`
      const isRefusal = isErrorCode(code) && new AssemblyError(code, '').exitCode === 1
      throw new AssemblyError(isRefusal ? code : 'round-stopped', `The round has stopped. ${why}`)
    }
    // A count that goes up is the same wait.
    if (line.replace(/\d/g, '') !== latest.replace(/\d/g, '')) sinceMs = performance.now()
    latest = line
    if (latest !== shown && performance.now() > sinceMs + stalledAfterMs) {
      note(latest)
      shown = latest
      sinceMs = performance.now()
    }
    ensure(performance.now() < deadline, 'round-open', `The round is not drawn yet, and stays open. ${latest}`)
    await setTimeout(100)
  }
}

async function reportWhenDrawn(call: Call, opened: Status, options: WaitOptions): Promise<void> {
  const drawn = await untilDrawn(call, opened, options.timeout ?? Number.POSITIVE_INFINITY)
  const { seed, caveats, guarantees } = await call('result', {})
  report(options, { ...drawn, seed, guarantees, caveats }, () => [
    roundLines(drawn),
    `  Seed: ${seed}`,
    caveatLines(caveats),
  ])
}

type BalanceOptions = NodeOptions & { map?: Mapping[]; forget?: boolean }

export async function balance(features: string | undefined, options: BalanceOptions): Promise<void> {
  const request = { balance: features?.split(','), mappings: options.map, forget: options.forget }
  const read = await callNode(options, 'balance', request)
  const fault = read.fault && inEnglish(read.fault)
  report(options, { ...read, fault }, () => [
    readingLines(read.features),
    fault ? `!! ${fault}` : `Everyone has a kind, and ${read.alone} would be alone in theirs.`,
  ])
}
