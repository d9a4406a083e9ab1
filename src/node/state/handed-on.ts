// A ticket is made from an identifier, so whoever is given a sitting member's mailbox would be entered as that member.

import { withName } from '../../roster/people/person.js'
import type { Core } from './core.js'
import { enteredHere, type OwnTerm, openingsHere, ownTerm, type People } from './roster-index.js'

const none: ReadonlySet<string> = new Set()
const found = new WeakMap<People, { term: OwnTerm['term']; identifiers: Set<string> }>()

/** The identifiers on today's roster under which somebody else was seated. */
export function handedOn(core: Core): ReadonlySet<string> {
  const { people } = core
  const sitting = (people.roster.asEntered ?? people.roster.voided) && ownTerm(core)
  if (!sitting) return none
  const { term, own } = sitting
  const earlier = found.get(people)
  if (earlier?.term === term) return earlier.identifiers
  const [entered, openings, seated] = [enteredHere(core, own), openingsHere(core, own), new Set(own.seated)]
  const identifiers = new Set<string>()
  for (const [row, uid] of people.everyone()) {
    const plain = people.identifierOf(row)
    const ticket = openings.ticketOf(withName(plain, row))
    if (seated.has(ticket) && entered.get(ticket)?.uid !== uid) identifiers.add(plain).add(withName(plain, row))
  }
  found.set(people, { term, identifiers })
  return identifiers
}
