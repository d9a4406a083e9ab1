// Builds each release from the history, and checks today's program and the fixtures against it.
// Usage: npm run check:release. It needs the repository's history, and the npm registry for the first build.
import { buildRelease, checkout } from './release/build.js'
import { checkGuessingSucceeds } from './release/guessing.js'
import { checkInvitations, checkUpdatingInTurn } from './release/older-program.js'
import { Program } from './release/program.js'
import { checkSameFixtures } from './release/same-fixtures.js'
import { checkSealedHandover } from './release/sealed-handover.js'

const checks = [
  ...['0.1.0', '0.2.0'].flatMap((release) => [
    [release, 'An invitation to or from it is refused, with the advice to update', checkInvitations],
    [release, 'Its federation is updated one node at a time, keeps its seats, and replaces', checkUpdatingInTurn],
  ]),
  ['0.1.0', 'A file that it sealed is drawn and filled, and the seats agree', checkSealedHandover],
  ['0.2.0', 'The guesses that test/processes/privacy.test.ts tries in vain reveal every roster', checkGuessingSucceeds],
  ['0.2.0', 'It writes the files, keys and fields that test/fixtures/v2/ has', checkSameFixtures],
]

for (const [release, claim, check] of checks) {
  const programs = { old: new Program(buildRelease(release)), today: new Program(checkout) }
  try {
    await check(programs)
    console.log(`${release}: ${claim}.`)
  } finally {
    await Promise.all(Object.values(programs).map((program) => program.close()))
  }
}
