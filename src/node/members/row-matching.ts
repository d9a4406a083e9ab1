// Which known person each row of a new roster is. See "Changing a roster" in docs/rosters.md.

import { duplicates } from '../../roster/formats/groups.js'
import {
  compare,
  compareCells,
  nameWords,
  numberOf,
  phoneOf,
  tellingCell,
  tellingColumns,
} from '../../roster/people/evidence.js'
import type { Person } from '../../roster/people/person.js'

const open = -1
const nobody = -2
/** A number that stays from file to file counts for as much as two other details. */
const numberWeight = 2
const maxCompared = 50
const maxCandidates = 5

export interface Matching {
  /** With their other columns: the present members, and then the former ones. */
  known: Person[]
  present: number
  rows: Person[]
  /** What the organiser has said: a row's position, and that of the known person, or null for someone new. */
  settled: [row: number, known: number | null][]
  /** Whether this known person is from another list than the rows, so that a name alone says little. */
  isFromElsewhere(known: number): boolean
  /** Whether a seat, a place, an exclusion or a second chance hangs on who this known person is. */
  isAtStake(known: number): boolean
}

export interface Matched {
  /** For each row: the position of the same person among the known, or -1. */
  sources: number[]
  /** For each row that could be any of several people, or someone new: those people, the likeliest first. */
  conflicts: Map<number, number[]>
}

/** Empty for someone who cannot be recognised this way. */
type KeyOf = (at: number) => string
type Pair = [known: number, row: number]

/** The known people and then the rows, in one list. Everyone goes by their position in it. */
class Matcher {
  readonly #matching: Matching
  readonly #all: Person[]
  readonly #firstRow: number
  readonly #names: string[]
  readonly #columns: string[]
  readonly #partners: Int32Array
  /** Those for whom one detail says one thing, and another another. Only the organiser can decide. */
  readonly #contested = new Set<number>()
  #numbers: string[]
  /** `kept`: people have the numbers that they had. `proven`: even though their rows have moved. */
  #numbering: 'unknown' | 'kept' | 'proven' = 'unknown'

  constructor(matching: Matching) {
    const { known, rows, present, settled } = matching
    this.#matching = matching
    this.#all = known.concat(rows)
    this.#firstRow = known.length
    const words = new Map<string | undefined, string>()
    for (const { name } of this.#all) if (!words.has(name)) words.set(name, nameWords({ name }))
    this.#names = this.#all.map(({ name }) => words.get(name) as string)
    this.#columns = tellingColumns(rows)
    this.#partners = new Int32Array(this.#all.length).fill(open)
    // The list may have been renumbered since a former member left it.
    const isStale = (at: number): boolean => at >= present && at < known.length && this.#names[at] !== ''
    this.#numbers = this.#all.map((person, at) => (isStale(at) ? '' : numberOf(person)))
    const wereHandedRound = this.#judgeNumbers()
    for (const [row, source] of settled) {
      if (source === null) this.#partners[known.length + row] = nobody
      else this.#join([source, known.length + row])
    }
    this.#joinByName()
    this.#joinNamesakes()
    if (!wereHandedRound) this.#joinTwins()
    this.#joinByName()
    this.#joinNameless()
  }

  /** What is still open becomes a question, unless nothing hangs on it. Then the likelier answer is taken. */
  matched(): Matched {
    const conflicts = new Map<number, number[]>()
    const candidates = [...this.#candidates()]
    const isAtStake = (known: number[]): boolean => known.some(this.#matching.isAtStake)
    for (const [row, known] of candidates) {
      const pair: Pair = [known[0], row]
      const isLikely = this.#areNamesakes(pair) || this.#weigh(pair).balance > numberWeight
      if (isAtStake(known)) conflicts.set(row - this.#firstRow, known)
      else if (isLikely && known.length === 1 && this.#partners[known[0]] === open) this.#join(pair)
    }
    return { sources: Array.from(this.#partners.subarray(this.#firstRow), (at) => Math.max(at, -1)), conflicts }
  }

  readonly #email: KeyOf = (at) => this.#all[at].email ?? ''
  readonly #phone: KeyOf = (at) => phoneOf(this.#all[at])
  readonly #number: KeyOf = (at) => this.#numbers[at]
  readonly #name: KeyOf = (at) => this.#names[at]

  /** All that a row says, apart from its id. */
  readonly #whole: KeyOf = (at) => {
    const cells = Object.entries(this.#all[at].other ?? {}).filter(([, cell]) => cell !== '')
    return [this.#names[at], this.#email(at), this.#phone(at), ...cells.sort()].join('\n')
  }

  #nameAnd(detail: KeyOf): KeyOf {
    return (at) => {
      const text = this.#names[at] && detail(at)
      return text && `${this.#names[at]}\n${text}`
    }
  }

  /** Each set of unmatched people who share a key, as the known among them and the rows. */
  *#groups(keyOf: KeyOf): Generator<[known: number[], rows: number[]]> {
    const keys = this.#all.map((_, at) => (this.#partners[at] === open ? keyOf(at) : ''))
    for (const group of duplicates(keys.length, (at) => keys[at])) {
      const split = group.findIndex((at) => at >= this.#firstRow)
      if (split > 0) yield [group.slice(0, split), group.slice(split)]
    }
  }

  /** The pairs that have a key to themselves. */
  #pairs(keyOf: KeyOf): Pair[] {
    const pairs: Pair[] = []
    for (const [known, rows] of this.#groups(keyOf))
      if (known.length + rows.length === 2) pairs.push([known[0], rows[0]])
    return pairs
  }

  /** Goes by those whom nobody could mistake. If any of their numbers has passed to another, no number counts. */
  #judgeNumbers(): boolean {
    const numbers = this.#numbers
    const anchors = this.#pairs((at) => numbers[at] && (this.#names[at] || this.#email(at)))
    const changed = anchors.filter(([known, row]) => numbers[known] !== numbers[row])
    const [before, now] = [numbers.slice(0, this.#firstRow), numbers.slice(this.#firstRow)].map(
      (each) => new Set(changed.length > 0 ? each : []),
    )
    const wereHandedRound = changed.some(([known, row]) => before.has(numbers[row]) || now.has(numbers[known]))
    const hasMoved = ([known, row]: Pair): boolean => numbers[known] === numbers[row] && known !== row - this.#firstRow
    if (wereHandedRound) this.#numbers = numbers.map(() => '')
    else if (anchors.length > changed.length) this.#numbering = anchors.some(hasMoved) ? 'proven' : 'kept'
    return wereHandedRound
  }

  #byNumber([known, row]: Pair): number {
    // A roster that was saved from here and corrected keeps the ids that were made of the old addresses.
    if (this.#numbers[row] && !this.#numbers[known] && known < this.#matching.present)
      return this.#all[known].id === this.#all[row].id ? numberWeight : 0
    const sign = compare(this.#numbers[known], this.#numbers[row])
    return sign > 0 || this.#numbering !== 'unknown' ? sign * numberWeight : 0
  }

  #areNamesakes([known, row]: Pair): boolean {
    return compare(this.#names[known], this.#names[row]) > 0
  }

  /** Whether any detail but the name agrees, and by how much those that agree outweigh those that differ. */
  #weigh(pair: Pair): { agrees: boolean; balance: number } {
    const [one, other] = pair.map((at) => this.#all[at])
    const cells = this.#columns.map((key) => compareCells(one.other?.[key], other.other?.[key]))
    // A street and its postcode change together, so the other columns count once for and once against.
    const signs = [compare(one.email, other.email), compare(phoneOf(one), phoneOf(other)), this.#byNumber(pair)]
    signs.push(...new Set(cells))
    return { agrees: signs.some((sign) => sign > 0), balance: signs.reduce((sum, sign) => sum + sign) }
  }

  #join([known, row]: Pair): void {
    this.#partners[known] = row
    this.#partners[row] = known
  }

  #joinIfSound(pairs: Pair[], isSound: (pair: Pair) => boolean): void {
    for (const pair of pairs)
      if (pair.every((at) => this.#partners[at] === open && !this.#contested.has(at)) && isSound(pair)) this.#join(pair)
  }

  /** Marks everyone whom two of the pairs give to different people. */
  #markContested(pairs: Pair[]): void {
    const first = new Map<number, number>()
    for (const [known, row] of pairs) {
      for (const [at, partner] of [
        [known, row],
        [row, known],
      ]) {
        if (!first.has(at)) first.set(at, partner)
        else if (first.get(at) !== partner) this.#contested.add(at)
      }
    }
  }

  /** Where one known person and one row are left with a name. */
  #joinByName(): void {
    const isBare = (at: number): boolean => !this.#all[at].email && !this.#all[at].phone
    this.#joinIfSound(this.#pairs(this.#name), (pair) => {
      const { agrees, balance } = this.#weigh(pair)
      if (balance < 0 || agrees) return balance >= 0
      const [known, row] = pair
      return this.#matching.isFromElsewhere(known) ? this.#whole(known) === this.#whole(row) : pair.some(isBare)
    })
  }

  /** Each detail that a known person and a row have to themselves, among those of their name, speaks for that pair. */
  #joinNamesakes(): void {
    const cells = this.#columns.map((key) => (at: number) => tellingCell(this.#all[at].other?.[key]))
    const details = [this.#whole, this.#email, this.#phone, ...cells]
    const pairs = details.flatMap((detail) => this.#pairs(this.#nameAnd(detail)))
    const numbered = this.#pairs(this.#nameAnd(this.#number))
    this.#markContested(pairs.concat(numbered))
    // Numbers that have never been seen to move with their people may only count the rows.
    const sound = this.#numbering === 'proven' ? pairs.concat(numbered) : pairs
    this.#joinIfSound(sound, (pair) => this.#weigh(pair).balance >= 0)
  }

  /** Only their ids tell them apart. */
  #joinTwins(): void {
    this.#joinIfSound(
      this.#pairs((at) => `${this.#all[at].id}\n${this.#whole(at)}`),
      () => true,
    )
  }

  #joinNameless(): void {
    const pairs = [this.#email, this.#phone, this.#number].flatMap((keyOf) => this.#pairs(keyOf))
    this.#markContested(pairs)
    this.#joinIfSound(pairs, (pair) => pair.some((at) => this.#names[at] === '') && this.#weigh(pair).balance > 0)
  }

  /** For each unmatched row, the unmatched known people with whom it has anything in common. */
  #candidates(): Map<number, number[]> {
    const isPossible = (pair: Pair): boolean =>
      this.#byNumber(pair) >= 0 ||
      (compare(...(pair.map(this.#name) as [string, string])) >= 0 &&
        (this.#numbering !== 'proven' || this.#weigh(pair).agrees))
    const keys = [this.#email, this.#phone, ...(this.#numbering === 'unknown' ? [] : [this.#number]), this.#name]
    const found = new Map<number, number[]>()
    for (const [known, rows] of keys.flatMap((keyOf) => [...this.#groups(keyOf)])) {
      for (const row of rows) {
        const possible = known.slice(0, maxCompared).filter((each) => isPossible([each, row]))
        if (possible.length > 0) found.set(row, [...new Set([...(found.get(row) ?? []), ...possible])])
      }
    }
    const likeliest = (row: number, known: number[]): number[] => {
      const weight = (each: number): number =>
        this.#weigh([each, row]).balance + Number(this.#areNamesakes([each, row]))
      return known.sort((one, other) => weight(other) - weight(one)).slice(0, maxCandidates)
    }
    const inOrder = [...found].sort(([one], [other]) => one - other)
    return new Map(inOrder.map(([row, known]) => [row, likeliest(row, known)]))
  }
}

export function matchRows(matching: Matching): Matched {
  if (matching.known.length === 0) return { sources: matching.rows.map(() => -1), conflicts: new Map() }
  return new Matcher(matching).matched()
}
