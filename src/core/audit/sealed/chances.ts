// Unequal chances, in words and in bands.
import { inEnglish } from '../../../messages/english.js'
import { bandSaid, percentSaid } from './phrases.js'

/** People whose chances lie close together. */
export interface Band {
  from: number
  to: number
  people: number
}

const maxBands = 10

export function percent(chance: number): string {
  return inEnglish(percentSaid(chance))
}

export function describeBand(band: Pick<Band, 'from' | 'to'>): string {
  return inEnglish(bandSaid(band))
}

/** Ascending. Many different chances are merged by their ratio, but never with 0 or 1. */
export function spreadOf(chances: Iterable<number>): Band[] {
  const ascending = Float64Array.from(chances).sort()
  const open = ascending.filter((chance) => chance > 0 && chance < 1)
  const span = Math.log(open[open.length - 1] / open[0])
  const isFew = new Set(Array.from(open, percent)).size <= maxBands
  const bands = new Map<string | number, Band>()
  for (const chance of ascending) {
    const key =
      isFew || chance === 0 || chance === 1
        ? percent(chance)
        : Math.min(maxBands - 1, Math.floor((maxBands * Math.log(chance / open[0])) / span))
    const { from = chance, people = 0 } = bands.get(key) ?? {}
    bands.set(key, { from, to: chance, people: people + 1 })
  }
  return [...bands.values()]
}
