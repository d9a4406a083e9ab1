// Runs the released program and today's together, and has each check the other's work.
// Usage: npm run check:release. It needs the repository's history, and the npm registry for the first build.
import { buildRelease, checkout, releasedCommit } from './release/build.js'
import { checkMixedTerm } from './release/mixed-term.js'
import { Program } from './release/program.js'
import { checkSealedHandover } from './release/sealed-handover.js'

const release = buildRelease()
const checks = {
  'An old convener over a new and an old child drew and filled': (programs) =>
    checkMixedTerm(programs, { Valley: programs.old, North: programs.today, South: programs.old }),
  'A new convener over an old and a new child drew and filled': (programs) =>
    checkMixedTerm(programs, { Valley: programs.today, North: programs.old, South: programs.today }),
  'A file that the old program sealed was drawn and filled by the new': checkSealedHandover,
}

console.log(`The old program is the release ${releasedCommit.slice(0, 7)}.`)
for (const [claim, check] of Object.entries(checks)) {
  const programs = { old: new Program(release), today: new Program(checkout) }
  try {
    await check(programs)
    console.log(`${claim}, and the seats agree.`)
  } finally {
    await Promise.all(Object.values(programs).map((program) => program.close()))
  }
}
