// The organiser of a sealed draw types the seed, and must get no choice of result from that.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { hall } from '../../scripts/protocol/cast.js'
import { sealed } from '../../scripts/protocol/seals.js'
import { seedTextFrom } from '../../src/core/audit/sealed/source.js'
import { audit } from '../../src/index.js'
import { sourceFrom } from '../../src/sheet/sealed/terms.js'
import { json, root, run, scratch } from '../support/command.js'

const north = [join(root, 'examples/north.csv'), '--seats', '6']
const whence = ['--source', 'the village hall', '--at', '2999-03-09 19:30 +01:00']
const options = { source: 'the hall', at: '2999-03-09 19:30' }
const dice = '4 1 6 6 2 3 5 1'

test('an organiser who hides characters in the dice is refused, and other spellings seat the same people', async () => {
  const file = join(scratch(), 'sealed.json')
  await json(['seal', ...north, '--dice', '8', ...whence, '--out', file])
  const draw = (seed) => run(['draw', '--sealed', file, '--seed', seed, '--json'])
  const [honest, spaced, hidden] = await Promise.all(
    [dice, ` \uff14\u00a0${dice.slice(1)} `, `${dice}\u200b`].map(draw),
  )
  expect(hidden).toMatchObject({ code: 2, stdout: '', stderr: expect.stringContaining('5 1[U+200B]') })
  expect(spaced).toMatchObject({ code: 0, stdout: honest.stdout })
})

test('a seal names its source, takes only a seed of that form, and the audit tells of both', async () => {
  const [file, out] = ['sealed.json', 'transcript.json'].map((name) => join(scratch(), name))
  const source = '8 dice, thrown one after another, from "the village hall", on 2999-03-09 at 19:30 (UTC+01:00)'
  const made = await json(['seal', ...north, '--dice', '8', ...whence, '--out', file])
  expect(made).toMatchObject({ warnings: [], announcement: expect.stringContaining(source) })
  expect(await run(['draw', '--sealed', file, '--seed', `${dice} 2`])).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/calls for 8 dice.*has 9 numbers/),
  })
  const drawn = await run(['draw', '--sealed', file, '--seed', '4166-2351', '--out', out])
  expect(drawn).toMatchObject({
    stdout: expect.stringContaining(`"${dice}"`),
    stderr: expect.stringContaining('rehearsal'),
  })
  const report = await audit(JSON.parse(readFileSync(out, 'utf8')), { today: '2999-03-09' })
  expect(report).toMatchObject({ ok: true, doubts: [], keepers: [], events: [expect.stringContaining(dice)] })
  const early = await audit(JSON.parse(readFileSync(out, 'utf8')), { today: '2999-03-08' })
  expect(early.doubts).toMatchObject([{ code: 'rehearsal', text: expect.stringContaining('This is a rehearsal') }])
  expect(report.account.join(' ')).toContain(`until 3000-03-09. It was sealed for a seed of ${source}.`)
})

test('too few dice are warned of while there is time to seal again', async () => {
  const { warnings } = await json(['seal', ...north, '--dice', '3', ...whence, '--out', join(scratch(), 'sealed.json')])
  expect(warnings).toEqual([expect.stringContaining('only 216 outcomes')])
})

test('a sealed file of version 1 still draws from hidden characters, but shows them', async () => {
  const file = join(root, 'test/fixtures/v1/sealed.json')
  const drawn = await run(['draw', '--sealed', file, '--seed', '1 2\u2060 3'])
  expect(drawn).toMatchObject({ code: 0, stderr: expect.stringContaining('"1 2[U+2060] 3"') })
  const { doubts } = await audit((await sealed(hall, undefined, '4  1\u200b ')).transcript)
  expect(doubts[0]).toMatchObject({
    code: 'seed-text-unusual',
    text: expect.stringContaining('"4 [U+0020]1[U+200B][U+0020]"'),
  })
})

test("a lottery's numbers give one seed, in any order and however they are written", () => {
  const source = sourceFrom({ ...options, numbers: ['5 of 1-50', '2 from 12'] })
  const spellings = fc.tuple(
    fc.shuffledSubarray([3, 9, 10, 27, 50], { minLength: 5 }),
    fc.shuffledSubarray([3, 12], { minLength: 2 }),
    fc.constantFrom(' ', ', ', '-', ' – ', '\t', ';\u00a0', ' + '),
    fc.nat(3),
  )
  const property = fc.property(spellings, ([main, stars, between, width]) => {
    const typed = [...main, ...stars].map((number) => String(number).padStart(width, '0')).join(between)
    expect(seedTextFrom(typed, source)).toBe('3 9 10 27 50 / 3 12')
  })
  fc.assert(property, { seed: 1 })
  expect(() => seedTextFrom('3 9 9 27 50 3 12', source)).toThrow('has 9 twice')
  expect(() => seedTextFrom('3 9 10 27 50 3 13', source)).toThrow('13 cannot be one')
  expect(() => seedTextFrom('3 9 10 27 50 stars 3 12', source)).toThrow('"stars" has no place')
})

test.each([
  [{}, 'needs a source'],
  [{ dice: 8 }, 'needs a source'],
  [options, 'how many dice or numbers'],
  [{ ...options, numbers: ['six'] }, '"6 of 1-49"'],
  [{ ...options, numbers: ['6 of 49-1'] }, 'nothing to chance'],
  [{ ...options, dice: 8, at: 'Saturday' }, 'not a day and a time'],
  [{ ...options, dice: 8, at: '2999-02-30 10:00' }, 'not a day and a time'],
  [{ ...options, dice: 8, at: '2999-02-03 10:00 +25:00' }, 'not a day and a time'],
])('the source %j is refused', (given, remedy) => {
  expect(() => sourceFrom(given)).toThrow(remedy)
})
