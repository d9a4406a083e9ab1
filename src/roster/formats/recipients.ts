// Recipients pasted from an email.

import { inEnglish } from '../../messages/english.js'
import { type Message, say } from '../../messages/message.js'
import { ambiguous, type Finding, list, MAX_ITEMS, quote } from './findings.js'
import { isGivenName, isInAddress } from './names.js'

const BARE = /[^\s<>,;"@]{1,200}@[^\s<>,;"@]{1,200}/.source
// A comma belongs to a name only as in "Byron, Ada"; in `m01,Ada <...>` it separates cells.
const NAME = /(?:"[^"]*" *|[^<>@,;"\t\d]+, [^<>@,;"\t]*|[^<>@,;"\t]*)/.source
const RECIPIENT = new RegExp(`\\s{0,99}(${NAME}<${BARE}>|${BARE})(?:\\s*[,;]+|\\s+|$)`, 'gy')
const TOKEN = new RegExp(`"[^"]*"|<${BARE}>|[,;]|[^\\s",;<]+|\\s+|.`, 'g')
const PLAIN = /[^\s<>()[\],;:"@]{1,200}@[^\s<>()[\],;:"@]{1,200}/.source
/** Outlook's plain text writes an address's link after it. */
const LINK = new RegExp(`<mailto:(${PLAIN})>(?<=\\1 ?<mailto:\\1>)`, 'gi')
/** Outlook's contacts have the address in their name too. */
const IN_NAME = new RegExp(` \\((${PLAIN})\\)(?="? ?<\\1>)`, 'gi')
/** After a name, and so not a cell of its own. */
const IN_OTHER_BRACKETS = new RegExp(`[([](?<=[^\\s,;|] ?.)(?:mailto:)?(${PLAIN})[)\\]](?!"? ?<)`, 'gi')
const FIELD = /^(?:to|from|b?cc|an|von|kopie|à|de|cc[io]|para|aan) ?: /i
const SUFFIX = /^(?:dr|mrs?|ms|prof|rev|jr|sr|ii+|phd|md|esq|[mo]be|qc|kc|mp|[bm]sc?|\(.*\))\.?$/i

/** The text before an address, cut at its commas. Those with no address have only the text. */
interface Segment {
  pieces: string[]
  address: string
}

/** One row for each recipient. Undefined if the text is anything else. */
export function splitAddressList(pasted: string, fileName: string, findings: Finding[]): string[][] | undefined {
  const unclear: Message[] = []
  const text = unwrapped(inAngleBrackets(pasted), unclear)
  if (!isAddressList(text)) return undefined
  const lines = [...linesOf(text)].map(segmentsOf)
  const filled = lines.filter((line) => line.length > 0)
  const pair = lines.findIndex((line) => line.length === 2)
  if (pair >= 0 && filled.length > 1 && !text.includes('<') && filled.every((line) => line.length <= 2))
    throw ambiguous(say('rowTwoAddresses', { file: fileName, row: pair + 1 }))
  const named = lines.flat().filter(({ pieces, address }) => pieces.length > 0 && address !== '')
  const isSurnameFirst = named.filter(({ pieces }) => hasSurnameFirst(withSuffixes(pieces))).length > named.length / 2
  const rows = lines.flatMap((line) =>
    line.length === 0 ? [''] : line.flatMap((segment) => peopleIn(segment, isSurnameFirst, unclear)),
  )
  if (unclear.length > 0) {
    const values = unclear.slice(0, MAX_ITEMS).map(inEnglish)
    findings.push({ code: 'recipients-unclear', saying: say('recipientsUnclear', { names: list(unclear) }), values })
  }
  return rows.map((recipient) => [recipient])
}

/** Spells `Ada (ada@example.org)` and similar forms as `Ada <ada@example.org>`, and gives each address once. */
function inAngleBrackets(text: string): string {
  if (!['<', '(', '['].some((bracket) => text.includes(bracket))) return text
  return text.replace(LINK, '').replace(IN_NAME, '').replace(IN_OTHER_BRACKETS, '<$1>')
}

/** A long line of recipients may have been broken anywhere, even between a name and its address. */
function unwrapped(text: string, joined: Message[]): string {
  if (!text.includes('>') || !/>[,;] [^<>\r\n]{0,200}<[^\r\n<>]{0,400}>|\w ?\r?\n ?</.test(text)) return text
  return text.replace(
    /(?<=>[,;] )([^<>@;\r\n]{1,100})\r?\n([^<>@;\r\n]{0,100})(?=<)/g,
    (whole, start: string, end: string) => {
      if (start.trim() === '') return whole
      const name = `${start.trim()} ${end.trim()}`.trim()
      if (end.trim() !== '') joined.push(say('nameOnTwoLines', { name: quote(name) }))
      return `${name} `
    },
  )
}

function* linesOf(text: string): Generator<string> {
  for (const [line] of text.matchAll(/[^\r\n]*(?:\r\n|\r|\n)|[^\r\n]+/g)) yield line.replace(FIELD, '').trim()
}

/** Either every line is nothing but recipients, or so many are that the rest must be people with no address. */
function isAddressList(text: string): boolean {
  const hasBrackets = text.includes('>')
  if (!hasBrackets && text.includes('@') && !/\S\s*[\r\n]\s*\S/.test(text.slice(0, 100_000))) {
    const pieces = text.split(/[,;]/).filter((piece) => piece.trim() !== '')
    const addresses = pieces.filter((piece) => piece.includes('@')).length
    if (/^[^,;\t]*@[^\t]*$/.test(text) && addresses > 1 && addresses > pieces.length / 2) return true
  }
  let sound = 0
  let loose = 0
  let other = 0
  for (const line of linesOf(text)) {
    if (line === '') continue
    const matched = [...line.matchAll(RECIPIENT)].reduce((length, [match]) => length + match.length, 0)
    const brackets = line.split('>').length - 1
    // A table has no space after its separators, and a list nearly always does.
    const hasCells = /\t|[,;]\S/.test(line.replace(/"[^"]*"/g, '""'))
    const isFirst = sound + loose + other === 0
    if (matched === line.length) sound++
    else if (!hasBrackets || (brackets < 2 && (hasCells || (isFirst && brackets === 0 && /[,;]/.test(line)))))
      return false
    else if (brackets > 1 || (brackets === 1 && (/^[^\d;<]*<[^<>]*>[,;]?$/.test(line) || line === text.trim()))) loose++
    else if (brackets === 1 || ++other > sound + loose + 3) return false
  }
  return other <= sound + loose
}

function segmentsOf(line: string): Segment[] {
  const parts: string[][] = [[]]
  for (const token of line.match(TOKEN) ?? []) {
    if (token === ';') parts.push([])
    else parts[parts.length - 1].push(token)
  }
  return parts.flatMap((tokens) => {
    const segments = segmentsIn(tokens)
    // Where semicolons or lines part the recipients, a comma is part of a name.
    const pieces = segments.length === 1 ? segments[0].pieces : []
    const isWhole = pieces.length > 1 && pieces.filter((piece) => piece.includes(' ') && isGivenName(piece)).length < 2
    return isWhole ? { ...segments[0], pieces: [pieces.join(', ')] } : segments
  })
}

function segmentsIn(tokens: string[]): Segment[] {
  const segments: Segment[] = []
  let pieces = ['']
  const end = (address: string): void => {
    const filled = pieces.map((piece) => piece.trim()).filter((piece) => piece !== '')
    if (filled.length > 0 || address !== '') segments.push({ pieces: filled, address })
    pieces = ['']
  }
  for (const [at, token] of tokens.entries()) {
    // Some programs put the address in place of the name too.
    const isAddress =
      /^<.*@/.test(token) || (/^[^"]+@/.test(token) && !/^\s*</.test(tokens.slice(at + 1, at + 3).join('')))
    if (token === ',') pieces.push('')
    else if (!isAddress) pieces[pieces.length - 1] += token
    else {
      if (pieces[pieces.length - 1].trim() === '') end('')
      end(token)
    }
  }
  end('')
  return segments
}

/** Gives the address to the last name alone, unless what stands before that is plainly the same person's surname. */
function peopleIn({ pieces: cut, address }: Segment, isSurnameFirst: boolean, unclear: Message[]): string[] {
  const pieces = withSuffixes(cut)
  const names: string[] = []
  let isUnclear = false
  for (let last = pieces.pop(); last !== undefined; last = pieces.pop()) {
    const before = pieces.at(-1)
    const own = names.length === 0 ? address : ''
    const isJoined =
      before !== undefined && !/^"/.test(before) && !/^"/.test(last) && isSurnameOf(before, last, own, isSurnameFirst)
    if (isJoined) pieces.pop()
    isUnclear ||= isJoined && own !== '' && before.includes(' ') && !isInAddress(before, own)
    names.unshift(isJoined ? `${before}, ${last}` : last)
  }
  if (isUnclear || (names.length > 1 && address !== ''))
    unclear.push(say('nameReadAs', { text: quote(cut.join(', ')), names: list(names, quote) }))
  if (address === '') return names.map((name) => name.replace(/^"(.*)"$/, '$1'))
  const name = names.pop()?.replace(/ ?:$/, '')
  return [...names, name === undefined ? address : `${name} ${address.startsWith('<') ? address : `<${address}>`}`]
}

function hasSurnameFirst(pieces: string[]): boolean {
  return pieces.length > 1 && pieces.slice(-2).some((piece) => !piece.split(',')[0].includes(' '))
}

function isSurnameOf(before: string, given: string, address: string, isSurnameFirst: boolean): boolean {
  const isBeforeWhole = before.split(',')[0].includes(' ')
  const isGivenWhole = given.split(',')[0].includes(' ')
  if (before.includes(',') && !isSurnameFirst) return false
  if (isBeforeWhole && isGivenName(before.split(' ')[0]) && (isGivenWhole || !isSurnameFirst)) return false
  if (isInAddress(before, address) && !(isBeforeWhole && isGivenWhole && !isSurnameFirst)) return true
  return isSurnameFirst || (!isBeforeWhole && !isGivenWhole)
}

/** Joins "Dr" and "MBA" to the name before them. */
function withSuffixes(cut: string[]): string[] {
  const pieces: string[] = []
  for (const piece of cut) {
    if (pieces.length > 0 && (SUFFIX.test(piece) || (/^[A-Z]{2,5}$/.test(piece) && /\p{Ll}.* /u.test(cut[0]))))
      pieces[pieces.length - 1] += `, ${piece}`
    else pieces.push(piece)
  }
  return pieces
}
