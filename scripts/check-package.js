// Makes the downloads, unpacks them outside the checkout, and uses them as a volunteer with no Node.js would.
// Usage: npm run check:package -- [--for linux|windows|macos]... [--made FOLDER], where FOLDER holds finished downloads.
import assert from 'node:assert/strict'
import { spawnSync } from 'node:child_process'
import { once } from 'node:events'
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  readlinkSync,
  rmSync,
  writeFileSync,
} from 'node:fs'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { sha256Of } from './package/archives.js'
import { call, createDesktop } from './package/desktop.js'
import { binariesIn, glibcNeededBy, missingImports } from './package/imports.js'
import { manifest } from './package/program.js'
import { oldest, runtimes } from './package/runtimes.js'
import { makeDownload, systems } from './package/systems.js'
import { checkUnderWine } from './package/wine.js'
import { output, requireTools } from './tools.js'

const options = { for: { type: 'string', multiple: true, default: Object.keys(systems) }, made: { type: 'string' } }
const { for: wanted, made } = parseArgs({ options }).values
requireTools('llvm-readobj', 'unzip')
if (wanted.includes('linux')) requireTools('dpkg-deb', 'desktop-file-validate')
if (wanted.includes('windows')) requireTools('wine')

const scratch = mkdtempSync(join(tmpdir(), 'assembly-check-'))
const downloads = resolve(made ?? join(scratch, 'downloads'))
const desktops = []

function download(extension) {
  const names = readdirSync(downloads).filter((name) => name.endsWith(extension))
  assert.equal(names.length, 1, `${downloads} must hold one ${extension} file`)
  return join(downloads, names[0])
}

function newFolder(name) {
  mkdirSync(join(scratch, name))
  return join(scratch, name)
}

function newDesktop() {
  desktops.push(createDesktop(newFolder(`Zoë's <b>home ${desktops.length}`)))
  return desktops.at(-1)
}

function make(...systems) {
  const flags = systems.flatMap((system) => ['--for', system])
  if (!made) output(process.execPath, 'scripts/package.js', ...flags, '--out', downloads, '--level', '1')
}

function checkLicences(folder, system) {
  const licences = readFileSync(join(folder, 'LICENCES.txt'), 'utf8')
  const shipped = readdirSync(join(folder, 'program'), { recursive: true }).flatMap(
    (path) => /node_modules\/((?:@[^/]+\/)?[^/]+)\/package\.json$/.exec(path)?.[1] ?? [],
  )
  assert.ok(shipped.includes('libp2p') && !shipped.includes('typescript'))
  for (const name of [...shipped, 'preact']) assert.ok(licences.includes(`=\n${name} `), `the licence of ${name}`)
  for (const { title } of runtimes[system]) assert.ok(licences.includes(`=\n${title}\n=`), `the licence of ${title}`)
  assert.match(licences, /The LevelDB Authors/)
}

function checkContents(folder, system) {
  const program = join(folder, 'program')
  checkLicences(folder, system)
  assert.equal(binariesIn(program).filter((path) => path.endsWith('.node')).length, 1, 'one build of LevelDB')
  assert.deepEqual(missingImports(system, program), [])
}

async function checkClicks(launcher, folder) {
  const desktop = newDesktop()
  assert.notEqual((await desktop.run('/bin/sh', '-c', 'command -v node')).code, 0, 'Node.js is not on the path')
  const first = await desktop.click(launcher)
  assert.equal(first.code, 0, first.stderr)
  const pid = desktop.pid()
  assert.equal(readlinkSync(`/proc/${pid}/exe`), join(folder, 'program/bin/node'))
  const loaded = readFileSync(`/proc/${pid}/maps`, 'utf8').match(/\/.*\.so\b.*/g)
  const borrowed = loaded.filter(
    (path) => !path.startsWith(folder) && !/\/(lib(c|m|dl|rt|pthread|nss_\w+)|ld)[.-]/.test(path),
  )
  assert.deepEqual(borrowed, [], 'it takes only the C library from this computer')
  assert.match(await (await fetch(first.dashboard)).text(), /dashboard\.js/)
  const token = first.dashboard.split('token=')[1]
  assert.ok(!(first.address + first.stdout + first.stderr).includes(token), 'the token is on no command line or log')
  await assert.rejects(fetch(first.address, { redirect: 'manual' }), 'the address answers once')
  await call(first.dashboard, 'init', { name: 'Riverside', seats: 3 })

  const second = await desktop.click(launcher)
  assert.deepEqual([second.code, second.dashboard, desktop.pid()], [0, first.dashboard, pid])

  await desktop.stop('SIGKILL')
  const both = await Promise.all([desktop.click(launcher), desktop.click(launcher)])
  assert.deepEqual(both.map(({ stdout }) => /has started|already running/.exec(stdout)?.[0]).sort(), [
    'already running',
    'has started',
  ])
  assert.equal(both[0].dashboard, both[1].dashboard)
  assert.equal((await call(both[0].dashboard, 'status')).self.name, 'Riverside')
  assert.deepEqual(desktop.callsOf('zenity'), [])
  return desktop
}

async function checkDamagedStore(launcher, desktop) {
  await desktop.stop()
  rmSync(join(desktop.dir, 'store/CURRENT'))
  for (const expected of [/has started/, /already running/]) {
    const { stdout, stderr, dashboard } = await desktop.click(launcher)
    assert.match(stdout, expected, stderr)
    assert.deepEqual(await call(dashboard, 'hello'), { pid: desktop.pid() })
  }
  await desktop.stop()
}

async function checkFailures(launcher, command) {
  const desktop = newDesktop()
  mkdirSync(dirname(desktop.dir), { recursive: true })
  writeFileSync(desktop.dir, 'A file, where the folder should be.')
  const blocked = await desktop.click(launcher)
  assert.equal(blocked.code, 2)
  assert.match(blocked.page, /could not start<\/h1>\n<p>[^<]*cannot be used as a node/)
  assert.ok(blocked.page.includes('&lt;b&gt;home') && !blocked.page.includes('<b>'), 'a path stays text')
  rmSync(desktop.dir)

  assert.equal((await desktop.run(command, 'init', '--name', 'Hilltop', '--seats', '3')).code, 0)
  const other = createServer().listen(0, '127.0.0.1').unref()
  await once(other, 'listening')
  const { port } = other.address()
  const taken = `/ip4/127.0.0.1/tcp/${port}`
  const refused = await desktop.click(launcher, taken)
  assert.deepEqual([refused.code, refused.dashboard], [1, null])
  assert.match(refused.page, new RegExp(`could not start</h1>\n<p>[^<]*${port}`))

  desktop.removeBrowser()
  assert.equal((await desktop.run(...launcher, '--listen', taken)).code, 1)
  assert.match(desktop.callsOf('zenity')[0], new RegExp(`could not start.*${port}`))
  assert.equal((await desktop.run(...launcher, '--listen', '/ip4/127.0.0.1/tcp/0')).code, 1)
  assert.match(desktop.callsOf('zenity')[1], /The node is running, but no browser/)
  await desktop.stop()
}

async function checkArchive() {
  const into = newFolder('My downloads')
  output('tar', '-xf', download('.tar.gz'), '-C', into)
  const folder = join(into, 'federated-assemblies')
  const launcher = [join(folder, 'Federated Assemblies')]
  checkContents(folder, 'linux')
  const program = join(folder, 'program')
  const withoutOne = binariesIn(program).filter((path) => path !== 'lib/libuv.so.1')
  assert.deepEqual(missingImports('linux', program, withoutOne), ['lib/libnode.so.127 needs libuv.so.1'])
  assert.equal(glibcNeededBy(program), oldest.glibc)
  await checkDamagedStore(launcher, await checkClicks(launcher, folder))
  console.log('Linux: one click starts, another only opens, two at once start one node, and damage opens too.')
  await checkFailures(launcher, join(folder, 'assembly'))
  console.log('A start that fails says why in the browser, or else in a dialog.')
}

async function checkDeb() {
  const [file, root] = [download('.deb'), newFolder('root')]
  assert.match(output('dpkg-deb', '--field', file, 'Depends'), /^libc6 \(>= 2\.\d+\), xdg-utils\n$/)
  for (const line of output('dpkg-deb', '--contents', file).trim().split('\n'))
    assert.match(line, /^(drwxr-xr-x|-rwxr-xr-x|-rw-r--r--|lrwxrwxrwx) root\/root .* \.\/($|usr\/)/)
  output('dpkg-deb', '--extract', file, root)
  const entry = join(root, 'usr/share/applications/federated-assemblies.desktop')
  assert.equal(output('desktop-file-validate', entry), '')
  const field = (name) => new RegExp(`^${name}=(.*)`, 'm').exec(readFileSync(entry, 'utf8'))[1]
  assert.match(readFileSync(join(root, `usr/share/icons/hicolor/scalable/apps/${field('Icon')}.svg`), 'utf8'), /^<svg/)
  const [command, ...args] = field('Exec').split(' ')
  const folder = join(root, 'usr/lib/federated-assemblies')
  checkContents(folder, 'linux')
  const desktop = await checkClicks([join(root, command), ...args], folder)
  await desktop.stop()
  console.log('The .deb: its menu entry is valid, has its icon, and starts and opens as the folder does.')

  const demo = await desktop.run(join(root, command), 'demo')
  assert.match(demo.stdout, /The audit passed/, demo.stderr)
  // Libraries that are loaded late would be missed by all of the above.
  const loadAll = `
    const program = ${JSON.stringify(join(folder, 'program'))}
    for (const name of (await import('node:fs')).readdirSync(program + '/dist', { recursive: true }))
      if (/^(?!pages|command|cli.main|.*-worker).*\\.js$/.test(name)) await import(program + '/dist/' + name)
    await (await import(program + '/node_modules/highs/build/highs.js')).default()`
  const loaded = await desktop.run(join(folder, 'program/bin/node'), '--input-type=module', '--eval', loadAll)
  assert.equal(loaded.code, 0, loaded.stderr)
  console.log('Its `assembly` command draws and audits the demo, and every module and the solver load.')
}

/** Browsers add a number to a name that they have saved before, and Explorer names the folder after the file. */
function unzip(file, system) {
  const into = newFolder(`Téléchargements de Zoë & Jörg (${desktops.length}) ${system}`)
  output('unzip', '-q', file, '-d', into)
  return join(into, systems[system].folder)
}

async function checkWindows() {
  const folder = unzip(download(systems.windows.ending), 'windows')
  checkContents(folder, 'windows')
  // Explorer cannot unpack a path of 260 characters, and this leaves 100 for the folder that it unpacks into.
  const tooLong = readdirSync(dirname(folder), { recursive: true }).filter((path) => path.length >= 160)
  assert.deepEqual(tooLong, [])
  await checkUnderWine(folder, newFolder('wine'))
}

/** Makes the macOS download with scripts in place of Node.js, each of which names its processor and runs ours. */
async function withStandIns() {
  const [archives, out] = [newFolder('stand-ins'), newFolder('stand-in download')]
  for (const { archive, files, licence } of runtimes.macos) {
    const [[path, name]] = Object.entries(files)
    mkdirSync(dirname(join(archives, path)), { recursive: true })
    writeFileSync(join(archives, path), `#!/bin/sh\necho ${name}\nexec '${process.execPath}' "$@"\n`)
    writeFileSync(join(archives, licence), 'A stand-in.')
    output('tar', '-czf', join(archives, archive), '-C', archives, path, licence)
  }
  const refused = spawnSync(process.execPath, [
    'scripts/package.js',
    '--for',
    'macos',
    '--archives',
    archives,
    '--out',
    out,
  ])
  assert.match(`${refused.stderr}`, new RegExp(`and should have ${runtimes.macos[0].sha256}`))
  assert.deepEqual([refused.status, readdirSync(out)], [2, []], 'an archive that is not the pinned one is refused')
  const [file] = await makeDownload('macos', { out, archives, level: '1', scratch })
  return file
}

function checkApp(app) {
  const plist = readFileSync(join(app, 'Contents/Info.plist'), 'utf8')
  assert.ok(plist.includes(`<string>${manifest.version}</string>`) && !plist.includes('{'), 'Info.plist is filled in')
  assert.ok(existsSync(join(app, 'Contents/MacOS', /CFBundleExecutable<\/key><string>([^<]+)/.exec(plist)[1])))
}

async function checkMacOS() {
  const isReal = Boolean(made) || runtimes.macos.every(({ archive }) => existsSync(join('downloads/archives', archive)))
  if (isReal) {
    make('macos')
    const app = unzip(download(systems.macos.ending), 'macos')
    checkApp(app)
    checkContents(join(app, 'Contents/Resources'), 'macos')
    return console.log('macOS: the app is whole, and its binaries need only the system. It was not run.')
  }
  const app = unzip(await withStandIns(), 'macos')
  const program = join(app, 'Contents/Resources/program')
  checkApp(app)
  checkLicences(dirname(program), 'macos')
  const addons = binariesIn(program).filter((path) => path.endsWith('.node'))
  assert.deepEqual([addons.length, missingImports('macos', program, addons)], [1, []])
  const desktop = newDesktop()
  rmSync(join(desktop.bin, 'uname'))
  for (const machine of ['arm64', 'x86_64']) {
    writeFileSync(join(desktop.bin, 'uname'), `#!/bin/sh\necho ${machine}\n`, { mode: 0o755 })
    const { stdout, stderr } = await desktop.run(join(app, 'Contents/MacOS/open'), '--help')
    assert.match(stdout, new RegExp(`^node-${machine}\\nUsage: assembly open`), stderr)
  }
  console.log(
    "macOS, with stand-ins for Node.js, whose archives are not in downloads/archives: the launcher picks each processor's.",
  )
}

function checkSums() {
  const files = readdirSync(downloads).filter((name) => name.startsWith(manifest.name))
  const lines = files.sort().map((name) => `${sha256Of(join(downloads, name))}  ${name}\n`)
  assert.equal(readFileSync(join(downloads, 'SHA256SUMS.txt'), 'utf8'), lines.join(''))
  const listed = output('unzip', '-Z1', download('app.zip'))
  assert.ok(listed.includes('/index.html\n') && listed.includes('/offline.js\n') && !listed.includes('dashboard.html'))
  console.log(`The static app is whole, and the checksums cover all ${files.length} files.`)
}

try {
  make('app', ...wanted.filter((system) => system !== 'macos'))
  if (wanted.includes('linux')) await checkArchive().then(checkDeb)
  if (wanted.includes('windows')) await checkWindows()
  if (wanted.includes('macos')) await checkMacOS()
  checkSums()
} finally {
  for (const desktop of desktops) await desktop.stop('SIGKILL')
  rmSync(scratch, { recursive: true, force: true })
}
