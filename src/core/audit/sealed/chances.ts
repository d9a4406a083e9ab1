// Unequal chances, in words and in bands.

import { inEnglish } from '../../../messages/english.js'
import { type Message, say } from '../../../messages/message.js'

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

/** Only a certainty is shown as 100%. */
export function percentSaid(chance: number): Message {
  const percent = Number((100 * chance).toPrecision(3))
  if (chance > 0 && percent < 0.001) return say('chanceTiny')
  return percent === 100 && chance < 1 ? say('chanceNearlyCertain') : say('chancePercent', { percent })
}

export function chanceSaid(chance: number): Message {
  if (chance === 0 || chance === 1) return chance === 0 ? say('chanceNone') : say('chanceCertain')
  const ratio = 1 / chance
  if (ratio < 2) return percentSaid(chance)
  const count = ratio < 10 ? Number(ratio.toFixed(1)) : Math.round(ratio)
  return say('chanceOneIn', { chance: percentSaid(chance), count })
}

export function bandSaid(band: { from: number; to: number }): Message {
  const [from, to] = [percentSaid(band.from), percentSaid(band.to)]
  return from.code === to.code && from.values.percent === to.values.percent ? from : say('chanceBand', { from, to })
}
