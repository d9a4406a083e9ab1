// What follows a sealed draw of a federation: replacements from its lists, and rotations.
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { audit, plan } from '../../src/index.js'
import { readFederation } from '../../src/roster/federation.js'
import { drawSealedFile, replaceFromLists, sealSheet } from '../../src/sheet/sealed/federation.js'
import { eachReceipt, peopleByTicket } from '../../src/sheet/sealed/people.js'
import { secondAudit } from '../protocol/auditor/transcript.js'
import { json, root, run, scratch } from '../support/command.js'
import { codesIn, diceOn, fileOf, jsonAt, seatsIn, sourceOn, throws, today } from './support.js'

/** Ten people are in both villages. */
async function region(terms = {}) {
  const rows = Object.entries({ North: 0, South: 20, Coast: 50 }).flatMap(([name, first]) =>
    Array.from({ length: 30 }, (_, at) => `p${first + at},${name}`),
  )
  const graph = 'assembly,parent,seats\nNorth,Valley,6\nSouth,Valley,6\nValley,Region,6\nCoast,Region,6\nRegion,,4'
  const sheet = await readFederation(fileOf(`id,assembly\n${rows.join('\n')}`), fileOf(graph), {})
  const file = await sealSheet(sheet, plan, { source: sourceOn(), ...terms })
  const people = peopleByTicket(file)
  const idsIn = ({ sitting }) =>
    Object.fromEntries(sitting.assemblies.map(({ name, seated }) => [name, seated.map((each) => people.get(each).id)]))
  return { file, idsIn, first: drawSealedFile(file, throws[0]) }
}

test('on three levels with overlap, a replacement unseats nobody else, and whoever left never sits again', async () => {
  const { file, idsIn, first } = await region()
  let drawn = first
  const gone = []
  for (let count = 0; count < 16; count++) {
    const before = idsIn(drawn)
    const [leaver] = [...before[['Region', 'Valley', 'North', 'South'][count % 4]], ...before.Coast]
    gone.push(leaver)
    drawn = replaceFromLists(file, { transcript: drawn.transcript, leaving: [leaver] })
    for (const [name, after] of Object.entries(idsIn(drawn))) {
      expect(after).toEqual(expect.arrayContaining(before[name].filter((id) => id !== leaver)))
      expect(after.filter((id) => gone.includes(id))).toEqual([])
    }
  }
  expect(await audit(drawn.transcript)).toMatchObject({ ok: true })
  expect(secondAudit(drawn.transcript)).toMatchObject({ ok: true })
})

test('one command walks down a list, and a receipt tells its holder their place and why they were passed over', async () => {
  const { file, idsIn, first } = await region()
  const [leaver, ...stayers] = idsIn(first).Coast
  const replace = (...leaving) => replaceFromLists(file, { transcript: first.transcript, leaving, reason: 'silent' })
  const next = idsIn(replace(leaver)).Coast.find((id) => !stayers.includes(id))
  expect(() => replace(next)).toThrow('with a seat')
  const report = await audit(replace(leaver, next, leaver).transcript, {
    receipt: [...eachReceipt(file)].find(({ id }) => id === next).receipt,
  })
  expect(report.assemblies.find(({ name }) => name === 'Coast')).toMatchObject({ vacancies: 2, passed: { silent: 2 } })
  expect(report.receipt.assemblies[0]).toMatchObject({ name: 'Coast', seated: false, place: 7, passed: 'silent' })
})

test('a scheduled rotation is made from its day on, renews its part of the seats, and counts as no refusal', async () => {
  const { file, idsIn, first } = await region({ rotateOn: ['2999-11-01', '2999-07-01'] })
  const rotate = ({ transcript }, day) =>
    replaceFromLists(file, { transcript, leaving: [], rotateDue: true, today: day })
  expect(() => rotate(first, '2999-06-30')).toThrow('The next rotation is on 2999-07-01')
  const second = rotate(first, '2999-07-01')
  const third = rotate(second, '2999-11-01')
  expect(() => rotate(third, today)).toThrow('No further rotation')
  const stayed = (drawn) => idsIn(drawn).Coast.filter((id) => idsIn(first).Coast.includes(id)).length
  expect([second, third].map(stayed)).toEqual([4, 2])
  const doubtsOn = async ({ transcript }, day) => codesIn(await audit(transcript, { today: day }))
  expect(await doubtsOn(third, today)).toEqual([])
  expect(await doubtsOn(third, '2999-10-01')).toEqual(['rotation-early'])
  expect(await doubtsOn(second, today)).toEqual(['rotation-overdue'])
})

test('a name that is swapped after the draw does not take the seat', async () => {
  const sheet = await readFederation(fileOf('id,name\n1,Ada Alder\n2,Bram Birch\n3,Cy Cedar'), undefined, { seats: 1 })
  const file = await sealSheet(sheet, plan, { source: sourceOn() })
  const { transcript } = drawSealedFile(file, throws[0])
  file.people[0] = file.people[0].replace('Ada Alder', 'A Friend')
  expect((await audit(transcript, { receipt: [...eachReceipt(file)][0].receipt })).receipt.entered).toBe(false)
})

test('a seal fixes its term, and a rotation by lot at the end of it raises no doubt', async () => {
  const [sealed, transcript, resealed, rotated] = ['a', 'b', 'c', 'd'].map((name) => join(scratch(), name))
  const sealing = ['seal', join(root, 'examples/north.csv'), '--seats', '6', ...diceOn(), '--out', sealed]
  const term = ['--expect', '1/10', '--term-days', '92', '--rotate-on']
  expect(await run([...sealing, ...term, '2999-06-09'])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('after 2999-03-09 and before 2999-06-09'),
  })
  expect(await json([...sealing, ...term, '2999-05-01'])).toMatchObject({
    warnings: [expect.stringContaining('only 1/10')],
    announcement: expect.stringContaining('sit until 2999-06-09. A part of the seats rotates on 2999-05-01.'),
  })
  const before = await json(['draw', '--sealed', sealed, '--seed', throws[0], '--out', transcript])
  expect(before.nextRotation).toBe('2999-05-01')
  const goingOn = ['--sealed', sealed, '--fill', transcript, '--out', resealed]
  expect(await run(['draw', ...goingOn, '--rotate-due'])).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('2999-05-01'),
  })
  expect((await run(['seal', ...goingOn, '--rotate', '1/3', ...diceOn('06-09')])).stdout).toContain(
    'draws 1/3 of the seats again by lot',
  )
  const [after] = (await json(['draw', '--sealed', resealed, '--seed', throws[1], '--out', rotated])).assemblies
  const newcomers = after.members.filter((id) => !before.assemblies[0].members.includes(id)).length
  const report = await audit(jsonAt(rotated), { today })
  expect(report).toMatchObject({ doubts: [], summary: { expected: '1/10', until: '3000-06-09' } })
  expect(report.events[1]).toContain('sit until 2999-06-09')
  expect(report.events.at(-1)).toContain(`1/3 of the seats were drawn again by lot (new: ${newcomers} of 6`)
  expect(secondAudit(jsonAt(rotated)).ok).toBe(true)
})

test.each([
  ['v1/sealed.json', 'v1/transcripts/sealed.json'],
  ['v2/sealed/sealed.json', 'v2/sealed/transcript.json'],
])('the term of %s goes on after one seal, which unseats nobody and keeps the receipts', async (...names) => {
  const [sealed, transcript] = names.map((name) => join(root, 'test/fixtures', name))
  const [resealed, upgraded, replaced] = ['a', 'b', 'c'].map((name) => join(scratch(), name))
  const old = ['--sealed', sealed, '--fill', transcript]
  const refusal = await run(['draw', ...old, '--vacate', 'anyone', '--out', replaced])
  expect(refusal).toMatchObject({ code: 2, stderr: expect.stringContaining('One new seal makes them') })
  await json(['seal', ...old, ...diceOn(), '--out', resealed])
  const drawn = await json(['draw', '--sealed', resealed, '--seed', throws[2], '--out', upgraded])
  const { seats } = jsonAt(transcript).fills.at(-1) ?? jsonAt(transcript)
  expect(jsonAt(upgraded)).toMatchObject({ version: 3, seats, earlier: jsonAt(transcript) })

  const [leaver] = Object.values(seatsIn(drawn))[0]
  const { joined } = await json([
    'draw',
    '--sealed',
    resealed,
    '--fill',
    upgraded,
    '--vacate',
    leaver,
    '--out',
    replaced,
  ])
  const { receipt } = [...eachReceipt(jsonAt(sealed))].find(({ id }) => id === leaver)
  expect(joined.length).toBeGreaterThan(0)
  expect(await audit(jsonAt(replaced), { receipt })).toMatchObject({ ok: true, receipt: { declined: true } })
  expect(secondAudit(jsonAt(replaced)).ok).toBe(true)
})

test('a panel of version 2 still replaces its members by a new seal', async () => {
  const [sealed, transcript, features] = ['sealed', 'transcript', 'features'].map((name) =>
    join(root, `test/fixtures/v2/panel/${name}.json`),
  )
  const [resealed, filled] = ['a', 'b'].map((name) => join(scratch(), name))
  const { id } = peopleByTicket(jsonAt(sealed)).get(jsonAt(transcript).fills[0].seats[0].seated[0])
  await json(['seal', '--sealed', sealed, '--fill', transcript, '--vacate', id, ...diceOn(), '--out', resealed])
  expect((await json(['draw', '--sealed', resealed, '--seed', throws[2], '--out', filled])).declined).toContain(id)
  expect(await audit(jsonAt(filled), { sealed: jsonAt(features) })).toMatchObject({ ok: true, targetsChecked: true })
})
