// Federations that the release left on disk. If one of these fails, mend the code: the files are never written again.
import { expect, onTestFinished, test } from 'vitest'
import { factsOf } from '../../scripts/release/facts.js'
import { finishRound, replaceFromList, seatsOf, upgradeTerm } from '../../scripts/release/federation.js'
import { addressOf, reservePorts } from '../../scripts/release/ports.js'
import { audit } from '../../src/index.js'
import { write } from '../support/command.js'
import { afterUpdate, copyNodes, fixture, recorded, today } from './support.js'

/** `start` first sees that the node stands where the release left it. */
async function reopen(federation) {
  onTestFinished(await reservePorts())
  const nodes = copyNodes(today(), federation)
  const released = Object.entries(factsOf(recorded(`${federation}/answers.json`)))
  const answers = Object.fromEntries(released.map(([name, each]) => [name, afterUpdate(each)]))
  const start = async (node) => {
    expect(await node.json('status'), node.name).toMatchObject(answers[node.name].status)
    await node.start(addressOf(node.name))
    expect(await node.call('listMembers'), node.name).toMatchObject(answers[node.name]['members list'])
  }
  return { nodes, answers, start }
}

const exported = async (node) => JSON.parse((await node.call('export')).transcript)

test('a federation in mid-term opens whole, is upgraded with its bars, and replaces from its list', async () => {
  const { nodes, answers, start } = await reopen('mid-term')
  await Promise.all(nodes.map(start))
  for (const node of nodes) {
    for (const command of ['result', 'history', 'receipts']) {
      expect(await node.call(command), `${node.name}: ${command}`).toMatchObject(answers[node.name][command])
    }
  }
  const [valley, north, south] = nodes
  expect(await exported(valley)).toEqual(recorded('mid-term/transcript.json'))
  const leavers = (await valley.call('result')).left.map(({ email }) => email)
  expect(leavers).toHaveLength(1)
  await upgradeTerm(nodes, south)
  for (const node of [north, south]) {
    const { people } = await node.call('waiting')
    expect(people.filter(({ email }) => !email || leavers.includes(email))).toEqual([])
    const { receipts } = answers[node.name].receipts
    expect((await node.call('receipts')).receipts.map(({ email }) => email)).toEqual(receipts.map(({ email }) => email))
    const report = await audit(await exported(valley), { receipt: receipts[0].receipt })
    expect(report.receipt).toMatchObject({ entered: true })
  }
  await replaceFromList(nodes)
  const { seed, number } = await valley.call('result')
  expect(number).toBe(3)
  const transcript = await exported(valley)
  expect([transcript.version, await audit(transcript)]).toMatchObject([3, { ok: true, seed }])
})

test('a round that had two of three locks stays on record, and the next is drawn', async () => {
  const { nodes, answers, start } = await reopen('mid-round')
  const [valley, north, south] = nodes
  await Promise.all([valley, north].map(start))
  const [{ id }] = answers.Valley.history.rounds
  const ended = { id, reached: 'locking', phase: 'overridden', reason: { code: 'version-older' } }
  await expect.poll(() => valley.call('history'), { timeout: 60_000 }).toMatchObject({ rounds: [ended] })
  await start(south)
  await valley.call('convene')
  await finishRound(nodes, 2)
  expect(Object.values(await seatsOf(nodes)).flat()).toHaveLength(9)
  const report = await audit(await exported(valley))
  expect(report).toMatchObject({ ok: true, attempts: [{ number: 1 }] })
  expect(report.doubts).not.toEqual([])
})

test('the backup of a parent restores, with the names that its children sent', async () => {
  const program = today()
  const valley = program.node('Valley')
  const passphrase = write(program.folder, 'passphrase', 'version one fixture')
  await valley.json('restore', fixture('mid-term/valley.backup'), '--passphrase-file', passphrase)
  expect(await valley.json('result')).toMatchObject(factsOf(recorded('mid-term/answers.json').Valley.result))
})
