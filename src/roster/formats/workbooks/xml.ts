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
const TAG_START = 0x3c
const ENTITIES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }

/** A part that the workbook lacks is empty, and has nothing to read. */
export function readXml(xml: Uint8Array, { open, close, text }: XmlReader): void {
  if (xml.length === 0) return
  const parser = new Parser()
  parser.on('openTag', (tag, all) => open?.(localName(tag), (name) => attributeIn(all(), name)))
  parser.on('closeTag', (tag) => close?.(localName(tag)))
  parser.on('text', (value) => text?.(decoded(value)))
  parser.on('cdata', (value) => text?.(value))
  for (let start = 0, end = 0; start < xml.length; start = end) {
    // A piece ends before a tag, and so never within a character. A streaming decoder would double its size.
    end = xml.indexOf(TAG_START, start + PIECE_BYTES)
    if (end === -1) end = xml.length
    if (end - start > 16 * PIECE_BYTES) throw new Oversized()
    parser.write(new TextDecoder().decode(xml.subarray(start, end)))
  }
  parser.end()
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
