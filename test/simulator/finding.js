import { settingCount } from './setting.js'
import { simulate } from './simulate.js'

/** Its own seed shows a broken rule at once, until a change to the records or the simulator sends it another way. */
export async function firstViolation(broken, maxTries) {
  const { seed: first, mode, checker } = broken.mutation
  for (let tries = 0; tries < maxTries; tries++) {
    // In turn, another story in the same setting, and another setting.
    const seed = first + (tries % 2 === 0 ? (tries / 2) * settingCount : (tries + 1) / 2)
    const violation = await simulate(broken, seed, mode).catch((error) => error)
    if (violation.checker === checker) return violation
  }
  return undefined
}
