// From a file's bytes to its text. The encoding is never guessed: a wrong guess misspells names with no sign of it.

import { getBOMEncoding, normalizeEncoding } from '@exodus/bytes/encoding-browser.js'
import { textOfFile } from '../../core/records/file-text.js'
import { type AssemblyError, ensure } from '../../errors.js'
import { type Message, say } from '../../messages/message.js'
import { type Finding, quote, unreadable } from './findings.js'

/** What spreadsheet programs write, the commonest first. */
const likelyEncodings = [
  ...['windows-1252', 'macintosh', 'windows-1250', 'windows-1254', 'windows-1257', 'windows-1251', 'windows-1253'],
  ...['windows-1255', 'windows-1256', 'shift_jis', 'gb18030', 'euc-kr', 'big5'],
]
const sampleBytes = 65_536
const maxExamples = 3
const garbled = /\ufffd|Ã[\u00a1-\u00bf]|â€™/
/** UTF-16 and UTF-32 have a zero byte beside each Latin letter, which is valid in every other encoding. */
const widened = /\0[^\0]\0/

type Decoded = Record<'text' | 'encoding', string>

export function decodeText(bytes: Uint8Array, fileName: string, findings: Finding[], requested = 'utf-8'): Decoded {
  const encoding = getBOMEncoding(bytes) ?? normalizeEncoding(requested)
  ensure(encoding, 'usage', say('encodingUnknown', { encoding: requested }))
  const text = textOfFile(bytes, encoding)
  if (text === undefined || widened.test(text.slice(0, 4096))) throw wrongEncoding(bytes, fileName, encoding)
  refuseTextFormats(text, fileName)

  const at = text.length === bytes.length && encoding === 'utf-8' ? -1 : text.search(garbled)
  if (at >= 0) {
    const saying = say('lettersGarbled', { word: cellAt(text, at), line: text.slice(0, at).split(/\r\n?|\n/).length })
    findings.push({ code: 'letters-garbled', saying })
  }
  return { text, encoding }
}

/** The error shows the same few cells in each likely encoding, for the user to choose from. */
export function wrongEncoding(bytes: Uint8Array, file: string, encoding: string): AssemblyError {
  const isWide = bytes.subarray(0, 4096).includes(0)
  const choices = getBOMEncoding(bytes) ? [] : choicesAmong(isWide ? ['utf-16le', 'utf-16be'] : likelyEncodings, bytes)
  if (isWide && choices.length === 0) return notAList(file, 'binary')
  return unreadable(say('encodingWrong', { file, encoding, choices }))
}

function choicesAmong(encodings: string[], bytes: Uint8Array): Message[] {
  const readings = encodings.flatMap((encoding) => {
    const text = textOfFile(encoding.startsWith('utf') ? bytes.subarray(0, 128) : sampleOf(bytes), encoding)
    if (text === undefined || /(?!\s)\p{Cc}/u.test(text)) return []
    return { encoding, cells: text.split(/[\r\n\t,;"]+/), example: '' }
  })
  type Reading = (typeof readings)[number]
  const distinct = (exampleOf: (reading: Reading) => string): number => new Set(readings.map(exampleOf)).size
  // A cell is shown if it tells apart encodings that read the earlier ones alike.
  let examples = 0
  for (let at = 0; at < (readings[0]?.cells.length ?? 0) && examples < maxExamples; at++) {
    const extended = ({ example, cells }: Reading): string =>
      [example, cells[at]?.trim().slice(0, 40)].filter(Boolean).join(', ')
    const isFirst = examples === 0 && readings.some(({ cells }) => /\P{ASCII}/u.test(cells[at] ?? ''))
    if (!isFirst && distinct(extended) <= distinct(({ example }) => example)) continue
    for (const reading of readings) reading.example = extended(reading)
    examples++
  }
  return readings
    .filter(({ example }, at) => readings.findIndex((other) => other.example === example) === at)
    .map(({ encoding, example }) => say('encodingChoice', { encoding, example }))
}

/** Whole lines, from the first that has a letter beyond ASCII. */
function sampleOf(bytes: Uint8Array): Uint8Array {
  const endsLine = (byte: number): boolean => byte === 0x0a || byte === 0x0d
  const first = bytes.findIndex((byte) => byte > 0x7f)
  const start = bytes.subarray(0, first).findLastIndex(endsLine) + 1
  const sample = bytes.subarray(start, start + sampleBytes)
  return sample.length < sampleBytes ? sample : sample.subarray(0, sample.findLastIndex(endsLine))
}

function cellAt(text: string, position: number): Message {
  const before = text.slice(Math.max(0, position - 30), position).split(/[\r\n\t,;"]/)
  const after = text.slice(position, position + 30).split(/[\r\n\t,;"]/)
  return quote(`${before.at(-1)}${after[0]}`.trim())
}

type Kind = 'xls' | 'pdf' | 'picture' | 'compressed' | 'database' | 'xml' | 'document' | 'json' | 'binary' | 'damaged'

const BINARY_FORMATS: [signature: string, kind: Kind][] = [
  ['\xd0\xcf\x11\xe0', 'xls'],
  ['%PDF-', 'pdf'],
  ['\x89PNG', 'picture'],
  ['\xff\xd8\xff', 'picture'],
  ['\x1f\x8b', 'compressed'],
  ['SQLite format', 'database'],
]

const TEXT_FORMATS: [opening: RegExp, kind: Kind][] = [
  [/^\s*<(?:\?xml|!doctype|html|head|meta|body|table)[\s>]/i, 'xml'],
  [/^\{\\rtf/, 'document'],
  [/^\s*(?:\[\s*[[{"]|\{\s*")/, 'json'],
]

/** Goes by the first bytes, since files are often renamed to .csv or .xlsx without being converted. */
export function isZip(bytes: Uint8Array): boolean {
  return startsWith(bytes, 'PK\x03\x04')
}

function startsWith(bytes: Uint8Array, signature: string): boolean {
  return [...signature].every((character, index) => bytes[index] === character.charCodeAt(0))
}

export function refuseBinaryFormats(bytes: Uint8Array, fileName: string): void {
  for (const [signature, kind] of BINARY_FORMATS) if (startsWith(bytes, signature)) throw notAList(fileName, kind)
}

/** Any text splits into lines, so without this each line of a web page would become a person. */
function refuseTextFormats(text: string, fileName: string): void {
  const opening = text.slice(0, 4096)
  for (const [pattern, kind] of TEXT_FORMATS) if (pattern.test(opening)) throw notAList(fileName, kind)
  if (/^\s*"?BEGIN:VCARD/i.test(opening)) throw cardsResaved(fileName)
  const controls = opening.match(/(?![\s\0])\p{Cc}/gu)?.length ?? 0
  if (controls > 2 + opening.length / 50) throw notAList(fileName, 'binary')
}

export function notAList(fileName: string, kind: Kind, cause?: unknown): AssemblyError {
  return unreadable(say('notAList', { file: fileName, kind }), cause)
}

/** A spreadsheet program cuts up the lines of contact cards, and takes some for formulas. */
export function cardsResaved(fileName: string): AssemblyError {
  return unreadable(say('cardsResaved', { file: fileName }))
}
