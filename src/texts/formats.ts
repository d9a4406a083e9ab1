// Numbers, dates, lists and plurals, as each language and country writes them.

/** Someone's own words within a sentence of ours. Whichever way they run, they cannot reorder it. */
export function isolated(text: string): string {
  return `\u2068${text.replace(/[\u2066-\u2069]/g, '')}\u2069`
}

/** The wording for each of a language's plural forms. A "#" stands for the number. */
export type Plural = Partial<Record<Intl.LDMLPluralRule, string>> & { other: string }

export interface Formats {
  locale: string
  formatNumber(number: number): string
  /** Of a part between 0 and 1. */
  formatPercent(part: number, decimals?: number): string
  /** Of a day such as 2027-03-01, which is the same day everywhere. */
  formatDate(day: string): string
  /** Of a moment, in this device's time zone, which it names. */
  formatTime(moment: string): string
  plural(number: number, forms: Plural): string
  /** People's own words, such as names. A long list is cut short. */
  listOf(names: readonly string[]): string
  /** Our own words, all of them. */
  allOf(phrases: readonly string[]): string
  anyOf(phrases: readonly string[]): string
}

const mostListed = 6

/** Vienna and Zurich share their words, but not their numbers or their months. */
function localeNear(usual: string): string {
  const wanted = 'document' in globalThis ? navigator.languages : []
  const { language } = new Intl.Locale(usual)
  return wanted.find((tag) => new RegExp(`^${language}-[a-z]{2}$|^${language}-\\d{3}$`, 'i').test(tag)) ?? usual
}

/** `usual` serves where the browser names no country. `more` ends a list that was cut short. */
export function formatsFor(usual: string, more: (count: string) => string): Formats {
  const locale = localeNear(usual)
  const numbers = new Intl.NumberFormat(locale, { maximumFractionDigits: 2 })
  const plurals = new Intl.PluralRules(locale, { maximumFractionDigits: 2 })
  const lists = new Intl.ListFormat(locale)
  const days = new Intl.DateTimeFormat(locale, { dateStyle: 'medium', timeZone: 'UTC' })
  const dated = (text: string, format: (date: Date) => string): string =>
    Number.isNaN(Date.parse(text)) ? text : format(new Date(text))
  return {
    locale,
    formatNumber: (number) => numbers.format(number),
    formatPercent: (part, decimals = 0) =>
      part.toLocaleString(locale, { style: 'percent', maximumFractionDigits: decimals }),
    formatDate: (day) => dated(day, days.format),
    formatTime: (moment) =>
      dated(moment, (date) =>
        date.toLocaleString(locale, {
          day: 'numeric',
          month: 'short',
          year: 'numeric',
          hour: 'numeric',
          minute: '2-digit',
          timeZoneName: 'short',
        }),
      ),
    // A "#" within a name is the name's own.
    plural: (number, forms) =>
      (forms[plurals.select(number)] ?? forms.other).replace(/\u2068[^\u2069]*\u2069|#/g, (found) =>
        found === '#' ? numbers.format(number) : found,
      ),
    listOf: (names) => {
      const isLong = names.length > mostListed + 1
      const shown = (isLong ? names.slice(0, mostListed) : names).map(isolated)
      return lists.format(isLong ? [...shown, more(numbers.format(names.length - mostListed))] : shown)
    },
    allOf: (phrases) => lists.format(phrases),
    anyOf: (phrases) => new Intl.ListFormat(locale, { type: 'disjunction' }).format(phrases),
  }
}
