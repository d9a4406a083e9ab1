import type { Work } from '../../search/work.js'
import type { Problem } from './problem.js'

/** The rows that fit in a column's two words of bits. Any others are only checked when someone is seated. */
const maskedRows = 64
const stepsPerCompletion = 60_000
/** After this many completions that seat no more, one that seats as many is kept, to leave a bad start behind. */
const patience = 20

export interface Queue {
  /** Every column that may sit, those with the best claims first. */
  readonly columns: Int32Array
  /** How much a column is preferred, as a factor above 0, when it has some seats in this panel already. */
  claim(column: number, seats: number): number
}

/**
 * Finds whole panels with no solver, in a time that grows only linearly with the pool. It seats people from the front of
 * a queue while they fit. Then, until the panel is full, it unseats a few and tries every way to complete it, as in a search
 * for an exact cover.
 */
export class Seater {
  /** The limits of each row, which a caller may narrow between panels. */
  readonly least: Int32Array
  readonly most: Int32Array
  /** For each target's row, its usual part of the seats. It starts as its part of the columns. */
  readonly shares: Float64Array
  readonly #needs: Float64Array
  readonly #problem: Problem
  readonly #work: Work
  readonly #features: number
  /** The rows of each column, end to end, and the same as bits. */
  readonly #own: Int32Array
  readonly #masks: Int32Array
  readonly #featureMasks: Int32Array
  readonly #counts: Int32Array
  readonly #taken: Int32Array
  /** For each feature, the seats that its minimums still need. */
  readonly #lacks: Int32Array
  /** The bits of the rows that are full, and of those below their minimums. */
  readonly #full = new Int32Array(2)
  readonly #short = new Int32Array(2)
  /** The candidates at each depth of a completion. */
  readonly #lists: Int32Array[] = []
  readonly #seated: number[] = []
  /** The most that this completion has seated, and the step at which it must stop. */
  #fullest: number[] = []
  #end = 0
  /** How many seats a completion has to fill. It rises while completions end within their steps. */
  #depth = 4

  constructor(problem: Problem, work: Work) {
    const { rows, rowsOf, firstRow } = problem
    this.#problem = problem
    this.#work = work
    this.#features = firstRow.length - 1
    this.least = Int32Array.from(rows, ({ least }) => least)
    this.most = Int32Array.from(rows, ({ most }) => Math.min(most, problem.seats))
    this.#own = Int32Array.from(rowsOf.flat())
    this.#masks = Int32Array.from(rowsOf.flatMap((own) => bitsOf(own.slice(0, -1))))
    this.#featureMasks = Int32Array.from(
      firstRow.slice(1).flatMap((end, at) => bitsOf(Array.from({ length: end - firstRow[at] }, (_, n) => end - 1 - n))),
    )
    this.#needs = new Float64Array(firstRow[this.#features])
    this.shares = this.#needs.map((_, row) => (rows[row].columns.length + 1) / rowsOf.length)
    this.#counts = new Int32Array(rows.length)
    this.#taken = new Int32Array(rowsOf.length)
    this.#lacks = new Int32Array(this.#features)
  }

  /** Begins a panel that must seat this column. It is 'impossible' only if no panel within the limits does. */
  start(first: number, queue: Queue, steps: number): number[] | 'impossible' | undefined {
    this.#reset([])
    if (this.#lacks.some((lack) => lack > this.#left) || !this.#fits(first)) return 'impossible'
    this.#seat(first)
    const reach = Math.ceil(steps / 2 / (this.#problem.seats * (this.#features + 6)))
    this.#seatFromFront(queue, Math.min(queue.columns.length, Math.max(64, reach)))
    return this.resume(queue, steps)
  }

  /** Goes on with the same panel, after the limits may have been widened. */
  resume({ columns: queue }: Queue, steps: number): number[] | 'impossible' | undefined {
    const work = this.#work
    const end = work.steps + steps
    let base = [...this.#seated]
    this.#reset(base)
    for (let round = 1; this.#left > 0; round++) {
      if (work.steps >= end) return undefined
      // The first keeps its seat, and those from the front of the queue are the likeliest to.
      const depth = Math.max(this.#depth, this.#left + 1)
      while (this.#left < depth && this.#seated.length > 1) {
        this.#unseat(1 + Math.floor((this.#seated.length - 1) * Math.sqrt(work.random())))
      }
      this.#fullest = []
      this.#end = work.steps + stepsPerCompletion + 4 * queue.length
      if (this.#complete(queue, queue.length, 0)) break
      const wasWhole = work.steps < this.#end
      if (wasWhole && this.#seated.length === 1) return 'impossible'
      if (wasWhole || work.random() < 0.5) this.#depth = Math.max(2, this.#depth + (wasWhole ? 1 : -1))
      if (this.#fullest.length > base.length - (round % patience === 0 ? 2 : 0)) base = this.#fullest
      this.#restore(base)
    }
    return [...this.#seated]
  }

  get #left(): number {
    return this.#problem.seats - this.#seated.length
  }

  /** Of the first `reach` who fit, it seats the one whose claim and values are most needed, until nobody fits. */
  #seatFromFront({ columns, claim }: Queue, reach: number): void {
    const masks = this.#masks
    const own = this.#own
    const features = this.#features
    const needs = this.#needs
    const [front, claims] = [new Int32Array(reach), new Float64Array(reach)]
    let [length, next] = [0, 0]
    while (this.#left > 0) {
      const low = this.#closed(0)
      const high = this.#closed(1)
      const held = length
      this.#weighNeeds()
      let best = -1
      let highest = 0
      length = 0
      for (let at = 0; length < reach && (at < held || next < columns.length); at++) {
        const column = at < held ? front[at] : columns[next++]
        if ((masks[2 * column] & low) | (masks[2 * column + 1] & high)) continue
        let score = at < held ? claims[at] : claim(column, this.#taken[column])
        if (score === 0) continue
        front[length] = column
        claims[length++] = score
        const start = column * (features + 1)
        for (let place = start; place < start + features; place++) score *= needs[own[place]]
        if (score <= highest) continue
        best = length - 1
        highest = score
      }
      this.#work.steps += length * (features + 6)
      if (best < 0) break
      const column = front[best]
      if (this.#fits(column)) this.#seat(column)
      claims[best] = this.#fits(column) ? claim(column, this.#taken[column]) : 0
    }
    this.#work.steps += 4 * next
  }

  /** For each target, the seats that it should still get, over those that it would get by chance. */
  #weighNeeds(): void {
    const left = this.#left
    for (let row = 1; row < this.#needs.length; row++) {
      const [least, most] = [this.least[row] - this.#counts[row], this.most[row] - this.#counts[row]]
      const usual = left * this.shares[row]
      const margin = Math.min((most - least) / 2, Math.sqrt(usual) / 2)
      this.#needs[row] = Math.min(most - margin, Math.max(least + margin, usual)) / usual
    }
    this.#work.steps += 10 * this.#needs.length
  }

  #complete(candidates: Int32Array, count: number, depth: number): boolean {
    if (this.#left === 0) return true
    const [masks, work] = [this.#masks, this.#work]
    if (this.#seated.length > this.#fullest.length) this.#fullest = [...this.#seated]
    this.#lists[depth] ??= new Int32Array(this.#taken.length)
    const list = this.#lists[depth]
    const low = this.#closed(0)
    const high = this.#closed(1)
    let length = 0
    for (let at = 0; at < count; at++) {
      const column = candidates[at]
      if (((masks[2 * column] & low) | (masks[2 * column + 1] & high)) === 0) list[length++] = column
    }
    work.steps += 2 * count
    if (length === 0) return false
    const { row, feature } = this.#scarcest()
    const width = this.#features + 1
    for (let at = 0; at < length && work.steps < this.#end; at++) {
      const column = list[at]
      if ((row > 0 && this.#own[column * width + feature] !== row) || !this.#fits(column)) continue
      this.#seat(column)
      if (this.#complete(list, length, depth + 1)) return true
      this.#unseat(this.#seated.length - 1)
      // Every completion with this column has been tried.
      list.copyWithin(at, at + 1, length)
      length--
      at--
    }
    return false
  }

  /** Of the rows below their minimums, the one with the fewest columns for each seat that it needs; or else row 0. */
  #scarcest(): { row: number; feature: number } {
    const { firstRow, rows } = this.#problem
    const best = { row: 0, feature: 0 }
    let fewest = Infinity
    for (let feature = 0; feature < this.#features; feature++) {
      for (let row = firstRow[feature]; row < firstRow[feature + 1]; row++) {
        const lack = this.least[row] - this.#counts[row]
        if (lack <= 0 || rows[row].columns.length >= fewest * lack) continue
        fewest = rows[row].columns.length / lack
        best.row = row
        best.feature = feature
      }
    }
    this.#work.steps += 4 * firstRow[this.#features]
    return best
  }

  /** The rows that can take nobody: they are full, or every seat that is left is needed by others of their feature. */
  #closed(word: number): number {
    const left = this.#left
    let needed = 0
    for (let feature = 0; feature < this.#features; feature++) {
      if (this.#lacks[feature] >= left) needed |= this.#featureMasks[2 * feature + word]
    }
    return this.#full[word] | (needed & ~this.#short[word])
  }

  #fits(column: number): boolean {
    const features = this.#features
    const counts = this.#counts
    const left = this.#left
    const start = column * (features + 1)
    this.#work.steps += 2 * features + 10
    if (this.#taken[column] >= this.#problem.upper[column]) return false
    for (let feature = 0; feature < features; feature++) {
      const row = this.#own[start + feature]
      if (counts[row] >= this.most[row] || (counts[row] >= this.least[row] && this.#lacks[feature] >= left))
        return false
    }
    const block = this.#own[start + features]
    return block === 0 || counts[block] < this.most[block]
  }

  #seat(column: number): void {
    this.#seated.push(column)
    this.#count(column, 1)
  }

  #unseat(place: number): void {
    const seated = this.#seated
    this.#count(seated[place], -1)
    for (let at = place + 1; at < seated.length; at++) seated[at - 1] = seated[at]
    seated.pop()
  }

  #count(column: number, step: number): void {
    const [features, counts] = [this.#features, this.#counts]
    const start = column * (features + 1)
    this.#taken[column] += step
    counts[this.#own[start + features]] += step
    for (let feature = 0; feature < features; feature++) {
      const row = this.#own[start + feature]
      const lower = step > 0 ? counts[row] : counts[row] - 1
      counts[row] += step
      if (lower < this.least[row]) this.#lacks[feature] -= step
      if (row >= maskedRows) continue
      if (lower + 1 === this.least[row]) this.#short[row >> 5] ^= 1 << row
      if (lower + 1 === this.most[row]) this.#full[row >> 5] ^= 1 << row
    }
    this.#work.steps += 10 * features + 20
  }

  #restore(panel: readonly number[]): void {
    let same = 0
    while (same < panel.length && panel[same] === this.#seated[same]) same++
    while (this.#seated.length > same) this.#unseat(this.#seated.length - 1)
    for (const column of panel.slice(same)) this.#seat(column)
  }

  /** Takes in the limits as they are now. */
  #reset(panel: readonly number[]): void {
    const { firstRow } = this.#problem
    this.#restore(panel)
    for (const each of [this.#lacks, this.#full, this.#short]) each.fill(0)
    for (let feature = 0; feature < this.#features; feature++) {
      for (let row = firstRow[feature]; row < firstRow[feature + 1]; row++) {
        const count = this.#counts[row]
        this.#lacks[feature] += Math.max(0, this.least[row] - count)
        if (row >= maskedRows) continue
        if (count < this.least[row]) this.#short[row >> 5] |= 1 << row
        if (count >= this.most[row]) this.#full[row >> 5] |= 1 << row
      }
    }
  }
}

function bitsOf(rows: readonly number[]): number[] {
  return [0, 1].map((word) => rows.reduce((bits, row) => (row >> 5 === word ? bits | (1 << row) : bits), 0))
}
