// The library's way from a file to a transcript, beside the command line's.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { audit, draw, drawPanel, drawSealed, plan, readRoster, seal } from '../../src/index.js'
import { json, root, scratch, write } from '../support/command.js'
import { codesIn, diceOn, throws, today } from './support.js'

const pathOf = (name) => join(root, `examples/${name}.csv`)
const [members, assemblies, north, volunteers, targets] = 'members assemblies north volunteers targets'
  .split(' ')
  .map((name) => readFileSync(pathOf(name)))
const on = (day = '03-09') => ({ dice: 8, source: 'the hall', at: `2999-${day} 19:30 UTC` })
const idsIn = ({ people }) => people.map(({ id }) => id)

test('a federation that either one seals is drawn and refilled alike by the library and the command line', async () => {
  const folder = scratch()
  const [theirs, out] = ['theirs.json', 'out.json'].map((name) => join(folder, name))
  const roster = await readRoster(members, { assemblies })
  expect(roster.people[0]).toMatchObject({ id: 'm001', name: 'Ada Alder', row: 2, assemblies: ['Harbour'] })
  const ours = await seal(roster, { ...on(), exclude: ['Ada Alder'] })
  const files = [pathOf('members'), '--assemblies', pathOf('assemblies'), '--exclude', 'Ada Alder']
  const said = await json(['seal', ...files, ...diceOn(), '--out', theirs])
  expect(ours.announcement).toBe(said.announcement.replace(said.fingerprint, ours.fingerprint))

  for (const path of [theirs, write(folder, 'ours.json', ours.sealed)]) {
    const drawn = await drawSealed(readFileSync(path), { seed: throws[0] })
    const printed = await json(['draw', '--sealed', path, '--seed', throws[0], '--out', out])
    expect(drawn.transcript).toBe(readFileSync(out, 'utf8'))
    expect(printed.assemblies).toMatchObject(drawn.assemblies)
    expect(
      drawn
        .receipts()
        .map(({ id }) => id)
        .sort(),
    ).toEqual(idsIn(roster).slice(1).sort())

    const [leaver] = idsIn(drawn.assemblies[0])
    const next = await drawSealed(JSON.parse(readFileSync(path, 'utf8')), { fill: drawn.transcript, vacate: [leaver] })
    await json(['draw', '--sealed', path, '--fill', out, '--vacate', leaver, '--out', out])
    expect([next.transcript, next.declined]).toEqual([readFileSync(out, 'utf8'), [leaver]])
    expect(await audit(next.transcript, { today })).toMatchObject({ ok: true, doubts: [] })
  }
})

test('a panel is sealed to its targets, and a replacement takes a new seal', async () => {
  const options = { targets, seats: 20, onePer: ['address'] }
  const first = await seal(await readRoster(volunteers, options), { ...options, ...on() })
  const drawn = await drawSealed(first.sealed, { seed: throws[0] })
  const [leaver, ...stayers] = idsIn(drawn.assemblies[0])
  const at = new Date('2999-04-01T10:00:30Z')
  const second = await seal(first.sealed, { ...on(), at, fill: drawn.transcript, vacate: [leaver] })
  const { assemblies, transcript, report } = await drawSealed(second.sealed, { seed: throws[1] })
  expect(assemblies[0].people.flatMap(({ id, isNew }) => (isNew ? [] : id))).toEqual(stayers)
  expect(assemblies[0].people).toHaveLength(20)
  for (const { min, max, panel } of report.features.flatMap((each) => each.targets))
    expect(panel >= min && panel <= max).toBe(true)
  const audited = await audit(transcript, { sealed: JSON.parse(second.sealed), today })
  expect(audited).toMatchObject({ ok: true, kind: 'sealed', round: second.fingerprint, targetsChecked: true })
  expect(codesIn(audited)).not.toContain('rehearsal')
})

test('a doubt stops the reading until it has an answer, and one that is waved through is still told', async () => {
  const file =
    'name,email\nAda Alder,ada@example.org\nBram Birch,bram@example.org\nCleo Cedar,cleo@example.org\nAda Alder,'
  const { code, message, questions } = await readRoster(file).catch((error) => error)
  expect([code, questions[0].rows]).toEqual(['roster-doubtful', [2, 5]])
  const sizes = []
  for (const { options } of questions[0].choices) {
    expect(message).toContain(JSON.stringify(options))
    const { sealed } = await seal(await readRoster(file, { answers: [options] }), { seats: 2, ...on() })
    sizes.push((await drawSealed(sealed, { seed: throws[0] })).receipts().length)
  }
  expect(new Set(sizes)).toEqual(new Set([3, 4]))
  const roster = await readRoster(file, { asRead: true })
  for (const { warnings } of [roster, await seal(roster, { seats: 2, ...on() })])
    expect(warnings.join()).toContain('Ada Alder')
})

test('a wrong argument is refused by name, and nobody is sealed but those whom the roster shows', async () => {
  const roster = await readRoster(north)
  const options = { seats: 6, ...on() }
  const made = await seal(roster, options)
  const wrongs = [
    [() => readRoster('members.csv'), /looks like a file's name/],
    [() => readRoster([{ name: 'Ada' }]), /as a text, or as bytes/],
    [() => readRoster(north, { skipRow: '3' }), /`skipRow`/],
    [() => seal(north, options), /what readRoster gives/],
    [() => seal(roster), /options as an object/],
    [() => seal(roster, { seats: 6, dice: 8 }), /needs the option `source`/],
    [() => seal(roster, { ...options, exclude: 'Bram Alder' }), /`exclude` \(array expected\)/],
    [() => seal(roster, { ...options, at: new Date('soon') }), /`at`/],
    [() => seal(roster, { ...options, skipRows: '3' }), /other people than the roster/],
    [() => seal({ ...roster, people: roster.people.slice(1) }, options), /other people than the roster/],
    [() => drawSealed(made, { seed: throws[0] }), /the field `sealed`/],
    [() => drawSealed(made.sealed, throws[0]), /options as an object/],
    [() => drawSealed(made.sealed, { seed: throws[0], vacate: ['Bram Alder'] }), /`vacate`/],
  ]
  for (const [call, message] of wrongs)
    await expect(call()).rejects.toMatchObject({ code: 'usage', message: expect.stringMatching(message) })
})

test('an audit of something that is no transcript says what to give it', async () => {
  const census = { assemblies: [{ id: 'A', seats: 2, children: [] }], classes: [{ in: ['A'], size: 5 }] }
  const made = await seal(await readRoster(north), { seats: 6, ...on() })
  const cases = [
    [draw(census, await plan(census), new Uint8Array(32)), /`seal` and `drawSealed` in place of `draw`/],
    [await drawPanel(north, { seats: 2, seed: '1' }), /`seal` and `drawSealed`/],
    [await drawSealed(made.sealed, { seed: throws[0] }), /the field `transcript`/],
    [made.sealed, /keep it private/],
  ]
  for (const [given, message] of cases) {
    const failure = { code: 'transcript-unreadable', message: expect.stringMatching(message) }
    expect(await audit(given)).toMatchObject({ ok: false, failure })
  }
})
