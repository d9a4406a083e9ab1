// Turns an ICU message and its values into a sentence. locales/README.md lists the tags and derived values.
import { type Formatters, IntlMessageFormat } from 'intl-messageformat'
import type { Message, Text, Value } from './message.js'

/** Numbers, dates and lists, as one language and country writes them. */
export interface Formats {
  locale: string
  formatNumber(number: number): string
  /** Of a part between 0 and 1. */
  formatPercent(part: number, decimals?: number): string
  /** Of a day such as 2027-03-01, which is the same day everywhere. */
  formatDate(day: string): string
  /** Of a moment, in this device's time zone, which it names. */
  formatTime(moment: string): string
  /** People's own words, such as names. A long list is cut short. */
  listOf(names: readonly string[]): string
  /** Our own words, all of them. */
  allOf(phrases: readonly string[]): string
}

export interface Wording {
  formats: Formats
  format(pattern: string, values?: Message['values']): string
  /** A message in words. A user's own text stays as it is. */
  word(text: Text): string
}

interface Language {
  locale: string
  messages: Readonly<Record<string, string>>
  /** The pattern that ends a list of names that was cut short. */
  more?: string
  /** The most that a number is shown with. */
  decimals?: number
  /** Days stay as YYYY-MM-DD, as a command takes them. */
  hasPlainDays?: boolean
}

/** What stands between a tag's two ends. A list can only come first. */
type Inside = [string | string[], string?]

const mostListed = 6
const dayStyle = { dateStyle: 'medium', timeZone: 'UTC' } as const
const dateStyle = { day: 'numeric', month: 'short', year: 'numeric' } as const
const timeStyle = { ...dateStyle, hour: 'numeric', minute: '2-digit', timeZoneName: 'short' } as const

/** Someone's own words within a sentence of ours. Whichever way they run, they cannot reorder it. */
export function isolated(text: string): string {
  return `\u2068${text.replace(/[\u2066-\u2069]/g, '')}\u2069`
}

/** Makes each thing once. The formatters of `Intl` are slow to make, and most commands need none. */
function cached<Key, Made>(make: (key: Key) => Made): (key: Key) => Made {
  const made = new Map<string, Made>()
  return (key) => {
    const name = typeof key === 'string' ? key : JSON.stringify(key)
    if (!made.has(name)) made.set(name, make(key))
    return made.get(name) as Made
  }
}

/** ICU cannot ask whether a value is there or how long a list is, and its cases cannot hold a hyphen or a space. */
function derived(name: string, values: Message['values']): Value {
  const [, initial, rest] = /^has([A-Z])(\w*)$/.exec(name) ?? []
  if (initial) {
    const value = values[initial.toLowerCase() + rest] ?? ''
    return Array.isArray(value) ? value.length > 0 : value !== ''
  }
  const base = values[name.replace(/(Count|Case)$/, '')]
  if (Array.isArray(base)) return base.length
  return typeof base === 'string'
    ? base.replace(/^\W+/, '').replace(/\W+\w/g, (gap) => gap.slice(-1).toUpperCase())
    : base
}

export function wordingIn({ locale, messages, more = '', decimals = 2, hasPlainDays }: Language): Wording {
  const numbers = cached((style: Intl.NumberFormatOptions) => new Intl.NumberFormat(locale, style))
  const dates = cached((style: Intl.DateTimeFormatOptions) => new Intl.DateTimeFormat(locale, style))
  const lists = cached((type: Intl.ListFormatType) => new Intl.ListFormat(locale, { type }))
  const plurals = cached((type: Intl.PluralRuleType) => new Intl.PluralRules(locale, { type }))
  const plain = { maximumFractionDigits: decimals }
  const formatters: Formatters = {
    getNumberFormat: (_, style) => numbers((style as Intl.NumberFormatOptions) ?? plain),
    getDateTimeFormat: (_, style = {}) => dates(style),
    getPluralRules: (_, style) => plurals(style?.type ?? 'cardinal'),
  }
  const compiled = cached((pattern: string) => new IntlMessageFormat(pattern, locale, undefined, { formatters }))
  const dated = (text: string, style: Intl.DateTimeFormatOptions): string =>
    Number.isNaN(Date.parse(text)) ? text : dates(style).format(new Date(text))

  const formats: Formats = {
    locale,
    formatNumber: (number) => numbers(plain).format(number),
    formatPercent: (part, digits = 0) => numbers({ style: 'percent', maximumFractionDigits: digits }).format(part),
    formatDate: (day) => (hasPlainDays ? day : dated(day, dayStyle)),
    formatTime: (moment) => dated(moment, timeStyle),
    listOf: (names) => {
      if (names.length <= mostListed + 1) return formats.allOf(names.map(isolated))
      return formats.allOf([
        ...names.slice(0, mostListed).map(isolated),
        format(more, { count: names.length - mostListed }),
      ])
    },
    allOf: (phrases) => lists('conjunction').format(phrases),
  }

  const tags: Record<string, (inside: Inside) => string> = {
    Name: (inside) => isolated(inside.join('')),
    Names: (inside) => formats.listOf(inside.flat() as string[]),
    And: (inside) => formats.allOf(inside.flat() as string[]),
    Or: (inside) => lists('disjunction').format(inside.flat() as string[]),
    Join: ([items, separator]) => [items].flat().join(separator),
    Day: (inside) => formats.formatDate(inside.join('')),
    Time: (inside) => formats.formatTime(inside.join('')),
    Capital: (inside) => inside.join('').replace(/^./u, (first) => first.toUpperCase()),
    Elide: (inside) => inside.join('').replace(/^(\p{L}+)e (?=\u2068?[aeiouàâéèêîôœ])/iu, '$1’'),
  }

  function worded(value: Value): unknown {
    if (Array.isArray(value)) return value.map((item) => String(worded(item)))
    return typeof value === 'object' && value !== null ? word(value as Message) : value
  }

  function format(pattern: string, values: Message['values'] = {}): string {
    if (!/[{<']/.test(pattern)) return pattern
    const lookUp = (_: object, name: string): unknown =>
      tags[name] ?? worded(Object.hasOwn(values, name) ? values[name] : derived(name, values))
    return String(compiled(pattern).format(new Proxy({}, { has: () => true, get: lookUp })))
  }

  function word(text: Text): string {
    if (typeof text === 'string') return text
    // A page that was left open may hear from a newer node.
    return Object.hasOwn(messages, text.code) ? format(messages[text.code], text.values) : text.code
  }

  return { formats, format, word }
}
