import { AssemblyError } from '../../errors.js'

const BARE = /[^\s<>,;"@]+@[^\s<>,;"@]+/.source
// A comma belongs to a name only as in "Byron, Ada"; in `m01,Ada <...>` it separates cells.
const NAME = /(?:"[^"]*" *|[^<>@,;"\t\d]+, [^<>@,;"\t]*|[^<>@,;"\t]*)/.source
const RECIPIENT = new RegExp(`\\s*(${NAME}<${BARE}>|${BARE})(?:\\s*[,;]+|\\s+|$)`, 'gy')

/** Recipients pasted from an email, one row for each. Undefined if the text is anything else. */
export function splitAddressList(text: string, fileName: string): string[][] | undefined {
  const lines: string[][] = []
  for (const [content] of text.matchAll(/[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+/g)) {
    const line = content.replace(/^(?:to|cc|bcc): /i, '').trim()
    const matches = [...line.matchAll(RECIPIENT)]
    if (matches.reduce((length, [match]) => length + match.length, 0) < line.length) return undefined
    lines.push(matches.map(([, recipient]) => recipient))
  }
  const filled = lines.filter((line) => line.length > 0)
  if (filled.length > 1 && !text.includes('<') && filled.every((line) => line.length <= 2)) {
    const pair = lines.findIndex((line) => line.length === 2)
    if (pair >= 0) {
      throw new AssemblyError(
        'roster-ambiguous',
        `${fileName}, row ${pair + 1} has two addresses, which may be one person or two. Put each person on a row ` +
          'of their own, or use --delimiter comma --email-column 1 if each row is one person.',
      )
    }
  }
  return lines.flatMap((line) => (line.length === 0 ? [['']] : line.map((recipient) => [recipient])))
}
