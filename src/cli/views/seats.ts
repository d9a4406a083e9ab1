// Pieces of output that several commands share.

import type { Seated } from '../../core/round/outcome.js'
import type { ShareReport } from '../../core/selection/census/describe.js'
import type { Reason } from '../../core/selection/lists/waiting-list.js'
import { type Answer, hasAnswered } from '../../node/store/outreach.js'
import { columnsShown, type Sourced } from '../../roster/people/person.js'
import { counted, rounded, table } from '../terminal/output.js'
import { mirrorLines } from './balance.js'

export function childName(child: string | null): string {
  return child ?? '(direct members)'
}

export function heading(
  { name, population, odds }: Pick<Seated, 'name' | 'population' | 'odds'>,
  seats: number,
): string {
  return `${name}: ${counted(seats, 'seat')} from ${counted(population, 'person', 'people')}. Odds: ${odds}.`
}

export function sharesTable(shares: (ShareReport & { seats?: number })[]): string[] {
  if (shares.length === 0) return []
  const isDrawn = shares[0].seats !== undefined
  return table([
    ['Child', 'People', 'Quota', 'Floor', isDrawn ? 'Seats' : ''],
    ...shares.map(({ child, population, quota, floor, seats }) => [
      childName(child),
      population,
      rounded(quota),
      floor,
      seats ?? '',
    ]),
  ])
}

export function peopleTable(people: (Sourced & { remark?: string; source?: string })[]): string[] {
  return table(
    people.map(({ id = '', name = '', email = '', phone = '', remark = '', source = '' }) => [
      id === name || id === email ? '' : id,
      name,
      email,
      phone,
      remark,
      source,
    ]),
  )
}

/** The number of someone's row, and its other columns. */
export function sourceIn(person: Sourced): string {
  const { row, name } = person
  return [...(row && name !== `Row ${row}` ? [`row ${row}`] : []), ...columnsShown(person)].join('; ')
}

export function seatedLines(assembly: Seated, people: (Sourced & { isNew?: boolean })[]): string[] {
  const shares = sharesTable(assembly.shares)
  return [
    '',
    heading(assembly, people.length),
    ...assembly.notes.map((each) => `  ${each}`),
    ...peopleTable(people.map((each) => ({ ...each, remark: each.isNew ? 'NEW' : '', source: sourceIn(each) }))),
    ...(shares.length > 0 ? ['', ...shares] : []),
    ...mirrorLines(assembly.balance),
  ]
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
  const said = [
    askedUntil && !hasAnswered(answer)
      ? `asked to answer by ${askedUntil}`
      : status.replace('-', ' ') + (date ? ` on ${date}` : ''),
    ...(declinesAbove ? [`but not for ${declinesAbove.join(' or ')}`] : []),
    ...(named ? ['may be named'] : []),
  ].join(', ')
  return note ? `${said} (${note.replace(/\n+/g, ' ')})` : said
}
