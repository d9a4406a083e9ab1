import { createHash } from 'node:crypto'
import { Rational } from './rational.js'

function sha256(...pieces: (Uint8Array | string)[]): Buffer {
  return pieces.reduce((hash, piece) => hash.update(piece), createHash('sha256')).digest()
}

export function range(length: number): number[] {
  return Array.from({ length }, (_, index) => index)
}

export class TwinShuffle {
  readonly list: number[]
  taken = 0

  constructor(size: number) {
    this.list = range(size)
  }

  takeAt(offset: number): number {
    const { list, taken } = this
    ;[list[taken], list[taken + offset]] = [list[taken + offset], list[taken]]
    return list[this.taken++]
  }
}

interface Cell {
  row: number
  column: number
  value: Rational
}

/** protocol/selection.md, "The random stream" and "Rounding", word for word and with no thought for speed. */
export class TwinStream {
  readonly key: Buffer
  readonly #unread: number[] = []
  #blocks = 0n

  constructor(seed: Uint8Array, label: string) {
    this.key = sha256('federated-assemblies/random/v1', sha256(seed), label)
  }

  belowBig(bound: bigint): bigint {
    if (bound === 1n) return 0n
    const bits = (bound - 1n).toString(2).length
    const length = Math.ceil(bits / 8)
    while (this.#unread.length < length) {
      const counter = Buffer.alloc(8)
      counter.writeBigUInt64BE(this.#blocks++)
      this.#unread.push(...sha256(this.key, counter))
    }
    const value = BigInt(`0x${Buffer.from(this.#unread.splice(0, length)).toString('hex')}`) % 2n ** BigInt(bits)
    return value < bound ? value : this.belowBig(bound)
  }

  below(bound: number): number {
    return Number(this.belowBig(BigInt(bound)))
  }

  coin(chance: Rational): boolean {
    return this.belowBig(chance.bottom) < chance.top
  }

  prefix(size: number, count: number): number[] {
    const shuffle = new TwinShuffle(size)
    return range(count).map(() => shuffle.takeAt(this.below(size - shuffle.taken)))
  }

  sample<Item>(list: Item[], count: number): Item[] {
    return count === list.length ? list : this.prefix(list.length, count).map((index) => list[index])
  }

  round(value: Rational): number {
    return value.floor + (this.coin(downToWhole(value)) ? 1 : 0)
  }

  roundRow(values: Rational[]): number[] {
    return this.roundMatrix([values])[0]
  }

  roundMatrix(matrix: Rational[][]): number[][] {
    const added = matrix[0].map((_, column) => upToWhole(Rational.sum(matrix.map((row) => row[column]))))
    const cells = [...matrix, added].map((values, row) => values.map((value, column): Cell => ({ row, column, value })))
    let forest: Cell[] = []
    for (const cell of added.flatMap((_, column) => cells.map((row) => row[column]))) {
      if (cell.value.whole) continue
      const cycle = closeCycle([cell], forest)
      forest.push(cell)
      if (cycle === undefined) continue
      const least = (even: typeof upToWhole, odd: typeof upToWhole): Rational =>
        cycle
          .map(({ value }, index) => (index % 2 === 0 ? even : odd)(value))
          .reduce((first, second) => (first.lessThan(second) ? first : second))
      const rise = least(upToWhole, downToWhole)
      const fall = least(downToWhole, upToWhole)
      const change = this.coin(fall.over(rise.plus(fall))) ? rise : fall.times(-1)
      for (const [index, each] of cycle.entries()) each.value = each.value.plus(change.times(index % 2 === 0 ? 1 : -1))
      forest = forest.filter(({ value }) => !value.whole)
    }
    return cells.slice(0, -1).map((row) => row.map(({ value }) => value.floor))
  }
}

function upToWhole(value: Rational): Rational {
  return new Rational(value.ceiling).minus(value)
}

function downToWhole(value: Rational): Rational {
  return value.minus(new Rational(value.floor))
}

/** Moves along a column and a row by turns, until it is back in the first cell's row. */
function closeCycle(path: Cell[], forest: Cell[]): Cell[] | undefined {
  const last = path[path.length - 1]
  const alongColumn = path.length % 2 === 1
  if (!alongColumn && last.row === path[0].row) return path
  for (const cell of forest) {
    if (path.includes(cell) || (alongColumn ? cell.column !== last.column : cell.row !== last.row)) continue
    const cycle = closeCycle([...path, cell], forest)
    if (cycle !== undefined) return cycle
  }
  return undefined
}
