import { expect, test } from 'vitest'
import { loadRules } from './bundle.js'
import { mutations } from './mutations.js'
import { simulate } from './simulate.js'

const sound = await loadRules()
const flagOf = ({ mode }) => (mode ? ` --${mode}` : '')

/** The first seed fails at once, until a change to the records or the simulator sends it another way. */
async function firstViolation(mutation) {
  const broken = await loadRules({ mutation })
  for (let seed = mutation.seed; seed < mutation.seed + 3000; seed++) {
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
    expect((await simulate(sound, seed, mutation.mode)).all.size).toBeGreaterThan(0)
  })
}

test('the real coin shows it too, if one keeper holds the whole term key', async () => {
  const mutation = mutations.find(({ name }) => name === 'low-threshold')
  const broken = await loadRules({ mutation, realCryptography: true })
  await expect(simulate(broken, mutation.seed)).rejects.toThrow('can be worked out by a minority')
})
