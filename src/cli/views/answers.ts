import type { Answer } from '../../node/store/outreach.js'

export function answerIn({ status, date, named, note }: Answer): string {
  const said = `${status.replace('-', ' ')}${date ? ` on ${date}` : ''}${named ? ', may be named' : ''}`
  return note ? `${said} (${note.replace(/\n+/g, ' ')})` : said
}
