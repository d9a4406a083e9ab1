// The texts for a page that the server words itself. They are the files that the screens load.
import { readdir } from 'node:fs/promises'
import { parseAccept } from 'hono/utils/accept'
import { rankLanguages } from '../texts/choice.js'
import type { Texts } from '../texts/languages/en.js'

const folder = new URL('../../dist/pages/', import.meta.url)

export function languageFile(language: string): string {
  return `texts-${language}.js`
}

export interface Wording {
  language: string
  /** All that there are, for a switch. */
  languages: string[]
  texts: Texts
}

/** `chosen` is what a switch asks for, and comes before the browser's Accept-Language. Either may hold anything. */
export async function wordingFor(acceptLanguage = '', chosen?: string): Promise<Wording> {
  const languages = (await readdir(folder)).flatMap((name) => /^texts-([a-z-]+)\.js$/.exec(name)?.[1] ?? [])
  const accepted = parseAccept(acceptLanguage).filter(({ q }) => q > 0)
  const [language] = rankLanguages(languages, [chosen, ...accepted.map(({ type }) => type)])
  return { language, languages, texts: (await import(new URL(languageFile(language), folder).href)).default }
}
