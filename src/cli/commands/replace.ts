// Recording members' answers and departures, and drawing their replacements.

import { setTimeout } from 'node:timers/promises'
import { ensure } from '../../errors.js'
import { inEnglish } from '../../messages/english.js'
import type { Call } from '../../node/commands/calls.js'
import type { Replaced } from '../../node/status/result.js'
import type { Status } from '../../node/status/status.js'
import type { Answer } from '../../node/store/outreach.js'
import { labelOf } from '../../roster/people/person.js'
import { type NodeOptions, withNode } from '../terminal/connect.js'
import { note, report, warnings } from '../terminal/output.js'
import { answerIn, replacementLines } from '../views/seats.js'
import { replacingLine } from '../views/status.js'
import { stalledAfterMs, type WaitOptions } from '../views/waiting.js'

function waitingLine({ replacing, self }: Status): string | undefined {
  const own = replacing.find(({ assembly }) => assembly === self?.sitsAs)
  return own && replacingLine(own)
}

async function untilReplaced(call: Call, asked: Status, timeoutSeconds: number): Promise<Status> {
  const startMs = performance.now()
  let shown = ''
  for (let status = asked; ; status = await call('status', {})) {
    const line = waitingLine(status)
    if (!line && !status.self?.wantsReplacement) return status
    ensure(
      status.running,
      'node-stopped',
      'The replacement has been asked for, and goes on once you run `assembly start`.',
    )
    const waitedMs = performance.now() - startMs
    ensure(
      waitedMs < timeoutSeconds * 1000,
      'round-open',
      `Nobody has been drawn yet, and the request stands. ${line ?? ''}`,
    )
    if (line && line !== shown && waitedMs > stalledAfterMs) {
      note(line)
      shown = line
    }
    await setTimeout(50)
  }
}

/** `after` is the number of the last replacement before this one was asked for. */
async function followReplacement(
  call: Call,
  { after, ...asked }: Status & { after: number },
  { wait, timeout = Number.POSITIVE_INFINITY }: WaitOptions,
): Promise<{ status: Status; replacements: Replaced[]; lines: string[] }> {
  const status = wait ? await untilReplaced(call, asked, timeout) : asked
  const waiting = waitingLine(status)
  const replacements = waiting ? [] : (await call('result', {})).replacements.filter(({ number }) => number > after)
  const lines = [
    ...replacements.flatMap(replacementLines),
    ...(waiting ? [waiting] : replacements.length === 0 ? ['No seat is vacant here, so nobody was drawn.'] : []),
    ...(waiting && !status.running
      ? ['This node is not running, so nothing reaches the keepers until `assembly start`.']
      : []),
  ]
  return { status, replacements, lines }
}

export async function replace(options: NodeOptions & WaitOptions): Promise<void> {
  await withNode(options, async (call) => {
    const { status, replacements, lines } = await followReplacement(call, await call('replace', {}), options)
    report(options, { ...status, replacements }, () => lines)
  })
}

export async function vacate(person: string, options: NodeOptions): Promise<void> {
  const [vacated, { sitting }] = await withNode(
    options,
    async (call) => [await call('vacate', { person }), await call('status', {})] as const,
  )
  report(options, { vacated }, () => [
    `${labelOf(vacated) || vacated.ticket} has left this assembly, and each parent where they sat through it alone.`,
    ...(vacated.from.length > 0
      ? [`They still sit in ${vacated.from.join(' and ')}, unless the seat is vacated there too.`]
      : []),
    `They will not be drawn here again in this term. \`assembly ${sitting?.version === 1 ? 'convene --fill' : 'replace'}\` draws for the vacant seats.`,
  ])
}

export async function answer(people: string[], options: NodeOptions & WaitOptions & Partial<Answer>): Promise<void> {
  const { status, note: text, named } = options
  ensure(status || text !== undefined || named !== undefined, 'usage', 'Give --status, --note, --named or --no-named.')
  await withNode(options, async (call) => {
    const { members, unreplaced, after } = await call('answer', { people, status, note: text, named })
    const isAsked = status === 'declined' && !unreplaced
    const drawn = isAsked ? await followReplacement(call, { ...(await call('status', {})), after }, options) : undefined
    note(...warnings(unreplaced ? [inEnglish(unreplaced)] : []))
    report(options, { members, unreplaced, replacements: drawn?.replacements ?? [] }, () => [
      ...members.map((member) => `${labelOf(member) || member.ticket}: ${answerIn(member.answer)}`),
      ...(drawn?.lines ?? []),
    ])
  })
}
