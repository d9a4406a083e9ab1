// Recording members' answers and departures, and saying who takes their seats.

import { setTimeout } from 'node:timers/promises'
import { ensure } from '../../errors.js'
import { inEnglish } from '../../messages/english.js'
import type { Call, Commands } from '../../node/commands/calls.js'
import type { Replaced, Result, SittingMember } from '../../node/status/result.js'
import type { ServedStatus } from '../../node/status/status.js'
import type { Answer } from '../../node/store/outreach.js'
import type { AnswerRow } from '../../roster/answers.js'
import { labelOf } from '../../roster/people/person.js'
import { type NodeOptions, withNode } from '../terminal/connect.js'
import { readInput } from '../terminal/files.js'
import { counted, listed, note, report, warnings } from '../terminal/output.js'
import { emptyLines, replacementLines, vacatedLines, whoIs } from '../views/replacements.js'
import { answerIn } from '../views/seats.js'
import type { WaitOptions } from '../views/waiting.js'

type Vacating = Omit<Commands['vacate']['input'], 'person'>
type Forcing = Pick<Vacating, 'force'>

async function untilAnswered(call: Call, timeoutSeconds = Number.POSITIVE_INFINITY): Promise<ServedStatus> {
  const deadline = performance.now() + timeoutSeconds * 1000
  for (let isFirst = true; ; isFirst = false) {
    const status = await call('status', {})
    if (status.replacing.length === 0) return status
    if (isFirst) note(...[status.next, ...status.later].flatMap(({ code, text }) => (code === 'awaitSeat' ? text : [])))
    ensure(status.running, 'node-stopped', 'The answer cannot arrive while this node is stopped.')
    ensure(performance.now() < deadline, 'round-open', 'No answer has come yet, and the request stands.')
    await setTimeout(100)
  }
}

/** How long to wait for a new member's name, which comes by mail a moment after the change that seats them. */
const nameWaitMs = 10_000

async function resultSince(
  call: Call,
  before: SittingMember[],
  waitMs: number,
): Promise<{ result: Result; joined: SittingMember[] }> {
  const sat = new Set(before.map(({ ticket }) => ticket))
  for (const deadline = performance.now() + waitMs; ; await setTimeout(100)) {
    const result = await call('result', {})
    const joined = result.members.filter(({ ticket, owner }) => owner && !sat.has(ticket))
    const lacksName = result.awaitingNames.length > 0 && joined.some(({ id }) => !id)
    if (!lacksName || performance.now() >= deadline) return { result, joined }
  }
}

interface Outcome {
  status: ServedStatus
  replacements: Replaced[]
  /** Those who have taken a seat through a child. */
  joined: SittingMember[]
  lines: string[]
}

/** What has happened since the change with the number `after`, when `before` sat. */
async function outcomeSince(
  call: Call,
  after: number,
  before: SittingMember[],
  options: WaitOptions,
): Promise<Outcome> {
  const status = options.wait ? await untilAnswered(call, options.timeout) : await call('status', {})
  const { result, joined } = await resultSince(call, before, options.wait && status.running ? nameWaitMs : 0)
  const replacements = result.replacements.filter(({ number }) => number > after)
  const lines = [
    ...replacements.flatMap(replacementLines),
    ...joined.map((member) => `${whoIs(member)} of ${member.owner} takes a seat in ${result.name}.`),
    ...emptyLines(result),
  ]
  return { status, replacements, joined, lines }
}

export async function replace(options: NodeOptions & WaitOptions): Promise<void> {
  await withNode(options, async (call) => {
    const { members } = await call('result', {})
    const { after } = await call('replace', {})
    const { status, lines, ...changes } = await outcomeSince(call, after, members, options)
    report(options, { ...status, ...changes }, () =>
      lines.length + status.replacing.length > 0 ? lines : ['No seat is vacant here.'],
    )
  })
}

export async function rotate(options: NodeOptions & Forcing): Promise<void> {
  await withNode(options, async (call) => {
    const { members } = await call('result', {})
    const { after } = await call('rotate', { force: options.force })
    const { status, replacements, lines } = await outcomeSince(call, after, members, {})
    const next = status.sitting?.rotation
    report(options, { ...status, replacements }, () => [
      ...(replacements.length > 0 ? lines : ['Nobody leaves: no seat here was due, or nobody is waiting to take it.']),
      next ? `The next rotation is on ${next.day}.` : 'That was the last rotation of this term.',
    ])
  })
}

export async function vacate(person: string, options: NodeOptions & Vacating): Promise<void> {
  const { above, reason, sat, force } = options
  await withNode(options, async (call) => {
    const vacated = await call('vacate', { person, above, reason, sat, force })
    const status = await call('status', {})
    report(options, { vacated }, () => vacatedLines(vacated, status, above !== undefined))
  })
}

export async function keep(person: string, options: NodeOptions & Pick<Vacating, 'above'>): Promise<void> {
  const status = await withNode(options, (call) => call('keep', { person, above: options.above }))
  report(options, status, () => ['They keep their seat. The other assembly hears so when both nodes are online.'])
}

interface AnswerOptions extends NodeOptions, WaitOptions, Forcing, Partial<Answer> {
  file?: string
  declineAbove?: string[]
}

async function rowsIn(path: string): Promise<AnswerRow[]> {
  const { readAnswers } = await import('../../roster/answers.js')
  return readAnswers(await readInput(path), path)
}

function countsIn(members: SittingMember[]): string {
  const count = (wanted: string): number => members.filter(({ answer }) => answer.status === wanted).length
  return `Noted ${counted(members.length, 'row')}: ${count('accepted')} accepted and ${count('declined')} declined.`
}

export async function answer(people: string[], options: AnswerOptions): Promise<void> {
  const { status, note: text, named, force, file } = options
  const declineAbove = options.declineAbove?.filter(Boolean)
  const said = { status, note: text, named, declineAbove }
  const hasSaid = Object.values(said).some((part) => part !== undefined)
  ensure(
    file === undefined || !(hasSaid || people.length > 0),
    'usage',
    'With --file, the answers come from the file alone.',
  )
  ensure(file !== undefined || people.length > 0, 'usage', 'Say whose answer it is, or give --file.')
  ensure(file !== undefined || hasSaid, 'usage', 'Give --status, --note, --named, --no-named or --decline-above.')
  const rows = file === undefined ? undefined : await rowsIn(file)
  await withNode(options, async (call) => {
    const hasDeclined = (rows ?? [said]).some((each) => each.status === 'declined')
    const before = hasDeclined ? await call('result', {}) : undefined
    const { members, after, tooLate, ...answered } = await call('answer', { people, rows, ...said, force })
    const outcome = before && (await outcomeSince(call, after, before.members, options))
    const { replacements = [], joined = [], lines = [] } = outcome ?? {}
    // The child that was asked may have answered by now.
    const isSettled = members.some(({ owner }) => owner) && outcome?.status.replacing.length === 0
    const unreplaced = isSettled ? null : answered.unreplaced
    note(...warnings(unreplaced ? [inEnglish(unreplaced)] : []))
    const late = `These said yes too late, since they had been passed over: ${listed(tooLate.map(labelOf))}.`
    note(...warnings(tooLate.length > 0 ? [late] : []))
    const isHeld = members.some(({ answer }) => answer.askedUntil)
    report(options, { members, unreplaced, replacements, joined, tooLate }, () => [
      ...(rows ? [countsIn(members)] : members.map((member) => `${whoIs(member)}: ${answerIn(member.answer)}`)),
      ...(isHeld ? ['Answers to the open wave move no seat until `assembly ask --close`.'] : []),
      ...lines,
    ])
  })
}
