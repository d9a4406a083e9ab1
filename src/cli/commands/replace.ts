// Asking down the list, recording answers and departures, and saying who takes the seats.

import { setTimeout } from 'node:timers/promises'
import { ensure } from '../../errors.js'
import type { Asked } from '../../node/commands/asking.js'
import type { Call } from '../../node/commands/calls.js'
import { rowsToAnswer } from '../../node/members/rows.js'
import type { SittingMember } from '../../node/status/result.js'
import type { ServedStatus } from '../../node/status/status.js'
import type { Wave } from '../../node/status/wave.js'
import type { Answer } from '../../node/store/outreach.js'
import { readAnswers } from '../../roster/answers.js'
import { labelOf } from '../../roster/people/person.js'
import { type OptionsOf, showCall, type WaitOptions, withNode } from '../terminal/connect.js'
import { readInput, writeCsv } from '../terminal/files.js'
import { confirmLosses } from '../terminal/input.js'
import { counted, flat, type Lines, listed, note, persons, report, table, warnings } from '../terminal/output.js'
import { answerIn, emptyLines, kindIn, replacementLines, vacatedLines, whoIs } from '../views/seats.js'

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

/** What has happened since the change with the number `after`, when `before` sat. */
async function outcomeSince(call: Call, after: number, before: SittingMember[], { wait, timeout }: WaitOptions) {
  const status = wait ? await untilAnswered(call, timeout) : await call('status', {})
  const sat = new Set(before.map(({ ticket }) => ticket))
  for (const deadline = performance.now() + (wait && status.running ? nameWaitMs : 0); ; await setTimeout(100)) {
    const result = await call('result', {})
    /** Those who have taken a seat through a child. */
    const joined = result.members.filter(({ ticket, owner }) => owner && !sat.has(ticket))
    const lacksName = result.awaitingNames.length > 0 && joined.some(({ id }) => !id)
    if (lacksName && performance.now() < deadline) continue
    const replacements = result.replacements.filter(({ number }) => number > after)
    const arrivals = joined.map((member) => `${whoIs(member)} of ${member.owner} takes a seat in ${result.name}.`)
    const lines = flat([replacements.map(replacementLines), arrivals, emptyLines(result)])
    return { status, replacements, joined, lines }
  }
}

export async function replace(options: WaitOptions): Promise<void> {
  await withNode(options, async (call) => {
    const { members } = await call('result', {})
    const { after } = await call('replace', {})
    const { status, lines, ...changes } = await outcomeSince(call, after, members, options)
    report(options, { ...status, ...changes }, () =>
      lines.length + status.replacing.length > 0 ? lines : 'No seat is vacant here.',
    )
  })
}

export async function rotate(options: OptionsOf<'rotate'>): Promise<void> {
  await withNode(options, async (call) => {
    const { members } = await call('result', {})
    const { after } = await call('rotate', { force: options.force })
    const { status, replacements, lines } = await outcomeSince(call, after, members, {})
    const next = status.sitting?.rotation
    report(options, { ...status, replacements }, () => [
      replacements.length > 0 ? lines : 'Nobody leaves: no seat here was due, or nobody is waiting to take it.',
      next ? `The next rotation is on ${next.day}.` : 'That was the last rotation of this term.',
    ])
  })
}

export async function vacate(person: string, options: OptionsOf<'vacate'>): Promise<void> {
  const { above, reason, sat, force } = options
  await withNode(options, async (call) => {
    const vacated = await call('vacate', { person, above, reason, sat, force })
    const status = await call('status', {})
    report(options, { vacated }, () => vacatedLines(vacated, status, above !== undefined))
  })
}

export function keep(person: string, options: OptionsOf<'keep'>): Promise<void> {
  const done = 'They keep their seat. The other assembly hears so when both nodes are online.'
  return showCall(options, 'keep', { person, above: options.above }, () => done)
}

interface AnswerOptions extends WaitOptions, Partial<Answer> {
  force?: boolean
  file?: string
  declineAbove?: string[]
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
  const isTyped = hasSaid || people.length > 0
  ensure(file === undefined || !isTyped, 'usage', 'With --file, the answers come from the file alone.')
  ensure(file !== undefined || people.length > 0, 'usage', 'Say whose answer it is, or give --file.')
  ensure(file !== undefined || hasSaid, 'usage', 'Give --status, --note, --named, --no-named or --decline-above.')
  const rows = file === undefined ? undefined : await readAnswers(await readInput(file), file)
  await withNode(options, async (call) => {
    const hasDeclined = (rows ?? [said]).some((each) => each.status === 'declined')
    const before = hasDeclined ? await call('result', {}) : undefined
    const { members, after, tooLate, ...answered } = await call('answer', { people, rows, ...said, force })
    const outcome = before && (await outcomeSince(call, after, before.members, options))
    const { replacements = [], joined = [], lines = [] } = outcome ?? {}
    // The child that was asked may have answered by now.
    const isSettled = members.some(({ owner }) => owner) && outcome?.status.replacing.length === 0
    const unreplaced = isSettled ? null : answered.unreplaced
    const late = `These said yes too late, since they had been passed over: ${listed(tooLate.map(labelOf))}.`
    note(unreplaced && warnings([unreplaced]), tooLate.length > 0 && warnings([late]))
    const isHeld = members.some(({ answer }) => answer.askedUntil)
    report(options, { members, unreplaced, replacements, joined, tooLate }, () => [
      rows ? countsIn(members) : members.map((member) => `${whoIs(member)}: ${answerIn(member.answer)}`),
      isHeld && 'Answers to the open wave move no seat until `assembly ask --close`.',
      lines,
    ])
  })
}

type AskOptions = Omit<OptionsOf<'ask'>, 'next'> & { next?: number | true; out?: string }

/** How far the answers fall short. What to do about it is the next step's to say. */
function shortfallLines({ open, lacking, suggested, expected, kinds }: Wave): Lines {
  if (lacking === 0) return open && 'Enough have said yes to fill the seats.'
  const more = `${suggested} more${kinds.length > 0 ? ', kind by kind,' : ''}`
  return [
    `${lacking} more must say yes to fill the seats.`,
    suggested > 0 && `Asking ${more} should be enough, if ${expected} say yes.`,
  ]
}

function waveLines(wave: Asked): Lines {
  const { name, seats, settled, reserves, open, awaited, added, passed, kinds, otherKind } = wave
  const rows = kinds.map((each) => [kindIn(each.kind), each.seats, each.willing, each.suggested])
  return [
    added > 0 && `Asked ${persons(added)}.`,
    passed > 0 && `Passed over ${persons(passed)}. Publish the notice again, so that their receipts show it.`,
    open &&
      `Of ${open.asked} asked until ${open.until}, ${open.accepted} said yes, ${open.declined} said no, and ${open.silent} have not answered.`,
    `Settled in ${name}: ${settled} of ${counted(seats, 'seat')}.`,
    rows.length > 0 && table([['Kind', 'Seats', 'Said yes', 'To ask'], ...rows]),
    otherKind > 0 && `As it stands, another kind takes ${counted(otherKind, 'seat')}, for want of a yes.`,
    reserves.length > 0 && `${counted(reserves.length, 'reserve')}: ${listed(reserves.map(whoIs))}.`,
    awaited.length > 0 && `Seats that belong to ${listed(awaited)} settle as each closes its own wave.`,
    shortfallLines(wave),
  ]
}

export async function ask(options: AskOptions): Promise<void> {
  const { until, organiser, close, force, out } = options
  const next = options.next === true ? undefined : options.next
  ensure(next === undefined || until !== undefined, 'usage', 'Give --until, the day by which they are to answer.')
  const wave = await withNode(options, async (call) => {
    const { open } = close ? await call('ask', {}) : { open: null }
    const early = `They were given until ${open?.until}, and ${persons(open?.silent ?? 0)} may still answer.`
    await confirmLosses(open?.isEarly ? [`${early} Closing now records those whose turn comes as silent.`] : [])
    return call('ask', { next, until, organiser, close, force })
  })
  if (out !== undefined) await writeCsv(rowsToAnswer(wave.people), out)
  report(options, wave, () => waveLines(wave))
}
