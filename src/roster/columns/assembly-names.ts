import { cleanCell, fold, nameKey } from '../formats/text.js'
import { isNoValue } from './shapes.js'

const SEPARATOR = /([;|,\r\n]|\s[&+]\s|\/)/
// With no list to check against, "Parks & Gardens" and "Arts/Crafts" are more likely one name than two.
const SURE_SEPARATOR = /[;|,\r\n]/
const MAX_PIECES_IN_A_NAME = 8

/** The names in the assemblies file, found whatever their case. */
export class AssemblyNames {
  readonly all: readonly string[]
  readonly #exact: ReadonlySet<string>
  readonly #byKey: ReadonlyMap<string, string>

  constructor(names: readonly string[]) {
    this.all = names
    this.#exact = new Set(names)
    this.#byKey = new Map(names.map((name) => [nameKey(name), name]))
  }

  find(text: string): string | undefined {
    return this.#exact.has(text) ? text : this.#byKey.get(nameKey(text))
  }

  /** The assemblies in a cell. A name may itself contain a separator, so the longest match is taken first. */
  read(written: string): { found: string[]; unknown: string[] } {
    const whole = this.find(cleanCell(written))
    if (whole !== undefined) return { found: [whole], unknown: [] }
    const found: string[] = []
    const unknown: string[] = []
    if (isNoValue(cleanCell(written))) return { found, unknown }
    // The pieces are at the even positions, with their separators between them.
    const parts = written.split(SEPARATOR)
    for (let start = 0; start < parts.length; ) {
      const nameUpTo = (end: number): string => cleanCell(parts.slice(start, end + 1).join(''))
      let end = Math.min(parts.length - 1, start + 2 * MAX_PIECES_IN_A_NAME)
      while (end > start && this.find(nameUpTo(end)) === undefined) end -= 2
      const name = this.find(nameUpTo(end))
      if (name !== undefined) found.push(name)
      else if (nameUpTo(end) !== '') unknown.push(nameUpTo(end))
      start = end + 2
    }
    return { found, unknown }
  }

  /** A name that differs by accents, punctuation or a typo: good enough to suggest, not to assume. */
  nearest(text: string): string | undefined {
    const wanted = fold(text)
    return this.all.find((name) => fold(name) === wanted) ?? this.all.find((name) => isTypo(fold(name), wanted))
  }
}

/** The names in a cell, where there is no assemblies file to say which exist. */
export function splitNames(written: string): string[] {
  return written
    .split(SURE_SEPARATOR)
    .map(cleanCell)
    .filter((name) => !isNoValue(name))
}

/** True if all that differs is a stretch of up to two letters. */
function isTypo(left: string, right: string): boolean {
  const shorter = Math.min(left.length, right.length)
  let same = 0
  while (same < shorter && left[same] === right[same]) same++
  for (let back = 1; same < shorter && left.at(-back) === right.at(-back); back++) same++
  return same >= 3 && Math.max(left.length, right.length) - same <= 2
}
