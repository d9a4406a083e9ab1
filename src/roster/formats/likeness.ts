// Whether two names, or two postal addresses, may be one that was written in two ways.

import { fold } from './text.js'

/** Chinese, Japanese and Korean begin here. Their names are spaced at will, and are not reordered. */
const FIRST_UNSPACED = 0x2e80
const PLAIN_FORMS: Record<string, string | undefined> = { ı: 'i', ς: 'σ', ł: 'l', ø: 'o', đ: 'd', ß: 'ss' }
const plainForms = new Array<string | undefined>(2 ** 16)

/** Lower case with no accent, or a space for punctuation. In other scripts a mark is a part of the spelling. */
function plainForm(code: number): string {
  let form = plainForms[code]
  if (form === undefined) {
    const character = String.fromCharCode(code)
    if (/[\p{sc=Latin}\p{sc=Greek}\p{sc=Cyrillic}\p{Nd}'’]/u.test(character)) form = fold(character)
    else form = /[\p{L}\p{M}\p{Cs}]/u.test(character) ? character : ' '
    form = PLAIN_FORMS[form] ?? form
    plainForms[code] = form
  }
  return form
}

function plainWords(text: string): string[] {
  let plain = ''
  for (let index = 0; index < text.length; index++) {
    const form = plainForm(text.charCodeAt(index))
    if (form !== ' ' || !(plain.charCodeAt(plain.length - 1) >= FIRST_UNSPACED)) plain += form
  }
  return plain.split(' ').filter((word) => word !== '')
}

/** The same for "Bo Reed" and "REED, Bo", whatever the accents. */
export function looseName(name = ''): string {
  return plainWords(name).sort().join(' ')
}

/** Equal for names with the same `looseName`, and much faster to make. It is 0 for no name. */
export function looseHash(name = ''): number {
  let [sum, word, last] = [0, 0, 0]
  for (let index = 0; index <= name.length; index++) {
    const form = index === name.length ? ' ' : plainForm(name.charCodeAt(index))
    if (form !== ' ') {
      for (let at = 0; at < form.length; at++) {
        last = form.charCodeAt(at)
        word = Math.imul(word ^ last, 0x01000193)
      }
    } else if (last < FIRST_UNSPACED || index === name.length) {
      sum = (sum + Math.imul(word ^ (word >>> 13), 0x9e3779b1)) | 0
      word = 0
    }
  }
  return name === '' ? 0 : sum ^ (sum >>> 15) || 1
}

/** Whether each word of the shorter list has one of its own in the longer. */
function isWithin(lists: string[][], isSame: (short: string, long: string) => boolean): boolean {
  const [fewer, more] = lists.toSorted((left, right) => left.length - right.length)
  const left = fewer.filter((word) => !more.includes(word))
  const spare = more.filter((word) => !fewer.includes(word))
  return left.every((word) => {
    const at = spare.findIndex((other) => (word.length < other.length ? isSame(word, other) : isSame(other, word)))
    return at >= 0 && spare.splice(at, 1).length > 0
  })
}

/** "Bo Reed" and "Dr Bo Reed", "B. Reed" or "Bo Read". Not "Mario Rossi" and "Maria Rossi". */
export function mayBeOneName(left = '', right = ''): boolean {
  const isSlip = (short: string, long: string): boolean => {
    if (long.startsWith(short)) return short.length === 1 || long.length > short.length + 2
    const at = [...long].findIndex((letter, index) => letter !== short[index])
    const isInside = at > 0 && at < long.length - 1 && long.length > 3
    return isInside && [at, at + 1].some((from) => short.slice(from) === long.slice(at + 1))
  }
  return isWithin([plainWords(left), plainWords(right)], isSlip)
}

/** An address as its numbers, in order, and its words. */
export function addressParts(address: string): { numbers: string; words: string[] } {
  const parts = plainWords(address).flatMap((word) => word.match(/\d+(?:[a-z](?![a-z]))?|\D+/g) ?? [])
  const isNumber = (part: string): boolean => /^(?:\d|[a-z]$)/.test(part)
  return {
    numbers: parts
      .filter(isNumber)
      .join('-')
      .replace(/-(?=\D)/g, ''),
    words: parts.filter((part) => !isNumber(part)),
  }
}

/** The same numbers, and words that differ only by being cut short or left out: "12 Mill St" and "12 Mill Street". */
export function mayBeOneAddress(left: string, right: string): boolean {
  const [first, second] = [addressParts(left), addressParts(right)]
  const isShortFor = (short: string, long: string): boolean =>
    short[0] === long[0] &&
    [...long].reduce((found, letter) => found + Number(letter === short[found]), 0) === short.length
  const words = [first.words, second.words]
  return first.numbers === second.numbers && words.every(({ length }) => length > 0) && isWithin(words, isShortFor)
}
