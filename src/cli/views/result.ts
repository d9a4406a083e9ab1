// Who sits in an assembly, and who is next.

import type { Result, SittingMember } from '../../node/status/result.js'
import type { Waiting } from '../../node/status/waiting.js'
import { counted, section, table } from '../terminal/output.js'
import { kindIn, mirrorLines } from './balance.js'
import { scheduleLines } from './consent-summary.js'
import { meetingLines, parentLines } from './meeting.js'
import { emptyLines, replacementLines } from './replacements.js'
import { answerIn, caveatLines, childName, heading, peopleTable, reasonIn, sharesTable, sourceIn } from './seats.js'

type Listed = Partial<SittingMember> & Result['left'][number]

function remarkOn({
  isNew,
  from = [],
  until,
  askedOf,
  isRefused,
  isOffRoster,
  isUnanswered,
  reason,
  answer,
}: Listed): string {
  return [
    isNew && 'NEW',
    from.length > 0 && `from ${from.join(' and ')}`,
    until && `until ${until}`,
    isOffRoster && 'no longer on the roster',
    reason && reason !== answer?.status && reasonIn(reason),
    isUnanswered ? 'their own assembly is still asking' : answer && answerIn(answer),
    askedOf && (isRefused ? `${askedOf} has refused to give up the seat` : `${askedOf} is asked to give up the seat`),
  ]
    .filter(Boolean)
    .join('; ')
}

function rowsOf(people: Listed[]): string[] {
  return peopleTable(
    people.map((each) => ({
      ...each,
      id: each.id ?? `(ticket ${each.ticket.slice(0, 12)})`,
      remark: remarkOn(each),
      source: sourceIn(each),
    })),
  )
}

function offRosterLine({ isOffRoster, owner, ticket, name, id }: SittingMember): string[] {
  if (!isOffRoster || owner) return []
  return [
    `!! ${name ?? id ?? 'Someone who was erased'} is off the roster or excluded, and still holds a seat. If they have left, \`assembly vacate ${ticket.slice(0, 12)} --reason left\` gives it to the next on the list.`,
  ]
}

function shareLines({ shares, members }: Result): string[] {
  if (shares.length === 0) return []
  const isOverlapping = shares.reduce((sum, { seats }) => sum + seats, 0) > members.length
  return [
    '',
    ...sharesTable(shares),
    ...(isOverlapping ? ['Someone who sits in several children counts for each, so the seats add up to more.'] : []),
    ...shares
      .filter(({ seats, floor }) => seats < floor)
      .map(
        ({ child, seats, floor }) =>
          `!! ${childName(child)} holds ${counted(seats, 'seat')}, below its floor of ${floor}.`,
      ),
  ]
}

export function resultLines(result: Result): string[] {
  const { members, vacated, empty, left, replacements, version } = result
  const isOld = version < 3
  const vacant = isOld ? vacated.length : empty.reduce((sum, { seats }) => sum + seats, 0)
  const waitsForUpgrade = isOld ? vacated : []
  return [
    heading(result, members.length + vacant),
    `Round ${result.number} (${result.round.slice(0, 12)}). The term runs until ${result.term.until}.`,
    ...scheduleLines(result),
    ...meetingLines(result.meeting),
    `Fingerprint of the transcript: ${result.fingerprint}`,
    // The note on empty seats says less than the lines for each source.
    ...(empty.length > 0 ? emptyLines(result) : result.notes),
    '',
    ...rowsOf(members),
    ...(isOld ? [] : members.flatMap(offRosterLine)),
    ...section(
      'Vacated, until `assembly convene --fill`:',
      rowsOf(waitsForUpgrade.map(({ answer, ...seat }) => ({ ...seat, isNew: false, ...(answer.date && { answer }) }))),
    ),
    ...section(
      'Have left, or were passed over:',
      rowsOf(left.filter(({ ticket }) => !waitsForUpgrade.some((each) => each.ticket === ticket))),
    ),
    ...result.above.flatMap(({ assembly, people }) => section(`Our people who sit in ${assembly}:`, rowsOf(people))),
    ...result.parents.flatMap(parentLines),
    ...(replacements.length > 0 ? ['', ...replacements.flatMap(replacementLines)] : []),
    ...shareLines(result),
    ...mirrorLines(result.balance),
    ...caveatLines(result.caveats),
  ]
}

export function waitingLines({ name, people }: Waiting): string[] {
  if (people.length === 0) return [`Nobody is waiting for a seat in ${name}.`]
  const rows = people.map(
    ({ place, ticket, id, name, email = '', phone = '', through, isAdded, isOffRoster, willPass }, at) => [
      place,
      name ?? id ?? `(ticket ${ticket.slice(0, 12)})`,
      email,
      phone,
      [
        kindIn(people[at].kind),
        through && `for a seat of ${through}`,
        isAdded && 'added after the draw',
        isOffRoster && 'no longer on the roster',
        willPass && `${reasonIn(willPass)}, and will be passed over`,
      ]
        .filter(Boolean)
        .join('; '),
      sourceIn(people[at]),
    ],
  )
  const hasChildren = people.some(({ through }) => through)
  return [
    `Next in line for a seat in ${name}:`,
    ...table(rows),
    ...(people.some(({ kind }) => kind) ? ['A vacant seat goes to the first of its own kind.'] : []),
    ...(hasChildren
      ? ["Each child's seats have a line of their own. It sends a name only once that person sits here."]
      : []),
  ]
}
