// From what was typed to the one spelling that is hashed. See "The seed text" in protocol/sealed.md.

import { ensure } from '../../../errors.js'
import { say } from '../../../messages/message.js'
import { setSaid, setsSaid } from './phrases.js'
import { countOf, type NumberSet, type Source } from './source.js'

const invisible = /[\p{Cc}\p{Cf}\p{Cs}\p{Co}\p{Default_Ignorable_Code_Point}\u2800]/u

/** An accent with no letter under it, or a Greek or Cyrillic letter that passes for one of its Latin neighbours. */
const deceptive =
  /(?<![\p{L}\p{M}])\p{M}|(?<=\p{sc=Latin})[\p{sc=Cyrillic}\p{sc=Greek}]|[\p{sc=Cyrillic}\p{sc=Greek}](?=\p{sc=Latin})/gu

export function normalised(text: string): string {
  return text
    .normalize('NFKC')
    .replace(/\p{White_Space}+/gu, ' ')
    .replace(/^ | $/g, '')
}

function codeOf(character: string): string {
  return `[U+${(character.codePointAt(0) as number).toString(16).toUpperCase().padStart(4, '0')}]`
}

/** The same text, unless the eye could miss something in it. That is then spelled out, as in `4 1 6[U+200B]`. */
export function madeVisible(text: string): string {
  const isComposed = text.normalize('NFC') === text
  const isOdd = (character: string): boolean =>
    invisible.test(character) ||
    character.normalize('NFKC') !== character ||
    /\p{White_Space}/u.test(character) ||
    (!isComposed && /[\p{M}\p{sc=Hangul}]/u.test(character))
  return text
    .replace(deceptive, codeOf)
    .replace(/[^ -~]/gu, (character) => (isOdd(character) ? codeOf(character) : character))
    .replace(/^ | $|(?<= ) /g, codeOf)
}

function spelled(numbers: number[], sets: NumberSet[], code: 'usage' | 'seed-mismatch'): string {
  ensure(numbers.length === countOf(sets), code, say('seedMiscounted', { sets: setsSaid(sets), count: numbers.length }))
  const left = [...numbers]
  const parts = sets.map((set) => {
    const taken = left.splice(0, set.count)
    const outside = taken.find((number) => number < set.least || number > set.most)
    ensure(outside === undefined, code, say('seedOutOfRange', { set: setSaid(set), number: outside ?? 0 }))
    if (set.inOrder) return taken
    const twice = taken.find((number, position) => taken.indexOf(number) < position)
    ensure(twice === undefined, code, say('seedNumberTwice', { set: setSaid(set), number: twice ?? 0 }))
    return taken.sort((first, second) => first - second)
  })
  return parts.map((part) => part.join(' ')).join(' / ')
}

function spelling(typed: string, source: Source | null, code: 'usage' | 'seed-mismatch'): string {
  const text = normalised(typed)
  ensure(!invisible.test(text), code, say('seedInvisible', { text: madeVisible(text) }))
  if (!source) return text
  const stray = /[^0-9 ,;/+\p{Pd}]+/u.exec(text)
  ensure(!stray, code, say('seedStrayText', { sets: setsSaid(source.sets), text: stray?.[0] ?? '' }))
  const areDigits = source.sets.every(({ most }) => most < 10)
  return spelled((text.match(areDigits ? /[0-9]/g : /[0-9]+/g) ?? []).map(Number), source.sets, code)
}

/** Every way of writing the same numbers gives one text. With no source, only its spaces and Unicode are tidied. */
export function seedTextFrom(typed: string, source: Source | null): string {
  return spelling(typed, source, 'usage')
}

export function checkSeedText(text: string, source: Source | null): void {
  const due = spelling(text, source, 'seed-mismatch')
  ensure(text === due, 'seed-mismatch', say('seedMisspelt', { text: madeVisible(text), due }))
}
