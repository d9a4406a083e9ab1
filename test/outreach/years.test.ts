// What outlasts a term, on real stores with no network.
import { expect, test } from 'vitest'
import { audit } from '../../dist/core/audit/audit.js'
import { AssemblyNode } from '../../dist/node/node.js'
import { exportForNotice, exportOf } from '../../dist/node/status/transcripts.js'
import { makePerson } from '../../src/roster/people/person.js'
import { fixturesOf, today } from '../release/support.js'
import { eventually } from '../support/command.js'
import { people } from '../support/nodes.js'
import { drawAlone, openProgram } from './support.js'

async function historyAt(call, as = undefined) {
  const report = await audit((await call('export', { all: true, as })).transcript)
  expect(report.failure).toBeUndefined()
  return [...report.earlierTerms, report]
}

/** The cores that the commands are run on, which a program does not show. */
async function coreOf(call, as = undefined) {
  const { withCore } = AssemblyNode.prototype
  const { key } = (await call('status', { as })).self
  const seen = []
  AssemblyNode.prototype.withCore = function (use) {
    seen.push(this.core)
    return withCore.call(this, use)
  }
  await call('status', { as }).finally(() => Object.assign(AssemblyNode.prototype, { withCore }))
  return seen.find((core) => core.key === key)
}

test.each([
  ['v1', 'mid-term'],
  ['v2', 'mid-term'],
  ['v2', 'setbacks'],
])('each store of %s %s writes a history that passes', async (version, name) => {
  for (const { dir } of fixturesOf(version).copyNodes(today(), name)) {
    const { call } = await openProgram(dir)
    expect((await historyAt(call)).at(-1).fingerprint).toBe((await call('export', {})).fingerprint)
  }
})

test('the terms of an older release, an upgrade and a new draw make one chain, and one too large is refused', async () => {
  const [{ dir }] = fixturesOf('v2').copyNodes(today(), 'past-terms')
  const { call, program } = await openProgram(dir)
  expect(await historyAt(call)).toHaveLength(3)
  await program.start({ offline: true })
  await drawAlone(call, { fill: true })
  expect(await historyAt(call)).toHaveLength(3)
  await drawAlone(call, { excludeServed: true })
  const [last, present] = (await historyAt(call)).slice(2)
  expect(present.assemblies[0].excluded).toBe(last.assemblies[0].seated.length)
  const [core, { transcript }] = [await coreOf(call), await call('export', { all: true })]
  expect(() => exportOf(core, true, Buffer.byteLength(transcript) - 1)).toThrow(/too large for one file/)
  expect(exportForNotice(core)).toMatchObject({ isCut: false, about: { terms: 4 } })
  expect(exportForNotice(core, 1000)).toMatchObject({ isCut: true, file: { kind: 'round' } })
})

test('a child that leaves keeps no name of its parent’s panel', async () => {
  const { call, program } = await openProgram()
  await call('init', { name: 'North', seats: 2 })
  await call('importMembers', { people: people('n', 6).map(makePerson) })
  await program.start({ offline: true })
  await call('federate', { name: 'Valley', seats: 2 })
  const asValley = (command, input) => call(command, { ...input, as: 'Valley' })
  await asValley('importMembers', { people: people('v', 6).map(makePerson) })
  const { name, email } = (await drawAlone(asValley)).members.find(({ owner }) => !owner)
  await asValley('answer', { people: [email], status: 'accepted', named: true })
  await eventually('it has the name', async () => (await call('meeting', {})).parents[0].names.join() === name)
  const { mail, key } = await coreOf(call)
  await call('leave', {})
  expect((await call('meeting', {})).parents).toEqual([])
  await eventually('it holds no box', () => mail.labels.every(({ to }) => to !== key))
})
