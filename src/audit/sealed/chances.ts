// Unequal chances, in words and in bands.
import { grouped } from '../../phrases.js'

/** People whose chances lie close together. */
export interface Band {
  from: number
  to: number
  people: number
}

const maxBands = 10

/** Only a certainty is shown as 100%. */
export function percent(chance: number): string {
  const shown = Number((100 * chance).toPrecision(3))
  if (chance > 0 && shown < 0.001) return 'under 0.001%'
  return shown === 100 && chance < 1 ? 'over 99.9%' : `${shown}%`
}

export function describeChance(chance: number): string {
  if (chance === 0 || chance === 1) return chance === 0 ? 'none' : 'certain'
  const ratio = 1 / chance
  if (ratio < 2) return percent(chance)
  return `${percent(chance)}, or about 1 in ${ratio < 10 ? Number(ratio.toFixed(1)) : grouped(Math.round(ratio))}`
}

export function describeBand({ from, to }: Pick<Band, 'from' | 'to'>): string {
  return percent(from) === percent(to) ? percent(from) : `${percent(from)} to ${percent(to)}`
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
