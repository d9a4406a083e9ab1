// What Windows does to files and programs, imitated here around the real command.
import {
  chmodSync,
  chownSync,
  cpSync,
  existsSync,
  mkdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
} from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { utf8 } from '../../src/core/crypto/hash.js'
import { unwritable } from '../../src/node/store/keys.js'
import { pack } from '../../src/node/store/packing.js'
import { linkedValley, using } from '../store/support.js'
import { eventually, json, launch, root, run, scratch, write } from '../support/command.js'
import { NodeProcess, people, rosterCsv } from '../support/nodes.js'

function where(does, env = {}) {
  const preload = `--require ${JSON.stringify(join(root, 'test/processes/windows.cjs'))}`
  return { env: { NODE_OPTIONS: preload, WINDOWS: JSON.stringify(does), ...env } }
}

test('files that a scanner holds for a moment stop no command', async () => {
  const { dir, folder } = await NodeProcess.create('North', 2, people('n', 3))
  const [roster, out] = [write(folder, 'more.csv', rosterCsv(people('m', 4))), write(folder, 'out.csv', '')]
  const writing = where({ hold: folder, calls: ['rename', 'rm', 'writeFile'] })
  const reading = where({ hold: folder, calls: ['open', 'readFile'], once: true })
  expect(await json(['members', 'import', roster, '--dir', dir], reading)).toMatchObject({ members: 4 })
  expect(await json(['members', 'add', '--name', 'Ada', '--dir', dir], writing)).toMatchObject({ members: 5 })
  expect(await run(['members', 'list', '--out', out, '--dir', dir], writing)).toMatchObject({ code: 0 })
  expect(readFileSync(out, 'utf8')).toContain('Ada')

  rmSync(join(dir, 'store/CURRENT'))
  expect(await json(['repair', '--dir', dir], writing)).toMatchObject({ salvaged: { roster: 'saved' } })
  const node = launch(['start', '--offline', '--port', '0', '--dir', dir], writing)
  await eventually('it runs or ends', () => node.output.stderr.includes('Leave this') || node.child.exitCode !== null)
  node.child.kill()
  expect(await node.ended).toMatchObject({ code: 0 })
})

test('a file that stays held is called neither damaged nor lost', async () => {
  const held = async (hold) => {
    const { dir } = await NodeProcess.create('North', 2, people('n', 3))
    return run(['status', '--dir', dir], where({ hold, times: 1e6 }))
  }
  for (const { code, stderr } of await Promise.all(['CURRENT$', 'stamp$'].map(held))) {
    expect([code, stderr]).toEqual([2, expect.stringContaining('Another program may be holding its files')])
  }
})

test.each(['There is not enough space on the disk.', 'Espace insuffisant sur le disque.'])(
  '"%s" is a full disk',
  (words) => expect(unwritable('C:', `IO error: 000003.log: ${words}`).message).toContain('the disk is full'),
)

test('a new owner or a move makes no copy of a folder, whichever release marked it, but a copy over it does', async () => {
  const { dir } = await linkedValley({ isDrawn: false })
  const catchingUp = (folder) => using(folder, async ({ call }) => (await call('status', {})).catchingUp)
  const { uid, gid } = statSync(dir)
  chownSync(join(dir, 'store/spare'), uid, gid)
  expect(await catchingUp(dir)).toBe(null)

  const { ctimeNs } = statSync(join(dir, 'store/spare'), { bigint: true })
  write(dir, 'store/stamp', pack('stamp', utf8(`"${ctimeNs}"`)))
  const moved = `${dir}-moved`
  renameSync(dir, moved)
  expect(await catchingUp(moved)).toBe(null)

  await using(moved, ({ call }) => call('addMember', { id: 'kept' }))
  const older = ['spare', 'stamp'].map((name) => [name, readFileSync(join(moved, 'store', name))])
  await using(moved, ({ call }) => call('addMember', { id: 'lost' }))
  // Written in place, as `cp` does, so that each file keeps its inode.
  for (const [name, bytes] of older) write(join(moved, 'store'), name, bytes)
  expect(await catchingUp(moved)).toEqual(['Valley'])
})

test('a folder in the roaming profile moves to the local one, and stays in use where it cannot', async () => {
  const { dir } = await linkedValley({ isDrawn: false })
  const env = { APPDATA: scratch(), LOCALAPPDATA: scratch() }
  const [roaming, local] = Object.values(env).map((base) => join(base, 'federated-assemblies'))
  renameSync(dir, roaming)
  const sound = { self: { name: 'North' }, catchingUp: null, problems: [] }
  const stuck = where({ platform: true, hold: 'federated-assemblies$', calls: ['rename'], times: 1e6 }, env)
  expect(await json(['status'], stuck)).toMatchObject(sound)
  expect([roaming, local].map(existsSync)).toEqual([true, false])
  expect(await json(['status'], where({ platform: true }, env))).toMatchObject(sound)
  expect([roaming, local].map(existsSync)).toEqual([false, true])

  // The profile brings the old folder back.
  cpSync(local, roaming, { recursive: true })
  expect(await json(['status'], where({ platform: true }, env))).toMatchObject(sound)
  expect([roaming, local].map(existsSync)).toEqual([true, true])
})

test('an addon that will not load is explained on a page, and in the terminal', async () => {
  const [folder, explanation] = [scratch(), /will not load the part of the program.*Smart App Control/]
  const [dir, seen] = [join(folder, 'node'), join(folder, 'seen')]
  mkdirSync(join(dir, 'store'), { recursive: true })
  const visit = `#!${process.execPath}
    require('node:http').get(process.argv[2], (reply) => reply.pipe(require('node:fs').createWriteStream(${JSON.stringify(seen)})))`
  for (const opener of ['xdg-open', 'open']) chmodSync(write(folder, opener, visit), 0o755)
  const blocked = where({ blockAddon: true }, { PATH: folder })
  for (const command of [['open', '--listen', '/ip4/127.0.0.1/tcp/0'], ['status']]) {
    const { stderr } = await run([...command, '--dir', dir], blocked)
    expect(stderr.replace(/\s+/g, ' ')).toMatch(explanation)
    expect(stderr).not.toMatch(/\bat .*:\d+:\d+/)
  }
  await expect.poll(() => readFileSync(seen, 'utf8'), { timeout: 30_000 }).toMatch(explanation)
})

test("a transcript, a sealed file and a receipt that PowerShell's > wrote in UTF-16 are read", async () => {
  const folder = scratch()
  const redirected = (text) => write(scratch(), 'redirected', Buffer.from(`\ufeff${text}\r\n`, 'utf16le'))
  const [sealed, transcript] = ['sealed.json', 'transcript.json'].map((name) => join(folder, name))
  const source = ['--dice', '8', '--source', 'hall', '--at', '2999-03-09 19:30']
  await json([
    'seal',
    write(folder, 'people.csv', rosterCsv(people('p', 5))),
    '--seats',
    '2',
    ...source,
    '--out',
    sealed,
  ])
  const wideSealed = redirected(readFileSync(sealed, 'utf8'))
  await json(['draw', '--sealed', wideSealed, '--seed', '4 1 6 6 2 3 5 1', '--out', transcript])
  const [{ receipt }] = (await json(['receipts', '--sealed', wideSealed])).receipts
  const report = await json(['audit', redirected(readFileSync(transcript, 'utf8')), '--receipt', redirected(receipt)])
  expect(report).toMatchObject({ ok: true, receipt: { entered: true } })
  // Half of a surrogate pair is not quietly replaced.
  const broken = redirected(readFileSync(transcript, 'utf8').replace('"name":"', '"name":"\ud800'))
  expect(await run(['audit', broken])).toMatchObject({ code: 2, stderr: expect.stringContaining('not a transcript') })
})
