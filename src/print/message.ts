// The one message, filled in for each person, and the links that hand it to the organiser's own apps.

import { kindSaid } from '../core/selection/census/kinds.js'
import type { Texts } from '../messages/languages.js'
import { addressColumn } from '../node/members/form.js'
import type { Recipient, Recipients, Wording } from '../node/members/recipients.js'
import { scopeOfHost } from '../node/network/addresses.js'
import {
  type askingPlaceholders,
  type LetterKind,
  letterKindOf,
  type Meeting,
  placeholderPattern,
  type placeholders,
  type Template,
} from '../node/store/outreach.js'
import { withSource } from '../roster/exports.js'
import { parseAddress } from '../roster/formats/address.js'
import { fold } from '../roster/formats/text.js'

export type Parts = Required<Omit<Template, LetterKind>>

export interface Letter extends Parts {
  /** Opens the page on which they answer a wave. */
  replyLink?: string
  to: Recipient
  /** Those of the language that it is in. */
  texts: Texts
  /** Each opens an app with the message in it. None sends anything, or goes to a server. */
  links: { mail?: string; sms?: string; chat?: string }
}

export function templateIn(texts: Texts, { template, columns }: Wording, kind?: LetterKind): Parts {
  const usual = kind ? texts.letterTexts[kind] : texts.letterTexts
  const { subject = usual.subject, body = usual.body } = ownWords(template, kind)
  return { subject, body, address: template.address ?? guessAddress(columns) }
}

/** What the organiser has written for the usual letter, or for one of the others. */
export function ownWords(template: Template, kind?: LetterKind): Pick<Template, 'subject' | 'body'> {
  return kind ? (template[kind] ?? {}) : template
}

/** Whether a link works only on the network where it was made. */
export function isNearbyOnly(link: string): boolean {
  const host = new URL(link).hostname.replace(/^\[|\]$/g, '')
  return scopeOfHost(host) !== 'internet' || !/[.:]/.test(host)
}

function askingValues({ asking }: Recipient, { replyPage: page }: Recipients, texts: Texts): Record<string, string> {
  if (!asking) return {}
  const { place, isSitting, until, code, kind } = asking
  const words = texts.letterTexts.asking
  const reply = page ? [words.online({ link: page + code }), words.typed({ page, code })] : []
  const waiting = kind ? words.waitingByKind({ place, kind: kindSaid(kind) }) : words.waiting({ place })
  return {
    standing: isSitting ? words.drawn : waiting,
    deadline: texts.formats.formatDate(until),
    reply: [...reply, ...(page && isNearbyOnly(page) ? [words.nearby] : [])].join('\n'),
  } satisfies Record<(typeof askingPlaceholders)[number], string>
}

/** Fills in a template in one pass, so that braces in a name stay. A line whose placeholders are all empty is left out. */
function filled(template: string, values: Map<string, string>): string {
  const lines = template.split('\n').flatMap((line) => {
    const names = [...line.matchAll(placeholderPattern)].map(([, name]) => name)
    if (names.length > 0 && !names.some((name) => values.get(name))) return []
    return line.replace(placeholderPattern, (_, name: string) => values.get(name) ?? '').trim()
  })
  return lines
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .trim()
    .toWellFormed()
}

/** Puts text on one line, without control characters. Details from another node may hold anything. */
export function oneLine(text = ''): string {
  return text.replace(/[\s\p{Cc}\u202a-\u202e\u2066-\u2069]+/gu, ' ').trim()
}

function linksTo({ email, phone = '', dialled }: Recipient, subject: string, body: string): Letter['links'] {
  const address = parseAddress(oneLine(email).toWellFormed())
  const number = dialled ?? /^\+?\d{6,15}$/.exec(phone.replace(/[ ()./-]/g, ''))?.[0]
  const [title, text, mail] = [subject, body, body.replaceAll('\n', '\r\n')].map(encodeURIComponent)
  return {
    mail: address && `mailto:${encodeURIComponent(address).replace('%40', '@')}?subject=${title}&body=${mail}`,
    sms: number && `sms:${number}?body=${text}`,
    // Not wa.me, whose server would see the receipt. Without a country's code, the app asks whom it is for.
    chat: number && `whatsapp://send?${dialled ? `phone=${dialled.slice(1)}&` : ''}text=${text}`,
  }
}

function timeAndPlace({ when, where }: Meeting): string {
  return [when, where].filter(Boolean).join(', ')
}

function messageTo(to: Recipient, all: Recipients, texts: Texts): Letter {
  const { formatDate, allOf } = texts.formats
  const ours: Record<(typeof placeholders)[number], string | undefined> = {
    name: to.name,
    email: to.email,
    phone: to.phone,
    receipt: to.link ?? to.receipt,
    whereToCheck: to.receipt && !to.link ? texts.letterTexts.whereToCheck : undefined,
    assembly: all.assembly,
    until: formatDate(to.until ?? all.until),
    above: allOf(to.above),
    meeting: timeAndPlace(all.meeting),
    meetingAbove: all.meetingsAbove
      .filter((each) => to.above.includes(each.assembly) && timeAndPlace(each))
      .map((each) => `${timeAndPlace(each)} (${each.assembly})`)
      .join('; '),
    organiser: all.organiser,
  }
  const values = new Map([
    ...Object.entries(to.other ?? {}),
    ...Object.entries(ours).map(([name, value]): [string, string] => [name, oneLine(value)]),
    ...Object.entries(askingValues(to, all, texts)),
  ])
  const template = templateIn(texts, all, letterKindOf(to))
  const subject = oneLine(filled(template.subject, values))
  const body = filled(template.body, values)
  return {
    to,
    texts,
    subject,
    body,
    address: filled(template.address, values),
    links: linksTo(to, subject, body),
    ...(to.asking && all.replyPage && { replyLink: all.replyPage + to.asking.code }),
  }
}

/** A message for each known recipient. Until the organiser writes one, it is in the language that they signed up in. */
export async function messagesFor(
  all: Recipients,
  texts: Texts,
  textsIn: (language: string) => Promise<Texts>,
): Promise<Letter[]> {
  const languageOf = ({ language, ...to }: Recipient): string | undefined => {
    const { subject, body } = ownWords(all.template, letterKindOf(to))
    return subject === undefined && body === undefined ? language : undefined
  }
  const languages = [...new Set(all.recipients.flatMap((to) => languageOf(to) ?? []))]
  const loaded = await Promise.all(languages.map((language) => textsIn(language).catch(() => texts)))
  return all.recipients
    .filter(({ id }) => id !== undefined)
    .map((to) => messageTo(to, all, loaded[languages.indexOf(languageOf(to) ?? '')] ?? texts))
}

export function asData({ texts, ...message }: Letter): Omit<Letter, 'texts'> & { locale: string } {
  return { ...message, locale: texts.formats.locale }
}

/** For a mail merge. The roster's own columns follow ours. */
export function mergeRows(messages: Letter[]): (string | undefined)[][] {
  const headings = ['name', 'email', 'phone', 'postal address', 'subject', 'message', 'status', 'receipt', 'link']
  const isAsking = messages.some(({ to }) => to.asking)
  if (isAsking) headings.push('id', 'place', 'answer by', 'reply code', 'reply link')
  const rows = messages.map(({ to, address, subject, body, replyLink }) => {
    const asking = isAsking ? [to.id, to.asking?.place.toString(), to.asking?.until, to.asking?.code, replyLink] : []
    const details = [to.name, to.email, to.phone].map(oneLine)
    return [...details, address, subject, body, to.answer.status, to.receipt, to.link, ...asking]
  })
  const people = messages.map(({ to }) => to)
  return withSource([headings, ...rows], people)
}

// Headings as `fold` gives them.
const headings = {
  street:
    /^((postal|home|mailing|street|primary) )?(address|street)( ?(line )?\d)?$|^(post)?(anschrift|adresse)( postale| \d)?$|^stra(ss|ß)e( (und )?(hausnummer|hausnr|nr))?$|^(rue|calle|domicilio|direccion( postal)?)$/,
  number: /^(house (number|no)|hausnummer|hausnr)$/,
  postcode: /^(primary )?(post ?code|postal code|zip( ?code)?|plz|postleitzahl|code postal|codigo postal|cp)$/,
  town: /^(primary )?(town|city|town city|ort|wohnort|stadt|ville|commune|localite|ciudad|localidad|poblacion|municipio)$/,
  country: /^(country|land|pays|pais)$/,
}

/** Guesses the postal address's template from the headings, which may be both a file's and the sign-up form's. */
function guessAddress(columns: string[]): string {
  const [streets, [number = ''], [postcode = ''], [town = ''], [country = '']] = Object.values(headings).map(
    (pattern) =>
      columns.filter((column) => !/[{}\n]/.test(column) && pattern.test(fold(column))).map((column) => `{${column}}`),
  )
  if (streets.length === 0) return ''
  // The headings' language says more about where people live than the reader's does.
  const first = streets.find((street) => street !== `{${addressColumn}}`) ?? streets[0]
  const numbered = /haus/i.test(number) ? `${first} ${number}` : `${number} ${first}`
  const place = /zip/i.test(postcode)
    ? [`${town} ${postcode}`]
    : /post.?code|postal.code/i.test(postcode)
      ? [town, postcode]
      : [`${postcode} ${town}`]
  const lines = [...streets.map((street) => (street === first ? numbered : street)), ...place, country]
  return lines.flatMap((each) => each.trim() || []).join('\n')
}
