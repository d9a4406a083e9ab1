// Federations that the release left on disk. If one of these fails, mend the code: the files are never written again.
import { expect, onTestFinished, test } from 'vitest'
import { factsOf } from '../../scripts/release/facts.js'
import { finishRound, seatsOf, vacateAndFill } from '../../scripts/release/federation.js'
import { addressOf, reservePorts } from '../../scripts/release/ports.js'
import { audit } from '../../src/index.js'
import { write } from '../support/command.js'
import { copyNodes, fixture, recorded, today } from './support.js'

/** `start` first sees that the node stands where the release left it. */
async function reopen(federation) {
  onTestFinished(await reservePorts())
  const nodes = copyNodes(today(), federation)
  const answers = factsOf(recorded(`${federation}/answers.json`))
  const start = async (node) => {
    expect(await node.json('status'), node.name).toMatchObject(answers[node.name].status)
    await node.start(addressOf(node.name))
    expect(await node.call('listMembers'), node.name).toMatchObject(answers[node.name]['members list'])
  }
  return { nodes, answers, start }
}

const exported = async (node) => JSON.parse((await node.call('export')).transcript)

test('a federation in mid-term opens whole, and fills a further vacancy', async () => {
  const { nodes, answers, start } = await reopen('mid-term')
  await Promise.all(nodes.map(start))
  for (const node of nodes) {
    for (const command of ['result', 'history', 'receipts']) {
      expect(await node.call(command), `${node.name}: ${command}`).toMatchObject(answers[node.name][command])
    }
  }
  const [valley, , south] = nodes
  expect(await exported(valley)).toEqual(recorded('mid-term/transcript.json'))
  await vacateAndFill(nodes, south)
  const { seed, number } = await valley.call('result')
  expect(number).toBe(3)
  expect(await audit(await exported(valley))).toMatchObject({ ok: true, seed })
})

test('a federation with two of three locks finishes its round, with the seats that the release drew', async () => {
  const { nodes, answers, start } = await reopen('mid-round')
  const [valley, north, south] = nodes
  await Promise.all([valley, north].map(start))
  expect(await valley.call('history')).toMatchObject(answers.Valley.history)
  await start(south)
  const { seed, seats } = recorded('mid-round/finished.json')
  await finishRound(nodes, 1)
  expect(await seatsOf(nodes)).toEqual(seats)
  expect(await audit(await exported(valley))).toMatchObject({ ok: true, seed })
})

test('the backup of a parent restores, with the names that its children sent', async () => {
  const program = today()
  const valley = program.node('Valley')
  const passphrase = write(program.folder, 'passphrase', 'version one fixture')
  await valley.json('restore', fixture('mid-term/valley.backup'), '--passphrase-file', passphrase)
  expect(await valley.json('result')).toMatchObject(factsOf(recorded('mid-term/answers.json').Valley.result))
})
