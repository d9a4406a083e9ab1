// A node that has been through eleven full draws, beside the same node after its first.
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { startNode } from '../../dist/index.js'
import { count, main, median, numberedPeople, probed, scratch, seconds, until, usageIn, wholeProcess } from './tools.js'

const pastTerms = 10
const runs = 5

async function drawAgain(dir, times) {
  const { call, close } = await startNode({ dir, listen: [] })
  for (let time = 0; time < times; time++) {
    await call('convene', {})
    await until(async () => (await call('status', {})).round.phase === 'drawn')
  }
  await close()
}

/** Until `assembly start` has printed its status. */
async function started(dir) {
  const start = performance.now()
  const args = [...probed, main, 'start', '--dir', dir, '--listen', '/ip4/127.0.0.1/tcp/0']
  const node = spawn(process.execPath, args)
  let stderr = ''
  node.stderr.on('data', (text) => {
    stderr += text
  })
  await once(node.stdout, 'data')
  const ms = performance.now() - start
  node.kill()
  await once(node, 'close')
  return { ms, ...usageIn(stderr) }
}

export async function measure(share) {
  const people = 200_000 * share
  const folder = scratch()
  const [young, old, restored, backup] = ['young', 'old', 'restored', 'backup'].map((name) => join(folder, name))
  const { call, close } = await startNode({ dir: old, listen: [] })
  await call('init', { name: 'City', seats: 50 })
  await call('importMembers', { people: numberedPeople(0, people) })
  await close()
  await drawAgain(old, 1)
  cpSync(old, young, { recursive: true })
  await drawAgain(old, pastTerms)

  const [few, many] = [[], []]
  for (let run = 0; run < runs; run++) {
    few.push(await started(young))
    many.push(await started(old))
  }
  const text = (results) =>
    `${seconds(median(results, 'ms'))}, ${seconds(median(results, 'cpuMs'))} of a core, ${count(median(results, 'megabytes'))} MB`
  const ratio = (field) => (median(many, field) / median(few, field)).toFixed(2)

  process.env.ASSEMBLY_PASSPHRASE = 'for the benchmark'
  const assembly = (dir, ...args) => wholeProcess([main, ...args, '--dir', dir], 1).text
  const backUp = (dir) =>
    `${assembly(dir, 'backup', '--force', '--out', backup)}; ${count(statSync(backup).size / 1e6)} MB file`
  const [smallBackup, smallRestore] = [backUp(young), assembly(`${restored}-young`, 'restore', backup)]
  const [largeBackup, largeRestore] = [backUp(old), assembly(restored, 'restore', backup)]
  const [before, after] = [old, restored].map((dir) => {
    assembly(dir, 'export', '--out', `${dir}.json`)
    return readFileSync(`${dir}.json`)
  })
  if (!before.equals(after)) throw new Error('The restored node exports another transcript.')
  return [
    {
      work: `\`assembly start\`, ${count(people)} members and ${pastTerms} past terms`,
      result: `${text(many)}; ${ratio('ms')}, ${ratio('cpuMs')} and ${ratio('megabytes')} times the baseline`,
      baseline: `one term: ${text(few)}`,
    },
    { work: 'Its `assembly backup`', result: largeBackup, baseline: `one term: ${smallBackup}` },
    {
      work: 'Its `assembly restore`, to the same transcript',
      result: largeRestore,
      baseline: `one term: ${smallRestore}`,
    },
    {
      work: 'Its `assembly history`',
      result: assembly(old, 'history'),
      baseline: `one term: ${assembly(young, 'history')}`,
    },
  ]
}
