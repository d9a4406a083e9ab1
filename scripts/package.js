// Makes a download for the system that this runs on, from the build. See "Making the download" in docs/architecture.md.
// Usage: npm run package [-- --out FOLDER --level 1..9]
import { execFileSync, spawnSync } from 'node:child_process'
import { chmodSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { makeDeb } from './package/deb.js'
import { licences } from './package/licences.js'
import { borrowedByNode, copyProgram, manifest } from './package/program.js'
import { oldestMacOS, systems } from './package/systems.js'

function refuse(message) {
  console.error(message)
  process.exit(2)
}

function writeLaunchers(folder, launchers) {
  for (const [source, path] of Object.entries(launchers)) {
    const text = readFileSync(join('scripts/package', process.platform, source), 'utf8')
      .replace('{version}', manifest.version)
      .replace('{macOS}', oldestMacOS)
      .replace(/\r?\n/g, source.endsWith('.cmd') ? '\r\n' : '\n')
    mkdirSync(dirname(join(folder, path)), { recursive: true })
    writeFileSync(join(folder, path), text, { mode: text.startsWith('#!') ? 0o755 : 0o644 })
  }
}

/** A copy keeps the checkout's permissions, which may shut out the users of an installed package. */
function openToAll(folder) {
  for (const name of readdirSync(folder, { recursive: true })) {
    const path = join(folder, name)
    chmodSync(path, statSync(path).mode & 0o100 ? 0o755 : 0o644)
  }
}

const options = { out: { type: 'string', default: 'downloads' }, level: { type: 'string', default: '6' } }
const { out, level } = parseArgs({ options }).values
const system = systems[process.platform]
const borrowed = borrowedByNode()
if (!/^[1-9]$/.test(level)) refuse('--level must be from 1, the fastest, to 9, the smallest.')
if (!system) refuse(`Downloads can be made on Linux, macOS and Windows, and this is ${process.platform}.`)
if (borrowed.length > 0)
  refuse(`This Node.js needs this computer's ${borrowed.join(', ')}. Run this with a Node.js from nodejs.org.`)

process.umask(0o022)
const stage = mkdtempSync(join(tmpdir(), 'assembly-package-'))
process.once('exit', () => rmSync(stage, { recursive: true, force: true }))
const folder = join(stage, system.folder)
const notices = await licences()
copyProgram(join(folder, system.contents, 'program'))
writeFileSync(join(folder, system.contents, 'LICENCES.txt'), notices)
writeLaunchers(folder, system.launchers)
if (process.platform !== 'win32') openToAll(folder)

mkdirSync(out, { recursive: true })
const archive = resolve(out, `${manifest.name}-${manifest.version}-${system.label}-${process.arch}.${system.extension}`)
const [packer, ...args] = system.pack(system.folder, archive, level)
execFileSync(packer, args, { cwd: stage, stdio: 'inherit' })
const made = [archive]
if (process.platform === 'linux') {
  if (spawnSync('dpkg-deb', ['--version']).error) console.error('No .deb was made, since dpkg-deb is not installed.')
  else made.push(makeDeb(folder, join(stage, 'deb'), resolve(out), level))
}
for (const file of made) console.log(`${file} (${Math.round(statSync(file).size / 1e6)} MB)`)
