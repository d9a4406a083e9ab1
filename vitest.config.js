import { defineConfig } from 'vitest/config'

// `npm run check:long` runs these, and `npm test` all the others, so that it stays under ten minutes on two cores.
const long = [
  'test/simulator/{rounds,mutations}.test.ts',
  'test/audit/{mutations,tampering}.test.ts',
  'test/processes/{faults,fill,joint,privacy,term}.test.ts',
  'test/web/{joint,term}.test.ts',
  'test/outreach/waves.test.ts',
  'test/store/restore.test.ts',
  'test/{outreach,processes}/years.test.ts',
  'test/{processes,fixtures}/succession.test.ts',
  'test/fixtures/v3.test.ts',
  'test/web/notice-languages.test.ts',
  'test/web/theft.test.ts',
  'test/network/moves.test.ts',
  'test/selection/{balance-fairness,solver-fails}.test.ts',
  'test/outreach/balance.test.ts',
  'test/members/{erasure,erasure-elsewhere,months}.test.ts',
  'test/members/only-copy.test.ts',
  'test/web/privacy.test.ts',
  'test/docs/commands.test.ts',
  'test/cli/{doubts,passphrase}.test.ts',
  'test/web/kept-seals.test.ts',
  'test/{web,processes,simulator}/next-step.test.ts',
]
// These leave nothing running and replace no module, so they can share a process, and the code that it has compiled.
const sharing = ['test/{audit,protocol,roster,rules,selection,sheet,simulator}/**/*.test.ts']
const mocking = ['test/selection/{planner,reports}.test.ts']

const project = (name, include, exclude = [], isolate = true) => ({
  extends: true,
  test: { name, include, exclude, isolate },
})

export default defineConfig({
  test: {
    // These only catch a hang. Speed is measured in bench/.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // One more than two cores, since the tests of processes and screens spend much of their time waiting.
    maxWorkers: 3,
    projects: [
      project('apart', ['test/**/*.test.ts'], [...sharing, ...long]),
      project('mocked', mocking),
      project('together', sharing, [...mocking, ...long], false),
      project('long', long),
      project('folder', ['test/folder/*.check.ts']),
      project('engines', ['test/engines/*.check.ts']),
      project('fuzz', ['test/fuzz/*.check.ts']),
    ],
  },
})
