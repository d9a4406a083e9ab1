// Makes the Linux downloads, unpacks them outside the checkout, and uses them as a volunteer with no Node.js would.
// Usage: npm run check:package [-- FOLDER], where FOLDER holds downloads that are already made.
import assert from 'node:assert/strict'
import { execFileSync, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, readlinkSync, rmSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { createDesktop } from './package/desktop.js'

for (const tool of ['dpkg-deb', 'desktop-file-validate']) {
  if (!spawnSync(tool, ['--help']).error) continue
  console.error(`This check needs Linux and ${tool}. On Debian: apt-get install dpkg desktop-file-utils`)
  process.exit(2)
}

const output = (program, ...args) => execFileSync(program, args, { encoding: 'utf8', maxBuffer: 2 ** 26 })
const scratch = mkdtempSync(join(tmpdir(), 'assembly-check-'))
const downloads = resolve(process.argv[2] ?? join(scratch, 'downloads'))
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

async function call(dashboard, command, input = {}) {
  const { origin, hash } = new URL(dashboard)
  const token = new URLSearchParams(hash.slice(1)).get('token')
  const headers = { authorization: `Bearer ${token}`, 'content-type': 'application/json' }
  const response = await fetch(`${origin}/api/${command}`, { method: 'POST', headers, body: JSON.stringify(input) })
  assert.equal(response.status, 200, `${command} through the address that was opened`)
  return response.json()
}

function checkContents(folder) {
  assert.ok(readFileSync(join(folder, 'program/node')).equals(readFileSync(process.execPath)), 'Node.js is untouched')
  const licences = readFileSync(join(folder, 'LICENCES.txt'), 'utf8')
  const shipped = readdirSync(join(folder, 'program'), { recursive: true }).flatMap(
    (path) => /node_modules\/((?:@[^/]+\/)?[^/]+)\/package\.json$/.exec(path)?.[1] ?? [],
  )
  assert.ok(shipped.includes('libp2p') && !shipped.includes('typescript'))
  for (const name of [...shipped, 'Node.js', 'preact', '@dagrejs/dagre', '@dagrejs/graphlib'])
    assert.ok(licences.includes(`=\n${name} `), `the licence of ${name}`)
  assert.match(licences, /The LevelDB Authors/)
}

async function checkClicks(launcher, folder) {
  const desktop = newDesktop()
  assert.notEqual((await desktop.run('/bin/sh', '-c', 'command -v node')).code, 0, 'Node.js is not on the path')
  const first = await desktop.click(launcher)
  assert.equal(first.code, 0, first.stderr)
  const pid = desktop.pid()
  assert.equal(readlinkSync(`/proc/${pid}/exe`), join(folder, 'program/node'))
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
  checkContents(folder)
  await checkDamagedStore(launcher, await checkClicks(launcher, folder))
  console.log('The folder: one click starts, another only opens, two at once start one node, and damage opens too.')
  await checkFailures(launcher, join(folder, 'assembly'))
  console.log('A start that fails says why in the browser, or else in a dialog.')
}

async function checkDeb() {
  const [file, root] = [download('.deb'), newFolder('root')]
  assert.match(output('dpkg-deb', '--field', file, 'Depends'), /^libc6 \(>= 2\.\d+\), .*xdg-utils\n$/)
  for (const line of output('dpkg-deb', '--contents', file).trim().split('\n'))
    assert.match(line, /^(drwxr-xr-x|-rwxr-xr-x|-rw-r--r--|lrwxrwxrwx) root\/root .* \.\/($|usr\/)/)
  output('dpkg-deb', '--extract', file, root)
  const entry = join(root, 'usr/share/applications/federated-assemblies.desktop')
  assert.equal(output('desktop-file-validate', entry), '')
  const field = (name) => new RegExp(`^${name}=(.*)`, 'm').exec(readFileSync(entry, 'utf8'))[1]
  assert.match(readFileSync(join(root, `usr/share/icons/hicolor/scalable/apps/${field('Icon')}.svg`), 'utf8'), /^<svg/)
  const [command, ...args] = field('Exec').split(' ')
  const folder = join(root, 'usr/lib/federated-assemblies')
  checkContents(folder)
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
    await (await import(program + '/dist/core/selection/search/space/program.js')).loadSolver()`
  const loaded = await desktop.run(join(folder, 'program/node'), '--input-type=module', '--eval', loadAll)
  assert.equal(loaded.code, 0, loaded.stderr)
  console.log('Its `assembly` command draws and audits the demo, and every module and the solver load.')
}

try {
  if (!process.argv[2]) output(process.execPath, 'scripts/package.js', '--out', downloads, '--level', '1')
  await checkArchive()
  await checkDeb()
} finally {
  for (const desktop of desktops) await desktop.stop('SIGKILL')
  rmSync(scratch, { recursive: true, force: true })
}
