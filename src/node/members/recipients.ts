// Whom the message goes to, and all that may be filled into it. It is worded where a language is at hand.
import { ensure } from '../../errors.js'
import { listOf, say } from '../../messages/message.js'
import { internationalForm } from '../../roster/formats/phones.js'
import type { Change, Core } from '../state/core.js'
import { Contacts } from '../status/contacts.js'
import { receiptFinder } from '../status/receipts.js'
import { findSitting, resultOf, type SittingMember, sittingTerm } from '../status/result.js'
import { type Answer, placeholderPattern, placeholders, type Template } from '../store/outreach.js'
import { addressColumn, inLines, oneLine } from './entry.js'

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
}

export interface Wording {
  template: Template
  /** The roster's kept columns, which the template may name too. */
  columns: string[]
}

export interface Recipients extends Wording {
  assembly: string
  until: string
  organiser: string
  recipients: Recipient[]
}

export function wordingOf({ people: { roster }, outreach }: Core): Wording {
  const columns = roster.columns?.headings.map(([heading]) => heading) ?? []
  const { questions = [], asksAddress } = outreach.form ?? {}
  const asked = [...(asksAddress ? [addressColumn] : []), ...questions.map(({ label }) => label)]
  return { template: outreach.template, columns: [...new Set([...columns, ...asked])] }
}

/** A part that is given as empty text goes back to the default. */
export function setTemplate(core: Core, given: Template): Change {
  const known = new Set<string>([...placeholders, ...wordingOf(core).columns])
  const inBraces = [...known].map((name) => `{${name}}`)
  const choices = listOf(inBraces, 30)
  const template = { ...core.outreach.template }
  for (const part of ['subject', 'body', 'address'] as const) {
    if (given[part] === undefined) continue
    const text = (part === 'subject' ? oneLine : inLines)(given[part])
    ensure(text.length <= maxTemplateLength, 'usage', say('messageTooLong', { limit: maxTemplateLength }))
    const unknown = [...text.matchAll(placeholderPattern)].find(([, name]) => !known.has(name))?.[0]
    ensure(!unknown, 'usage', say('messageUnknownPlaceholder', { unknown: unknown ?? '', choices }))
    template[part] = text || undefined
  }
  return { outreach: { template } }
}

export async function recipientsOf(
  core: Core,
  { people, status }: { people?: string[]; status?: Answer['status'] },
): Promise<Recipients> {
  const result = resultOf(core)
  const { reading, signedUp } = core.people.roster
  const named = people?.length ? [...new Set(people.map((text) => findSitting(result, text)))] : result.members
  const members = named.filter(({ answer }) => answer.status === (status ?? answer.status))
  const contacts = new Contacts(core, sittingTerm(core))
  await contacts.addColumns(members)
  const receiptOf = receiptFinder(core)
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
    organiser: core.outreach.form?.organiser ?? '',
    recipients: members.map((member) => ({
      ...member,
      ...receiptOf(member),
      language: languages.get(contacts.identifierOf(member.ticket) ?? ''),
      dialled: dialledOf(member.phone),
      above: result.above.flatMap(({ assembly, people }) =>
        people.some(({ ticket }) => ticket === member.ticket) ? assembly : [],
      ),
    })),
  }
}
