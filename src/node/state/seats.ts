// Our people's seats: what they have answered, who has held one, and which seats another assembly has asked for.

import { isOld } from '../../core/records/kinds.js'
import { idOf } from '../../core/records/signing.js'
import { chainOf } from '../../core/round/chain.js'
import type { SittingAssembly } from '../../core/round/sitting.js'
import type { Pass } from '../../core/selection/lists/waiting-list.js'
import { hasEntered } from '../../core/term/term.js'
import { ancestorsOf, cardsOwed, readLetter } from '../rules/cards.js'
import { type HeldSeat, type StoredAnswer, today } from '../store/outreach.js'
import type { Core } from './core.js'
import { enteredHere, type OwnTerm, ownTerm } from './roster-index.js'

export function askKey(assembly: string, ticket: string): string {
  return `${assembly}/${ticket}`
}

/** The seats that assemblies above us have asked us to give up. With `all`, also those that we have chosen to keep. */
export function asksOfUs(core: Core, all = false): { key: string; name: string; ticket: string }[] {
  const { term } = ownTerm(core) ?? {}
  return (term?.lists ? ancestorsOf(term, core.key) : []).flatMap(({ key, name, sitters }) => {
    const { asks } = readLetter(core.mail.from(key))
    return sitters
      .filter(({ ticket, owner }) => owner === core.key && asks.includes(ticket))
      .filter(({ ticket }) => all || !core.local.keptSeats.includes(askKey(key, ticket)))
      .map(({ ticket }) => ({ key, name, ticket }))
  })
}

/** The seats that we have asked others to give up, and whether they have said no. */
export function asksByUs(
  core: Core,
  { term, own }: OwnTerm,
): { key: string; name: string; ticket: string; isRefused: boolean }[] {
  return own.sitters.flatMap(({ ticket, owner = core.key }) => {
    if (!core.local.asks.includes(ticket)) return []
    const isRefused = readLetter(core.mail.from(owner)).kept.includes(ticket)
    return { key: owner, name: term.assemblies.get(owner)?.name as string, ticket, isRefused }
  })
}

/** An answer to a wave is about one term's list, so it does not outlast even a rotation by lot. */
export function answersInTerm(core: Core, own: SittingAssembly, answers = core.outreach.answers): StoredAnswer[] {
  if (answers.length === 0) return answers
  const [first] = chainOf(core.ledger.records, own.charter)
  const term = idOf(own.charter)
  return answers.filter(({ since, asked }) => since >= first.number && (asked?.term ?? term) === term)
}

export function isInOpenWave({ asked }: Pick<StoredAnswer, 'asked'>): boolean {
  return asked !== undefined && !asked.isClosed
}

/**
 * Returns a function that gives the passes which someone's answer calls for. Someone who was not asked in a wave has
 * none, and silence counts only once their wave is closed, or with `isClosing`. `answers` are those about to be stored.
 */
export function passesAnswered(
  core: Core,
  given: { isClosing?: boolean; answers?: StoredAnswer[] } = {},
): (ticket: string) => Pass[] {
  const sitting = ownTerm(core)
  if (!sitting) return () => []
  const answers = new Map(answersInTerm(core, sitting.own, given.answers).map((each) => [each.ticket, each]))
  const ancestors = ancestorsOf(sitting.term, core.key).map(({ key }) => key)
  return (ticket) => {
    const { asked, status, notAbove = [] } = answers.get(ticket) ?? {}
    if (!asked) return []
    if (status === 'declined') return [{ ticket, reason: 'declined', above: null }]
    if (status !== 'accepted')
      return given.isClosing || asked.isClosed ? [{ ticket, reason: 'silent', above: null }] : []
    return ancestors.filter((key) => notAbove.includes(key)).map((above) => ({ ticket, reason: 'declined', above }))
  }
}

/** A term of an older version never ends by its date here, so that an update erases nothing unasked. */
export function hasEnded({ charter }: SittingAssembly): boolean {
  return !isOld(charter) && today() > charter.term.until
}

/** Of our people who sit above: those who have accepted there, those whom we still wait for, and those whose card is due. */
export function sittingAbove(
  core: Core,
  { term, own }: OwnTerm,
  above: SittingAssembly,
): Record<'accepted' | 'unanswered' | 'due', string[]> {
  const owed = cardsOwed(own, above)
  const noted = answersInTerm(core, own)
  const willing = new Set(
    noted.flatMap(({ ticket, status, notAbove = [] }) =>
      status === 'accepted' && !notAbove.includes(above.key) ? ticket : [],
    ),
  )
  // Once we ask in waves, most whose turn comes will never serve. So only the details of those who do go up.
  const list = noted.some(({ asked }) => asked) ? term.lists?.seats.listOf(own.key) : undefined
  const unanswered = owed.filter((ticket) => list?.turnOf(ticket) && !willing.has(ticket))
  const firsts = new Set(above.sitters.flatMap(({ ticket, isReplacement }) => (isReplacement ? [] : ticket)))
  const withheld = new Set(unanswered.filter((ticket) => !firsts.has(ticket)))
  return {
    accepted: owed.filter((ticket) => willing.has(ticket)),
    unanswered,
    due: owed.filter((ticket) => !withheld.has(ticket)),
  }
}

/** The stored seats, with those of this term brought up to date. Someone who was passed over at once never held one. */
export function seatsHeld(core: Core): HeldSeat[] {
  const { seats } = core.outreach
  const sitting = ownTerm(core)
  if (!sitting) return seats
  const { own } = sitting
  const term = idOf(own.charter)
  const now = new Map(seats.filter((seat) => seat.term === term).map((seat) => [seat.ticket, seat]))
  const list = sitting.term.lists?.seats.listOf(own.key)
  const hasSat = own.leavers.filter(({ ticket, isReplacement }) => {
    const turn = list?.turnOf(ticket)
    return now.has(ticket) || !isReplacement || (turn !== undefined && turn.passed?.number !== turn.from)
  })
  const holders = [
    ...hasSat.map(({ ticket, reason = 'left' }) => ({ ticket, reason })),
    ...own.sitters.map(({ ticket }) => ({ ticket, reason: undefined })),
  ]
  for (const { ticket, reason } of holders) {
    // Finding a ticket's holder reads the whole roster, so it is done once.
    const seat = now.get(ticket) ?? {
      term,
      ticket,
      uid: hasEntered(own, ticket) ? enteredHere(core, own).get(ticket)?.uid : undefined,
    }
    now.set(ticket, { ...seat, reason })
  }
  for (const above of ancestorsOf(sitting.term, own.key)) {
    const firsts = above.leavers.flatMap(({ ticket, isReplacement }) => (isReplacement ? [] : ticket))
    for (const ticket of [...sittingAbove(core, sitting, above).due, ...firsts]) {
      const seat = now.get(ticket)
      if (seat?.uid === undefined || seat.sentTo?.includes(above.key)) continue
      now.set(ticket, { ...seat, sentTo: [...(seat.sentTo ?? []), above.key] })
    }
  }
  return [...seats.filter((seat) => seat.term !== term), ...now.values()]
}
