import { getBOMEncoding } from '@exodus/bytes/encoding-browser.js'
import { Parser } from 'saxen'
import { Oversized } from './sheet.js'

/** Gives empty text for an attribute that is not there. */
export type Attribute = (name: string) => string

/** Programs differ in the prefixes that they give to names, so all names come without them. */
export interface XmlReader {
  open?(tag: string, attribute: Attribute): void
  close?(tag: string): void
  text?(text: string): void
}

/** A part is decoded in pieces, since as one string it could exhaust the heap. */
const PIECE_BYTES = 2 ** 20
const TAG_STARTS = { 'utf-8': [0x3c], 'utf-16le': [0x3c, 0], 'utf-16be': [0, 0x3c] }
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }

/** A part that the workbook lacks is empty, and has nothing to read. */
export function readXml(xml: Uint8Array, { open, close, text }: XmlReader): void {
  if (xml.length === 0) return
  const parser = new Parser()
  parser.on('openTag', (tag, all) => open?.(localName(tag), (name) => attributeIn(all(), name)))
  parser.on('closeTag', (tag) => close?.(localName(tag)))
  parser.on('text', (value) => text?.(decoded(value)))
  parser.on('cdata', (value) => text?.(value))
  for (const piece of piecesOf(xml)) parser.write(piece)
  parser.end()
}

/** A piece ends before a tag, and so never within a character. A streaming decoder would double its size. */
function* piecesOf(xml: Uint8Array): Generator<string> {
  const encoding = getBOMEncoding(xml) ?? (xml[0] === 0 ? 'utf-16be' : xml[1] === 0 ? 'utf-16le' : 'utf-8')
  const tagStart = TAG_STARTS[encoding]
  const startsTag = (at: number): boolean => tagStart.every((byte, index) => xml[at + index] === byte)
  for (let start = 0, end = 0; start < xml.length; start = end) {
    end = start + PIECE_BYTES
    while (end < xml.length && !startsTag(end)) {
      end += tagStart.length
      if (end - start > 16 * PIECE_BYTES) throw new Oversized()
    }
    yield new TextDecoder(encoding).decode(xml.subarray(start, end))
  }
}

export function isTrue(value: string): boolean {
  return value === '1' || value === 'true'
}

function localName(name: string): string {
  return name.slice(name.indexOf(':') + 1)
}

function attributeIn(all: Record<string, string>, name: string): string {
  for (const key in all) if (key.endsWith(name) && localName(key) === name) return decoded(all[key])
  return ''
}

/** saxen's own decoder breaks the characters beyond U+FFFF, which some Chinese and Japanese names have. */
function decoded(text: string): string {
  if (!text.includes('&')) return text
  return text.replace(/&(?:#(x[\da-fA-F]+|\d+)|(amp|lt|gt|quot|apos));/g, (_, code, name) =>
    code === undefined ? ENTITIES[name] : String.fromCodePoint(Number(`0${code}`)),
  )
}
