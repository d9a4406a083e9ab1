// A sealed draw's source and its chances, as sayings.
import { type Message, say } from '../../../messages/message.js'

/** As in source.ts, which words its own errors with these. */
interface Numbers {
  count: number
  least: number
  most: number
  inOrder: boolean
}

export function setSaid({ count, least, most, inOrder }: Numbers): Message {
  if (inOrder && least === 1 && most === 6) return say('sourceDice', { count })
  if (count === 1) return say('sourceNumber', { least, most })
  return inOrder ? say('sourceInOrder', { count, least, most }) : say('sourceBalls', { count, least, most })
}

export function setsSaid(sets: Numbers[]): Message {
  return say('sourceSets', { sets: sets.map(setSaid) })
}

export function timeSaid(time: string): Message {
  const offset = time.slice(16).replace(/^.00:00$/, '')
  return say('sourceTime', { day: time.slice(0, 10), clock: time.slice(11, 16), offset })
}

export function sourceSaid({ name, time, sets }: { name: string; time: string; sets: Numbers[] }): Message {
  return say('sourceWhole', { sets: setsSaid(sets), name, time: timeSaid(time) })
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
