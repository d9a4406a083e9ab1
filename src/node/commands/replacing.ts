// The operator's side of a vacancy. Our own member is replaced at once. A child is asked to give up the seat of its own.

import * as z from 'zod/mini'
import { idOf } from '../../core/records/signing.js'
import { reasons } from '../../core/selection/lists/waiting-list.js'
import type { Term } from '../../core/term/term.js'
import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'
import { ancestorsOf } from '../rules/cards.js'
import { listsFor, passOf, signChange } from '../rules/changes.js'
import { Contacts } from '../state/contacts.js'
import type { Change, Core } from '../state/core.js'
import { named, pick } from '../state/names.js'
import { askKey, asksOfUs, passesAnswered } from '../state/seats.js'
import { findSitting, type Replaced, resultOf, type SittingMember, sittingTerm } from '../status/result.js'

export const vacateInput = {
  person: z.string(),
  reason: z.optional(z.enum(reasons)),
  /** An assembly above, in which they give up their seat while they stay here. */
  above: z.optional(z.string()),
  /** Whether they had taken up their seat, and so have served. By default, whether they had accepted it. */
  sat: z.optional(z.boolean()),
  force: z.optional(z.boolean()),
}

type Vacating = z.output<z.ZodMiniObject<typeof vacateInput>>

export interface Vacated extends SittingMember {
  /** The assembly that has been asked to give up the seat. Until it does, they still hold it. */
  asked: string | null
  /** Who took the seat, if one of this assembly's members did. */
  replacedBy: SittingMember[]
  /** Those whose turn came first, and who had said no, had not answered or are no longer on the roster. */
  passedOver: Replaced['passedOver']
  /** Each assembly above in which they sat, or in which somebody has gained a seat. */
  above: { assembly: string; hasLeft: boolean; joined: Replaced['joined'] }[]
}

/** Gives up the seats of our own members, and asks for those of others. */
function passOver(
  core: Core,
  members: SittingMember[],
  { reason = 'declined', sat, force }: Omit<Vacating, 'person'>,
): Change {
  core.checkCaughtUp()
  const { seats } = listsFor(core, core.standing)
  const isOurs = ({ ticket }: SittingMember): boolean => seats.listOf(core.key).turnOf(ticket) !== undefined
  const passes = members
    .filter(isOurs)
    .map(({ ticket, answer }) => passOf(ticket, reason, sat ?? answer.status === 'accepted'))
  const asks = members.filter((member) => !isOurs(member)).map(({ ticket }) => ticket)
  return {
    records:
      passes.length > 0 ? signChange(core.actor, core.standing, { passes, force, answered: passesAnswered(core) }) : [],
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

/** What has changed above us since `before`, as far as we have heard. */
function changesAbove(core: Core, before: Term, ticket: string): Vacated['above'] {
  const sitting = sittingTerm(core)
  const contacts = new Contacts(core, sitting)
  return ancestorsOf(sitting.term, core.key).flatMap(({ key, name, seated }) => {
    const sat = new Set(before.assemblies.get(key)?.seated)
    const joined = seated.filter((each) => !sat.has(each)).map((each) => contacts.detailsOf(each))
    const hasLeft = sat.has(ticket) && !seated.includes(ticket)
    return sat.has(ticket) || joined.length > 0 ? { assembly: name, hasLeft, joined } : []
  })
}

/** `person` is an id, an address, a name or the start of a ticket. */
export async function vacate(core: Core, { person, above, ...how }: Vacating): Promise<Vacated> {
  return core.exclusive(async () => {
    core.checkCaughtUp()
    listsFor(core, core.standing)
    const [{ term }, last] = [sittingTerm(core), lastChange(core)]
    const { member, key } =
      above === undefined ? { member: findSitting(resultOf(core), person), key: null } : findAbove(core, person, above)
    const passes = [{ ticket: member.ticket, reason: how.reason ?? 'declined', above: key }]
    await core.commit(
      key ? { records: signChange(core.actor, core.standing, { passes }) } : passOver(core, [member], how),
    )
    const { members, replacements } = resultOf(core)
    const sitting = sittingTerm(core)
    const [sat, sits] = [term, sitting.term].map(({ assemblies }) => new Set(assemblies.get(key ?? core.key)?.seated))
    const replacedBy = members.filter(({ ticket }) => sits.has(ticket) && !sat.has(ticket))
    await new Contacts(core, sitting).addColumns([member, ...replacedBy])
    const { askedOf = null, isRefused } = members.find(({ ticket }) => !key && ticket === member.ticket) ?? {}
    return {
      ...member,
      asked: askedOf,
      isRefused,
      replacedBy,
      passedOver: replacements.flatMap(({ number, passedOver }) => (number > last ? passedOver : [])),
      above: askedOf ? [] : changesAbove(core, term, member.ticket),
    }
  })
}

/** Takes back our own request for a member's seat, and refuses those of the assemblies above, or of just one. */
export function keepSeat(core: Core, { person, above }: Pick<Vacating, 'person' | 'above'>): Change {
  const { asks, keptSeats } = core.local
  const { member, key } =
    above === undefined ? { member: findSitting(resultOf(core), person), key: null } : findAbove(core, person, above)
  const refused = asksOfUs(core, true).filter((ask) => ask.ticket === member.ticket && ask.key === (key ?? ask.key))
  const stillAsked = asks.filter((ticket) => key !== null || ticket !== member.ticket)
  ensure(refused.length > 0 || stillAsked.length < asks.length, 'round-none', say('seatNotAskedFor'))
  const kept = refused.map((ask) => askKey(ask.key, ask.ticket))
  return { local: { asks: stillAsked, keptSeats: [...new Set([...keptSeats, ...kept])] } }
}

/** The number of our latest change, or 0. */
export function lastChange(core: Core): number {
  return sittingTerm(core).term.lists?.changes.get(core.key)?.at(-1)?.number ?? 0
}

/** Notes that the operator has been told of every replacement so far. */
export function markReported(core: Core): Promise<void> {
  return core.change(() => ({ local: { reported: [idOf(sittingTerm(core).own.charter), lastChange(core)] } }))
}

/**
 * Giving up a seat has refilled it already, so this only says where to begin the report: after the last change that an
 * earlier call reported. It throws if a seat is vacant because the list has run out.
 */
export async function reportReplacements(core: Core): Promise<number> {
  const { own, seats } = listsFor(core, core.standing)
  const after = core.local.reported?.[0] === idOf(own.rounds[0]) ? core.local.reported[1] : 0
  await markReported(core)
  const list = seats.listOf(own.key)
  const held = own.allotment.seats.filter(({ source, first }) => source === null && first !== null).length
  const hasJoined = list.holders().some(({ from }) => from > after)
  ensure(hasJoined || list.holders().length >= held, 'round-none', say('nobodyLeftToSit', { name: own.name }))
  return after
}
