// Which tickets of two draws stand for one person. Nobody can verify it, so it sets only the shares and homes of a fill.
// See "Fills" in protocol/term.md.

import { ensure } from '../../errors.js'
import { type Message, say } from '../../messages/message.js'
import { nameIn } from '../records/charter.js'
import type { Charter, Enrolment } from '../records/kinds.js'
import { lookUp } from '../selection/census/lookup.js'
import type { Admission } from '../selection/lists/admission.js'
import type { Seats } from '../selection/lists/seats.js'
import type { Members } from './members.js'

/** From a sitting assembly's ticket to the one that the same person would have in this round. */
export function aliasesIn(
  charter: Charter,
  enrolments: Enrolment[],
  members: Members,
  matching: ReadonlySet<string>,
): Map<string, string> {
  const must = (condition: boolean, key: string): void =>
    ensure(condition, 'enrolment-invalid', say('aliasesWrong', { name: nameIn(charter, key) }))
  const ticketsOf = (key: string): readonly string[] | undefined =>
    matching.has(key) ? members.get(key)?.entered[0] : undefined
  const known = new Map<string, string>()
  for (const { author, aliases } of enrolments) {
    const tickets = ticketsOf(author)
    must(aliases?.length === tickets?.length, author)
    for (const [at, alias] of aliases?.entries() ?? []) {
      const ticket = tickets?.[at] as string
      // Where two assemblies disagree about one ticket, it still stands for one person.
      if (alias < (known.get(ticket) ?? 'g')) known.set(ticket, alias)
    }
  }
  for (const { author, tickets } of enrolments) {
    const own = ticketsOf(author) ?? []
    must(new Set(own.map((ticket) => known.get(ticket))).size === own.length, author)
    must(members.has(author) || !tickets.some((ticket) => known.has(ticket)), author)
  }
  return known
}

/** An honest matching is in doubt less than once in this many. */
const falseAlarmOdds = 100n

/** Whether so many of some people would hardly ever be shared by luck. It uses an upper bound on that chance. */
function isTooMany(matched: number, sitting: number, shared: number, entered: number): boolean {
  let ways = 1n
  for (let at = 0; at < matched; at++) ways = (ways * BigInt(sitting - at)) / BigInt(at + 1)
  return ways * BigInt(shared) ** BigInt(matched) * falseAlarmOdds < BigInt(entered) ** BigInt(matched)
}

/**
 * Aliases are signed when it is known who sits. An organiser could pass off all but a friend as people on another list,
 * and so leave only that friend for a new seat.
 */
export function suspectMatches(
  charter: Charter,
  { population, idOf, personOf }: Admission,
  seats: Seats,
  members: Members,
  matching: ReadonlySet<string>,
): Message[] {
  if (matching.size === 0) return []
  const { classOf } = lookUp(population)
  const { assemblies, classes } = population.census
  const isShared = (ticket: string): boolean => classes[classOf(personOf(ticket))].in.length > 1
  const sitting = assemblies.filter(({ id }) => members.has(idOf(id)))
  return sitting.flatMap(({ id: owner }) => {
    if (!matching.has(idOf(owner))) return []
    const [tickets] = members.get(idOf(owner))?.entered ?? []
    const counts = { number: charter.number, owner, entered: tickets.length, shared: tickets.filter(isShared).length }
    return sitting.flatMap(({ id: name }) => {
      const own = seats.holdersIn(idOf(name)).filter((each) => each.owner === idOf(owner) && !each.turn.isAdded)
      const matched = own.filter(({ ticket }) => isShared(ticket)).length
      return isTooMany(matched, own.length, counts.shared, counts.entered)
        ? say('sittersMatched', { ...counts, name, matched, sitting: own.length })
        : []
    })
  })
}
