// Measures each piece of work beside its baseline, at a tenth of its size and at its full size.
// Usage: npm run bench [-- NAME...]
import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { machine, printHeader, printRow } from './measure.js'

const all = ['draw', 'nation', 'towns', 'targets', 'round', 'audit', 'sync', 'start', 'terms', 'escrow', 'pages']
const [first, name, share] = process.argv.slice(2)

if (first === '--one') {
  const { measure } = await import(`./scale/${name}.js`)
  for (const { work, result, baseline } of await measure(Number(share))) printRow(work, result, baseline)
  process.exit()
}
console.log(`${machine}\n`)
printHeader('Work', 'Measured', 'Baseline')
for (const each of first ? process.argv.slice(2) : all) {
  // A process for each, so that none gains or loses by what ran before it.
  for (const part of ['0.1', '1']) {
    execFileSync(process.execPath, [fileURLToPath(import.meta.url), '--one', each, part], { stdio: 'inherit' })
  }
}
