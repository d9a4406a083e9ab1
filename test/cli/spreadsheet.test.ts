import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'csv-parse/sync'
import iconv from 'iconv-lite'
import { expect, test } from 'vitest'
import { diceOn, seatsIn, throws } from '../sheet/support.js'
import { json, root, run, scratch, write } from '../support/command.js'

const members = join(root, 'examples/members.csv')
const graph = ['--assemblies', join(root, 'examples/assemblies.csv')]

test('a draw depends on the people and the seed, and not on how the file was saved', async () => {
  const folder = scratch()
  const [header, ...rows] = readFileSync(members, 'utf8').replace('Ada Alder', 'Adèle Alder').trim().split('\n')
  const saved = {
    'reversed.csv': [header, ...rows.toReversed()].join('\n'),
    'excel.csv': iconv.encode(
      `sep=;\r\n${[header.toUpperCase(), ...rows].join('\r\n').replaceAll(',', ';')}\r\n`,
      'windows-1252',
    ),
    'unicode.txt': iconv.encode(['Our members', '', header, ...rows].join('\r').replaceAll(',', '\t'), 'utf-16'),
  }
  const encodingOf = (path) => (path.endsWith('excel.csv') ? ['--encoding', 'windows-1252'] : [])
  const draw = (path, seed = 'six dice') => json(['draw', path, ...graph, '--seed', seed, ...encodingOf(path)])
  const clean = await draw(members)
  expect(clean.assemblies.find(({ name }) => name === 'Region')).toMatchObject({
    population: 120,
    members: { length: 6 },
  })
  // Only what is quoted from each person's row follows the file.
  const unquoted = (result) =>
    JSON.stringify(result, (key, value) => (['row', 'other'].includes(key) ? undefined : value))
  for (const [name, contents] of Object.entries(saved))
    expect(unquoted(await draw(write(folder, name, contents)))).toBe(unquoted(clean))
  expect(seatsIn(await draw(members, 'seven dice'))).not.toEqual(seatsIn(clean))
})

test('plan gives odds, quotas and floors, and a weaker guarantee is hard to miss', async () => {
  const { stdout } = await run(['plan', members, ...graph])
  expect(stdout).toContain('Region: 6 seats from 120 people. Odds: 1 in 20.')
  expect(stdout).toMatch(/Valley +101 +4\.3 +4\n/)
  expect(stdout).not.toContain('WARNING')
  const weaker = await run(['draw', members, ...graph, '--seed', '1', '--method', 'priority'])
  expect(weaker.stdout).toMatch(/!! WARNING: .*Floors are not guaranteed/)
  expect(await run(['plan', members, ...graph, '--method', 'laminar'])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('more than one of the groups'),
  })
})

test('simulate tells a method that misses floors from one that does not', async () => {
  const simulate = (...flags) => json(['simulate', members, ...graph, '--draws', '1000', ...flags])
  expect(await simulate()).toMatchObject({ draws: 1000, drawsUnderFloor: 0, withinChance: true })
  expect((await simulate('--method', 'priority')).drawsUnderFloor).toBeGreaterThan(100)
})

test('a sealed draw is audited, gives receipts, and fills a vacancy', async () => {
  const folder = scratch()
  const [sealed, transcript, filled] = ['sealed', 'transcript', 'filled'].map((name) => join(folder, name))
  const { fingerprint } = await json(['seal', members, ...graph, '--exclude', 'm001', ...diceOn(), '--out', sealed])
  expect(await run(['seal', members, ...graph, ...diceOn(), '--out', sealed])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--force'),
  })
  const drawn = await json(['draw', '--sealed', sealed, '--seed', throws[0], '--out', transcript])
  expect(readFileSync(transcript, 'utf8')).not.toMatch(/example\.org|Alder|m0\d\d/)

  const [leaver] = seatsIn(drawn).Region
  const receipts = parse((await run(['receipts', '--sealed', sealed])).stdout, { columns: true, bom: true })
  expect(receipts).toHaveLength(119)
  const { receipt } = receipts.find(({ id }) => id === leaver)
  const audited = await json(['audit', transcript, '--receipt', receipt])
  expect(audited).toMatchObject({
    ok: true,
    round: fingerprint,
    warnings: expect.arrayContaining(['Excluded beforehand: 1.']),
  })
  expect(audited.receipt.assemblies.at(-1)).toMatchObject({ name: 'Region', seated: true, signedUp: false })

  const replacing = ['draw', '--sealed', sealed, '--fill', transcript, '--vacate', leaver, '--out', filled]
  expect(await run([...replacing, '--seed', throws[1]])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('no --seed'),
  })
  const after = seatsIn(await json(replacing))
  const report = await json(['audit', filled, '--receipt', receipt])
  const notesIn = (name) => report.assemblies.find((each) => each.name === name).notes
  for (const [name, before] of Object.entries(seatsIn(drawn))) {
    // With overlap, a seat above waits in the rare draw that leaves its child nobody to offer.
    const waiting = notesIn(name).filter((note) => note.includes('vacant')).length
    expect(after[name]).toHaveLength(6 - waiting)
    expect(before.filter((id) => !after[name].includes(id))).toEqual(before.filter((id) => id === leaver))
  }
  expect(report).toMatchObject({ ok: true, receipt: { declined: true } })

  const forged = write(folder, 'forged', readFileSync(transcript, 'utf8').replace('4 1 6', '4 1 5'))
  expect(await run(['audit', forged])).toMatchObject({ code: 1, stdout: expect.stringContaining('FAILED Seed') })
})

test('an open draw fills vacancies from its own output, and never brings back someone who declined', async () => {
  const folder = scratch()
  const four = write(folder, 'four.csv', 'id\na\nb\nc\nd\n')
  let result = await json(['draw', four, '--seats', '2', '--seed', '0'])
  const [stays, ...gone] = result.assemblies[0].members
  for (const seed of ['1', '2', '3']) {
    const earlier = write(folder, 'earlier.json', JSON.stringify(result))
    result = await json(['draw', four, '--seats', '2', '--seed', seed, '--fill', earlier, '--vacate', gone.at(-1)])
    gone.push(...result.assemblies[0].members.filter((id) => id !== stays))
  }
  expect(result.assemblies[0].members).toEqual([stays])
  expect([stays, ...gone].sort()).toEqual(['a', 'b', 'c', 'd'])
})

test.each([
  ['an unknown assembly', 'id,assembly\n1,A\n2,Z\n', 'A,,1\n', 2, /Z/],
  ['a repeated assembly', 'id,assembly\n1,A\n', 'A,,1\nA,,2\n', 2, /A/],
  ['a cycle', 'id,assembly\n1,A\n', 'A,B,1\nB,A,1\n', 2, /cycle|circle|loop/],
  ['no seats', 'id,assembly\n1,A\n', 'A,,0\n', 2, /whole number/],
  ['half a seat', 'id,assembly\n1,A\n', 'A,,1.5\n', 2, /whole number/],
  ['a child too small for its parent', 'id,assembly\n1,A\n2,A\n3,A\n4,A\n', 'A,B,1\nB,,3\n', 1, /at least 3 seats/],
  ['an empty roster', 'id,assembly\n', 'A,,1\n', 2, /nobody/],
])('%s is refused in one message', async (_, people, assemblies, code, remedy) => {
  const folder = scratch()
  const files = [
    write(folder, 'm.csv', people),
    '--assemblies',
    write(folder, 'a.csv', `assembly,parent,seats\n${assemblies}`),
  ]
  const refused = await run(['draw', ...files, '--seed', '1', '--json'])
  expect(refused).toMatchObject({ code, stdout: '' })
  expect(refused.stderr.trim().split('\n').at(-1)).toMatch(remedy)
  expect(refused.stderr).not.toMatch(/\n\s+at /)
})

test('a file that is no transcript, or no file, is an error of input', async () => {
  for (const path of [members, join(root, 'package.json'), join(root, 'missing.json'), root]) {
    expect(await run(['audit', path])).toMatchObject({
      code: 2,
      stdout: '',
      stderr: expect.stringMatching(/^[^\n]+\n$/),
    })
  }
  expect(await run(['draw', members, '--seed', '1'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('--seats'),
  })
  expect((await run(['dance'])).code).toBe(2)
})

test('names stay text in a terminal and in a spreadsheet', async () => {
  const hostile = write(
    scratch(),
    'm.csv',
    'id,name,assembly\n1,"=HYPERLINK(""x"")",__proto__\n2,\u001b[2JEve\u202e,__proto__\n',
  )
  const draw = (...flags) => run(['draw', hostile, '--seats', '2', '--seed', '1', ...flags])
  const { stdout } = await draw()
  expect(stdout).toContain('__proto__: 2 seats')
  expect(stdout).not.toMatch(/(?!\n)[\p{Cc}\u202e]/u)
  expect(parse((await draw('--csv')).stdout, { bom: true })[1][2]).toBe('\'=HYPERLINK("x")')
})

test('the demo draws the example on real nodes, and its transcript passes the audit', async () => {
  const out = join(scratch(), 'transcript.json')
  const demo = await json(['demo', '--out', out])
  expect(demo.assemblies.map(({ members }) => members.length)).toEqual([6, 6, 6, 6, 6, 6, 6])
  for (const { seats, floor } of demo.assemblies.flatMap(({ shares }) => shares))
    expect(seats).toBeGreaterThanOrEqual(floor)
  expect(await json(['audit', out])).toMatchObject({ ok: true, seed: demo.seed })
})
