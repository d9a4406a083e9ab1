// The public auditor with a transcript inside. The screens make one too, so nothing here may need Node.js.

export const auditorFile = 'auditor.html'
export const slotId = 'transcript'
export const emptySlot = `<script type="application/json" id="${slotId}"></script>`

/** `transcript` is JSON, where "<" occurs only within strings. Escaped there, no name can end the element. */
export function withTranscript(page: string, transcript: string): string {
  const filled = emptySlot.replace('></', () => `>${transcript.replaceAll('<', '\\u003c')}</`)
  return page.replace(emptySlot, () => filled)
}
