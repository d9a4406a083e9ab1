// The mutations run only in `npm run check:long`. This says at once when a change to the source has outdated one.
import { expect, test } from 'vitest'
import { loadRules, patch, patchedSources } from './bundle.js'
import { mutations } from './mutations.js'

test.each(mutations.filter(({ patches }) => patches))('the mutation $name still applies', (mutation) => {
  expect(patchedSources(mutation).size).toBeGreaterThan(0)
})

test.each([
  ['nowhere', 'no source has this text', /stale no longer applies: src\/ has 0 places/],
  ['in several places', 'return []', /stale no longer applies: src\/ has \d\d+ places/],
  ['only in a file that is not simulated', 'export function createProgram(', /stale changes an unused file/],
])('a patch that matches %s is refused', async (_, from, message) => {
  await expect(loadRules({ mutation: { name: 'stale', patches: [patch(from, '')] } })).rejects.toThrow(message)
})
