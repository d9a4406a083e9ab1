// Who has left a seat, who takes it, and which seats are asked for or empty.

import type { Vacated } from '../../node/commands/replacing.js'
import type { Replaced, Result } from '../../node/status/result.js'
import type { ServedStatus } from '../../node/status/status.js'
import { labelOf } from '../../roster/people/person.js'
import { counted, listed } from '../terminal/output.js'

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

function passedOverLines(passedOver: Replaced['passedOver']): string[] {
  return Object.entries(whyPassedOver).flatMap(([wanted, why]) => {
    const people = passedOver.filter(({ reason }) => reason === wanted)
    return people.length > 0 ? `Passed over, since they ${why}: ${whoAre(people)}.` : []
  })
}

export function replacementLines({ number, left, joined, passedOver }: Replaced): string[] {
  const leavers = left.length > 0 ? `${whoAre(left)} left, and ` : ''
  return [`Replacement ${number}: ${leavers}${takers(joined)}.`, ...passedOverLines(passedOver)]
}

/** With `onlyAbove`, they gave up a seat in an assembly above and stay here. */
export function vacatedLines(vacated: Vacated, status: ServedStatus, onlyAbove: boolean): string[] {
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
    ...passedOverLines(vacated.passedOver),
    ...above,
    ...(owner ? [`They keep their seat in ${owner}.`] : []),
  ]
}

export function emptyLines({ empty }: Pick<Result, 'empty'>): string[] {
  return empty.map(({ child, seats, hasLeft }) => {
    const stand = `${counted(seats, 'seat')}${child ? ` of ${child}` : ''} ${seats === 1 ? 'stands' : 'stand'} empty`
    if (hasLeft) return `${stand} until the next draw, because it has left.`
    return child
      ? `${stand}, until ${child} seats someone who can come here through it.`
      : `${stand}, because the waiting list has run out. Add members, and then \`assembly convene --fill\`.`
  })
}
