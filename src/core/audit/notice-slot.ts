// Where a public notice, which is a web page, holds its transcript.

export const slotId = 'transcript'
export const slotStart = `<script type="application/json" id="${slotId}">`

/** The transcript inside a notice. Any other text is given back, and so is a page that holds none, or several. */
export function outOfNotice(text: string): string {
  if (!/^\s*</.test(text)) return text
  const [, inside, another] = text.split(`${slotStart}{`, 3)
  return inside === undefined || another !== undefined ? text : `{${inside.split('</script>', 1)[0]}`
}
