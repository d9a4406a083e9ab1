import { expect, test } from 'vitest'
import { loadRules } from './bundle.js'
import { mutations } from './mutations.js'
import { settingCount } from './setting.js'
import { simulate } from './simulate.js'

const sound = await loadRules()
const played = new Map()
const flagOf = ({ mode }) => (mode ? ` --${mode}` : '')

/** The first seed fails at once, until a change to the records or the simulator sends it another way. */
async function firstViolation(mutation) {
  const broken = await loadRules({ mutation })
  for (let tries = 0; tries < 3000; tries++) {
    // In turn, another story in the same setting, and another setting.
    const seed = mutation.seed + (tries % 2 === 0 ? (tries / 2) * settingCount : (tries + 1) / 2)
    const violation = await simulate(broken, seed, mutation.mode).catch((error) => error)
    if (violation.checker === mutation.checker) return violation
  }
  throw new Error(
    `No seed shows this fault. Search further with: node bench/simulate.js${flagOf(mutation)} --break ${mutation.name}`,
  )
}

for (const mutation of mutations) {
  test(`${mutation.checker} fails if ${mutation.fault}`, async () => {
    const { seed, message } = await firstViolation(mutation)
    expect(message).toContain(`node bench/simulate.js --seed ${seed}${flagOf(mutation)} --break ${mutation.name}`)
    // So it is the broken rule that fails, and not the seed.
    if (!played.has(`${mutation.mode} ${seed}`))
      played.set(`${mutation.mode} ${seed}`, simulate(sound, seed, mutation.mode))
    expect((await played.get(`${mutation.mode} ${seed}`)).counts.size).toBeGreaterThan(0)
  })
}
