// Opening a round, deciding on it, and listing past rounds.

import type { Commands } from '../../node/commands/calls.js'
import type { PastRound } from '../../node/status/history.js'
import type { Status } from '../../node/status/status.js'
import { type NodeOptions, withNode } from '../terminal/connect.js'
import { confirmLosses } from '../terminal/input.js'
import { report, rounded, table } from '../terminal/output.js'
import { purposeOf, termsLines } from '../views/consent-summary.js'
import { childName, peopleTable, reasonIn } from '../views/seats.js'
import { roundLines } from '../views/status.js'
import { reportWhenDrawn, type WaitOptions } from '../views/waiting.js'

function reportRound(options: NodeOptions, done: string, status: Status): void {
  report(options, status, () => [done, ...roundLines(status)])
}

export async function consent(round: string | undefined, options: NodeOptions & WaitOptions): Promise<void> {
  await withNode(options, async (call) => {
    const status = await call('consent', { round })
    if (options.wait) await reportWhenDrawn(call, status, options)
    else reportRound(options, 'Consented.', status)
  })
}

export async function abandon(options: NodeOptions): Promise<void> {
  reportRound(options, 'Abandoned.', await withNode(options, (call) => call('abandon', {})))
}

export async function override(options: NodeOptions): Promise<void> {
  const status = await withNode(options, (call) => call('override', {}))
  reportRound(
    options,
    'Left the round by hand. Each of the other operators must do the same, and the next audit will say so.',
    status,
  )
}

export async function resume(options: NodeOptions): Promise<void> {
  const status = await withNode(options, (call) => call('resume', {}))
  const waits = (
    status.catchingUp?.length ? status.notices : ['This node no longer waits for the others.', ...status.problems]
  ).join('\n')
  reportRound(options, status.catchingUp ? waits : 'This node may sign again.', status)
}

type ConveneOptions = NodeOptions &
  Omit<Commands['convene']['input'], 'keepers' | 'rotations'> &
  WaitOptions & { keepers?: string; rotateOn?: string[]; dryRun?: boolean }

export async function convene(options: ConveneOptions): Promise<void> {
  const { leaveOut, termDays, allowFloors, fill, rotate, expect, rotateOn, keepers } = options
  await withNode(options, async (call) => {
    const { assemblies, self, next, later } = await call('status', {})
    // A name may have a comma of its own.
    const named = assemblies.some(({ name }) => name === keepers)
      ? [keepers as string]
      : keepers?.split(',').map((each) => each.trim())
    const request = {
      leaveOut,
      termDays,
      allowFloors,
      fill,
      rotate,
      expect,
      rotations: rotateOn,
      balance: options.balance,
      excludeServed: options.excludeServed,
      keepers: named,
    }
    if (options.dryRun) {
      const preview = await call('preview', request)
      return report(options, preview, () => [
        `Nothing has been signed. This would be ${purposeOf(preview)}.`,
        ...(preview.changesNothing ? ['It has no new link to seat, and nobody to add from this roster.'] : []),
        ...termsLines(preview, self?.key),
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

function pastRoundLines(round: PastRound): string[] {
  const { number, id, term, purpose, convener, phase, reached, awaited, isOver, declinedBy } = round
  const { seated, newlySeated, shares = [], replacements = [], members = [] } = round
  const how = declinedBy.length > 0 ? `declined by ${declinedBy.join(', ')}` : phase === reached ? 'passed over' : phase
  const stopped = isOver
    ? `${how} while ${reached}${awaited.length > 0 ? `, before it heard from ${awaited.join(', ')}` : ''}`
    : `open, while ${reached}`
  return [
    `Round ${number} (${id.slice(0, 12)}), ${term.from}, ${purpose}, by ${convener}: ` +
      (phase === 'drawn' ? `drawn, with ${seated} seated and ${newlySeated} of them new.` : `${stopped}.`),
    ...table(
      shares.map(({ child, seats, quota }) => [childName(child), seats, 'of a due', rounded(quota)]),
      '    ',
    ),
    ...replacements.map((each) => `    Replacement ${each.number}: ${each.left} left, and ${each.joined} took a seat.`),
    ...peopleTable(members.map(({ reason, ...each }) => ({ ...each, remark: reason && reasonIn(reason) }))).map(
      (line) => `  ${line}`,
    ),
  ]
}

export async function history(options: NodeOptions): Promise<void> {
  const past = await withNode(options, (call) => call('history', {}))
  const totals = past.totals.map(({ child, rounds, seats, due }) => [childName(child), rounds, seats, rounded(due)])
  report(options, past, () => [
    ...(past.rounds.length > 0 ? past.rounds.flatMap(pastRoundLines) : ['No round yet.']),
    ...(totals.length > 0
      ? ['', 'Over all drawn rounds:', ...table([['Child', 'Rounds', 'Seats', 'Due'], ...totals])]
      : []),
  ])
}
