import { defineConfig } from 'vitest/config'

export default defineConfig({
  test: {
    include: ['test/**/*.test.ts'],
    // These only catch a hang. Speed is measured in bench/.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // One more than two cores, since the tests of processes and screens spend much of their time waiting.
    maxWorkers: 3,
  },
})
