// Contact cards, as phones export them: vCard 2.1, 3.0 (RFC 2426) and 4.0 (RFC 6350). Android writes 2.1 with
// quoted-printable text, which the libraries for vCard do not read.

import { getBOMEncoding } from '@exodus/bytes/encoding-browser.js'
import { latin1fromString, latin1toString } from '@exodus/bytes/single-byte.js'
import { textOfFile } from '../../core/records/file-text.js'
import { say } from '../../messages/message.js'
import { cardsResaved, wrongEncoding } from './decode.js'
import { type Finding, list, quote, unreadable } from './findings.js'

interface Property {
  /** In capitals, without its group: `EMAIL` for `item1.email`. */
  name: string
  /** In capitals. */
  parameters: string
  /** One character for each byte, since each property can name its own encoding. */
  value: string
}

/** Gives the values of a card's properties of one name, the preferred first, each cut at its semicolons. */
type Card = (name: string) => string[][]

const PROPERTY = /^(?:[\w-]+\.)?([\w-]+)((?:;(?:"[^"]*"|[^":])*)?):/
const MAX_PARAMETERS_LENGTH = 2000
const UTF8_MARK = /^\xef\xbb\xbf/

const COLUMNS: Record<string, (card: Card) => string | undefined> = {
  Name: nameOn,
  Email: (card) => texts(card, 'EMAIL')[0],
  Phone: (card) => texts(card, 'TEL')[0],
  'Email 2': (card) => texts(card, 'EMAIL')[1],
  'Phone 2': (card) => texts(card, 'TEL')[1],
  Address: (card) => card('ADR')[0]?.slice(0, 3).filter(Boolean).join(', '),
  Town: (card) => card('ADR')[0]?.[3],
  Postcode: (card) => card('ADR')[0]?.[5],
  Birthday: (card) => texts(card, 'BDAY')[0]?.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3'),
  'Date of death': (card) => texts(card, 'DEATHDATE')[0],
  Organisation: (card) => card('ORG')[0]?.filter(Boolean).join(', '),
  Categories: (card) => texts(card, 'CATEGORIES').join(','),
  Notes: (card) => texts(card, 'NOTE').join('\n'),
}

export function isCardFile(bytes: Uint8Array): boolean {
  return /^(?:\xef\xbb\xbf|\xff\xfe|\xfe\xff)?\s*BEGIN:VCARD *[\r\n]/i.test(
    latin1toString(bytes.subarray(0, 200)).replaceAll('\0', ''),
  )
}

/** A row of headings, and a row for each person's card. `encoding` is for text that does not name its own. */
export function cardRows(bytes: Uint8Array, file: string, findings: Finding[], encoding = 'utf-8'): string[][] {
  const marked = getBOMEncoding(bytes)
  const wide = marked?.startsWith('utf-16') ? textOfFile(bytes) : undefined
  const text = latin1toString(wide === undefined ? bytes : new TextEncoder().encode(wide))
  const cards = splitCards(text, file).map((properties) => cardOf(properties, file, marked ? 'utf-8' : encoding))
  const others = cards.filter((card) => !isPerson(card))

  // An iPhone keeps each of its groups as a card that lists the members.
  const groups = new Map<string, string[]>()
  for (const card of others) {
    for (const member of [...texts(card, 'MEMBER'), ...texts(card, 'X-ADDRESSBOOKSERVER-MEMBER')]) {
      groups.set(member, [...(groups.get(member) ?? []), nameOn(card)])
    }
  }
  const people = cards.filter(isPerson).map((card) => {
    const own = (groups.get(texts(card, 'UID')[0]) ?? []).map((group) => [group])
    const withGroups: Card = (name) => (name === 'CATEGORIES' ? [...card(name), ...own] : card(name))
    return Object.values(COLUMNS).map((cellOf) => cellOf(withGroups) ?? '')
  })
  const isUsed = Object.keys(COLUMNS).map((_, at) => at === 0 || people.some((cells) => cells[at] !== ''))
  const values = others.map((card) => nameOn(card) || (card('ORG')[0]?.[0] ?? ''))
  if (values.length > 0)
    findings.push({ code: 'title-left-out', saying: say('cardsLeftOut', { names: list(values, quote) }), values })
  return [Object.keys(COLUMNS), ...people].map((cells) => cells.filter((_, at) => isUsed[at]))
}

function splitCards(text: string, file: string): Property[][] {
  const cards: Property[][] = []
  // Version 2.1 can have the card of someone's assistant inside their own.
  let depth = 0
  let last: Property | undefined
  let foldWidth = 1
  const damaged = (): Error => unreadable(say('cardDamaged', { file, number: cards.length + Number(depth === 0) }))
  // Files that were joined together may have no line end between them.
  for (const written of text.replace(/^END:VCARD(?=\S)/gim, '$&\n').split(/\r*\n|\r/)) {
    const line = written.replace(UTF8_MARK, '')
    const [start, name = '', parameters = ''] = PROPERTY.exec(line.slice(0, MAX_PARAMETERS_LENGTH)) ?? []
    if (/^BEGIN:VCARD\s*$/i.test(line)) {
      if (depth > 0 && last?.name !== 'AGENT') throw damaged()
      if (depth++ === 0) cards.push([])
      last = undefined
    } else if (depth === 0) {
      if (/[^\s\p{Cc}]/u.test(line)) throw damaged()
    } else if (/^END:VCARD\s*$/i.test(line)) {
      depth--
      last = undefined
    } else if (last?.parameters.includes('QUOTED-PRINTABLE') && last.value.endsWith('=')) {
      last.value = last.value.slice(0, -1) + line
    } else if (last !== undefined && /^[ \t]/.test(line)) last.value += line.slice(foldWidth)
    else if (/^"[\w.-]+[;:]/.test(line)) throw cardsResaved(file)
    else if (start !== undefined) {
      last = { name: name.toUpperCase(), parameters: parameters.toUpperCase(), value: line.slice(start.length) }
      if (depth === 1) cards[cards.length - 1].push(last)
      // Version 2.1 folds a line at a space that is part of the text.
      if (last.name === 'VERSION') foldWidth = last.value.startsWith('2.1') ? 0 : 1
    }
  }
  if (depth > 0) throw damaged()
  return cards
}

function cardOf(properties: Property[], file: string, encoding: string): Card {
  const decoded = ({ parameters, value }: Property): string => {
    const unquoted = parameters.includes('QUOTED-PRINTABLE')
      ? value.replace(/=([\dA-F]{2})/gi, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))
      : value
    const bytes = latin1fromString(unquoted)
    const named = /CHARSET="?([\w-]+)/.exec(parameters)?.[1]
    // A file that was saved again as UTF-8 still names its old encoding.
    const resaved = unquoted === value && named?.match(/^(?:WINDOWS|ISO)-/) ? textOfFile(bytes) : undefined
    const text = resaved ?? textOfFile(bytes, named ?? encoding) ?? textOfFile(bytes, encoding)
    if (text === undefined) throw wrongEncoding(bytes, file, encoding)
    return text
  }
  const rank = ({ parameters }: Property): number => {
    const preference = /PREF=(\d+)/.exec(parameters)?.[1] ?? (/\bPREF\b/.test(parameters) ? 1 : undefined)
    return Number(preference ?? (parameters.includes('CELL') ? 101 : 102))
  }
  return (name) =>
    properties
      .filter((property) => property.name === name)
      .sort((left, right) => rank(left) - rank(right))
      .map((property) => partsOf(decoded(property)))
      .filter((parts) => parts.some(Boolean))
}

function partsOf(value: string): string[] {
  const parts = ['']
  for (const [token] of value.matchAll(/\\[\\;,:nN]|[^\\;]+|./gs)) {
    if (token === ';') parts.push('')
    else parts[parts.length - 1] += /^\\./.test(token) ? token[1].replace(/n/i, '\n') : token
  }
  return parts.map((part) => part.trim())
}

/** Version 4.0 writes some values as links. */
function texts(card: Card, name: string): string[] {
  return card(name).map((parts) => parts.join(';').replace(/^(?:tel|mailto|urn:uuid):/i, ''))
}

function nameOn(card: Card): string {
  const [family, given, middle] = card('N')[0] ?? []
  return texts(card, 'FN')[0] ?? [given, middle, family].filter(Boolean).join(' ')
}

function isPerson(card: Card): boolean {
  const kinds = ['KIND', 'X-ADDRESSBOOKSERVER-KIND', 'X-ABSHOWAS'].flatMap((name) => texts(card, name))
  return !kinds.some((kind) => /^(?:group|org|location|company)$/i.test(kind))
}
