import { AssemblyError } from '../../errors.js'
import { say } from '../../messages/message.js'

type Kind =
  'xls' | 'pdf' | 'picture' | 'compressed' | 'database' | 'xml' | 'document' | 'json' | 'cards' | 'binary' | 'damaged'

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
  [/^\s*BEGIN:VCARD/i, 'cards'],
]

/** Goes by the first bytes, since files are often renamed to .csv or .xlsx without being converted. */
export function isZip(bytes: Uint8Array): boolean {
  return startsWith(bytes, 'PK\x03\x04')
}

export function startsWith(bytes: Uint8Array, signature: string): boolean {
  return [...signature].every((character, index) => bytes[index] === character.charCodeAt(0))
}

export function refuseBinaryFormats(bytes: Uint8Array, fileName: string): void {
  for (const [signature, kind] of BINARY_FORMATS) {
    if (startsWith(bytes, signature)) throw unreadable(fileName, kind)
  }
}

/** Any text splits into lines, so without this each line of a web page would become a person. */
export function refuseTextFormats(text: string, fileName: string): void {
  const opening = text.slice(0, 4096)
  for (const [pattern, kind] of TEXT_FORMATS) {
    if (pattern.test(opening)) throw unreadable(fileName, kind)
  }
  const controls = opening.match(/(?![\s\0])\p{Cc}/gu)?.length ?? 0
  if (controls > 2 + opening.length / 50) throw unreadable(fileName, 'binary')
}

export function unreadable(fileName: string, kind: Kind, cause?: unknown): AssemblyError {
  return new AssemblyError('roster-unreadable', say('notAList', { file: fileName, kind }), { cause })
}
