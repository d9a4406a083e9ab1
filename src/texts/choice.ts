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
