import { defineConfig } from 'vitest/config'

// These leave nothing running and replace no module, so they can share a process, and the code that it has compiled.
const sharing = ['test/{audit,conduct,protocol,roster,selection,sheet,simulator}/**/*.test.ts']
const mocking = ['test/selection/{planner,reports}.test.ts']
const all = ['test/**/*.test.ts']

export default defineConfig({
  test: {
    // These only catch a hang. Speed is measured in bench/.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // One more than two cores, since the tests of processes and screens spend much of their time waiting.
    maxWorkers: 3,
    projects: [
      { extends: true, test: { name: 'apart', include: all, exclude: sharing } },
      { extends: true, test: { name: 'mocked', include: mocking } },
      { extends: true, test: { name: 'together', include: sharing, exclude: mocking, isolate: false } },
    ],
  },
})
