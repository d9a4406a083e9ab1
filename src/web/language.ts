// Which language a page is in. Only that one is loaded.
import loaders from 'built:languages'
import { rankLanguages, type Texts, textsOf } from '../messages/languages.js'

export const languages = Object.keys(loaders)

let inUse: Texts | undefined

/** A page that is opened from a disk, or in a private window, may be refused all storage. */
function remembered(): string | null {
  try {
    return localStorage.getItem('language')
  } catch {
    return null
  }
}

export async function textsIn(language: string): Promise<Texts> {
  return textsOf((await loaders[language]()).default)
}

export async function loadLanguage(): Promise<void> {
  const wanted = [new URLSearchParams(location.search).get('lang'), remembered(), ...navigator.languages]
  // With no network, a phone has only the languages that it has used before.
  for (const language of rankLanguages(languages, wanted)) {
    inUse = await textsIn(language).catch(() => undefined)
    if (!inUse) continue
    Object.assign(document.documentElement, { lang: language, dir: inUse.product.direction })
    return
  }
}

export function textsInUse(): Texts {
  if (!inUse) throw new Error('No language could be loaded.')
  return inUse
}

/** Fails, and changes nothing, if that language cannot be fetched. */
export async function switchTo(language: string): Promise<void> {
  await textsIn(language)
  const address = new URL(location.href)
  try {
    localStorage.setItem('language', language)
    address.searchParams.delete('lang')
  } catch {
    address.searchParams.set('lang', language)
  }
  if (address.href === location.href) location.reload()
  else location.replace(address)
}
