import { ensure } from '../../errors.js'
import type { Texts } from '../../messages/languages.js'
import { wordingFor } from '../../server/pages.js'

/** The texts for letters and posters. The command line itself is always in English. */
export async function textsIn(tag = 'en'): Promise<Texts> {
  const { language, languages, texts } = await wordingFor('', tag)
  const isOffered = [tag.toLowerCase(), tag.toLowerCase().split('-')[0]].includes(language)
  ensure(isOffered, 'usage', `There are no texts in "${tag}". --language takes ${languages.join(', ')}.`)
  return texts
}
