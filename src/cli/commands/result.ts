// Who sits in this assembly, who waits, and what it says of its draw and its meetings.

import { rowsWithAnswers } from '../../node/members/rows.js'
import type { Parent } from '../../node/state/news.js'
import type { Waiting } from '../../node/status/listings.js'
import type { Result, SittingMember } from '../../node/status/result.js'
import type { Meeting } from '../../node/store/outreach.js'
import { callNode, type NodeOptions, type OptionsOf, showCall, withNode } from '../terminal/connect.js'
import { writeCsv, writeOutput } from '../terminal/files.js'
import { clauses, counted, indented, type Lines, note, report, section, table } from '../terminal/output.js'
import {
  answerIn,
  caveatLines,
  childName,
  emptyLines,
  heading,
  kindIn,
  mirrorLines,
  peopleTable,
  reasonIn,
  replacementLines,
  sharesTable,
  sourceIn,
} from '../views/seats.js'
import { scheduleLines } from '../views/status.js'

export async function showResult(options: NodeOptions & { csv?: boolean; out?: string }): Promise<void> {
  const [result, { round }] = await withNode(options, (call) => Promise.all([call('result', {}), call('status', {})]))
  if (round.phase !== 'none' && round.number > result.number && !round.actions.includes('convene'))
    note(`Round ${round.number} is not drawn yet. These are the members from round ${result.number}.`)
  const { members, awaitingNames } = result
  if (awaitingNames.length > 0)
    note(`Some names have yet to arrive from ${awaitingNames.join(', ')}. Its program sends them unasked.`)
  if (options.csv || options.out) {
    note(caveatLines(result.caveats))
    return writeCsv(rowsWithAnswers(members), options.out)
  }
  report(options, result, () => resultLines(result))
}

export function waiting({ first, ...options }: OptionsOf<'waiting'>): Promise<void> {
  return showCall(options, 'waiting', { first }, waitingLines)
}

export async function exportTranscript(options: OptionsOf<'export'> & { out: string }): Promise<void> {
  const { out, all } = options
  // A transcript is for everyone to read, and the node's own files are not.
  const mask = process.umask()
  const about = await withNode(options, async (_, files) => {
    const { about, pieces } = await files.export(undefined, all)
    await writeOutput(out, pieces, { mode: 0o666 & ~mask })
    return about
  })
  report(options, { ...about, out }, () => [
    `Wrote ${out}${all ? `, with ${counted(about.terms, 'term')}` : ''}. It holds no member's name or address, so it can be published.`,
    `Fingerprint of this transcript: ${about.fingerprint}`,
  ])
}

type Listed = Partial<SittingMember> & Result['left'][number]

function remarkOn(person: Listed): string {
  const { isNew, from = [], until, askedOf, isRefused, isOffRoster, isUnanswered, reason, answer } = person
  return clauses([
    isNew && 'NEW',
    from.length > 0 && `from ${from.join(' and ')}`,
    until && `until ${until}`,
    isOffRoster && 'no longer on the roster',
    reason && reason !== answer?.status && reasonIn(reason),
    isUnanswered ? 'their own assembly is still asking' : answer && answerIn(answer),
    askedOf && (isRefused ? `${askedOf} has refused to give up the seat` : `${askedOf} is asked to give up the seat`),
  ])
}

function rowsOf(people: Listed[]): string[] {
  const idOf = ({ id, ticket }: Listed): string => id ?? `(ticket ${ticket.slice(0, 12)})`
  return peopleTable(
    people.map((each) => ({ ...each, id: idOf(each), remark: remarkOn(each), source: sourceIn(each) })),
  )
}

function offRosterLine({ isOffRoster, owner, ticket, name, id }: SittingMember): Lines {
  if (!isOffRoster || owner) return []
  return `!! ${name ?? id ?? 'Someone who was erased'} is off the roster or excluded, and still holds a seat. If they have left, \`assembly vacate ${ticket.slice(0, 12)} --reason left\` gives it to the next on the list.`
}

function shareLines({ shares, members }: Result): Lines {
  if (shares.length === 0) return []
  const below = shares.filter(({ seats, floor }) => seats < floor)
  const isOverlapping = shares.reduce((sum, { seats }) => sum + seats, 0) > members.length
  return [
    '',
    sharesTable(shares),
    isOverlapping && 'Someone who sits in several children counts for each, so the seats add up to more.',
    below.map(
      ({ child, seats, floor }) =>
        `!! ${childName(child)} holds ${counted(seats, 'seat')}, below its floor of ${floor}.`,
    ),
  ]
}

export function resultLines(result: Result): Lines {
  const { members, vacated, empty, left, replacements, version } = result
  const isOld = version < 3
  const vacant = isOld ? vacated.length : empty.reduce((sum, { seats }) => sum + seats, 0)
  const waitsForUpgrade = isOld ? vacated : []
  const unfilled = waitsForUpgrade.map(({ answer, ...seat }) => ({
    ...seat,
    isNew: false,
    ...(answer.date && { answer }),
  }))
  const gone = left.filter(({ ticket }) => !waitsForUpgrade.some((each) => each.ticket === ticket))
  return [
    heading(result, members.length + vacant),
    `Round ${result.number} (${result.round.slice(0, 12)}). The term runs until ${result.term.until}.`,
    scheduleLines(result),
    meetingLines(result.meeting),
    `Fingerprint of the transcript: ${result.fingerprint}`,
    // The note on empty seats says less than the lines for each source.
    empty.length > 0 ? emptyLines(result) : result.notes,
    '',
    rowsOf(members),
    !isOld && members.map(offRosterLine),
    section('Vacated, until `assembly convene --fill`:', rowsOf(unfilled)),
    section('Have left, or were passed over:', rowsOf(gone)),
    ...result.above.flatMap(({ assembly, people }) => section(`Our people who sit in ${assembly}:`, rowsOf(people))),
    result.parents.map(parentLines),
    replacements.length > 0 && ['', replacements.map(replacementLines)],
    shareLines(result),
    mirrorLines(result.balance),
    caveatLines(result.caveats),
  ]
}

export function waitingLines({ name, people }: Waiting): Lines {
  if (people.length === 0) return [`Nobody is waiting for a seat in ${name}.`]
  const rows = people.map((each) => {
    const { place, ticket, id, name, email = '', phone = '', kind, through, isAdded, isOffRoster, willPass } = each
    const remark = clauses([
      kindIn(kind),
      through && `for a seat of ${through}`,
      isAdded && 'added after the draw',
      isOffRoster && 'no longer on the roster',
      willPass && `${reasonIn(willPass)}, and will be passed over`,
    ])
    return [place, name ?? id ?? `(ticket ${ticket.slice(0, 12)})`, email, phone, remark, sourceIn(each)]
  })
  const hasChildren = people.some(({ through }) => through)
  return [
    `Next in line for a seat in ${name}:`,
    table(rows),
    people.some(({ kind }) => kind) && 'A vacant seat goes to the first of its own kind.',
    hasChildren && "Each child's seats have a line of their own. It sends a name only once that person sits here.",
  ]
}

function meetingLines({ when, where }: Meeting): Lines {
  return [!!when && `Meets: ${when}`, !!where && `Place: ${where}`]
}

function parentLines(parent: Parent): Lines {
  const { assembly, seated, names } = parent
  const count = `${names.length} of its ${seated} members ${names.length === 1 ? 'has' : 'have'} agreed to be named.`
  return section(`${assembly}, by its own word:`, indented([meetingLines(parent), count, indented(names)]))
}

export function meeting({ when, where, ...options }: OptionsOf<'meeting'>): Promise<void> {
  return showCall(options, 'meeting', { when, where }, (now) => [
    now.when || now.where ? meetingLines(now) : 'No time or place is set. --when and --where set them.',
    now.parents.map(parentLines),
  ])
}

export async function explain(
  doubt: string | undefined,
  text: string | undefined,
  { term, ...options }: OptionsOf<'explain'>,
): Promise<void> {
  const explaining = await callNode(options, 'explain', { doubt, text, term })
  const { doubts, explanations } = explaining
  const signed = explanations.map(
    (each) =>
      `  ${each.doubt}, ${each.date}${each.isPresent ? '' : `, --term ${each.term.slice(0, 12)}`}: ${each.text}`,
  )
  const next =
    doubt !== undefined
      ? 'The other assemblies hear of it when they are next in touch. Publish the notice again: earlier copies do not change.'
      : '`assembly explain DOUBT TEXT` signs a few words for the public, and "" withdraws them. The doubt stays.'
  report(options, explaining, () => [
    doubts.length > 0 ? doubts.map((each) => `${each.code}: ${each.text}`) : 'The audit of this term has no doubt.',
    section('This assembly has signed:', signed),
    (doubt !== undefined || doubts.length > 0) && ['', next],
  ])
}
