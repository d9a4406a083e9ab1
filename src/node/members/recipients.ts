// Whom the message goes to, and all that may be filled into it. It is worded where a language is at hand.

import type { Kind } from '../../core/selection/census/kinds.js'
import { servedIn } from '../../core/term/term.js'
import { ensure } from '../../errors.js'
import { listOf, say } from '../../messages/message.js'
import { internationalForm } from '../../roster/formats/phones.js'
import { Contacts } from '../state/contacts.js'
import type { Change, Core } from '../state/core.js'
import { headingsOf } from '../state/kinds.js'
import { receiptFinder } from '../status/listings.js'
import { findSitting, matching, type Result, resultOf, type SittingMember, sittingTerm } from '../status/result.js'
import { askedOf, findAmong } from '../status/wave.js'
import {
  askingPlaceholders,
  hasAnswered,
  type LetterKind,
  placeholderPattern,
  placeholders,
  type Template,
} from '../store/outreach.js'
import { addressColumn, inLines, oneLine } from './form.js'
import type { InputOf, recipientsInput } from './inputs.js'
import { shownReplyCode } from './reply-code.js'

const maxTemplateLength = 5000

export interface Recipient extends SittingMember {
  receipt?: string
  /** Opens the public notice with their receipt. */
  link?: string
  /** Of the form, if they signed up. */
  language?: string
  /** Their phone number with its country's code, if that is known. */
  dialled?: string
  /** Where else they sit. */
  above: string[]
  /** Set while a wave waits for their answer. They then get its letter, and `above` is where else they could sit. */
  asking?: { place: number; isSitting: boolean; until: string; code: string; kind?: Kind }
  /** They have left their seat, and get the letter for that. */
  leaving?: true
}

export interface Wording {
  template: Template
  /** The roster's kept columns, which the template may name too. */
  columns: string[]
}

export interface Recipients extends Wording, Pick<Result, 'meeting'> {
  meetingsAbove: Omit<Result['parents'][number], 'names' | 'seated'>[]
  assembly: string
  until: string
  organiser: string
  /** Where a letter's code can be typed, if this program serves that page. */
  replyPage?: string
  recipients: Recipient[]
}

export function wordingOf(core: Core): Wording {
  const { outreach } = core
  const { questions = [], asksAddress } = outreach.form ?? {}
  const asked = [...(asksAddress ? [addressColumn] : []), ...questions.map(({ label }) => label)]
  return { template: outreach.template, columns: [...new Set([...headingsOf(core), ...asked])] }
}

/** A part that is given as empty text goes back to the default. */
export function setTemplate(core: Core, given: Omit<Template, LetterKind>, kind?: LetterKind): Change {
  const known = new Set<string>([
    ...placeholders,
    ...(kind === 'asking' ? askingPlaceholders : []),
    ...wordingOf(core).columns,
  ])
  const inBraces = [...known].map((name) => `{${name}}`)
  const choices = listOf(inBraces, 30)
  const template = { ...core.outreach.template }
  for (const part of ['subject', 'body', 'address'] as const) {
    if (given[part] === undefined) continue
    const text = (part === 'subject' ? oneLine : inLines)(given[part])
    ensure(text.length <= maxTemplateLength, 'usage', say('messageTooLong', { limit: maxTemplateLength }))
    const unknown = [...text.matchAll(placeholderPattern)].find(([, name]) => !known.has(name))?.[0]
    ensure(!unknown, 'usage', say('messageUnknownPlaceholder', { unknown: unknown ?? '', choices }))
    if (kind && part !== 'address') template[kind] = { ...template[kind], [part]: text || undefined }
    else template[part] = text || undefined
  }
  return { outreach: { template } }
}

/** Those who have left a seat here, or were passed over. */
function leaversIn({ left, members, number }: Result): (SittingMember & { leaving: true })[] {
  const seated = new Set(members.map(({ ticket }) => ticket))
  return left.flatMap(({ answer = { status: 'to-contact', named: false }, ...person }) =>
    seated.has(person.ticket) ? [] : { ...person, answer, from: [], since: number, isNew: false, leaving: true },
  )
}

/**
 * With no `people`, it is for those whose answer an open wave awaits, or else for those who sit. With `left`, it is for
 * those who have left a seat that they had taken.
 */
export async function recipientsOf(
  core: Core,
  { people, status, left }: InputOf<typeof recipientsInput>,
): Promise<Recipients> {
  const result = resultOf(core)
  const { reading, signedUp } = core.people.roster
  const asked = askedOf(core)
  const open = asked.filter(({ answer }) => answer.askedUntil)
  const awaited = new Map(open.flatMap((each) => (hasAnswered(each.answer) ? [] : [[each.ticket, each] as const])))
  const usual =
    open.length > 0 && status !== 'accepted' && status !== 'declined' ? [...awaited.values()] : result.members
  const leavers = leaversIn(result)
  const present = [...result.members, ...awaited.values()]
  const find = (text: string): SittingMember =>
    matching(leavers, text).length > 0 && (left || matching(present, text).length === 0)
      ? findSitting({ members: leavers, name: result.name }, text)
      : findAmong(result, [...awaited.values()], [text])[0]
  const unserved = new Set(result.left.flatMap(({ ticket, reason }) => (reason === 'served' ? [] : ticket)))
  for (const ticket of servedIn(sittingTerm(core).term)) unserved.delete(ticket)
  const served = leavers.filter(({ ticket }) => !unserved.has(ticket))
  const named = people?.length ? [...new Set(people.map(find))] : left ? served : usual
  const members = named.filter(({ answer }) => answer.status === (status ?? answer.status))
  const contacts = new Contacts(core, sittingTerm(core))
  await contacts.addColumns(members)
  const receiptOf = receiptFinder(core)
  const askingOf = ({ ticket }: SittingMember): Partial<Recipient> => {
    const [person, wave] = [awaited.get(ticket), contacts.notedFor(ticket)?.asked]
    if (!person || !wave) return {}
    const { place, isSitting, couldSitIn, kind } = person
    return { above: couldSitIn, asking: { place, isSitting, kind, until: wave.until, code: shownReplyCode(wave.code) } }
  }
  const languages = new Map(signedUp?.map(({ identifier, language }) => [identifier, language]))
  // The library is large, and a number that starts with its country's code does without it.
  const country = reading?.options.country
  const international = country === undefined ? undefined : await internationalForm(country)
  const dialledOf = (phone = ''): string | undefined =>
    international?.(phone) ?? /^\+[1-9]\d{6,14}$/.exec(phone.replace(/\(0\)|[ ()./-]/g, '').replace(/^00/, '+'))?.[0]
  return {
    ...wordingOf(core),
    assembly: result.name,
    until: result.term.until,
    meeting: result.meeting,
    meetingsAbove: result.parents.map(({ assembly, when, where }) => ({ assembly, when, where })),
    organiser: core.outreach.form?.organiser ?? '',
    recipients: members.map((member) => ({
      ...member,
      ...receiptOf(member),
      language: languages.get(contacts.identifierOf(member.ticket) ?? ''),
      dialled: dialledOf(member.phone),
      above: result.above.flatMap(({ assembly, people }) =>
        people.some(({ ticket }) => ticket === member.ticket) ? assembly : [],
      ),
      ...askingOf(member),
    })),
  }
}
