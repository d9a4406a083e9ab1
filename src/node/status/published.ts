// What an organiser adds to a public notice, and where it is published.

import { ensure } from '../../errors.js'
import { say } from '../../messages/message.js'

/** What a notice says beside its transcript. Nothing checks it, and the page says so. */
export interface OrganisersWord {
  /** The day that the page was made. */
  made: string
  /** The assembly that published it. Absent for a page that was made from a transcript alone. */
  assembly?: string
  /** For a sealed draw, which does not say whose it is. */
  title?: string
  note?: string
  /** Where the page is published, for a copy that is printed from a file. */
  url?: string
  /** Those who accepted, and agreed to be named. */
  names?: string[]
  /** There are earlier terms, which the page does not hold. */
  isCut?: true
}

/** Adds today's date. */
export function wordOfToday(word: Omit<OrganisersWord, 'made'> = {}): OrganisersWord {
  return { ...word, made: new Date().toISOString().slice(0, 10) }
}

/** Checks the address at which a notice is published, and adds `https://` if the scheme was left out. */
export function noticeAddress(text: string): string {
  const typed = text.trim()
  const whole = /^[\w-]+(\.[\w-]+)+(\/|$)/.test(typed) && !/^[^/]*\.html?$/i.test(typed) ? `https://${typed}` : typed
  let url: URL | undefined
  try {
    url = new URL(whole)
  } catch {}
  ensure(
    url && /^https?:$/.test(url.protocol) && !url.username && !url.password && whole.length <= 500,
    'usage',
    say('noticeAddressInvalid', { text: typed.slice(0, 100) }),
  )
  return url.origin + url.pathname + url.search
}

/** Where a laptop serves an assembly's notice, given the address of its page for phones. */
export function servedAt(phonesPage: string, key: string): string {
  return new URL(`notice/${key.slice(0, 16)}`, phonesPage).href
}

export function isServedAt(url: string | null, key: string): boolean {
  return url?.endsWith(`/notice/${key.slice(0, 16)}`) ?? false
}
