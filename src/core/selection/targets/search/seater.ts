import { range } from '../../arithmetic/lists.js'
import type { Work } from '../../search/work.js'
import type { Problem } from './problem.js'

/** The rows that fit in a column's two words of bits. Any others are only checked when someone is seated. */
const maskedRows = 64
const stepsPerCompletion = 60_000
/** After this many completions that seat no more, one that seats as many is kept, to leave a bad start behind. */
const patience = 20

interface Queue {
  /** Every column that may sit, those with the best claims first. */
  readonly columns: Int32Array
  /** How much a column is preferred, as a factor above 0, when it has some seats in this panel already. */
  claim(column: number, seats: number): number
}

/** A panel is 'impossible' only if none is within the limits. It is undefined if the steps ran out. */
type Seated = number[] | 'impossible' | undefined

interface Seater {
  /** The limits of each row, which a caller may narrow between panels. */
  readonly least: Int32Array
  readonly most: Int32Array
  /** For each target's row, its usual part of the seats. It starts as its part of the columns. */
  readonly shares: Float64Array
  /** Begins a panel that must seat the `first` column. */
  start(first: number, queue: Queue, steps: number): Seated
  /** Goes on with the same panel, after the limits may have been widened. */
  resume(queue: Queue, steps: number): Seated
}

/**
 * Finds whole panels with no solver, in a time that grows only linearly with the pool. It seats people from the front of
 * a queue while they fit. Then, until the panel is full, it unseats a few and tries every way to complete it, as in a search
 * for an exact cover.
 */
export function seaterFor({ seats, upper, rows, rowsOf, firstRow, targetRows }: Problem, work: Work): Seater {
  const features = firstRow.length - 1
  const least = Int32Array.from(rows, (row) => row.least)
  const most = Int32Array.from(rows, (row) => Math.min(row.most, seats))
  const needs = new Float64Array(targetRows)
  const shares = needs.map((_, row) => (rows[row].columns.length + 1) / rowsOf.length)
  /** The rows of each column, end to end, and the same as bits. */
  const own = Int32Array.from(rowsOf.flat())
  const masks = Int32Array.from(rowsOf.flatMap((each) => bitsOf(each.slice(0, -1))))
  const featureMasks = Int32Array.from(
    range(0, features).flatMap((at) => bitsOf(range(firstRow[at], firstRow[at + 1]))),
  )

  const seated: number[] = []
  const left = (): number => seats - seated.length
  const counts = new Int32Array(rows.length)
  const taken = new Int32Array(rowsOf.length)
  /** For each feature, the seats that its minimums still need. */
  const lacks = new Int32Array(features)
  /** The bits of the rows that are full, and of those below their minimums. */
  const full = new Int32Array(2)
  const lacking = new Int32Array(2)
  /** The candidates at each depth of a completion. */
  const lists: Int32Array[] = []
  /** The most that this completion has seated, and the step at which it must stop. */
  let fullest: number[] = []
  let completionEnd = 0
  /** How many seats a completion has to fill. It rises while completions end within their steps. */
  let depthWanted = 4

  function start(first: number, queue: Queue, steps: number): Seated {
    reset([])
    if (lacks.some((lack) => lack > left()) || !fits(first)) return 'impossible'
    seat(first)
    const reach = Math.ceil(steps / 2 / (seats * (features + 6)))
    seatFromFront(queue, Math.min(queue.columns.length, Math.max(64, reach)))
    return resume(queue, steps)
  }

  function resume({ columns: queue }: Queue, steps: number): Seated {
    const end = work.steps + steps
    let base = [...seated]
    reset(base)
    for (let round = 1; left() > 0; round++) {
      if (work.steps >= end) return undefined
      // The first keeps its seat, and those from the front of the queue are the likeliest to.
      const depth = Math.max(depthWanted, left() + 1)
      while (left() < depth && seated.length > 1) {
        unseat(1 + Math.floor((seated.length - 1) * Math.sqrt(work.random())))
      }
      fullest = []
      completionEnd = work.steps + stepsPerCompletion + 4 * queue.length
      if (complete(queue, queue.length, 0)) break
      const wasWhole = work.steps < completionEnd
      if (wasWhole && seated.length === 1) return 'impossible'
      if (wasWhole || work.random() < 0.5) depthWanted = Math.max(2, depthWanted + (wasWhole ? 1 : -1))
      if (fullest.length > base.length - (round % patience === 0 ? 2 : 0)) base = fullest
      restore(base)
    }
    return [...seated]
  }

  /** Of the first `reach` who fit, it seats the one whose claim and values are most needed, until nobody fits. */
  function seatFromFront({ columns, claim }: Queue, reach: number): void {
    const [front, claims] = [new Int32Array(reach), new Float64Array(reach)]
    let [length, next] = [0, 0]
    while (left() > 0) {
      const low = closed(0)
      const high = closed(1)
      const held = length
      weighNeeds()
      let best = -1
      let highest = 0
      length = 0
      for (let at = 0; length < reach && (at < held || next < columns.length); at++) {
        const column = at < held ? front[at] : columns[next++]
        if ((masks[2 * column] & low) | (masks[2 * column + 1] & high)) continue
        let score = at < held ? claims[at] : claim(column, taken[column])
        if (score === 0) continue
        front[length] = column
        claims[length++] = score
        const from = column * (features + 1)
        for (let place = from; place < from + features; place++) score *= needs[own[place]]
        if (score <= highest) continue
        best = length - 1
        highest = score
      }
      work.steps += length * (features + 6)
      if (best < 0) break
      const column = front[best]
      if (fits(column)) seat(column)
      claims[best] = fits(column) ? claim(column, taken[column]) : 0
    }
    work.steps += 4 * next
  }

  /** For each target, the seats that it should still get, over those that it would get by chance. */
  function weighNeeds(): void {
    const open = left()
    for (let row = 1; row < needs.length; row++) {
      const [fewest, room] = [least[row] - counts[row], most[row] - counts[row]]
      const usual = open * shares[row]
      const margin = Math.min((room - fewest) / 2, Math.sqrt(usual) / 2)
      needs[row] = Math.min(room - margin, Math.max(fewest + margin, usual)) / usual
    }
    work.steps += 10 * needs.length
  }

  function complete(candidates: Int32Array, count: number, depth: number): boolean {
    if (left() === 0) return true
    if (seated.length > fullest.length) fullest = [...seated]
    lists[depth] ??= new Int32Array(taken.length)
    const list = lists[depth]
    const low = closed(0)
    const high = closed(1)
    let length = 0
    for (let at = 0; at < count; at++) {
      const column = candidates[at]
      if (((masks[2 * column] & low) | (masks[2 * column + 1] & high)) === 0) list[length++] = column
    }
    work.steps += 2 * count
    if (length === 0) return false
    const { row, feature } = scarcest()
    const width = features + 1
    for (let at = 0; at < length && work.steps < completionEnd; at++) {
      const column = list[at]
      if ((row > 0 && own[column * width + feature] !== row) || !fits(column)) continue
      seat(column)
      if (complete(list, length, depth + 1)) return true
      unseat(seated.length - 1)
      // Every completion with this column has been tried.
      list.copyWithin(at, at + 1, length)
      length--
      at--
    }
    return false
  }

  /** Of the rows below their minimums, the one with the fewest columns for each seat that it needs; or else row 0. */
  function scarcest(): { row: number; feature: number } {
    const best = { row: 0, feature: 0 }
    let fewest = Infinity
    for (let feature = 0; feature < features; feature++) {
      for (let row = firstRow[feature]; row < firstRow[feature + 1]; row++) {
        const lack = least[row] - counts[row]
        if (lack <= 0 || rows[row].columns.length >= fewest * lack) continue
        fewest = rows[row].columns.length / lack
        best.row = row
        best.feature = feature
      }
    }
    work.steps += 4 * targetRows
    return best
  }

  /** The rows that can take nobody: they are full, or every seat that is left is needed by others of their feature. */
  function closed(word: number): number {
    const open = left()
    let needed = 0
    for (let feature = 0; feature < features; feature++) {
      if (lacks[feature] >= open) needed |= featureMasks[2 * feature + word]
    }
    return full[word] | (needed & ~lacking[word])
  }

  function fits(column: number): boolean {
    const open = left()
    const from = column * (features + 1)
    work.steps += 2 * features + 10
    if (taken[column] >= upper[column]) return false
    for (let feature = 0; feature < features; feature++) {
      const row = own[from + feature]
      if (counts[row] >= most[row] || (counts[row] >= least[row] && lacks[feature] >= open)) return false
    }
    const block = own[from + features]
    return block === 0 || counts[block] < most[block]
  }

  function seat(column: number): void {
    seated.push(column)
    tally(column, 1)
  }

  function unseat(place: number): void {
    tally(seated[place], -1)
    for (let at = place + 1; at < seated.length; at++) seated[at - 1] = seated[at]
    seated.pop()
  }

  function tally(column: number, step: number): void {
    const from = column * (features + 1)
    taken[column] += step
    counts[own[from + features]] += step
    for (let feature = 0; feature < features; feature++) {
      const row = own[from + feature]
      const lower = step > 0 ? counts[row] : counts[row] - 1
      counts[row] += step
      if (lower < least[row]) lacks[feature] -= step
      if (row >= maskedRows) continue
      if (lower + 1 === least[row]) lacking[row >> 5] ^= 1 << row
      if (lower + 1 === most[row]) full[row >> 5] ^= 1 << row
    }
    work.steps += 10 * features + 20
  }

  function restore(panel: readonly number[]): void {
    let same = 0
    while (same < panel.length && panel[same] === seated[same]) same++
    while (seated.length > same) unseat(seated.length - 1)
    for (const column of panel.slice(same)) seat(column)
  }

  /** Takes in the limits as they are now. */
  function reset(panel: readonly number[]): void {
    restore(panel)
    for (const each of [lacks, full, lacking]) each.fill(0)
    for (let feature = 0; feature < features; feature++) {
      for (let row = firstRow[feature]; row < firstRow[feature + 1]; row++) {
        const count = counts[row]
        lacks[feature] += Math.max(0, least[row] - count)
        if (row >= maskedRows) continue
        if (count < least[row]) lacking[row >> 5] |= 1 << row
        if (count >= most[row]) full[row >> 5] |= 1 << row
      }
    }
  }

  return { least, most, shares, start, resume }
}

function bitsOf(rows: readonly number[]): number[] {
  return [0, 1].map((word) => rows.reduce((bits, row) => (row >> 5 === word ? bits | (1 << row) : bits), 0))
}
