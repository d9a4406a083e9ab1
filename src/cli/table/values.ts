// The parsing of options' values.
import { InvalidArgumentError } from 'commander'

export function whole(least: number, most: number): (text: string) => number {
  return (text) => {
    const number = /^\d+$/.test(text.trim()) ? Number(text) : Number.NaN
    if (number >= least && number <= most) return number
    throw new InvalidArgumentError(`Give a whole number from ${least} to ${most}.`)
  }
}

export const seats = whole(1, 100_000)
export const port = whole(0, 65_535)

export function seconds(text: string): number {
  if (/^\d+(\.\d+)?$/.test(text)) return Number(text)
  throw new InvalidArgumentError('Give a number of seconds.')
}

/** A number of seats, or a part of them. */
export function rotation(text: string): number {
  const [, top, bottom, percent] = /^(\d+)(?:\/(\d+)|(%))?$/.exec(text) ?? []
  const amount = Number(top) / (percent ? 100 : Number(bottom ?? 1))
  if (amount > 0 && (amount < 1 || (!bottom && !percent))) return amount
  throw new InvalidArgumentError('Give a number of seats, such as 2, or a part of them, such as 1/3 or 25%.')
}

export function several(value: string, earlier: string[] = []): string[] {
  return [...earlier, value]
}
