// For each system: what the user unpacks, where the program and the launchers are in it, and how it is put together.
import { execFileSync } from 'node:child_process'
import { chmodSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { hasTool, output, requireTools } from '../tools.js'
import { copyRuntime } from './archives.js'
import { makeDeb } from './deb.js'
import { licences } from './licences.js'
import { copyProgram, manifest } from './program.js'
import { oldest, runtimes } from './runtimes.js'

const name = 'Federated Assemblies'

/** `addons` is the folder in which classic-level has its build for the system. */
export const systems = {
  windows: {
    ending: 'windows-x64.zip',
    folder: name,
    contents: '.',
    launchers: { 'open.cmd': `${name}.cmd`, 'assembly.cmd': 'assembly.cmd' },
    addons: 'win32-x64',
  },
  // One app for both processors, since few people know which they have.
  macos: {
    ending: 'macos.zip',
    folder: `${name}.app`,
    contents: 'Contents/Resources',
    launchers: {
      open: 'Contents/MacOS/open',
      assembly: 'Contents/MacOS/assembly',
      'Info.plist': 'Contents/Info.plist',
    },
    addons: 'darwin-x64+arm64',
  },
  linux: {
    ending: 'linux-x64.tar.gz',
    folder: 'federated-assemblies',
    contents: '.',
    launchers: { open: name, assembly: 'assembly' },
    addons: 'linux-x64',
  },
}

function writeLaunchers(system, folder) {
  for (const [source, path] of Object.entries(systems[system].launchers)) {
    const text = readFileSync(join('scripts/package', system, source), 'utf8')
      .replace('{version}', manifest.version)
      .replace('{macOS}', oldest.macOS)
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

/** Compresses the folder `top` of `stage`, and gives the file. */
function pack(stage, top, ending, { out, level }) {
  const file = resolve(out, `${manifest.name}-${manifest.version}-${ending}`)
  const [packer, ...args] = ending.endsWith('.zip')
    ? ['zip', '-qrX', `-${level}`, file, top]
    : ['tar', '--owner=0', '--group=0', '-I', `gzip -${level}`, '-cf', file, top]
  requireTools(packer)
  // zip would add to a file that is already there.
  rmSync(file, { force: true })
  execFileSync(packer, args, { cwd: stage, stdio: 'inherit' })
  return file
}

/** Gives the files that it made. `options.archives` is a folder in which `gatherArchives` has checked `parts`. */
export async function makeDownload(system, options, parts = runtimes[system]) {
  const { ending, folder: top, contents, addons } = systems[system]
  const stage = mkdtempSync(join(options.scratch, `${system}-`))
  const folder = join(stage, top)
  const program = join(folder, contents, 'program')
  copyProgram(program, addons)
  const ofRuntime = copyRuntime(parts, options.archives, program, stage)
  writeFileSync(join(folder, contents, 'LICENCES.txt'), await licences(ofRuntime))
  writeLaunchers(system, folder)
  openToAll(folder)
  const made = [pack(stage, top, ending, options)]
  if (system !== 'linux') return made
  if (hasTool('dpkg-deb')) made.push(makeDeb(folder, join(stage, 'deb'), resolve(options.out), options.level))
  else console.error('No .deb was made, since dpkg-deb is not installed.')
  return made
}

/** The app for phones, as a static host serves it. */
export async function makeApp(options) {
  const [stage, top] = [mkdtempSync(join(options.scratch, 'app-')), `${manifest.name}-app`]
  output(process.execPath, 'dist/cli/main.js', 'app', '--out', join(stage, top))
  writeFileSync(join(stage, top, 'LICENCES.txt'), await licences([]))
  return [pack(stage, top, 'app.zip', options)]
}
