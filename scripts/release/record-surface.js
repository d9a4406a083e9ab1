// Writes all that a release offers to a folder, one file for each part. It leaves alone every file that is already there.
// Usage: node scripts/release/record-surface.js 0.2.0 test/fixtures/v2/surface, or `checkout` in place of the release.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { buildRelease, checkout } from './build.js'
import { Program } from './program.js'
import { surfaces } from './surface.js'

/** Leaves out the sentences as data, `{ code, values }`, which the reference says may change in any release. */
function promised(features) {
  const sayings = features.flatMap((feature) => /^(.*)\.values$/.exec(feature)?.[1] ?? [])
  const isSaid = (feature) =>
    /\bsaying\b|Said\b/.test(feature) || sayings.some((path) => feature.startsWith(`${path}.`))
  return [...new Set(features)].filter((feature) => !isSaid(feature)).sort()
}

const [version, folder] = process.argv.slice(2)
const release = version === 'checkout' ? checkout : buildRelease(version)
mkdirSync(folder, { recursive: true })
for (const [part, survey] of Object.entries(surfaces)) {
  const path = join(folder, `${part}.json`)
  if (existsSync(path)) continue
  const program = new Program(release)
  try {
    const surface = await survey(program)
    const sorted = Object.keys(surface)
      .sort()
      .map((name) => [name, promised(surface[name])])
    writeFileSync(path, `${JSON.stringify(Object.fromEntries(sorted), null, 1)}\n`)
    console.log(`Wrote ${part}.`)
  } finally {
    await program.close()
  }
}
