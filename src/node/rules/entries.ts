// The people that an enrolment enters, and what it says about the term before it.

import { oldCitations } from '../../core/old-versions/index.js'
import { entryOf, isWitnessIn, programOf } from '../../core/records/charter.js'
import { type Charter, isOld } from '../../core/records/kinds.js'
import { idOf } from '../../core/records/signing.js'
import { sortedTexts } from '../../core/selection/census/text-order.js'
import { upgradedBy } from '../../core/term/draw.js'
import { isUpgrade, type Member } from '../../core/term/members.js'
import { checkLineage } from '../../core/term/rules.js'
import { hasEntered, termOf } from '../../core/term/term.js'
import { type Actor, countServed, type Entered, type Entrants, enteredIn, identifiersFor } from './actor.js'
import { latestChanges, listsFor } from './changes.js'
import type { Standing } from './standing.js'
import { areExposed } from './tickets/keys.js'
import { type Openings, openingsUnder, sortedTicketsOf, ticketsOf } from './tickets/openings.js'

const nobody: Entrants = { tickets: [], excluded: 0, aliases: null }

/** Those who have joined our roster since the draw, by the tickets that they would have now. */
function joined(actor: Actor, own: Member): [string, Entered][] {
  const out = own.rounds[0].excludesServed && actor.sittingOut(own.rounds[0])
  return [...enteredIn(actor, own.keyRound)].filter(
    ([ticket, { identifier, isPresent }]) => isPresent && !hasEntered(own, ticket) && !out?.has(identifier),
  )
}

/** The tickets of those who have joined our roster since the draw. */
export function newcomers(actor: Actor, standing: Standing): string[] {
  const { own } = listsFor(actor, standing)
  // Anyone who was ever sent the key of an older term could test an address against a ticket under it.
  const openings = isOld(own.keyRound) && openingsUnder(actor, own.keyRound)
  return sortedTexts(
    joined(actor, own).map(([ticket, { identifier }]) => (openings ? openings.privateTicketOf(identifier) : ticket)),
  )
}

/** What a round has us enter: nothing, our whole roster, or something on top of the term that we sit under. */
function partIn(actor: Actor, { sitting }: Standing, charter: Charter): 'nothing' | 'roster' | Member {
  const { records, self } = actor.ledger
  if (isWitnessIn(charter, self) || isUpgrade(records, charter)) return 'nothing'
  const lists = charter.purpose === 'fill' && sitting && termOf(records, sitting.charter).lists
  return lists ? listsFor(actor, { sitting }).own : 'roster'
}

/** Only an operator's own fill adds their people, since a keeper takes part unasked. */
function addsPeople({ identity }: Actor, charter: Charter): boolean {
  return programOf(charter, identity.key) === programOf(charter, charter.author)
}

/** The identifier behind each ticket of our draw, if a fill needs their aliases. Someone who was erased has none. */
function toAlias(actor: Actor, own: Member, charter: Charter): (string | undefined)[] | undefined {
  if (!checkLineage(actor.ledger.records, charter)?.matching.has(own.key)) return undefined
  const people = enteredIn(actor, own.keyRound)
  return own.entered[0].map((ticket) => people.get(ticket)?.identifier)
}

/** The kind of each of these tickets, in their order. */
function lettersOf(actor: Actor, charter: Charter, openings: Openings, tickets: readonly string[]): string {
  const [{ letterOf }, identifiers] = [actor.kindsUnder(charter), identifiersFor(actor, charter)]
  const letters = new Map(ticketsOf(openings, identifiers).map((ticket, at) => [ticket, letterOf(identifiers[at])]))
  return tickets.map((ticket) => letters.get(ticket)).join('')
}

export function entrantsFor(actor: Actor, standing: Standing, charter: Charter): Entrants {
  const own = partIn(actor, standing, charter)
  if (own === 'nothing') return nobody
  const openings = openingsUnder(actor, charter)
  if (own === 'roster') {
    const tickets = sortedTicketsOf(openings, identifiersFor(actor, charter))
    return {
      ...nobody,
      tickets,
      ...(charter.balance && { kinds: lettersOf(actor, charter, openings, tickets) }),
      excluded: actor.roster.excluded.length + countServed(actor, charter),
    }
  }
  // Someone who has been erased cannot be matched, and stays a person of their own.
  const aliases = toAlias(actor, own, charter)?.map((each, at) => (each ? openings.ticketOf(each) : own.entered[0][at]))
  return { ...nobody, tickets: addsPeople(actor, charter) ? newcomers(actor, standing) : [], aliases: aliases ?? null }
}

/** The changes that our enrolment cites. */
export function citationsFor({ ledger: { records, self } }: Actor, { sitting }: Standing, charter: Charter): string[] {
  if (isWitnessIn(charter, self)) return []
  if (isUpgrade(records, charter)) return oldCitations(records, upgradedBy(records, charter))
  const lists = sitting && termOf(records, sitting.charter).lists
  if (!lists?.members.has(self) || !(charter.renew || checkLineage(records, charter)?.asked.has(self))) return []
  return latestChanges(lists, self, charter).map(idOf).sort()
}

/** Identifiers that have yet to be matched under a round's keys. */
export interface Lookup {
  keyRound: Charter
  identifiers: readonly string[]
}

/**
 * Whether an assembly has its people matched under the keys of `keyRound`. It takes all their matchers in the round, and
 * no other program may hold the only key.
 */
export function isMatchedIn(charter: Charter, keyRound: Charter, key: string): boolean {
  const { matchers = [], unmatched = [] } = keyRound
  const isPrivate =
    matchers.length === 2 || matchers.some((each) => programOf(keyRound, each) === programOf(keyRound, key))
  return isPrivate && matchers.every((each) => entryOf(charter, each)) && !unmatched.includes(key)
}

/** The duties ask every second. `source` is what the identifiers follow from. */
const unmatched = new WeakMap<Openings, { round: string; source: object; identifiers: string[] }>()

/** What must be matched before we can enrol. */
export function lookupsFor(actor: Actor, standing: Standing, charter: Charter): Lookup[] {
  const lookUp = (keyRound: Charter, source: object, all: () => readonly (string | undefined)[]): Lookup[] => {
    if (!isMatchedIn(charter, keyRound, actor.identity.key)) return []
    const openings = openingsUnder(actor, keyRound)
    let known = unmatched.get(openings)
    if (known?.source !== source || known.round !== idOf(charter)) {
      const isDue = (each: string | undefined): each is string =>
        each !== undefined && !each.startsWith('local:') && !openings.isMatched(each)
      known = { round: idOf(charter), source, identifiers: all().filter(isDue) }
      unmatched.set(openings, known)
    }
    return known.identifiers.length > 0 ? [{ keyRound, identifiers: known.identifiers }] : []
  }
  const own = partIn(actor, standing, charter)
  if (own === 'nothing') return []
  const ofJoined = (member: Member): Lookup[] =>
    lookUp(member.keyRound, actor.roster, () => joined(actor, member).map(([, { identifier }]) => identifier))
  const { records, self } = actor.ledger
  if (own !== 'roster') {
    // Those who are added without being matched get private tickets, which a matcher's thief cannot test.
    const matchesAdded = addsPeople(actor, charter) && !areExposed(records, own.keyRound)
    return [
      ...lookUp(charter, actor.roster, () => toAlias(actor, own, charter) ?? []),
      ...(matchesAdded ? ofJoined(own) : []),
    ]
  }
  // Someone who has joined us since the last draw may have sat through another roster. Only its keys can tell.
  const last =
    charter.excludesServed && standing.sitting && termOf(records, standing.sitting.charter).lists?.members.get(self)
  return [
    ...(last ? ofJoined(last) : []),
    ...lookUp(charter, identifiersFor(actor, charter), () => identifiersFor(actor, charter)),
  ]
}
