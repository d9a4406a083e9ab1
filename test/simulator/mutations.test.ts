import { expect, test } from 'vitest'
import { loadRules } from './bundle.js'
import { firstViolation } from './finding.js'
import { mutations } from './mutations.js'
import { simulate } from './simulate.js'

const sound = await loadRules()
const played = new Map()
const flagOf = ({ mode }) => (mode ? ` --${mode}` : '')

for (const mutation of mutations) {
  test(`${mutation.checker} fails if ${mutation.fault}`, async () => {
    const violation = await firstViolation(await loadRules({ mutation }), 3000)
    expect(violation, `Search further with: node bench/simulate.js --break ${mutation.name} --find`).toBeDefined()
    const { seed, message } = violation
    expect(message).toContain(`node bench/simulate.js --seed ${seed}${flagOf(mutation)} --break ${mutation.name}`)
    // So it is the broken rule that fails, and not the seed.
    if (!played.has(`${mutation.mode} ${seed}`))
      played.set(`${mutation.mode} ${seed}`, simulate(sound, seed, mutation.mode))
    expect((await played.get(`${mutation.mode} ${seed}`)).counts.size).toBeGreaterThan(0)
  })
}
