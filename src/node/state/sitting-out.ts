// Which of our own people a round leaves out: those who have served, and those who would take over another's seat.

import type { Charter } from '../../core/records/kinds.js'
import { idOf } from '../../core/records/signing.js'
import { servedIn } from '../../core/term/term.js'
import { foldedWords, mayBeOneName } from '../../roster/formats/names.js'
import { type Person, withName } from '../../roster/people/person.js'
import type { Change, Core } from './core.js'
import { type EnteredPerson, enteredHere, openingsHere, ownTerm } from './roster-index.js'

/** Those on our roster who have sat in any assembly of the term, through whichever roster. */
export function servedHere(core: Core): EnteredPerson[] {
  const sitting = core.people.roster.people.length > 0 && ownTerm(core)
  if (!sitting) return []
  const entered = enteredHere(core, sitting.own)
  return [...servedIn(sitting.term)].flatMap((ticket) => entered.get(ticket) ?? [])
}

function uidsServed(core: Core): number[] {
  return servedHere(core)
    .map(({ uid }) => uid)
    .sort((first, second) => first - second)
}

/** The identifiers of those who sit out a charter's term: the one on offer, or the one that we sit under. */
export function sittingOut(core: Core, charter: Charter): ReadonlySet<string> {
  const { people, local } = core
  const own = ownTerm(core)?.own
  const hasBegun = own !== undefined && idOf(own.charter) === idOf(charter)
  const uids = hasBegun ? (local.served?.[idOf(charter)] ?? []) : uidsServed(core)
  return people.cached('sittingOut', [uids.join()], () => {
    const [wanted, identifiers] = [new Set(uids), new Set<string>()]
    for (const [row, uid] of people.everyone()) {
      if (wanted.has(uid)) identifiers.add(people.identifierOf(row)).add(withName(people.identifierOf(row), row))
    }
    return identifiers
  })
}

/** A duty. The old tickets go with their term, and a fill in the new one must still know whom not to add. */
export function noteServed(core: Core): Change | undefined {
  const { binding, offer } = core.standing
  const open = [...binding, ...(offer ? [offer] : [])].filter(({ charter }) => charter.excludesServed)
  if (open.length === 0) return undefined
  const [uids, noted] = [uidsServed(core), core.local.served ?? {}]
  if (open.every(({ id }) => noted[id]?.join() === uids.join())) return undefined
  const own = ownTerm(core)?.own
  const present = Object.entries(noted).filter(([round]) => own && round === idOf(own.charter))
  return { local: { served: Object.fromEntries([...present, ...open.map(({ id }) => [id, uids])]) } }
}

/** Whether both have names, with no word in common, and not spelt nearly alike. A marriage leaves one word. */
export function hasOtherName(one: Person, other: Person): boolean {
  const [words, otherWords] = [one, other].map(({ name = '' }) => foldedWords(name))
  const shareNoWord = words.length > 0 && otherWords.length > 0 && !words.some((word) => otherWords.includes(word))
  return shareNoWord && !mayBeOneName(one.name, other.name)
}

/**
 * The identifiers on today's roster under which somebody else was seated. A ticket is made from an identifier, so whoever
 * is given a sitting member's mailbox or number would be entered as that member.
 */
export function handedOn(core: Core): ReadonlySet<string> {
  const { people } = core
  const sitting = (people.roster.asEntered ?? people.roster.voided) && ownTerm(core)
  if (!sitting) return new Set()
  const { term, own } = sitting
  return people.cached('handedOn', [term], () => {
    const [entered, openings, seated] = [enteredHere(core, own), openingsHere(core, own), new Set(own.seated)]
    const identifiers = new Set<string>()
    for (const [row, uid] of people.everyone()) {
      const plain = people.identifierOf(row)
      const ticket = openings.ticketOf(withName(plain, row))
      if (!seated.has(ticket)) continue
      const holder = entered.get(ticket)
      // Under a number, the name and the address can both have been changed.
      const isHolder = holder?.uid === uid && (plain.startsWith('email:') || !hasOtherName(holder.person, row))
      if (!isHolder) identifiers.add(plain).add(withName(plain, row))
    }
    return identifiers
  })
}
