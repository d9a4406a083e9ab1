// What assemblies tell each other by mail, besides cards: to their children the meeting and who sits, and to everyone
// their explanations. A box can be replaced, so what is erased or withdrawn goes from the others too.

import * as z from 'zod/mini'
import {
  belongsTo,
  type Explanation,
  explanationLimits,
  explanationSchema,
  signExplanation,
  subjectOf,
  type Unsigned,
} from '../../core/audit/explanations.js'
import type { Identity } from '../../core/crypto/signature.js'
import { hex32, isObject, list, text } from '../../core/records/fields.js'
import type { Signed } from '../../core/records/kinds.js'
import { limits } from '../../core/records/limits.js'
import { RecordSet } from '../../core/records/record-set.js'
import { idOf } from '../../core/records/signing.js'
import { hasEntered, parentsIn, type Term } from '../../core/term/term.js'
import { cleanText } from '../../roster/formats/text.js'
import { readLetter } from '../rules/cards.js'
import { hasAnswered, type Meeting, maxMeetingLength } from '../store/outreach.js'
import { Contacts } from './contacts.js'
import type { Core } from './core.js'
import { isErasedName } from './past-members.js'
import { enteredHere, type OwnTerm } from './roster-index.js'
import { answersInTerm } from './seats.js'

const maxNameLength = 500

const newsSchema = z.object({
  /** The id of the round that began the sender's term. */
  term: hex32,
  when: z.optional(text(maxMeetingLength)),
  where: z.optional(text(maxMeetingLength)),
  /** Those whom the child knows too. It supplies their names, so they are gone there as soon as it has erased them. */
  tickets: z._default(list(hex32, limits.maxSeats), []),
  /** The others. Their tickets would show the child the rosters that each person is on. */
  names: list(text(maxNameLength), limits.maxSeats),
})

export interface Parent extends Meeting {
  assembly: string
  /** How many sit in it. */
  seated: number
  /** Those of them who have accepted and agreed to be named. This is the parent's word. */
  names: string[]
}

type News = z.output<typeof newsSchema>

function newsIn(contents: unknown): News | undefined {
  return newsSchema.safeParse(isObject(contents) && contents.news).data
}

/** Empty for a name that is an email address. */
function publicName(name = ''): string {
  const clean = cleanText(name.slice(0, maxNameLength).toWellFormed())
  return clean.includes('@') ? '' : clean
}

/** Those who sit here, have accepted and agreed to be named. */
function panelOf(core: Core, { own }: OwnTerm): { ticket: string; name: string }[] {
  const answers = new Map(answersInTerm(core, own).map((each) => [each.ticket, each]))
  return own.sitters.flatMap(({ ticket, owner = core.key }) => {
    const [noted, letter] = [answers.get(ticket), readLetter(core.mail.from(owner))]
    if (owner !== core.key && core.outreach.forgotten.includes(ticket)) return []
    const isAnswered = noted !== undefined && hasAnswered(noted)
    if (!(isAnswered ? noted.status === 'accepted' && noted.named : letter.named.includes(ticket))) return []
    const person =
      owner === core.key ? enteredHere(core, own).get(ticket)?.person : letter.cards[letter.tickets.indexOf(ticket)]
    const name = publicName(person?.name)
    return name ? { ticket, name } : []
  })
}

/** By child. There is none while we have nothing to tell. */
export function newsForChildren(core: Core, sitting: OwnTerm): [string, News][] {
  const { term, own } = sitting
  const linked = core.ledger.graph.get(core.key)?.children ?? []
  const children = own.children.flatMap((key) => (linked.includes(key) && term.assemblies.get(key)) || [])
  const panel = children.length > 0 ? panelOf(core, sitting) : []
  const { when, where } = core.outreach.meeting ?? {}
  if (!when && !where && panel.length === 0) return []
  return children.map((child) => {
    const seated = new Set(child.seated)
    const isKnown = ({ ticket }: { ticket: string }): boolean => seated.has(ticket) || hasEntered(child, ticket)
    const tickets = panel.filter(isKnown).map(({ ticket }) => ticket)
    const names = panel.filter((each) => !isKnown(each)).map(({ name }) => name)
    return [child.key, { term: idOf(own.charter), when, where, tickets: tickets.sort(), names: names.sort() }]
  })
}

/** Our parents in this term, each with what it has told us. One that is no longer linked could not send a correction. */
export function parentsOf(core: Core, sitting: OwnTerm): Parent[] {
  const { term } = sitting
  const linked = core.ledger.graph.get(core.key)?.parents ?? []
  // A parent may not have heard yet of someone whom this program has erased.
  const isErased = (name: string): boolean =>
    core.program.some(({ people }) => isErasedName(people.roster.erased, name))
  return parentsIn(term, core.key).flatMap((key) => {
    const [parent, news] = [term.assemblies.get(key), newsIn(core.mail.from(key))]
    if (!parent || !linked.includes(key)) return []
    const { tickets = [], names = [] } = news?.term === idOf(parent.charter) ? news : {}
    const [contacts, seated] = [new Contacts(core, sitting), parent.seated.length]
    const listed = new Set(tickets)
    const ours = parent.seated.filter((ticket) => listed.has(ticket))
    const known = ours.flatMap((ticket) => publicName(contacts.detailsOf(ticket).name) || [])
    const shown = [...known, ...names.filter((name) => !isErased(name))].slice(0, seated).sort()
    return { assembly: parent.name, when: news?.when, where: news?.where, seated, names: shown }
  })
}

/** Whether the letter that replaces another tells of an erasure, or lacks someone whom the earlier one had. */
export function dropsSomeone(earlier: unknown, later: unknown): boolean {
  const peopleIn = (contents: unknown): Set<string> => {
    const { tickets, held } = readLetter(contents)
    return new Set([...tickets, ...held, ...(newsIn(contents)?.names ?? [])])
  }
  const [remaining, wereErased] = [peopleIn(later), new Set(readLetter(earlier).unnamed)]
  const isErasure = readLetter(later).unnamed.some((ticket) => !wereErased.has(ticket))
  return isErasure || [...peopleIn(earlier)].some((each) => !remaining.has(each))
}

const mailed = list(explanationSchema, explanationLimits.maxByAuthor)

/** Each is signed again once our key has been replaced. */
const signed = new WeakMap<Unsigned, { by: Identity; explanation: Explanation }>()

export function ownExplanations({ identity, outreach }: Core): Explanation[] {
  return (outreach.explanations ?? []).map((each) => {
    const known = signed.get(each)
    const explanation = known?.by === identity ? known.explanation : signExplanation(identity, each)
    signed.set(each, { by: identity, explanation })
    return explanation
  })
}

function explanationsBy(core: Core, key: string): Explanation[] {
  if (key === core.key) return ownExplanations(core)
  // An assembly that is no longer linked could not withdraw what it said.
  const contents = core.ledger.graph.has(key) && core.mail.from(key)
  const sent = isObject(contents) && contents.explanations ? mailed.safeParse(contents.explanations).data : []
  return sent?.filter(({ author }) => author === key) ?? []
}

/** Those for a term's transcript. Each assembly's first comes before any second, so that none can crowd out another. */
export function explanationsOf(core: Core, term: Term, held: Signed[]): Explanation[] {
  let published: RecordSet | undefined
  // It must hold by the keys that we know, and by those that an auditor will find in the transcript.
  const isSound = (each: Explanation): boolean => {
    published ??= new RecordSet(held)
    return belongsTo(core.ledger.records, term, each) && belongsTo(published, term, each)
  }
  const placed = [...(term.lists ? term.assemblies.keys() : [])].flatMap((key) => {
    const sound = explanationsBy(core, key).filter(isSound)
    return [...new Map(sound.map((each) => [subjectOf(each), each])).values()].map((each, place) => ({ each, place }))
  })
  placed.sort((first, second) => first.place - second.place)
  return placed.slice(0, explanationLimits.maxInTranscript).map(({ each }) => each)
}
