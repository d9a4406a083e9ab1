import { indexesAt, listAt } from '../methods/lottery/layout.js'
import type { TableMixer } from './mixer.js'
import type { NarrowTable } from './space/narrow.js'
import type { Work } from './space/work.js'

/** Failed exchanges between two bits before that pair is given up. */
const maxFailures = 12
/** How many of the neediest bits are tried for a quiet hop before any other kind. */
const quietCandidates = 8

interface Swap {
  readonly from: number
  readonly to: number
  /** Changes no other row. */
  readonly quiet: boolean
}

/** A swap, and a table that is known to allow it. */
interface Hop extends Swap {
  readonly table: NarrowTable
}

/** Tables that could give a bit up, but only to a bit that is in all of the `tight` floors. */
interface Holders {
  readonly tight: readonly number[]
  readonly tables: NarrowTable[]
}

/**
 * Brings one row to its targets and leaves the rows above as they are. It is a flow problem: weight moves from a bit
 * with too much to one with too little, directly or through others, in any table that can take the exchange.
 */
export class RowTransport {
  /** After a failure, the bits that have too much between them and no way to pass it on. */
  readonly stuck = new Set<number>()
  readonly #mixer: TableMixer
  readonly #work: Work
  readonly #row: number
  readonly #bits: number[]
  #careful = true
  #refusedForPressure = false

  constructor(mixer: TableMixer, row: number, work: Work) {
    this.#mixer = mixer
    this.#work = work
    this.#row = row
    this.#bits = indexesAt(mixer.narrow.rowStart, row)
  }

  get isSettled(): boolean {
    return this.#bits.every((bit) => this.#mixer.isSettled(bit))
  }

  /**
   * Moves weight within the row, and says whether all of it is now within tolerance. It adds to the pressure below only
   * if it must.
   */
  async settle(): Promise<boolean> {
    this.#mixer.exchange.firstOpenRow = this.#row + 1
    this.#refusedForPressure = false
    await this.#augment(true)
    if (this.#refusedForPressure) await this.#augment(false)
    return this.isSettled
  }

  async #augment(careful: boolean): Promise<void> {
    const { surplus } = this.#mixer
    this.#careful = careful
    this.stuck.clear()
    for (let paths = 0; paths < 6 * this.#bits.length + 50 && !this.isSettled && !this.#work.exhausted; paths++) {
      if (this.#work.pauseDue) await this.#work.pause()
      let source = -1
      for (const bit of this.#bits) {
        if (surplus[bit] > (source < 0 ? 0 : surplus[source]) && !this.stuck.has(bit)) source = bit
      }
      if (source < 0) return
      const path = await this.#findPath(source)
      if (path === undefined) continue
      let amount = Math.min(surplus[source], -surplus[path[path.length - 1].to])
      for (const hop of path) amount = this.#move(hop, amount)
    }
  }

  /**
   * Searches breadth first for swaps that lead to a bit with too little. When there is no path, everything that was
   * reached is stuck.
   */
  async #findPath(source: number): Promise<Hop[] | undefined> {
    const { surplus } = this.#mixer
    const short = this.#bits.filter((bit) => surplus[bit] < 0).sort((first, second) => surplus[first] - surplus[second])
    const paths = new Map<number, Hop[]>([[source, []]])
    this.#work.steps += 100 * this.#bits.length
    for (const [from, path] of paths) {
      if (this.#work.pauseDue) await this.#work.pause()
      if (this.#work.exhausted) break
      const holders = this.#holders(from)
      for (const quiet of [true, false]) {
        for (const to of quiet ? short.slice(0, quietCandidates) : short) {
          const hop = this.#findHop({ from, to, quiet }, holders)
          if (hop !== undefined) return [...path, hop]
        }
      }
      for (const to of this.#bits) {
        if (surplus[to] < 0 || paths.has(to) || this.stuck.has(to)) continue
        const hop = this.#findHop({ from, to, quiet: false }, holders)
        if (hop !== undefined) paths.set(to, [...path, hop])
      }
    }
    for (const bit of paths.keys()) this.stuck.add(bit)
    return undefined
  }

  /** The tables that could give up a bit, shuffled and grouped by their tight floors. The least bound come first. */
  #holders(bit: number): Holders[] {
    const { tables } = this.#mixer
    const indexes: number[] = []
    for (let index = 0; index < tables.length; index++) if (this.#canGive(tables[index], bit)) indexes.push(index)
    this.#work.shuffle(indexes)
    this.#work.steps += 10 * tables.length + 100 * indexes.length
    const byFloors = new Map<string, Holders>()
    for (const index of indexes) {
      const tight = this.#tightFloors(tables[index], bit)
      const key = tight.join()
      const known = byFloors.get(key)
      if (known) known.tables.push(tables[index])
      else byFloors.set(key, { tight, tables: [tables[index]] })
    }
    return [...byFloors.values()].sort((first, second) => first.tight.length - second.tight.length)
  }

  /** Whether the table sets the bit although no row above forces it to. */
  #canGive({ set }: NarrowTable, bit: number): boolean {
    if (set[bit] === 0) return false
    const { start, items } = this.#mixer.narrow.impliedBy
    for (let index = start[bit]; index < start[bit + 1]; index++) {
      if (items[index] < this.#bits[0] && set[items[index]] === 1) return false
    }
    return true
  }

  #tightFloors({ slack }: NarrowTable, bit: number): number[] {
    const { groupsOf, isFloor } = this.#mixer.narrow
    const tight: number[] = []
    for (let index = groupsOf.start[bit]; index < groupsOf.start[bit + 1]; index++) {
      const group = groupsOf.items[index]
      if (slack[group] === 0 && isFloor[group] === 1) tight.push(group)
    }
    return tight
  }

  #isInAll(bit: number, groups: readonly number[]): boolean {
    this.#work.steps += 20
    return groups.every((group) => listAt(this.#mixer.narrow.groupsOf, bit).includes(group))
  }

  #findHop(swap: Swap, holders: readonly Holders[]): Hop | undefined {
    let failures = 0
    for (const { tight, tables } of holders) {
      if (!this.#isInAll(swap.to, tight)) continue
      for (const table of tables) {
        if (!this.#canTake(table, swap)) continue
        if (this.#exchange(table, swap)) {
          this.#mixer.exchange.undo(table)
          return { ...swap, table }
        }
        if (++failures === maxFailures) return undefined
      }
    }
    return undefined
  }

  /** Moves as much of `amount` as it can, through neighbouring tables, and returns how much that was. */
  #move(hop: Hop, amount: number): number {
    const { tables } = this.#mixer
    const suits = (table: NarrowTable): boolean =>
      this.#canGive(table, hop.from) &&
      this.#canTake(table, hop) &&
      this.#isInAll(hop.to, this.#tightFloors(table, hop.from))
    let index = tables.indexOf(hop.table)
    // Starting where the run of such tables starts leaves it in two pieces, not three.
    while (index > 0 && suits(tables[index - 1])) index--
    let moved = 0
    let failures = 0
    for (let left = tables.length; left > 0 && moved < amount; left--, index = (index + 1) % tables.length) {
      const table = tables[index]
      this.#work.steps += 10
      if (!suits(table) || (failures >= 10 * maxFailures && table !== hop.table)) continue
      if (this.#exchange(table, hop)) moved += this.#mixer.keep(index, amount - moved)
      else failures++
    }
    return moved
  }

  #canTake(table: NarrowTable, { to, quiet }: Swap): boolean {
    this.#work.steps += 10
    return table.set[to] === 0 && (!quiet || this.#mixer.exchange.isFree(table, to))
  }

  #exchange(table: NarrowTable, { from, to }: Swap): boolean {
    const { exchange } = this.#mixer
    if (!exchange.attempt(table, from, to)) return false
    if (!this.#careful || exchange.pressureChange(table, this.#row + 1) <= 0) return true
    exchange.undo(table)
    this.#refusedForPressure = true
    return false
  }
}
