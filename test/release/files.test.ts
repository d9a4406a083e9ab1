// Transcripts and sealed files that the release wrote.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { factsOf } from '../../scripts/release/facts.js'
import { audit } from '../../src/index.js'
import { fixture, recorded, today } from './support.js'

test.each(['mid-term', 'phone', 'sealed-fill'])('the transcript of %s audits to the same result', async (name) => {
  const report = await audit(recorded(`${name}/transcript.json`))
  expect(report).toMatchObject({ ...factsOf(recorded(`${name}/audit.json`)), ok: true })
})

test('a receipt that the release issued still finds its holder', async () => {
  const { receipts, result } = recorded('mid-term/answers.json').North
  const [{ email, ticket }] = result.members
  const { receipt } = receipts.receipts.find((each) => each.email === email)
  const report = await audit(recorded('mid-term/transcript.json'), { receipt })
  expect(report.receipt).toMatchObject({ entered: true, ticket })
})

test('a sealed fill draws to the same transcript, and gives the same receipts', async () => {
  const program = today()
  const [sealed, out] = [fixture('sealed-fill/sealed-fill.json'), join(program.folder, 'transcript.json')]
  const { draw, receipts } = recorded('sealed-fill/answers.json')
  expect(await program.json('draw', '--sealed', sealed, '--seed', draw.seed, '--out', out)).toMatchObject(factsOf(draw))
  expect(JSON.parse(readFileSync(out, 'utf8'))).toEqual(recorded('sealed-fill/transcript.json'))
  expect(await program.json('receipts', '--sealed', sealed)).toMatchObject(receipts)
})
