import { decodeAs, decoderFor } from './encodings.js'

const WESTERN = 'windows-1252'
/** What Excel writes on Windows, old Macs and MS-DOS, in case the detector proposes nothing plausible. */
const FALLBACKS = [
  ...['windows-1250', 'windows-1254', 'windows-1257', 'macintosh', 'cp850', 'windows-1251', 'windows-1253'],
  ...['gb18030', 'shift_jis', 'euc-kr', 'big5'],
]
const EAST_ASIAN = /^(?:gb|shift_jis|euc|big5)/
const SAMPLE_BYTES = 16_384

/** The letters beyond a to z of the languages that those code pages serve. A real word keeps to one of them. */
const ALPHABETS = [
  ...['àâæçéèêëîïôœùûüÿ', 'äöüßé', 'áéíóúüñ', 'áâãàçéêíóôõú', 'àèéìòù', 'æøåé', 'åäöé', 'áðéíóúýþæö', 'àçèéíïòóúü'],
  ...['ąćęłńóśźż', 'áčďéěíňóřšťúůýž', 'áäčďéíĺľňóôŕšťúýž', 'áéíóöőúüű', 'ăâîşţ', 'čćđšž', 'çğıiöşüâ\u0307'],
  ...['ąčęėįšųūž', 'āčēģīķļņšūž', 'äöõüšž'],
].map((letters) => new RegExp(`^[a-z${letters}]+$`))
const OTHER_SCRIPT =
  /^(?:\p{sc=Cyrillic}+|\p{sc=Greek}+|\p{sc=Hebrew}+|\p{sc=Arabic}+|\p{sc=Hangul}+|[\p{sc=Han}\u3040-\u30ff]+)$/u

/**
 * The detector is trained on prose and is often wrong about a few names. So it only puts the candidates in order,
 * and the first that spells the most words plausibly wins.
 */
export async function guessCodePage(bytes: Uint8Array): Promise<string> {
  const { analyse } = await import('./detector.js')
  const sample = cellsBeyondAscii(bytes)
  const detected = analyse(sample)
    .map((match) => match.name.toLowerCase())
    .filter((name) => !name.startsWith('utf') && decoderFor(name) !== undefined)
  // Any two Cyrillic letters also spell one Chinese character, so Cyrillic is tried before those code pages.
  const candidates = [WESTERN, ...detected, ...FALLBACKS].flatMap((name) =>
    EAST_ASIAN.test(name) ? ['windows-1251', name] : [name],
  )
  let best = { encoding: WESTERN, share: -1 }
  for (const encoding of new Set(candidates)) {
    const share = plausibleShare(decodeAs(sample, encoding))
    // A margin, so that one foreign name in a long western list does not change how all the others are read.
    if (share > best.share + 0.05) best = { encoding, share }
  }
  return best.encoding
}

/** Ids and addresses say nothing about the code page, and would drown the few cells that do. */
function cellsBeyondAscii(bytes: Uint8Array): Uint8Array {
  const separators = new Set(new TextEncoder().encode('\t\n\r,;'))
  const sample: number[] = []
  let start = 0
  let wanted = false
  for (let end = 0; end <= bytes.length && sample.length < SAMPLE_BYTES; end++) {
    if (bytes[end] > 0x7f) wanted = true
    else if (end === bytes.length || separators.has(bytes[end])) {
      if (wanted) sample.push(...bytes.subarray(start, Math.min(end, start + SAMPLE_BYTES)), 0x20)
      start = end + 1
      wanted = false
    }
  }
  return Uint8Array.from(sample)
}

function plausibleShare(text: string): number {
  const words = text.split(/[\s!-@[-`{-~’“”–€°«»]+/).filter((word) => /\P{ASCII}/u.test(word))
  return words.length === 0 ? 1 : words.filter(isPlausible).length / words.length
}

function isPlausible(word: string): boolean {
  if (/\p{Ll}(?![A-Z])\p{Lu}|\p{Lu}{2}\p{Ll}/u.test(word)) return false
  if (OTHER_SCRIPT.test(word)) return true
  const lowered = word.toLowerCase()
  return (word.length === 1 || /[a-z]/.test(lowered)) && ALPHABETS.some((alphabet) => alphabet.test(lowered))
}
