// Has the release write the stores, backup, browser contents and sealed files of test/fixtures/v1/, with what it says
// of each. Usage: node scripts/release/record-stores.js. It leaves alone every folder that is already there.
import { cpSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { buildRelease } from './build.js'
import { finishRound, vacateAndFill } from './federation.js'
import { keep, keepTranscript, midRound, phone, recordAll, save, valley } from './recording.js'

async function midTerm(program, out) {
  const nodes = await valley(program)
  await finishRound(nodes, 1)
  await vacateAndFill(nodes, nodes[1])
  const { backup } = await nodes[0].call('backup', { passphrase: 'version one fixture' })
  writeFileSync(join(out, 'valley.backup'), Buffer.from(backup, 'base64'))
  await keep(nodes, out, ['status', 'result', 'history', 'receipts', 'members list'])
  await keepTranscript(nodes[0], out)
}

async function sealedFill(program, out) {
  const [sealed, drawn, fill, filled] = ['sealed', 'drawn', 'sealed-fill', 'transcript'].map((name) => `${name}.json`)
  const example = (name) => join(program.root, 'examples', name)
  await program.json('seal', example('members.csv'), '--assemblies', example('assemblies.csv'), '--out', sealed)
  const first = await program.json('draw', '--sealed', sealed, '--seed', '3 1 4 1 5', '--out', drawn)
  const [leaver] = first.assemblies.find(({ name }) => name === 'Valley').members
  await program.json('seal', '--sealed', sealed, '--fill', drawn, '--vacate', leaver, '--out', fill)
  const draw = await program.json('draw', '--sealed', fill, '--seed', '2 6 5 3 5', '--out', filled)
  save(out, 'answers.json', { draw, receipts: await program.json('receipts', '--sealed', fill) })
  save(out, 'audit.json', await program.json('audit', filled))
  for (const name of [fill, filled]) cpSync(join(program.folder, name), join(out, name))
}

await recordAll(buildRelease(), 'v1', { 'mid-term': midTerm, 'mid-round': midRound, phone, 'sealed-fill': sealedFill })
