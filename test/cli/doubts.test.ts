// A doubt stops the built command, and what it prints or asks settles it.
import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { textOf } from '../roster/support.js'
import { json, main, run, scratch, write } from '../support/command.js'

const roster = 'Name,Status\nInes & Omar Vale,Active\nEva Holt,Deceased\nTom Oak,Active\n'
const sealing = ['--dice', '8', '--source', 'hall', '--at', '2999-03-09 19:30']
const optionsFor = (label: string, printed: string) =>
  [...printed.split('To answer these')[0].matchAll(new RegExp(`^ +${label}: (.*)$`, 'gm'))].map(([, each]) => each)

test('nothing is drawn, sealed or stored, unless the file is taken as it was read', async () => {
  const folder = scratch()
  const [file, out, node] = [
    write(folder, 'club.csv', roster),
    join(folder, 'sealed.json'),
    ['--dir', join(folder, 'node')],
  ]
  await json(['init', '--name', 'Club', '--seats', '2', ...node])
  const draw = ['draw', file, '--seats', '2', '--seed', 'x']
  for (const command of [
    draw,
    ['seal', file, '--seats', '2', '--out', out, ...sealing],
    ['members', 'import', file, ...node],
  ]) {
    const { code, stdout, stderr } = await run(command)
    expect([code, stdout, stderr]).toEqual([2, '', expect.stringContaining('row 3 ("Eva Holt, Deceased")')])
  }
  expect([existsSync(out), (await json(['members', 'list', ...node])).members]).toEqual([false, 0])
  const { code, stderr } = await run([...draw, '--as-read'])
  expect([code, stderr]).toEqual([0, expect.stringMatching(/Warning: Under "Status"/)])

  await json(['members', 'import', file, '--split-rows', '2', '--skip', 'Status=Deceased', ...node])
  const next = write(folder, 'next.csv', roster.replace('\n', '\nUna Reed,Active\n'))
  expect((await json(['members', 'import', next, ...node])).members).toBe(4)
})

test.skipIf(process.platform === 'win32')(
  'the options can be pasted into a shell, whatever the cells hold',
  async () => {
    const values = ["l'an $HOME", '`id` "so" \\', '*', 'x,Active', '100% (!) & ; #', '=z', '-n', '退会 済']
    const rows = ['Active', 'Active', ...values].map((value, at) => [`m${at}`, value])
    const file = write(scratch(), 'club.csv', textOf([['id', 'Who\'s "in" = $1'], ...rows]))
    const { stderr } = await run(['plan', file, '--seats', '1'])
    for (const [label, people] of [
      ['Leave out', 2],
      ['Keep in the draw', 10],
    ] as const) {
      const line = `"$0" "$1" plan "$2" --seats 1 ${optionsFor(label, stderr).join(' ')}`
      const pasted = spawnSync('sh', ['-c', line, process.execPath, main, file], { encoding: 'utf8' })
      expect([pasted.status, pasted.stderr]).toEqual([0, expect.stringContaining(`10 rows: ${people} people`)])
    }
  },
)

test('at a terminal it asks, until an answer is understood or the user stops', () => {
  const file = write(scratch(), 'club.csv', roster)
  const terminal = 'data:text/javascript,process.stdin.isTTY=process.stderr.isTTY=true'
  const typing = (input: string) =>
    spawnSync(process.execPath, ['--import', terminal, main, 'draw', file, '--seats', '3', '--seed', 'x'], {
      input,
      encoding: 'utf8',
    })
  const { status, stdout, stderr } = typing('9\n1\n1\n')
  expect([status, stderr]).toEqual([0, expect.stringContaining('add: --split-rows 2 --skip Status=Deceased')])
  expect([stdout.includes('Omar Vale'), stdout.includes('Eva Holt')]).toEqual([true, false])
  for (const input of ['1\nq\n', '1\n']) expect(typing(input)).toMatchObject({ status: 2, stdout: '' })
})

test('a monitor finds the households that were sealed with an answer', async () => {
  const folder = scratch()
  const pool = write(folder, 'pool.csv', 'id,address\n1,12 Mill St\n2,12 Mill Street\n3,4 Quay Road\n4,5 Quay Road\n')
  const [sealed, out] = ['sealed.json', 'transcript.json'].map((name) => join(folder, name))
  await json(['seal', pool, '--seats', '2', '--one-per', 'address', '--same-home', '2,3', '--out', sealed, ...sealing])
  await json(['draw', '--sealed', sealed, '--seed', '4 1 6 6 2 3 5 1', '--out', out])
  const { stdout } = await run(['audit', out, '--sealed', sealed, '--json'])
  expect([stdout.includes('features-differ'), stdout.includes('said of 1 address')]).toEqual([false, true])
})
