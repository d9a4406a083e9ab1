// The duties that follow from who sits: keeping each box of mail up to date, and forgetting asks that are settled.

import type { SittingAssembly } from '../../core/round/sitting.js'
import { ancestorsOf, cardOf, cardsOwed, emptyLetter, type Letter } from '../rules/cards.js'
import { answersInTerm } from '../state/answers.js'
import { askKey, asksOfUs } from '../state/asks.js'
import type { Change, Core } from '../state/core.js'
import { ownExplanations } from '../state/explanations.js'
import { newsForChildren } from '../state/news.js'
import { type EnteredPerson, enteredHere, type OwnTerm, ownTerm, requireRoundKey } from '../state/roster-index.js'

function letterUp(core: Core, { term, own }: OwnTerm, above: SittingAssembly): Letter {
  const owed = cardsOwed(own, above)
  if (owed.length === 0) return emptyLetter
  const people = enteredHere(core, own)
  const noted = answersInTerm(core, own)
  const answers = new Map(noted.map((each) => [each.ticket, each]))
  const hasAccepted = (ticket: string): boolean => {
    const { status, notAbove = [] } = answers.get(ticket) ?? {}
    return status === 'accepted' && !notAbove.includes(above.key)
  }
  // Once we ask in waves, most whose turn comes will never serve. So only the details of those who do go up.
  const list = noted.some(({ asked }) => asked) ? term.lists?.seats.listOf(own.key) : undefined
  const unanswered = owed.filter((ticket) => list?.turnOf(ticket) && !hasAccepted(ticket))
  const firsts = new Set(above.sitters.flatMap(({ ticket, isReplacement }) => (isReplacement ? [] : ticket)))
  const withheld = new Set(unanswered.filter((ticket) => !firsts.has(ticket)))
  const sent = owed.filter((ticket) => people.has(ticket) && !withheld.has(ticket))
  const cards = sent.map((ticket) => {
    const { identifier, person } = people.get(ticket) as EnteredPerson
    const { id, name, email, phone } = person
    return cardOf(requireRoundKey(core, own), { identifier, id, name, email, phone })
  })
  const accepted = sent.filter(hasAccepted)
  return {
    ...emptyLetter,
    cards,
    unnamed: owed.filter((ticket) => !people.has(ticket)),
    kept: above.seated.filter((ticket) => core.local.keptSeats.includes(askKey(above.key, ticket))),
    accepted,
    named: accepted.filter((ticket) => answers.get(ticket)?.named),
    unanswered,
  }
}

/** By recipient: all that we have to tell it now. */
function lettersDue(core: Core): Map<string, Letter> {
  if (!core.standing.sitting) return new Map()
  // A box that has nothing more to tell is emptied, so that its recipient keeps no old card.
  const letters = new Map(core.mail.recipients().map((key) => [key, emptyLetter]))
  const sitting = ownTerm(core)
  if (!sitting) return letters
  const { term, own } = sitting
  for (const above of ancestorsOf(term, core.key)) {
    const letter = letterUp(core, sitting, above)
    if (Object.values(letter).some(({ length }) => length > 0)) letters.set(above.key, letter)
  }
  for (const { ticket, owner = core.key } of own.sitters.filter(({ ticket }) => core.local.asks.includes(ticket))) {
    letters.set(owner, { ...emptyLetter, asks: [...(letters.get(owner)?.asks ?? []), ticket] })
  }
  const add = (to: string, more: object): unknown => letters.set(to, { ...(letters.get(to) ?? emptyLetter), ...more })
  for (const [child, news] of newsForChildren(core, sitting)) add(child, { news })
  const explanations = ownExplanations(core)
  for (const key of explanations.length > 0 ? core.ledger.graph.keys() : []) {
    if (key !== core.key) add(key, { explanations })
  }
  return letters
}

/** What the letters last depended on, when none was due. The duties are asked every second. */
const upToDate = new WeakMap<Core, unknown[]>()

export function postLetters(core: Core): Change | undefined {
  const inputs = [core.people, core.local, core.ledger, core.ledger.records.size, core.mail.revision]
  if (upToDate.get(core)?.every((each, at) => each === inputs[at])) return undefined
  const due = [...lettersDue(core)].filter(
    ([to, letter]) => core.ledger.graph.has(to) && !core.mail.hasSent(to, letter),
  )
  if (due.length > 0) return { mail: due.map(([to, contents]) => ({ to, contents })) }
  upToDate.set(core, inputs)
  return undefined
}

/** Forgets an ask once its seat is given up, and a refusal once it is no longer asked for. */
export function forgetAsks(core: Core): Change | undefined {
  const { asks, keptSeats } = core.local
  if (asks.length + keptSeats.length === 0) return undefined
  const seated = ownTerm(core)?.own.seated ?? []
  const standing = asksOfUs(core, true).map(({ key, ticket }) => askKey(key, ticket))
  const local = {
    asks: asks.filter((ticket) => seated.includes(ticket)),
    keptSeats: keptSeats.filter((each) => standing.includes(each)),
  }
  return local.asks.length + local.keptSeats.length < asks.length + keptSeats.length ? { local } : undefined
}
