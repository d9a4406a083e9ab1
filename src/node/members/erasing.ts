// Forgetting someone: their row, their entries in the queue, and their status and note.

import { ticketOf } from '../../core/crypto/tickets.js'
import { say } from '../../messages/message.js'
import { findOne, findPeople, type Person } from '../../roster/people/person.js'
import type { Core } from '../state/core.js'
import { ownTerm, requireRoundKey } from '../state/roster-index.js'
import { Contacts } from '../status/contacts.js'
import { matching, resultOf } from '../status/result.js'
import type { Outreach, StoredAnswer } from '../store/outreach.js'
import { asPeople } from './queue.js'
import { type RosterChange, replaceMembers } from './roster-edits.js'
import { nameWords } from './roster-merge.js'

/** Finds people from other assemblies' rosters for whom we have noted an answer. */
function answeredAs(core: Core, text: string): Person[] {
  const sitting = core.outreach.answers.length > 0 && ownTerm(core)
  if (!sitting) return []
  const { members, left } = resultOf(core)
  const found = matching([...members, ...left], text).filter(({ answer }) => answer?.date || answer?.note)
  const contacts = new Contacts(core, sitting)
  return found.map(({ ticket, name, email, phone }) => ({
    id: ticket.slice(0, 12),
    name,
    email,
    phone,
    shared: contacts.identifierOf(ticket) ?? ticket,
  }))
}

/** `uids` are those of the same people, if they are ours. An answer from before its holder's card came has only a ticket. */
function answersWithout(core: Core, identifiers: string[], uids = new Set<number>()): StoredAnswer[] {
  const { answers } = core.outreach
  const sitting = answers.length > 0 && ownTerm(core)
  const contacts = sitting && new Contacts(core, sitting)
  const roundKey = sitting && requireRoundKey(core, sitting.own)
  const gone = new Set([...identifiers, ...(roundKey ? identifiers.map((each) => ticketOf(roundKey, each)) : [])])
  // A card's `local:` identifier ends in a name.
  const isGone = (identifier = ''): boolean =>
    gone.has(identifier) || identifiers.some((each) => each.startsWith('local:') && identifier.startsWith(`${each}:`))
  return answers.filter(({ ticket, uid, identifier }) => {
    const today = contacts ? contacts.identifierOf(ticket) : ticket
    // After a repair that lost the roster, the same person has another uid.
    if (uid !== undefined) return !uids.has(uid) && !identifiers.includes(today ?? '')
    return ![ticket, identifier, today].some(isGone)
  })
}

function without(core: Core, gone: Person[]): Partial<Outreach> | undefined {
  const { outreach } = core
  const contactsOf = (person: Partial<Person>): string[] =>
    [person.email, person.phone].flatMap((each) => (each ? `${nameWords(person)}\n${each}` : []))
  const contacts = new Set(gone.flatMap(contactsOf))
  const waiting = outreach.waiting.filter((entry) => !contactsOf(entry).some((each) => contacts.has(each)))
  const identifiers = gone.map((person) => core.people.identifierOf(person))
  const [rows, uids] = [new Set(gone), new Set<number>()]
  for (const [row, uid] of outreach.answers.length > 0 ? core.people.everyone() : []) if (rows.has(row)) uids.add(uid)
  const answers = answersWithout(core, identifiers, uids)
  return waiting.length + answers.length < outreach.waiting.length + outreach.answers.length
    ? { waiting, answers }
    : undefined
}

/** Erases people, whether they are on the roster, are former members, wait in the queue, or only have an answer. */
export async function removeMembers(core: Core, texts: string[]): Promise<RosterChange> {
  let removed: Person[] = []
  const change = await replaceMembers(
    core,
    async ({ people, former }) => {
      // An entry's number is no member's id, and a slip must not erase a stranger.
      const entries = asPeople(core.outreach.waiting).map((entry) => ({ ...entry, id: `#${entry.id}` }))
      const find = (text: string): Person => {
        const list = [people, former, entries].find((each) => findPeople(each, text).length > 0)
        const others = list ? [] : answeredAs(core, text)
        return others.length === 1 ? others[0] : findOne(list ?? others, text, say('membersOnRoster'))
      }
      const gone = new Set(texts.map(find))
      removed = await core.store.withColumns([...gone])
      const stays = (person: Person): boolean => !gone.has(person)
      const rest = without(core, [...gone])
      const chosen = new Set(entries.filter((entry) => gone.has(entry)).map(({ number }) => number))
      const waiting = (rest?.waiting ?? core.outreach.waiting).filter(({ number }) => !chosen.has(number))
      const outreach = rest || chosen.size > 0 ? { ...rest, waiting } : undefined
      return { people: people.filter(stays), former: former.filter(stays), outreach }
    },
    { erase: true },
  )
  return { ...change, removed }
}

/**
 * Erases the answers of people who were removed from another assembly of this program, unless they are on this one's
 * roster.
 */
export function forgetAnswers(core: Core, identifiers: string[]): Promise<void> {
  return core.change(() => {
    const own = new Set(core.outreach.answers.length > 0 ? Object.values(core.people.entries).flat() : [])
    const outsiders = identifiers.filter((each) => !own.has(each))
    const answers = answersWithout(core, outsiders)
    return answers.length < core.outreach.answers.length ? { outreach: { answers }, erases: ['outreach'] } : {}
  })
}
