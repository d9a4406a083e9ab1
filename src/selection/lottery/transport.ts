import type { Blend } from './blend.js'
import type { Choice } from './narrow.js'
import type { Work } from './work.js'

/** Failed exchanges between two bits before that pair is given up. */
const maxFailures = 12

/**
 * Brings one row to its targets and leaves the rows above as they are. It is a flow problem: weight moves from a bit
 * with too much to one with too little, directly or through others, in any table that can take the exchange.
 */
export class RowTransport {
  readonly #blend: Blend
  readonly #work: Work
  readonly #bits: number[]
  readonly #first: number

  constructor(blend: Blend, row: number, work: Work) {
    const { rowStart } = blend.narrow
    this.#blend = blend
    this.#work = work
    this.#first = rowStart[row]
    this.#bits = Array.from({ length: rowStart[row + 1] - rowStart[row] }, (_, index) => rowStart[row] + index)
    blend.exchange.firstOpenRow = row + 1
  }

  /** Says whether the whole row is now within tolerance. */
  async settle(): Promise<boolean> {
    const blend = this.#blend
    const { surplus } = blend
    const stuck = new Set<number>()
    for (let paths = 0; paths < 4 * this.#bits.length + 20 && !this.#work.exhausted; paths++) {
      if (this.#work.pauseDue) await this.#work.pause()
      if (this.#bits.every((bit) => blend.isSettled(bit))) return true
      let source = -1
      for (const bit of this.#bits) {
        if (surplus[bit] > (source < 0 ? 0 : surplus[source]) && !stuck.has(bit)) source = bit
      }
      if (source < 0) break
      const path = this.#findPath(source, stuck)
      if (path === undefined) continue
      let amount = Math.min(surplus[source], -surplus[path[path.length - 1].to])
      for (const hop of path) amount = this.#move(hop, amount)
    }
    return this.#bits.every((bit) => blend.isSettled(bit))
  }

  /** Breadth first. When there is no path, everything that was reached is added to `stuck`. */
  #findPath(source: number, stuck: Set<number>): Hop[] | undefined {
    const { surplus } = this.#blend
    const short = this.#bits.filter((bit) => surplus[bit] < 0).sort((first, second) => surplus[first] - surplus[second])
    const paths = new Map<number, Hop[]>([[source, []]])
    this.#work.steps += 20 * this.#bits.length
    for (const [from, path] of paths) {
      const holders = this.#holders(from)
      for (const quiet of [true, false]) {
        for (const to of quiet ? short.slice(0, 8) : short) {
          const hop = this.#findHop(from, to, holders, quiet)
          if (hop !== undefined) return [...path, hop]
        }
      }
      for (const to of this.#bits) {
        if (surplus[to] < 0 || paths.has(to) || stuck.has(to)) continue
        const hop = this.#findHop(from, to, holders, false)
        if (hop !== undefined) paths.set(to, [...path, hop])
      }
      if (this.#work.exhausted) break
    }
    for (const bit of paths.keys()) stuck.add(bit)
    return undefined
  }

  /** The tables that set a bit although no row above forces them to, in random order. */
  #holders(bit: number): Choice[] {
    const { tables } = this.#blend
    const indexes: number[] = []
    for (let index = 0; index < tables.length; index++) if (this.#canGive(tables[index], bit)) indexes.push(index)
    this.#work.shuffle(indexes)
    this.#work.steps += 10 * tables.length
    return indexes.map((index) => tables[index])
  }

  #canGive({ set }: Choice, bit: number): boolean {
    if (set[bit] === 0) return false
    const { start, items } = this.#blend.narrow.impliedBy
    for (let index = start[bit]; index < start[bit + 1]; index++) {
      if (items[index] < this.#first && set[items[index]] === 1) return false
    }
    return true
  }

  /** A quiet hop changes no other row. */
  #findHop(from: number, to: number, holders: readonly Choice[], quiet: boolean): Hop | undefined {
    let failures = 0
    for (const table of holders) {
      const outcome = this.#exchange(table, { from, to, quiet })
      if (outcome === 'made') {
        this.#blend.exchange.undo(table)
        return { from, to, quiet, table }
      }
      if (outcome === 'failed' && ++failures === maxFailures) break
    }
    return undefined
  }

  /** Moves as much of `amount` as it can, through neighbouring tables, and returns how much that was. */
  #move(hop: Hop, amount: number): number {
    const { tables } = this.#blend
    let index = tables.indexOf(hop.table)
    // Starting where the run of such tables starts leaves it in two pieces, not three.
    while (index > 0 && this.#canGive(tables[index - 1], hop.from) && this.#mayTake(tables[index - 1], hop)) index--
    let moved = 0
    let failures = 0
    for (let left = tables.length; left > 0 && moved < amount; left--, index = (index + 1) % tables.length) {
      if (!this.#canGive(tables[index], hop.from)) continue
      if (failures >= maxFailures && tables[index] !== hop.table) continue
      const outcome = this.#exchange(tables[index], hop)
      if (outcome === 'made') moved += this.#blend.keep(index, amount - moved)
      else if (outcome === 'failed') failures++
    }
    this.#work.steps += 5 * tables.length
    return moved
  }

  #exchange(table: Choice, swap: Swap): 'made' | 'failed' | 'unsuitable' {
    if (!this.#mayTake(table, swap)) return 'unsuitable'
    return this.#blend.exchange.attempt(table, swap.from, swap.to) ? 'made' : 'failed'
  }

  /** The cheap tests. Only a table that passes them is worth an attempt. */
  #mayTake(table: Choice, { from, to, quiet }: Swap): boolean {
    const { exchange, narrow } = this.#blend
    const { groupsOf, isFloor } = narrow
    this.#work.steps += 10
    if (table.set[to] === 1 || (quiet && !exchange.isFree(table, to))) return false
    for (let index = groupsOf.start[from]; index < groupsOf.start[from + 1]; index++) {
      const group = groupsOf.items[index]
      if (table.slack[group] > 0 || isFloor[group] === 0) continue
      let shared = false
      for (let place = groupsOf.start[to]; place < groupsOf.start[to + 1]; place++)
        shared ||= groupsOf.items[place] === group
      if (!shared) return false
    }
    return true
  }
}

interface Swap {
  readonly from: number
  readonly to: number
  readonly quiet: boolean
}

/** A swap, and a table that is known to allow it. */
interface Hop extends Swap {
  readonly table: Choice
}
