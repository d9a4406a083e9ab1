// Changes to the roster, and all that is held about one person.

import type { Holdings, Standing } from '../../node/members/holdings.js'
import type { Imported } from '../../node/members/importing.js'
import type { RosterChange } from '../../node/members/roster-edits.js'
import { differences } from '../../roster/people/evidence.js'
import { labelOf, type Person } from '../../roster/people/person.js'
import { counted, listed, section, table } from '../terminal/output.js'
import { answerIn, peopleTable, reasonIn } from './seats.js'

const maxShown = 20

/** A preview names everyone. */
export function changeLines(change: RosterChange & Partial<Imported>, updatedAs: string, isPreview = false): string[] {
  const { members, excluded, added, removed, updated, earlier, kept = [], erased = [], merged = [] } = change
  const group = (title: string, people: Person[], remarkOn = (_: Person, _at: number): string => ''): string[] => {
    if (people.length === 0) return []
    const shown = isPreview ? people : people.slice(0, maxShown)
    const more = people.length > shown.length ? [`  and ${people.length - maxShown} more; --json lists them all`] : []
    const rows = shown.map(({ id, name, email, phone }, at) => ({
      id,
      name,
      email,
      phone,
      remark: remarkOn(shown[at], at),
    }))
    return [`${title} (${people.length}):`, ...peopleTable(rows), ...more]
  }
  const changes = (person: Person, at: number): string =>
    differences(earlier?.[at] ?? person, person)
      .map(({ before, after }) => `${before || '(empty)'} -> ${after || '(empty)'}`.replaceAll('\n', ', '))
      .join('; ')
  const size = `${counted(members, 'member')}${excluded > 0 ? `, ${excluded} of them excluded from draws` : ''}`
  return [
    ...group('Added', added),
    ...group('Removed', removed),
    ...group(updatedAs, updated, changes),
    ...group('Kept, since they signed up or were added by hand; --drop-signed-up removes them', kept),
    ...group('Left out, since they were erased. Delete them from your file, or give --readmit ID if they ask', erased),
    ...group('Left out, since they were merged into another member', merged),
    isPreview ? `The roster would have ${size}. Nothing was changed.` : `The roster has ${size}.`,
  ]
}

const standings: Record<Standing, string> = {
  member: 'on the roster',
  former: 'no longer on the roster',
  waiting: 'has signed up, and waits for approval',
  guest: "on another assembly's roster",
}

function detailRows({ id, name, email, phone, shared, other = {} }: Partial<Person>): string[] {
  const details = Object.entries({ Name: name, Email: email, Phone: phone, Id: id, Identifier: shared })
  return table(
    [...details, ...Object.entries(other)].flatMap(([key, cell]) => (cell ? [[key, cell.replaceAll('\n', ', ')]] : [])),
  )
}

export function holdingsLines(held: Holdings): string[] {
  const { assembly, person, signedUp } = held
  const seats = held.seats.map(({ from, reason, sentTo }) => {
    const sent = sentTo.length > 0 ? ` Their details were sent to ${listed(sentTo)}.` : ''
    return `  In the term from ${from}${reason ? `: ${reasonIn(reason)}` : ''}.${sent}`
  })
  return [
    `All that ${assembly} holds about ${labelOf(person)}: ${standings[held.standing]}.`,
    ...detailRows(person),
    ...(held.excluded ? ['Excluded from draws.'] : []),
    ...(held.isAddedByHand ? ['Added by hand.'] : []),
    ...(signedUp ? [`Signed up on ${signedUp.date}${signedUp.language ? `, in "${signedUp.language}"` : ''}.`] : []),
    ...held.earlier.flatMap((each) => section('As a draw entered them:', detailRows(each))),
    ...held.entries.flatMap(({ date, answers, name, email, phone }) =>
      section(`Sent through the form on ${date}:`, detailRows({ name, email, phone, other: answers })),
    ),
    ...section('Seats:', seats),
    ...section(
      'Status and note:',
      held.answers.map((answer) => `  ${answerIn(answer)}`),
    ),
    ...section(
      'Their ticket, which stands for them in the public record:',
      held.tickets.map((ticket) => `  ${ticket}`),
    ),
  ]
}
