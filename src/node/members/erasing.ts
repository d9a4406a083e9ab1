// Forgetting someone. Other assemblies learn of it from our next letters. See "Erasing" in docs/privacy.md.

import { withEnglish } from '../../messages/english.js'
import { listOf, say } from '../../messages/message.js'
import type { Person } from '../../roster/people/person.js'
import { Contacts } from '../state/contacts.js'
import type { Core } from '../state/core.js'
import { withMarker } from '../state/markers.js'
import { ownTerm } from '../state/roster-index.js'
import { seatsHeld } from '../state/seats.js'
import type { Markers } from '../store/layout.js'
import type { Outreach } from '../store/outreach.js'
import { type Found, heldFinder, type Traces, tracesOf } from './holdings.js'
import { type RosterChange, replaceMembers } from './roster-edits.js'

/** `senders` are the names of the assemblies that have sent us their card. */
type Erased = Found & Traces & { senders: string[] }

function outreachWithout(core: Core, gone: Erased[]): Partial<Outreach> {
  const { waiting, answers, forgotten } = core.outreach
  const theirs = new Set<object>(gone.flatMap((each) => [...each.entries, ...each.answers]))
  const seats = new Set(gone.flatMap((each) => each.seats.map(({ term, ticket }) => term + ticket)))
  return {
    waiting: waiting.filter((each) => !theirs.has(each)),
    answers: answers.filter((each) => !theirs.has(each)),
    seats: seatsHeld(core).map((seat) =>
      seats.has(seat.term + seat.ticket) ? { term: seat.term, ticket: seat.ticket, reason: seat.reason } : seat,
    ),
    // Someone on our own roster may be on a child's too, which would go on sending their card.
    forgotten: [
      ...new Set([
        ...forgotten,
        ...gone.flatMap(({ tickets, member, senders }) => (member && senders.length === 0 ? [] : tickets)),
      ]),
    ],
  }
}

async function markersWith(core: Core, gone: Erased[]): Promise<Markers | undefined> {
  let erased = core.people.roster.erased
  for (const { member, uid, earlier } of gone) {
    if (!member || uid === undefined) continue
    const { salt, markers } = withMarker(erased, [...(await core.store.withColumns([member])), ...earlier], {
      uid,
    })
    // A row that was merged into theirs stays out with them.
    erased = { salt, markers: markers.map((each) => (each.mergedInto === uid ? { marks: each.marks, uid } : each)) }
  }
  return erased
}

/** The names of the other assemblies that hold these people's details: those that we sent them, and those that sent them. */
function elsewhere(core: Core, gone: Erased[]): { above: string[]; below: string[] } {
  const above = gone.flatMap(({ seats }) => seats.flatMap(({ sentTo = [] }) => sentTo))
  return {
    above: [...new Set(above)].flatMap((key) => core.ledger.profileOf(key)?.name ?? []),
    below: [...new Set(gone.flatMap(({ senders }) => senders))],
  }
}

/** Erases people, whether they are on the roster, are former members, wait in the queue, or came from another assembly. */
export async function removeMembers(core: Core, texts: string[]): Promise<RosterChange> {
  let removed: Person[] = []
  let others: ReturnType<typeof elsewhere> = { above: [], below: [] }
  const change = await replaceMembers(
    core,
    async ({ people, former }) => {
      const found = new Map(texts.map(heldFinder(core)).map((each) => [each.id, each]))
      const sitting = ownTerm(core)
      const contacts = sitting && new Contacts(core, sitting)
      const gone = [...found.values()].map((each): Erased => {
        const traces = tracesOf(core, each)
        return { ...each, ...traces, senders: traces.tickets.flatMap((ticket) => contacts?.sendersOf(ticket) ?? []) }
      })
      const rows = gone.map(({ member, id, name, email, phone }) => member ?? { id, name, email, phone })
      removed = await core.store.withColumns(rows)
      others = elsewhere(core, gone)
      const goneRows = new Set(rows)
      const stays = (person: Person): boolean => !goneRows.has(person)
      return {
        people: people.filter(stays),
        former: former.filter(stays),
        erased: await markersWith(core, gone),
        outreach: outreachWithout(core, gone),
      }
    },
    { erase: true },
  )
  await core.dropDamagedCopies()
  const { above, below } = others
  const warnings = [
    ...change.warningsSaid,
    ...(above.length > 0 ? [say('erasureGoesUp', { names: listOf(above) })] : []),
    ...(below.length > 0 ? [say('erasureGoesDown', { names: listOf(below) })] : []),
  ]
  return { ...change, removed, ...withEnglish('warnings', warnings) }
}
