// A draw to targets, from the two files to a checked panel.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'csv-parse/sync'
import { expect, test } from 'vitest'
import { fingerprintOf } from '../../src/core/audit/seal.js'
import { audit, drawPanel, planPanel } from '../../src/index.js'
import { monitor } from '../../src/sheet/panel/monitor.js'
import { readPool } from '../../src/sheet/panel/pool-file.js'
import { planPool, simulatePanels } from '../../src/sheet/panel/quick-panel.js'
import { drawPanelFile, sealPanelFill, sealPool } from '../../src/sheet/panel/sealed-panel.js'
import { secondAudit } from '../protocol/auditor/transcript.js'
import { json, root, run, scratch, write } from '../support/command.js'
import { diceOn, fileOf, sourceOn, throws, today } from './support.js'

const [volunteers, targets] = ['volunteers', 'targets'].map((name) => join(root, `examples/${name}.csv`))
const given = [volunteers, '--targets', targets, '--seats', '20']
const textOf = (path) => readFileSync(path, 'utf8')
const rowsOf = (path) => parse(textOf(path), { columns: true, bom: true })

/** One woman of two and one man of four, but the first man lives with the first woman. */
const small = 'gender,home\nF,h1\nF,h2\nM,h1\nM,h3\nM,h4\nM,h5\n'
const pair = { seats: 2, targets: 'feature,value,min,max\ngender,F,1,1\ngender,M,1,1\n' }
const smallSheet = () => readPool({ members: fileOf(small), targets: fileOf(pair.targets) }, { seats: 2 })

function expectOnTarget(panel) {
  for (const { feature, value, min, max } of rowsOf(targets)) {
    const count = panel.filter((person) => person[feature] === value).length
    expect(count >= min && count <= max, `${count} with ${value}`).toBe(true)
  }
}

test('the commands and the library give the same chances and panel, by rows, and save every column', async () => {
  const [selected, remaining] = ['selected.csv', 'remaining.csv'].map((name) => join(scratch(), name))
  const saving = ['--selected', selected, '--remaining', remaining]
  const drawn = await json(['draw', ...given, '--one-per', 'address', '--seed', 'x', ...saving])
  const options = { targets: textOf(targets), seats: 20, onePer: ['address'], seed: 'x' }
  expect(await drawPanel(textOf(volunteers), options)).toEqual({ ...drawn, warnings: [] })
  const everyone = rowsOf(volunteers)
  const panel = drawn.panel.map(({ row }) => everyone[row - 2])
  expectOnTarget(panel)
  expect(new Set(panel.map(({ address }) => address)).size).toBe(20)
  const numbered = (person) => ({ ...person, 'source row': String(everyone.indexOf(person) + 2) })
  expect(rowsOf(selected)).toEqual(panel.map(numbered))
  expect(rowsOf(remaining)).toEqual(everyone.filter((person) => !panel.includes(person)).map(numbered))
  expect(drawn.chances.reduce((sum, { chance }) => sum + chance, 0)).toBeCloseTo(20, 9)

  const [header, ...lines] = textOf(volunteers).trim().split('\n')
  const reversed = await drawPanel([header, ...lines.reverse()].join('\n'), options)
  expect(reversed.panel.map(({ id }) => id).reverse()).toEqual(panel.map(({ id }) => id))
})

test('a sealed panel is audited by anyone and by a monitor, shows each receipt its chance, and is refilled', async () => {
  const folder = scratch()
  const [sealed, transcript, resealed, filled, features] = ['a', 'b', 'c', 'd', 'e'].map((name) => join(folder, name))
  const { chances } = await json(['seal', ...given, ...diceOn(), '--out', sealed])
  const { panel } = await json(['draw', '--sealed', sealed, '--seed', throws[0], '--out', transcript])
  expect(textOf(transcript)).not.toMatch(/example\.org|Aster|Road|v\d\d/)
  const women = rowsOf(volunteers).filter(({ gender }) => gender === 'Female').length
  expect((await audit(textOf(transcript))).events[1]).toContain(`"Female" 10 to 11 (the pool has ${women})`)

  const [leaver] = panel
  const { receipt, chance } = (await json(['receipts', '--sealed', sealed])).receipts.find(({ id }) => id === leaver.id)
  expect(chance).toBe(chances[leaver.row - 2].chance)
  expect(await audit(JSON.parse(textOf(transcript)), { receipt })).toMatchObject({
    ...{ ok: true, kind: 'sealed', targetsChecked: false },
    warnings: expect.arrayContaining([expect.stringContaining('NOT checked')]),
    receipt: { chance, assemblies: [{ seated: true }] },
  })

  const replacing = ['--sealed', sealed, '--fill', transcript, '--vacate', `row ${leaver.row}`, '--out', resealed]
  expect(await run(['draw', ...replacing])).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('no waiting list'),
  })
  await json(['seal', ...replacing, ...diceOn('04-09')])
  const after = await json(['draw', '--sealed', resealed, '--seed', throws[1], '--out', filled, '--features', features])
  expect(after.panel.flatMap(({ id, kept }) => (kept ? id : []))).toEqual(panel.slice(1).map(({ id }) => id))
  expect(after.panel.map(({ id }) => id)).not.toContain(leaver.id)
  expectOnTarget(after.panel.map(({ row }) => rowsOf(volunteers)[row - 2]))
  const checked = await json(['audit', filled, '--sealed', features, '--receipt', receipt])
  expect(checked).toMatchObject({ ok: true, targetsChecked: true, receipt: { declined: true } })
  expect(checked.account.at(-1)).toContain('they are the fairest')
  expect(secondAudit(JSON.parse(textOf(filled)), [], JSON.parse(textOf(sealed)).opening).ok).toBe(true)
  expect(textOf(features)).not.toMatch(/example\.org|Aster|Road|v\d\d/)
})

test('a monitor sees a lottery that meets the targets but favours a friend, and rows that were not sealed', async () => {
  const honest = await sealPool(await smallSheet(), { source: sourceOn() }, {})
  const doubtsOf = async (sealed) => {
    const { doubts } = await monitor(drawPanelFile(sealed, throws[0]).transcript, { sealed, name: 'sealed.json' })
    return doubts.slice(1).map(({ code, text }) => `${code}: ${text}`)
  }
  expect(await doubtsOf(honest)).toEqual([])
  const edited = structuredClone(honest)
  edited.people.find(({ row }) => row === 2).cells[0] = 'M'
  expect(await doubtsOf(edited)).toEqual([expect.stringContaining('features-differ')])

  const loose = await readPool(
    { members: fileOf('g\nF\nM\nM\nM'), targets: fileOf('feature,value,min,max\ng,F,0,1\ng,M,0,1') },
    { seats: 1 },
  )
  const rigged = await sealPool(loose, { source: sourceOn() }, {})
  const friend = rigged.seal.groups.findIndex(({ length }) => length === 1)
  Object.assign(rigged.seal.lottery, { weights: [2 ** 52], panels: [[friend]] })
  rigged.fingerprint = fingerprintOf(rigged.seal)
  expect(await doubtsOf(rigged)).toEqual([
    expect.stringMatching(/chance-high: 1 person has a chance of 100%, where the average is 25%/),
    expect.stringMatching(/chances-not-fairest.*Row 2 had 100%, in place of 25%/),
  ])
})

test('targets that a fill can no longer meet are explained, and may be changed on the record', async () => {
  let file = await sealPool(await smallSheet(), { source: sourceOn() }, {})
  const refill = (seed, more = {}) => {
    const { transcript, seated, people } = drawPanelFile(file, seed)
    const leaving = seated.flatMap((at) => (people[at].cells[0] === 'F' ? people[at].id : []))
    return sealPanelFill(
      file,
      { transcript, leaving, warnings: [], ...more },
      sourceOn(`0${4 + throws.indexOf(seed)}-09`),
      {},
    )
  }
  file = await refill(throws[0])
  await expect(refill(throws[1])).rejects.toMatchObject({ code: 'targets-unmet' })
  await expect(refill(throws[1], { targets: fileOf('feature,value,min,max\ngender,M,2,2') })).rejects.toThrow(
    'same features',
  )
  file = await refill(throws[1], { targets: fileOf('feature,value,min,max\nGender,m,1,2\nGender,f,0,1') })
  const { ok, doubts } = await audit(drawPanelFile(file, throws[2]).transcript, { sealed: file, today })
  expect([ok, doubts.at(-1)]).toMatchObject([
    true,
    { code: 'targets-changed', text: expect.stringContaining('fill 2') },
  ])
})

test('replacements keep those who accepted, and never bring back someone who declined', async () => {
  let fill = await drawPanel(small, { ...pair, seed: '0' })
  const [woman, ...men] = fill.panel.map(({ row }) => row)
  for (const seed of ['1', '2', '3']) {
    fill = await drawPanel(small, { ...pair, seed, fill, vacate: [`row ${men.at(-1)}`] })
    expect(fill.panel[0]).toMatchObject({ row: woman, kept: true })
    men.push(fill.panel[1].row)
  }
  expect(men.sort()).toEqual([4, 5, 6, 7])
  await expect(drawPanel(`${small}F,h6`, { ...pair, seed: '4', fill })).rejects.toThrow('has changed')
})

test('the saved files of a pool with no ids lead back to the same people', async () => {
  const folder = scratch()
  const [pool, selected] = [write(folder, 'pool.csv', small), join(folder, 'selected.csv')]
  const options = ['--targets', write(folder, 't.csv', pair.targets), '--seats', '2', '--seed', '1']
  const { panel } = await json(['draw', pool, ...options, '--selected', selected])
  const accepted = textOf(selected).split('\n').slice(0, 2).join('\n')
  const { chances } = await planPanel(small, { ...pair, accepted })
  expect(chances.map(({ chance }) => chance)).toEqual([
    +(panel[0].row === 2),
    +(panel[0].row === 3),
    0.25,
    0.25,
    0.25,
    0.25,
  ])
  expect(await run(['draw', pool, ...options, '--remaining', pool])).toMatchObject({ code: 2, stdout: '' })
  expect(textOf(pool)).toBe(small)
})

test('plan names those who can never be drawn and those who are certain to be', async () => {
  const folder = scratch()
  const bounds = write(folder, 't.csv', 'feature,value,min,max\nage,child,0,0\nage,young,1,1\nage,old,1,1')
  const pool = write(folder, 'p.csv', 'name,age\nAl Ash,child\nBea Box,young\nCy Cob,old\nDi Dun,old')
  const { stdout } = await run(['plan', pool, '--targets', bounds, '--seats', '2'])
  expect(stdout).toMatch(/never be drawn: Al Ash \(row 2\).*whatever the seed: Bea Box \(row 3\)/s)
  expect(stdout).toMatch(/old +1 +2 +50% █+ +1 +50% █+\n/)
  expect(stdout).toMatch(/\n50% +2 +█+\n/)
})

test('a simulation finds the chances that were stated, and tells when they are not', async () => {
  const sheet = await readPool(
    { members: fileOf(small), targets: fileOf(pair.targets) },
    { seats: 2, onePer: ['home'] },
  )
  const planned = await planPool(sheet, {})
  const simulate = (changed) => simulatePanels({ ...planned, ...changed }, 4000, Uint8Array.of(1), () => {})
  const { rates, ...verdict } = simulate({})
  expect(verdict).toEqual({ draws: 4000, drawsOffTarget: 0, withinChance: true })
  for (const [at, due] of [0.5, 0.5, 0.25, 0.25, 0.25, 0.25].entries()) expect(rates[at].rate).toBeCloseTo(due, 1)
  expect(simulate({ chances: planned.chances.map((chance) => chance * 1.15) }).withinChance).toBe(false)
  const oneHome = planned.pool.people.map((person) => ({ ...person, household: 'one' }))
  expect(simulate({ pool: { ...planned.pool, people: oneHome } }).drawsOffTarget).toBe(4000)
})
