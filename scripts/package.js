// Makes the downloads, on Linux, from the build.
// Usage: npm run package -- [--for windows|macos|linux|app]... [--out FOLDER] [--archives FOLDER] [--level 1..9]
import { mkdirSync, mkdtempSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { gatherArchives, sha256Of } from './package/archives.js'
import { manifest } from './package/program.js'
import { runtimes } from './package/runtimes.js'
import { makeApp, makeDownload } from './package/systems.js'
import { refuse } from './tools.js'

function readOptions() {
  const options = {
    for: { type: 'string', multiple: true, default: ['linux'] },
    out: { type: 'string', default: 'downloads' },
    archives: { type: 'string', default: 'downloads/archives' },
    level: { type: 'string', default: '6' },
  }
  try {
    return parseArgs({ options }).values
  } catch ({ message }) {
    refuse(message)
  }
}

/** Covers every download of this version in the folder, and so also those of an earlier run. */
function writeChecksums(out) {
  const { name, version } = manifest
  const files = readdirSync(out).filter((file) =>
    [`${name}-${version}-`, `${name}_${version}_`].some((start) => file.startsWith(start)),
  )
  const path = resolve(out, 'SHA256SUMS.txt')
  writeFileSync(
    path,
    files
      .sort()
      .map((file) => `${sha256Of(join(out, file))}  ${file}\n`)
      .join(''),
  )
  return path
}

const { for: wanted, out, archives, level } = readOptions()
const unknown = wanted.find((each) => each !== 'app' && !Object.hasOwn(runtimes, each))
if (unknown !== undefined) refuse(`There is no download for "${unknown}". Give --for windows, macos, linux or app.`)
if (!/^[1-9]$/.test(level)) refuse('--level must be from 1, the fastest, to 9, the smallest.')
if (process.platform !== 'linux') refuse('The downloads for every system are made on Linux.')

process.umask(0o022)
const scratch = mkdtempSync(join(tmpdir(), 'assembly-package-'))
process.once('exit', () => rmSync(scratch, { recursive: true, force: true }))
const options = { out, archives: resolve(archives), level, scratch }
const parts = wanted.flatMap((each) => runtimes[each] ?? [])
gatherArchives(parts, options.archives, scratch)

mkdirSync(out, { recursive: true })
for (const each of new Set(wanted)) {
  const made = await (each === 'app' ? makeApp(options) : makeDownload(each, options))
  for (const file of made) console.log(`${file} (${Math.round(statSync(file).size / 1e6)} MB)`)
}
console.log(writeChecksums(out))
