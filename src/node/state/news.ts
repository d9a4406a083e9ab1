// What an assembly tells its children by mail: when and where it meets, and who sits in it. A box can be replaced, so a
// name that is erased goes from the children too. See "News" in protocol/conduct.md.

import * as z from 'zod/mini'
import { hex32, isObject, list, text } from '../../core/records/fields.js'
import { limits } from '../../core/records/limits.js'
import { idOf } from '../../core/records/signing.js'
import { parentsIn } from '../../core/term/term.js'
import { cleanText } from '../../roster/formats/text.js'
import { readLetter } from '../rules/cards.js'
import { hasAnswered, type Meeting, maxMeetingLength } from '../store/outreach.js'
import type { Core } from './core.js'
import { isErasedName } from './markers.js'
import { enteredHere, type OwnTerm } from './roster-index.js'
import { answersInTerm } from './seats.js'

const maxNameLength = 500

const newsSchema = z.object({
  /** The id of the round that began the sender's term. */
  term: hex32,
  when: z.optional(text(maxMeetingLength)),
  where: z.optional(text(maxMeetingLength)),
  /** With no tickets, which would show everyone the rosters that each person is on. */
  names: list(text(maxNameLength), limits.maxSeats),
})

export interface Parent extends Meeting {
  assembly: string
  /** How many sit in it. */
  seated: number
  /** Those of them who have accepted and agreed to be named. This is the parent's word. */
  names: string[]
}

/** Those who sit here, have accepted and agreed to be named. A name that is an email address is left out. */
function panelOf(core: Core, { own }: OwnTerm): string[] {
  const answers = new Map(answersInTerm(core, own).map((each) => [each.ticket, each]))
  const names = own.sitters.flatMap(({ ticket, owner = core.key }) => {
    const [noted, letter] = [answers.get(ticket), readLetter(core.mail.from(owner))]
    if (owner !== core.key && core.outreach.forgotten.includes(ticket)) return []
    const isAnswered = noted !== undefined && hasAnswered(noted)
    if (!(isAnswered ? noted.status === 'accepted' && noted.named : letter.named.includes(ticket))) return []
    const person =
      owner === core.key ? enteredHere(core, own).get(ticket)?.person : letter.cards[letter.tickets.indexOf(ticket)]
    return cleanText((person?.name ?? '').slice(0, maxNameLength).toWellFormed())
  })
  return names.filter((name) => name !== '' && !name.includes('@')).sort()
}

/** By child. There is none while we have nothing to tell. */
export function newsForChildren(core: Core, sitting: OwnTerm): [string, z.output<typeof newsSchema>][] {
  const linked = core.ledger.graph.get(core.key)?.children ?? []
  const children = sitting.own.children.filter((key) => linked.includes(key))
  if (children.length === 0) return []
  const news = { term: idOf(sitting.own.charter), ...core.outreach.meeting, names: panelOf(core, sitting) }
  return news.when || news.where || news.names.length > 0 ? children.map((key) => [key, news]) : []
}

/** Our parents in this term, each with what it has told us. One that is no longer linked could not send a correction. */
export function parentsOf(core: Core, { term }: OwnTerm): Parent[] {
  const linked = core.ledger.graph.get(core.key)?.parents ?? []
  return parentsIn(term, core.key).flatMap((key) => {
    const [parent, contents] = [term.assemblies.get(key), core.mail.from(key)]
    if (!parent || !linked.includes(key)) return []
    const news = newsSchema.safeParse(isObject(contents) && contents.news).data
    const seated = parent.seated.length
    const names = news?.term === idOf(parent.charter) ? news.names.slice(0, seated) : []
    // The parent may not have heard yet of someone whom we have erased.
    const shown = names.filter((name) => !isErasedName(core.people.roster.erased, name))
    return { assembly: parent.name, when: news?.when, where: news?.where, seated, names: shown }
  })
}
