// What follows a sealed draw of a federation, over many seeds.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { audit, plan } from '../../src/index.js'
import { readFederation } from '../../src/roster/federation.js'
import { drawSealedFile, sealFill, sealSheet } from '../../src/sheet/sealed/sealing.js'
import { secondAudit } from '../protocol/auditor/transcript.js'
import { json, root, run, scratch } from '../support/command.js'

const fileOf = (text) => ({ name: 'file.csv', bytes: new TextEncoder().encode(text) })

test('a sealed draw rotates by lot, and its audit says how much changed', async () => {
  const [sealed, transcript, resealed, rotated] = ['a', 'b', 'c', 'd'].map((name) => join(scratch(), name))
  await json(['seal', join(root, 'examples/north.csv'), '--seats', '6', '--out', sealed])
  const [before] = (await json(['draw', '--sealed', sealed, '--seed', '1', '--out', transcript])).assemblies
  const rotating = ['seal', '--sealed', sealed, '--fill', transcript, '--rotate', '1/3', '--out', resealed]
  expect(await run(rotating)).toMatchObject({ code: 2, stderr: expect.stringContaining('--by-lot') })
  expect((await run([...rotating, '--by-lot'])).stdout).toContain('draws 1/3 of the seats again by lot')
  const [after] = (await json(['draw', '--sealed', resealed, '--seed', '2', '--out', rotated])).assemblies
  const newcomers = after.members.filter((id) => !before.members.includes(id)).length
  expect([1, 2]).toContain(newcomers)
  const file = JSON.parse(readFileSync(rotated, 'utf8'))
  expect((await audit(file)).events[1]).toContain(`1/3 of the seats were drawn again by lot (new: ${newcomers} of 6`)
  expect(secondAudit(file).ok).toBe(true)
})

test('a vacant seat is refilled from the child that it came through', async () => {
  const members = Array.from({ length: 20 }, (_, id) => `p${id},${id < 10 ? 'North' : 'South'}`)
  const graph = 'assembly,parent,seats\nNorth,Valley,3\nSouth,Valley,3\nValley,,1'
  const file = await sealSheet(
    await readFederation(fileOf(`id,assembly\n${members.join('\n')}`), fileOf(graph), {}),
    plan,
    null,
  )
  const delegateIn = ({ outcome, people }) =>
    people.get(outcome.assemblies.find(({ name }) => name === 'Valley').seated[0]).id
  const isNorth = (id) => Number(id.slice(1)) < 10
  const first = drawSealedFile(file, '0')
  const refill = await sealFill(file, { transcript: first.transcript, leaving: [delegateIn(first)] }, null)
  for (let seed = 1; seed <= 25; seed++) {
    expect(isNorth(delegateIn(drawSealedFile(refill, `${seed}`)))).toBe(isNorth(delegateIn(first)))
  }
})
