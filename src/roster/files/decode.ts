import { AssemblyError } from '../../errors.js'
import type { Saying } from '../../messages/saying.js'
import { say } from '../../messages/saying.js'
import { quote } from '../cells/quoting.js'
import type { Finding } from '../model/findings.js'
import { guessCodePage } from './code-page.js'
import { decodeAs } from './encodings.js'
import { refuseTextFormats, startsWith } from './file-kind.js'

export interface DecodedText {
  text: string
  encoding: string
  findings: Finding[]
}

// UTF-32 comes first because its little-endian mark begins with that of UTF-16.
const BYTE_ORDER_MARKS: [mark: string, encoding: string][] = [
  ['\xff\xfe\0\0', 'utf-32le'],
  ['\0\0\xfe\xff', 'utf-32be'],
  ['\xef\xbb\xbf', 'utf-8'],
  ['\xff\xfe', 'utf-16le'],
  ['\xfe\xff', 'utf-16be'],
]
const REPLACEMENT = '\ufffd'
const GARBLED = /\ufffd|Ã[\u00a1-\u00bf]|â€™/

export async function decodeText(bytes: Uint8Array, fileName: string, requested?: string): Promise<DecodedText> {
  const marked = BYTE_ORDER_MARKS.find(([mark]) => startsWith(bytes, mark))?.[1]
  // The mark comes first, because one --encoding may be given for two files.
  const stated = marked ?? requested?.trim().toLowerCase() ?? unmarkedUtf16(bytes)
  let encoding = stated ?? 'utf-8'
  let text = decodeAs(bytes, encoding)
  const findings: Finding[] = []
  refuseTextFormats(text, fileName)

  if (/^utf-?8$/.test(encoding) && text.includes(REPLACEMENT) && !isUtf8(bytes)) {
    if (stated !== undefined || isMostlyUtf8(text)) {
      const at = text.indexOf(REPLACEMENT)
      throw new AssemblyError(
        'roster-unreadable',
        say('letterNotInEncoding', { file: fileName, line: lineAt(text, at), word: wordAt(text, at) }),
      )
    }
    encoding = await guessCodePage(bytes)
    text = decodeAs(bytes, encoding)
    findings.push({
      code: 'encoding-guessed',
      saying: say('encodingGuessed', { encoding, word: wordAt(text, text.search(/\P{ASCII}/u)) }),
      values: [encoding],
    })
  }

  const isAscii = encoding === 'utf-8' && text.length === bytes.length
  const garbled = isAscii ? -1 : text.search(GARBLED)
  if (garbled >= 0) {
    findings.push({
      code: 'letters-garbled',
      saying: say('lettersGarbled', { word: wordAt(text, garbled), line: lineAt(text, garbled) }),
    })
  }
  return { text, encoding, findings }
}

/** In UTF-16, every other byte of digits, separators and Latin letters is zero. */
function unmarkedUtf16(bytes: Uint8Array): string | undefined {
  const opening = bytes.subarray(0, 2048)
  const zeros = [0, 0]
  for (const [index, byte] of opening.entries()) if (byte === 0) zeros[index % 2]++
  const [even, odd] = zeros
  if (Math.max(even, odd) <= opening.length / 32) return undefined
  if (odd > even * 8 + 1) return 'utf-16le'
  return even > odd * 8 + 1 ? 'utf-16be' : undefined
}

export function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(bytes)
    return true
  } catch {
    return false
  }
}

/** A code page seldom forms valid UTF-8 by chance, so such a file is a mixture, and no one encoding reads it. */
function isMostlyUtf8(text: string): boolean {
  let balance = 0
  for (const [character] of text.matchAll(/\P{ASCII}/gu)) balance += character === REPLACEMENT ? -1 : 1
  return balance >= 0
}

function lineAt(text: string, position: number): number {
  return text.slice(0, position).split(/\r\n|\r|\n/).length
}

function wordAt(text: string, position: number): Saying {
  const before = text.slice(Math.max(0, position - 30), position).split(/[\r\n\t,;"]/)
  const after = text.slice(position, position + 30).split(/[\r\n\t,;"]/)
  return quote(`${before.at(-1)}${after[0]}`.trim())
}
