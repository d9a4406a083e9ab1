// Writes all that the release offers to test/fixtures/v1/surface/, one file for each part.
// Usage: node scripts/release/record-surface.js. It leaves alone every file that is already there.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { buildRelease, checkout } from './build.js'
import { Program } from './program.js'
import { surfaces } from './surface.js'

const release = buildRelease()
const folder = join(checkout, 'test/fixtures/v1/surface')
mkdirSync(folder, { recursive: true })
for (const [part, survey] of Object.entries(surfaces)) {
  const path = join(folder, `${part}.json`)
  if (existsSync(path)) continue
  const program = new Program(release)
  try {
    const surface = await survey(program)
    const sorted = Object.keys(surface)
      .sort()
      .map((name) => [name, [...new Set(surface[name])].sort()])
    writeFileSync(path, `${JSON.stringify(Object.fromEntries(sorted), null, 1)}\n`)
    console.log(`Wrote ${part}.`)
  } finally {
    await program.close()
  }
}
