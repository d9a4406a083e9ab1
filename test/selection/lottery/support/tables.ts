/** protocol/lottery.md, "The compact form", written from that page alone. Nothing here comes from src. */

export interface Lottery {
  weights: number[]
  rows: { assembly: string; changes: string }[]
}

/** For each assembly, the seats of each of its classes. */
export type Table = Record<string, number[]>

export const totalWeight = 2 ** 52

export function writeNumbers(numbers: readonly number[]): string {
  const bytes = numbers.flatMap((number) => {
    const digits: number[] = []
    for (let rest = BigInt(number); digits.length === 0 || rest > 0n; rest >>= 7n) digits.push(Number(rest & 127n))
    return digits.map((digit, index) => (index < digits.length - 1 ? digit + 128 : digit))
  })
  return Buffer.from(bytes).toString('base64url')
}

export function pack(weights: number[], tables: readonly Table[]): Lottery {
  const rows = Object.keys(tables[0]).map((assembly) => {
    const width = tables[0][assembly].length
    const flat = tables.flatMap((table) => table[assembly])
    const numbers: number[] = []
    let previous = 0
    for (const [position, seats] of flat.entries()) {
      const difference = seats - (flat[position - width] ?? 0)
      for (let left = Math.abs(difference); left > 0; left--) {
        numbers.push(2 * (position - previous) + (difference < 0 ? 1 : 0))
        previous = position
      }
    }
    return { assembly, changes: writeNumbers(numbers) }
  })
  return { weights, rows }
}

export function unpack({ weights, rows }: Lottery, widthOf: (assembly: string) => number): Table[] {
  const tables: Table[] = weights.map(() => ({}))
  for (const { assembly, changes } of rows) {
    const width = widthOf(assembly)
    const flat = new Array<number>(weights.length * width).fill(0)
    let [position, number, unit] = [0, 0, 1]
    for (const byte of Buffer.from(changes, 'base64url')) {
      number += (byte % 128) * unit
      unit *= 128
      if (byte >= 128) continue
      position += Math.floor(number / 2)
      flat[position] += number % 2 === 0 ? 1 : -1
      number = 0
      unit = 1
    }
    for (let index = width; index < flat.length; index++) flat[index] += flat[index - width]
    for (const [index, table] of tables.entries()) table[assembly] = flat.slice(index * width, (index + 1) * width)
  }
  return tables
}

/** Whole weights in nearly the given proportions. */
export function weigh(shares: readonly number[]): number[] {
  const sum = (numbers: readonly number[]): number => numbers.reduce((total, each) => total + each, 0)
  const unit = Math.floor(totalWeight / sum(shares))
  const others = shares.slice(1).map((share) => share * unit)
  return [totalWeight - sum(others), ...others]
}
