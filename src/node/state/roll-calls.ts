// How a node that may have lost records learns that it has heard from everyone who could hold one.
// See "Roll calls" in protocol/network.md.
import type { RollCall } from '../store/layout.js'
import type { Change, Core } from './core.js'

/** An answer names its assembly by the start of its key, so that those of a large federation fit in one message. */
function markOf(key: string): string {
  return key.slice(0, 16)
}

/** Records pass between any two assemblies of a federation, so each of these may hold some of ours. */
function othersOf({ key, ledger, neighbours }: Core): string[] {
  return [...new Set([...neighbours, ...ledger.graph.keys()])].filter((each) => each !== key)
}

export function callBy(key: string, calls: readonly RollCall[] = []): RollCall | undefined {
  return calls.find((call) => call.key === key)
}

/** The keys of those whom this node has yet to hear from before it signs anything. */
export function unheardBy(core: Core, calls = core.local.rollCalls): string[] {
  const answered = callBy(core.key, calls)?.answered
  if (!core.local.catchingUp || answered === null) return []
  const marks = new Set(answered)
  return othersOf(core).filter((key) => !marks.has(markOf(key)))
}

/** Whether `ours` has an open call that `theirs` lacks, or answers that it lacks. */
export function hasNewsFor(ours: readonly RollCall[], theirs: readonly RollCall[] = []): boolean {
  return ours.some(({ key, number, answered }) => {
    const known = callBy(key, theirs)
    if (!answered || known?.number !== number) return answered !== null
    const marks = new Set(known.answered ?? answered)
    return answered.some((mark) => !marks.has(mark))
  })
}

function merged(ours: RollCall | undefined, theirs: RollCall): RollCall {
  if (!ours || ours.number !== theirs.number) return ours && ours.number > theirs.number ? ours : theirs
  return { ...ours, answered: ours.answered && theirs.answered && [...ours.answered, ...theirs.answered] }
}

/**
 * Takes in the calls that another node has passed on, opens or closes our own, and answers the others.
 * The answers in `heard` count only if we hold all the records of the node that passed them on.
 */
export function withRollCalls(core: Core, heard: readonly RollCall[] = []): Change | undefined {
  const { key: self, local } = core
  if (core.isElsewhere || (heard.length === 0 && !local.catchingUp && local.rollCalls.every((call) => !call.answered)))
    return undefined
  const calls = new Map(local.rollCalls.map((call) => [call.key, call]))
  const open = (number: number): unknown => calls.set(self, { key: self, number, answered: [] })
  // The number of our last call may be among what was lost, and the clock is the best guess at a higher one.
  if (local.catchingUp && !calls.has(self)) open(Date.now())
  for (const call of heard) {
    const ours = calls.get(call.key)
    const next = merged(ours, call)
    const isOursOvertaken = call.key === self && ours?.answered && (next.number > ours.number || !next.answered)
    if (isOursOvertaken) open(Math.min(next.number + 1, Number.MAX_SAFE_INTEGER))
    else calls.set(call.key, call.key === self && !ours?.answered ? { ...next, answered: null } : next)
  }
  // Two nodes that are both catching up must not wait for each other.
  const mayAnswer = unheardBy(core, [...calls.values()]).every((key) => calls.get(key)?.answered)
  const everyone = [self, ...othersOf(core)].sort()
  const rollCalls = everyone.flatMap((key): RollCall[] => {
    const call = calls.get(key)
    if (!call?.answered || (key === self && !local.catchingUp)) return call ? [{ ...call, answered: null }] : []
    const marks = new Set([...call.answered, ...(mayAnswer && key !== self ? [markOf(self)] : [])])
    return [{ ...call, answered: everyone.map(markOf).filter((mark) => marks.has(mark)) }]
  })
  return JSON.stringify(rollCalls) === JSON.stringify(local.rollCalls) ? undefined : { local: { rollCalls } }
}

/** Stops waiting for those who have not answered our call. */
export function withoutWaiting({ key, local: { rollCalls } }: Core): Change {
  const own = { key, number: callBy(key, rollCalls)?.number ?? Date.now(), answered: null }
  return { local: { rollCalls: [own, ...rollCalls.filter((call) => call.key !== key)] } }
}
