// What closing a wave now would come to, and whom to ask for the seats that it would leave unsettled.

import { distance, type Kind } from '../../core/selection/census/kinds.js'
import { usualExpected } from '../../core/selection/lists/refusals.js'
import { remoteness, type Waiting, WaitingList } from '../../core/selection/lists/waiting-list.js'
import { readRenewal } from '../../core/selection/rotation/form.js'
import { listsFor } from '../rules/changes.js'
import { Contacts } from '../state/contacts.js'
import type { Core } from '../state/core.js'
import { isInOpenWave, passesAnswered } from '../state/seats.js'
import { hasAnswered, today } from '../store/outreach.js'
import { sittingTerm } from './result.js'

/** A wave of the suggested size falls short about once in this many. */
const shortfallOdds = 20

/** The fewest to ask, so that `wanted` of them are all but sure to say yes if each does with the chance `expected`. */
export function enoughToAsk(wanted: number, expected: string, odds = shortfallOdds): number {
  const { fresh, whole } = readRenewal(expected)
  const chance = fresh / whole
  if (wanted === 0 || chance === 1) return wanted
  // The chance that the last yes needed comes from exactly the last one asked, as a logarithm, since it starts tiny.
  let logChance = wanted * Math.log(chance)
  let asked = wanted
  for (let sum = Math.exp(logChance); sum < 1 - 1 / odds; asked++) {
    logChance += Math.log(((1 - chance) * asked) / (asked - wanted + 1))
    sum += Math.exp(logChance)
  }
  return asked
}

/** Everyone on a list who has not been passed over: those who hold its seats, and then the others. */
export function* inOrder(list: WaitingList): Generator<Waiting> {
  yield* list.turns.filter(({ passed }) => !passed)
  yield* list.waiting()
}

export interface Outlook {
  /** Our own list, as closing would leave it. */
  closed: WaitingList
  /** For each seat that would have nobody who has said yes, the kind that it wants. */
  lacking: (Kind | undefined)[]
  /** How many seats would go to someone of another kind who has said yes. */
  otherKind: number
  /** In the list's order. */
  toAsk: Waiting[]
}

/**
 * Gives each kind of seat as many people as it needs, in the order in which it would reach them: first every kind its
 * own, and then those that have too few the nearest that are left.
 */
function claim(
  list: WaitingList,
  needs: Map<Kind | undefined, number>,
  isOpen: (ticket: string) => boolean,
): Waiting[] {
  const claimed = new Map<string, Waiting>()
  for (const furthest of [0, 1, 2, 3]) {
    for (const each of needs.size > 0 ? inOrder(list) : []) {
      const [wanted, count = 0] = [...needs].find(([kind]) => remoteness(kind, each) <= furthest) ?? []
      if (count === 0 || claimed.has(each.ticket) || !isOpen(each.ticket)) continue
      claimed.set(each.ticket, each)
      if (count > 1) needs.set(wanted, count - 1)
      else needs.delete(wanted)
      if (needs.size === 0) break
    }
  }
  return [...claimed.values()].sort((first, second) => first.place - second.place)
}

export function outlookOf(core: Core): Outlook {
  const { own, seats, changes } = listsFor(core, core.standing)
  const list = seats.listOf(own.key)
  const contacts = new Contacts(core, sittingTerm(core))
  const hasAccepted = (ticket: string): boolean => {
    const { status, asked } = contacts.notedFor(ticket) ?? {}
    return status === 'accepted' && Boolean(list.turnOf(ticket) || (asked && !contacts.isOffRoster(ticket)))
  }

  const closed = new WaitingList(own.allotment)
  for (const change of changes.get(own.key) ?? []) closed.apply(change)
  const answered = passesAnswered(core, { isClosing: true })
  // Each pass brings the next turn, so the list grows as it is walked.
  for (const { ticket, passed } of closed.turns) {
    if (passed || hasAccepted(ticket) || (answered(ticket).length === 0 && !contacts.isOffRoster(ticket))) continue
    closed.apply({ number: Infinity, rotation: 0, leaves: [], passes: [{ ticket, reason: 'silent', above: null }] })
  }
  const settled = closed.holders().filter(({ ticket }) => hasAccepted(ticket))
  const settledSeats = new Set(settled.map(({ seat }) => seat))
  const lacking = list.holders().flatMap(({ seat }) => (settledSeats.has(seat) ? [] : [list.wantedBy(seat)]))

  const kinds = [...new Set(lacking)]
  const { expected = usualExpected } = own.rounds[0]
  const needOf = (kind: Kind | undefined): number =>
    enoughToAsk(lacking.filter((each) => each === kind).length, expected, shortfallOdds * kinds.length)
  // Someone who still has time to answer is as good as someone who has yet to be asked.
  const isOpen = (ticket: string): boolean => {
    const noted = contacts.notedFor(ticket)
    if (contacts.isOffRoster(ticket) || hasAccepted(ticket)) return false
    return !noted?.asked || (isInOpenWave(noted) && !hasAnswered(noted) && noted.asked.until >= today())
  }
  const claimed = claim(list, new Map(kinds.map((kind) => [kind, needOf(kind)])), isOpen)
  return {
    closed,
    lacking,
    otherKind: settled.filter(({ seat, kind }) => distance(list.wantedBy(seat), kind) > 0).length,
    toAsk: claimed.filter(({ ticket }) => !contacts.notedFor(ticket)?.asked),
  }
}
