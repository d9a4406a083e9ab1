// Four ways in which the organiser of a sealed draw could choose its result. Release 0.2.0 passed each with no doubt, and
// steered/ has the transcripts that it wrote.
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { audit } from '../../src/index.js'
import { sealedDoubts } from '../protocol/auditor/transcript.js'
import { json, root, run, scratch, write } from '../support/command.js'
import { codesIn, diceOn, jsonAt, throws, today } from './support.js'

const north = [join(root, 'examples/north.csv'), '--seats', '6']

async function sealAndDraw(given = north) {
  const [sealed, transcript] = ['sealed', 'transcript'].map((name) => join(scratch(), name))
  const { warnings } = await json(['seal', ...given, ...diceOn(), '--out', sealed])
  const drawn = await json(['draw', '--sealed', sealed, '--seed', throws[0], '--out', transcript])
  return { transcript, drawn, warnings, goingOn: ['--sealed', sealed, '--fill', transcript] }
}

test('vacating every seat three times over gets no new dice, and is a doubt', async () => {
  const { transcript, drawn, goingOn } = await sealAndDraw()
  const everyoneIn = ({ assemblies }) => assemblies[0].members.flatMap((id) => ['--vacate', id])
  const again = await run(['seal', ...goingOn, ...everyoneIn(drawn), ...diceOn('04-09'), '--out', `${transcript}-2`])
  expect(again).toMatchObject({ code: 2, stderr: expect.stringContaining('needs no new seal') })
  let sitting = drawn
  for (let time = 0; time < 3; time++)
    sitting = await json(['draw', ...goingOn, ...everyoneIn(sitting), '--out', transcript])
  const report = await audit(jsonAt(transcript), { today })
  expect(report).toMatchObject({ ok: true, assemblies: [{ vacancies: 18 }], doubts: [{ code: 'many-vacancies' }] })
  expect(report.account.join(' ')).toContain('18 places down the list')
})

test.each([
  ['in mid-term', '2999-04-09', 'seats-redrawn'],
  ['under a date after the term', '3000-04-09', 'rehearsal'],
])('rotating 99/100 %s is a doubt', async (_, day, code) => {
  const { transcript, goingOn } = await sealAndDraw()
  const resealed = `${transcript}-2`
  await json([
    'seal',
    ...goingOn,
    '--rotate',
    '99/100',
    '--by-lot',
    ...diceOn().with(-1, `${day} 19:30`),
    '--out',
    resealed,
  ])
  await json(['draw', '--sealed', resealed, '--seed', throws[1], '--out', transcript])
  expect(await audit(jsonAt(transcript), { today })).toMatchObject({ ok: true, doubts: [{ code }] })
})

test.each([
  ['a source dated 2020', diceOn().with(-1, '2020-03-09 19:30'), 'has passed'],
  ['no source', [], '--dice 20'],
])('a seal with %s is refused', async (_, source, remedy) => {
  const out = join(scratch(), 'sealed')
  const refused = await run(['seal', ...north, ...source, '--out', out])
  expect(refused).toMatchObject({ code: 2, stderr: expect.stringContaining(remedy) })
  expect(existsSync(out)).toBe(false)
})

test('a feature that only a friend has, with a minimum of one, is published and is a doubt', async () => {
  const folder = scratch()
  const rows = Array.from({ length: 20 }, (_, id) => `p${id},${id === 0 ? 'yes' : 'no'}`)
  const { transcript, warnings } = await sealAndDraw([
    write(folder, 'pool.csv', `id,friend\n${rows.join('\n')}`),
    '--targets',
    write(folder, 'targets.csv', 'feature,value,min,max\nfriend,yes,1,1\nfriend,no,0,4'),
    '--seats',
    '4',
  ])
  const report = await audit(jsonAt(transcript), { today })
  expect(report).toMatchObject({ ok: true, doubts: [{ code: 'chance-high', text: warnings[0] }] })
  expect(report.events[1]).toContain('The targets for friend: "yes" 1 to 1 (the pool has 1)')
})

test.each([
  ['vacated', 'many-vacancies'],
  ['rotated', 'seats-redrawn'],
  ['dated-2020', 'seed-known'],
  ['friend', 'chance-high'],
])('the transcript "%s" of release 0.2.0 keeps its verdict and its seats, and raises %s', async (name, code) => {
  const transcript = jsonAt(join(root, `test/sheet/steered/${name}.json`))
  const report = await audit(transcript, { today })
  expect(report).toMatchObject({ ok: true, assemblies: (transcript.fills.at(-1) ?? transcript).seats })
  expect([codesIn(report), sealedDoubts(transcript, today)]).toEqual([[code], [code]])
})
