import { AssemblyError } from '../../errors.js'

const SAVE_AGAIN = 'Open it in your spreadsheet program and save it as .xlsx, .ods or "CSV UTF-8".'

const BINARY_FORMATS: [signature: string, description: string][] = [
  ['\xd0\xcf\x11\xe0', 'an old Excel file (.xls), or a workbook with a password'],
  ['%PDF-', 'a PDF'],
  ['\x89PNG', 'a picture'],
  ['\xff\xd8\xff', 'a picture'],
  ['\x1f\x8b', 'a compressed file'],
  ['SQLite format', 'a database'],
]

const TEXT_FORMATS: [opening: RegExp, description: string][] = [
  [/^\s*<(?:\?xml|!doctype|html|head|meta|body|table)[\s>]/i, 'a web page or an XML file'],
  [/^\{\\rtf/, 'a word processor document'],
  [/^\s*(?:\[\s*[[{"]|\{\s*")/, 'a JSON file'],
  [/^\s*BEGIN:VCARD/i, 'a file of contact cards'],
]

/** Goes by the first bytes, since files are often renamed to .csv or .xlsx without being converted. */
export function isZip(bytes: Uint8Array): boolean {
  return startsWith(bytes, 'PK\x03\x04')
}

export function startsWith(bytes: Uint8Array, signature: string): boolean {
  return [...signature].every((character, index) => bytes[index] === character.charCodeAt(0))
}

export function refuseBinaryFormats(bytes: Uint8Array, fileName: string): void {
  for (const [signature, description] of BINARY_FORMATS) {
    if (startsWith(bytes, signature)) throw unreadable(fileName, description)
  }
}

/** Any text splits into lines, so without this each line of a web page would become a person. */
export function refuseTextFormats(text: string, fileName: string): void {
  const opening = text.slice(0, 4096)
  for (const [pattern, description] of TEXT_FORMATS) {
    if (pattern.test(opening)) throw unreadable(fileName, description)
  }
  const controls = opening.match(/(?![\s\0])\p{Cc}/gu)?.length ?? 0
  if (controls > 2 + opening.length / 50) throw unreadable(fileName, 'neither text nor a workbook')
}

export function unreadable(fileName: string, description: string, cause?: unknown): AssemblyError {
  const message = `${fileName} is ${description}, so it cannot be read as a list. ${SAVE_AGAIN}`
  return new AssemblyError('roster-unreadable', message, { cause })
}
