// The public notice: the auditor with a transcript inside. The screens make one too, so nothing here may need Node.js.

import { slotId, slotStart } from '../core/audit/notice-slot.js'
import { wordOfToday } from '../node/status/published.js'

export const auditorFile = 'auditor.html'
export const wordId = 'organiser'
export const emptySlot = `${slotStart}</script>`

/** In JSON, "<" occurs only within strings. Escaped there, no name can end the element. */
function holding(id: string, json: string): string {
  return `<script type="application/json" id="${id}">${json.replaceAll('<', '\\u003c')}</script>`
}

export function withTranscript(page: string, transcript: string, word = wordOfToday()): string {
  return page.replace(emptySlot, () => holding(wordId, JSON.stringify(word)) + holding(slotId, transcript))
}
