// Pieces of output that several commands share: who sits, how they are balanced, and who replaces whom.

import type { Seated } from '../../core/round/outcome.js'
import type { Mirror } from '../../core/selection/balance/mirror.js'
import type { ShareReport } from '../../core/selection/census/describe.js'
import { type Kind, kindSaid } from '../../core/selection/census/kinds.js'
import type { Reason } from '../../core/selection/lists/waiting-list.js'
import { inEnglish } from '../../messages/english.js'
import type { Vacated } from '../../node/commands/replacing.js'
import type { Replaced, Result } from '../../node/status/result.js'
import type { ServedStatus } from '../../node/status/status.js'
import { type Answer, hasAnswered } from '../../node/store/outreach.js'
import type { FeatureReading } from '../../roster/kinds.js'
import { columnsShown, labelOf, type Sourced } from '../../roster/people/person.js'
import { clauses, counted, flat, indented, type Lines, listed, persons, rounded, table } from '../terminal/output.js'

export function childName(child: string | null): string {
  return child ?? '(direct members)'
}

export function heading(
  { name, population, odds }: Pick<Seated, 'name' | 'population' | 'odds'>,
  seats: number,
): string {
  return `${name}: ${counted(seats, 'seat')} from ${persons(population)}. Odds: ${odds}.`
}

export function sharesTable(shares: (ShareReport & { seats?: number })[]): string[] {
  if (shares.length === 0) return []
  const rows = shares.map((each) => [
    childName(each.child),
    each.population,
    rounded(each.quota),
    each.floor,
    each.seats ?? '',
  ])
  return table([['Child', 'People', 'Quota', 'Floor', shares[0].seats === undefined ? '' : 'Seats'], ...rows])
}

export function peopleTable(people: (Sourced & { remark?: string; source?: string })[]): string[] {
  const rows = people.map(({ id = '', name = '', email = '', phone = '', remark = '', source = '' }) => {
    const ownId = id === name || id === email ? '' : id
    return [ownId, name, email, phone, remark, source]
  })
  return table(rows)
}

/** The number of someone's row, and its other columns. */
export function sourceIn(person: Sourced): string {
  const { row, name } = person
  return [...(row && name !== `Row ${row}` ? [`row ${row}`] : []), ...columnsShown(person)].join('; ')
}

export function seatedLines(assembly: Seated, people: (Sourced & { isNew?: boolean })[]): string[] {
  const shares = sharesTable(assembly.shares)
  return flat([
    '',
    heading(assembly, people.length),
    indented(assembly.notes),
    peopleTable(people.map((each) => ({ ...each, remark: each.isNew ? 'NEW' : '', source: sourceIn(each) }))),
    shares.length > 0 && ['', ...shares],
    mirrorLines(assembly.balance),
  ])
}

/** Set apart, so that a weaker guarantee is never missed. */
export function caveatLines(caveats: readonly string[]): string[] {
  return caveats.flatMap((caveat) => ['', `!! WARNING: ${caveat}`])
}

const reasons: Record<Reason, string> = {
  declined: 'declined',
  silent: 'gave no answer',
  left: 'left',
  served: 'served until a rotation',
}

export function reasonIn(reason: Reason): string {
  return reasons[reason]
}

export function answerIn(answer: Answer): string {
  const { status, date, named, note, askedUntil, declinesAbove } = answer
  const isAwaited = askedUntil && !hasAnswered(answer)
  const state = isAwaited ? `asked to answer by ${askedUntil}` : status.replace('-', ' ') + (date ? ` on ${date}` : '')
  const said = clauses(
    [state, declinesAbove && `but not for ${declinesAbove.join(' or ')}`, named && 'may be named'],
    ', ',
  )
  return note ? `${said} (${note.replace(/\n+/g, ' ')})` : said
}

export function kindIn(kind: Kind | undefined): string {
  return kind ? inEnglish(kindSaid(kind)) : ''
}

export function mirrorLines(mirror: Mirror | undefined, isDrawn = true): string[] {
  if (!mirror) return []
  const { features, uncounted, otherKind } = mirror
  const rows = features.flatMap(({ name, values }) =>
    values.map(({ value, people, due, seats }) => [name, value ?? 'not given', people, rounded(due), seats]),
  )
  if (uncounted.people + uncounted.seats > 0)
    rows.push(['', 'disputed, or added', uncounted.people, '', uncounted.seats])
  const all = [['Balanced by', 'Value', 'People', 'Due', 'Seats'], ...rows]
  return flat([
    '',
    table(isDrawn ? all : all.map((row) => row.slice(0, -1))),
    otherKind > 0 && `  ${counted(otherKind, 'seat')} went to another kind, for want of anyone of the same.`,
  ])
}

export function readingLines(features: FeatureReading[]): Lines {
  return features.map(({ name, values, column, people, mapped }) => {
    if (column === undefined) return `${name} has no column yet.`
    const counts = [...values, 'not given'].map((value, at) => `${people[at]} ${value}`)
    return [
      `${name}, from ${column === null ? 'no column' : `the column "${column}"`}: ${counts.join(', ')}.`,
      ...mapped.map(({ cell, to }) => `  "${cell}" means ${to ?? 'not given'}.`),
    ]
  })
}

type Holder = Replaced['left'][number]

/** Someone whose details we lack goes by the start of their ticket. */
export function whoIs(holder: Holder): string {
  return labelOf(holder) || `ticket ${holder.ticket.slice(0, 12)}`
}

function whoAre(holders: Holder[]): string {
  return listed(holders.map(whoIs))
}

function takers(joined: Holder[]): string {
  if (joined.length === 0) return 'nobody is left on the list to take the seat'
  return `${whoAre(joined)} ${joined.length === 1 ? 'takes a seat' : 'take seats'}`
}

const whyPassedOver = { declined: 'had declined', silent: 'had not answered', left: 'are no longer on the roster' }

function passedOverLines(passedOver: Replaced['passedOver']): Lines {
  return Object.entries(whyPassedOver).map(([wanted, why]) => {
    const people = passedOver.filter(({ reason }) => reason === wanted)
    return people.length > 0 && `Passed over, since they ${why}: ${whoAre(people)}.`
  })
}

export function replacementLines({ number, left, joined, passedOver }: Replaced): Lines {
  const leavers = left.length > 0 ? `${whoAre(left)} left, and ` : ''
  return [`Replacement ${number}: ${leavers}${takers(joined)}.`, passedOverLines(passedOver)]
}

/** With `onlyAbove`, they gave up a seat in an assembly above and stay here. */
export function vacatedLines(vacated: Vacated, status: ServedStatus, onlyAbove: boolean): Lines {
  const { asked, owner } = vacated
  const [who, name] = [whoIs(vacated), status.self?.name]
  if (asked) return [`Only ${asked} can give up the seat of ${who}, who sits here until it does.`]
  const above = vacated.above.flatMap(({ assembly, hasLeft, joined }) => {
    if (hasLeft) return `${who} has left ${assembly}, and ${takers(joined)}.`
    return joined.length > 0 ? `In ${assembly}, ${takers(joined)}.` : `${who} still sits in ${assembly}.`
  })
  if (onlyAbove) return [...above, `They keep their seat in ${name}.`]
  return [
    `${who} has left ${name}, and ${takers(vacated.replacedBy)}.`,
    passedOverLines(vacated.passedOver),
    ...above,
    owner && `They keep their seat in ${owner}.`,
  ]
}

export function emptyLines({ empty }: Pick<Result, 'empty'>): Lines {
  return empty.map(({ child, seats, hasLeft }) => {
    const stand = `${counted(seats, 'seat')}${child ? ` of ${child}` : ''} ${seats === 1 ? 'stands' : 'stand'} empty`
    if (hasLeft) return `${stand} until the next draw, because it has left.`
    return child
      ? `${stand}, until ${child} seats someone who can come here through it.`
      : `${stand}, because the waiting list has run out. Add members, and then \`assembly convene --fill\`.`
  })
}
