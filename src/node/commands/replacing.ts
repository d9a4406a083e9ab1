// The operator's side of a vacancy. Our own member is replaced at once. A child is asked to give up the seat of its own.

import * as z from 'zod/mini'
import { idOf } from '../../core/records/signing.js'
import { reasons } from '../../core/selection/lists/waiting-list.js'
import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import { ancestorsOf } from '../rules/cards.js'
import { listsFor, signChange } from '../rules/changes.js'
import { askKey } from '../state/asks.js'
import type { Change, Core } from '../state/core.js'
import { named, pick } from '../state/names.js'
import { Contacts } from '../status/contacts.js'
import { findSitting, resultOf, type SittingMember, sittingTerm } from '../status/result.js'

export const vacateInput = {
  person: z.string(),
  reason: z.optional(z.enum(reasons)),
  /** An assembly above, in which they give up their seat while they stay here. */
  above: z.optional(z.string()),
  force: z.optional(z.boolean()),
}

type Vacating = z.output<z.ZodMiniObject<typeof vacateInput>>

export interface Vacated extends SittingMember {
  /** The assembly that has been asked to give up the seat. Until it does, they still hold it. */
  asked: string | null
  /** Who took the seat here, if anybody did. */
  replacedBy: SittingMember[]
}

/** Gives up the seats of our own members, and asks for those of others. */
export function passOver(
  core: Core,
  members: SittingMember[],
  { reason = 'declined', force }: Omit<Vacating, 'person'>,
): Change {
  core.checkCaughtUp()
  const { seats } = listsFor(core, core.standing)
  const isOurs = ({ ticket }: SittingMember): boolean => seats.listOf(core.key).turnOf(ticket) !== undefined
  const passes = members.filter(isOurs).map(({ ticket }) => ({ ticket, reason, above: null }))
  const asks = members.filter((member) => !isOurs(member)).map(({ ticket }) => ticket)
  return {
    records: passes.length > 0 ? signChange(core.actor, core.standing, { passes, force }) : [],
    local: { asks: [...new Set([...core.local.asks, ...asks])] },
  }
}

/** One of our own members who sits in an assembly above us, and that assembly's key. */
function findAbove(core: Core, person: string, above: string): { member: SittingMember; key: string } {
  const { term } = sittingTerm(core)
  const ancestors = ancestorsOf(term, core.key)
  const { key, name } = pick(
    ancestors.map((each) => named(each.key, each.name)),
    above,
    say('assembliesAbove'),
  )
  const there = new Map(term.assemblies.get(key)?.sitters.map(({ ticket, owner }) => [ticket, owner]))
  const member = findSitting(
    { name, members: resultOf(core).members.filter(({ ticket }) => there.has(ticket)) },
    person,
  )
  const owner = term.assemblies.get(there.get(member.ticket) ?? '')
  ensure(owner?.key === core.key, 'usage', say('seatIsOthers', { name, owner: owner?.name ?? '' }))
  return { member, key }
}

/** `person` is an id, an address, a name or the start of a ticket. */
export async function vacate(core: Core, { person, above, ...how }: Vacating): Promise<Vacated> {
  return core.exclusive(async () => {
    core.checkCaughtUp()
    listsFor(core, core.standing)
    const before = resultOf(core)
    const { member, key } =
      above === undefined ? { member: findSitting(before, person), key: null } : findAbove(core, person, above)
    const passes = [{ ticket: member.ticket, reason: how.reason ?? 'declined', above: key }]
    await core.commit(
      key ? { records: signChange(core.actor, core.standing, { passes }) } : passOver(core, [member], how),
    )
    const after = resultOf(core).members
    const sat = new Set(before.members.map(({ ticket }) => ticket))
    const replacedBy = after.filter(({ ticket }) => !sat.has(ticket))
    await new Contacts(core, sittingTerm(core)).addColumns([member, ...replacedBy])
    return { ...member, replacedBy, asked: after.find(({ ticket }) => ticket === member.ticket)?.askedOf ?? null }
  })
}

/** At a parent, takes back the asking. At a child, with `above`, turns it down. The member keeps their seat. */
export function keepSeat(core: Core, { person, above }: Pick<Vacating, 'person' | 'above'>): Change {
  const { asks, keptSeats } = core.local
  if (above === undefined) {
    const { ticket } = findSitting(resultOf(core), person)
    return { local: { asks: asks.filter((each) => each !== ticket) } }
  }
  const { member, key } = findAbove(core, person, above)
  return { local: { keptSeats: [...new Set([...keptSeats, askKey(key, member.ticket)])] } }
}

/** The number of our latest change, or 0. */
export function lastChange(core: Core): number {
  return sittingTerm(core).term.lists?.changes.get(core.key)?.at(-1)?.number ?? 0
}

/**
 * Giving up a seat has refilled it already, so this only says where to begin the report: after the last change that an
 * earlier call reported. It throws if a seat is vacant because the list has run out.
 */
export async function reportReplacements(core: Core): Promise<number> {
  const { own, seats } = listsFor(core, core.standing)
  const term = idOf(own.rounds[0])
  const after = core.local.reported?.[0] === term ? core.local.reported[1] : 0
  await core.change(() => ({ local: { reported: [term, lastChange(core)] } }))
  const list = seats.listOf(own.key)
  const held = own.allotment.seats.filter(({ source, first }) => source === null && first !== null).length
  const hasJoined = list.holders().some(({ from }) => from > after)
  ensure(hasJoined || list.holders().length >= held, 'round-none', say('nobodyLeftToSit', { name: own.name }))
  return after
}
