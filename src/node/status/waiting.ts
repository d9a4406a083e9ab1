// Who is next, if a seat falls vacant.

import type { Kind } from '../../core/selection/census/kinds.js'
import type { Pass } from '../../core/selection/lists/waiting-list.js'
import { listsFor } from '../rules/changes.js'
import { type ContactDetails, Contacts } from '../state/contacts.js'
import type { Core } from '../state/core.js'
import { passesAnswered } from '../state/seats.js'
import { sittingTerm } from './result.js'

export interface WaitingPerson extends ContactDetails {
  /** From 1, among those who wait for the same seats. */
  place: number
  ticket: string
  /** The child whose seats they wait for. It is `null` for this assembly's own list. */
  through: string | null
  /** They have been taken off the roster or excluded, and will be passed over when their turn comes. */
  isOffRoster?: true
  /** They were added after the draw. */
  isAdded?: true
  /** Why they will be passed over, going by their answer to a wave. */
  willPass?: Pass['reason']
  /** In a balanced draw. A vacant seat goes to the first of its own kind. */
  kind?: Kind
}

export interface Waiting {
  name: string
  people: WaitingPerson[]
}

/** This assembly's list, without those who sit or were passed over. A parent's follows its children's sitting members. */
export async function waitingOf(core: Core, first = Number.POSITIVE_INFINITY): Promise<Waiting> {
  const sitting = sittingTerm(core)
  const { seats } = listsFor(core, core.standing)
  const { term, own } = sitting
  const contacts = new Contacts(core, sitting)
  const describe = (ticket: string, at: number, through: string | null, kind?: Kind): WaitingPerson => ({
    place: at + 1,
    ...contacts.detailsOf(ticket),
    through,
    ...(kind && { kind }),
    ...(contacts.isOffRoster(ticket) && { isOffRoster: true }),
  })
  const people: WaitingPerson[] = []
  const answered = passesAnswered(core)
  for (const { ticket, isAdded, kind } of seats.listOf(own.key).waiting()) {
    if (people.length >= first) break
    const willPass = answered(ticket).find(({ above }) => above === null)?.reason
    people.push({
      ...describe(ticket, people.length, null, kind),
      ...(isAdded && { isAdded }),
      ...(willPass && { willPass }),
    })
  }
  const seated = new Set(own.seated)
  const offered = own.children.flatMap((child) =>
    seats
      .offeredBy(child, own.key)
      .filter(({ ticket }) => !seated.has(ticket))
      .map(({ ticket, turn }, at) => describe(ticket, at, term.assemblies.get(child)?.name as string, turn.kind)),
  )
  const shown = [...people, ...offered].sort((one, other) => one.place - other.place).slice(0, first)
  await contacts.addColumns(shown)
  return { name: own.name, people: shown }
}
