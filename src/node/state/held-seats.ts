// Who holds and has held a seat here, in every term, and whose details go to which assembly above.

import { isOld } from '../../core/records/kinds.js'
import { idOf } from '../../core/records/signing.js'
import type { SittingAssembly } from '../../core/round/sitting.js'
import { hasEntered } from '../../core/term/term.js'
import { ancestorsOf, cardsOwed } from '../rules/cards.js'
import { type HeldSeat, today } from '../store/outreach.js'
import { answersInTerm } from './answers.js'
import type { Core } from './core.js'
import { enteredHere, type OwnTerm, ownTerm } from './roster-index.js'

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
