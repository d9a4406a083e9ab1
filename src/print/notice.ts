// The public notice: the auditor with a transcript inside. The screens make one too, so nothing here may need Node.js.

import { slotId, slotStart } from '../core/audit/notice-slot.js'
import { ensure } from '../errors.js'
import { say } from '../messages/message.js'
import { wordOfToday } from '../node/status/published.js'

export const auditorFile = 'auditor.html'
export const wordId = 'organiser'
export const emptySlot = `${slotStart}</script>`

/** In JSON, "<" occurs only within strings. Escaped there, no name can end the element. */
function holding(attribute: string, json: string): string {
  return `<script type="application/json" ${attribute}>${json.replaceAll('<', '\\u003c')}</script>`
}

export function languageSlot(language: string, texts: string): string {
  return `${holding(`data-language="${language}"`, texts)}\n`
}

const languageSlots = /<script type="application\/json" data-language="([\w-]+)">[^<]*<\/script>\n/g

/** The auditor with only some of its languages, which makes it smaller. With none named, it keeps them all. */
export function inLanguages(page: string, wanted?: readonly string[]): string {
  if (!wanted) return page
  const languages = [...page.matchAll(languageSlots)].map(([, language]) => language)
  const areKnown = wanted.length > 0 && wanted.every((language) => languages.includes(language))
  ensure(areKnown, 'usage', say('noticeLanguages', { languages }))
  return page.replace(languageSlots, (slot, language) => (wanted.includes(language) ? slot : ''))
}

export function withTranscript(page: string, transcript: string, word = wordOfToday()): string {
  const held = holding(`id="${wordId}"`, JSON.stringify(word)) + holding(`id="${slotId}"`, transcript)
  return page.replace(emptySlot, () => held)
}
