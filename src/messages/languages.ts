// Choosing a language, and making its file of locales/ into texts that a screen or a paper can use.
import type { ScreenTexts } from '#locales/catalogue.js'
import type { Message, Text } from './message.js'
import { type Wording, wordingIn } from './wording.js'

interface Group {
  [key: string]: string | Group
}

/** A file of locales/. */
export type Catalogue = Group & {
  product: { locale: string }
  words: { more: string }
  messages: Record<string, string>
}

/** A text that has values is a function of them, and any other is a string. */
export type Texts = ScreenTexts<Text> & Omit<Wording, 'format'>

/** Vienna and Zurich share their words, but not their numbers or their months. */
function localeNear(usual: string): string {
  const wanted = 'document' in globalThis ? navigator.languages : []
  const { language } = new Intl.Locale(usual)
  return wanted.find((tag) => new RegExp(`^${language}-[a-z]{2}$|^${language}-\\d{3}$`, 'i').test(tag)) ?? usual
}

export function textsOf({ messages, terminal: _terminal, notes: _notes, ...screens }: Catalogue): Texts {
  const locale = localeNear(screens.product.locale)
  const { format, ...wording } = wordingIn({ locale, messages, more: screens.words.more })
  const usable = (entry: string | Group): unknown => {
    if (typeof entry !== 'string')
      return Object.fromEntries(Object.entries(entry).map(([key, each]) => [key, usable(each)]))
    // A brace between apostrophes is no value.
    const hasValues = entry.replace(/'\{[^']*'/g, '').includes('{')
    return hasValues ? (values: Message['values']) => format(entry, values) : format(entry)
  }
  return { ...(usable(screens) as ScreenTexts<Text>), ...wording }
}

export const sourceLanguage = 'en'

/** Those of `offered` that someone wants, the best first, and then the rest. `wanted` holds tags such as de-AT. */
export function rankLanguages(offered: readonly string[], wanted: readonly (string | null | undefined)[]): string[] {
  const tags = wanted.flatMap((tag) => (tag ? [tag.toLowerCase(), tag.toLowerCase().split('-')[0]] : []))
  return [...new Set([...tags, sourceLanguage, ...offered])].filter((tag) => offered.includes(tag))
}

/** What a language calls itself, so that it can be found from a page that one cannot read. */
export function ownName(language: string): string {
  const name = new Intl.DisplayNames(language, { type: 'language' }).of(language) ?? language
  return name.replace(/^./u, (first) => first.toLocaleUpperCase(language))
}
