// Federations that the release left on disk. If one of these fails, mend the code: the files are never written again.
import { expect, onTestFinished, test } from 'vitest'
import { factsOf } from '../../scripts/release/facts.js'
import { finishRound, seatsOf, vacateAndFill } from '../../scripts/release/federation.js'
import { addressOf, reservePorts } from '../../scripts/release/ports.js'
import { audit } from '../../src/index.js'
import { write } from '../support/command.js'
import { copyNodes, expectAnswers, fixture, recorded, today } from './support.js'

async function reopen(federation) {
  onTestFinished(await reservePorts())
  const nodes = copyNodes(today(), federation)
  await expectAnswers(nodes, federation)
  return Promise.all(nodes.map((node) => node.start(addressOf(node.name))))
}

const exported = async (node) => JSON.parse((await node.call('export')).transcript)

test('a federation in mid-term opens whole, and fills a further vacancy', async () => {
  const nodes = await reopen('mid-term')
  const [valley, , south] = nodes
  expect(await exported(valley)).toEqual(recorded('mid-term/transcript.json'))
  await vacateAndFill(nodes, south)
  const { seed, number } = await valley.call('result')
  expect(number).toBe(3)
  expect(await audit(await exported(valley))).toMatchObject({ ok: true, seed })
})

test('a federation with two of three locks finishes its round, with the seats that the release drew', async () => {
  const nodes = await reopen('mid-round')
  const { seed, seats } = recorded('mid-round/finished.json')
  await finishRound(nodes, 1)
  expect(await seatsOf(nodes)).toEqual(seats)
  expect(await audit(await exported(nodes[0]))).toMatchObject({ ok: true, seed })
})

test('the backup of a parent restores, with the names that its children sent', async () => {
  const program = today()
  const valley = program.node('Valley')
  const passphrase = write(program.folder, 'passphrase', 'version one fixture')
  await valley.json('restore', fixture('mid-term/valley.backup'), '--passphrase-file', passphrase)
  expect(await valley.json('result')).toMatchObject(factsOf(recorded('mid-term/answers.json').Valley.result))
})
