// Measures each piece of work beside its baseline, at a tenth of its size and at its full size.
// Usage: npm run bench [-- [--tenth | --full] NAME...]
import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { machine, printHeader, printRow } from './measure.js'

const all =
  'draw audit sealed round million matching changes phone pages nation towns planning balance targets sync start months wide terms escrow'.split(
    ' ',
  )
const flag = { type: 'boolean' }
const { values, positionals: names } = parseArgs({
  options: { tenth: flag, full: flag, share: { type: 'string' } },
  allowPositionals: true,
})

const unknown = names.find((name) => !all.includes(name))
if (unknown) {
  console.error(`There is no benchmark called ${unknown}. There are: ${all.join(', ')}.`)
  process.exit(2)
}
if (values.share) {
  const { measure } = await import(`./scale/${names[0]}.js`)
  for (const { work, result, baseline } of await measure(Number(values.share))) printRow(work, result, baseline)
  process.exit()
}
const shares = values.tenth === values.full ? ['0.1', '1'] : [values.tenth ? '0.1' : '1']
console.log(`${machine}\n`)
printHeader('Work', 'Measured', 'Baseline')
for (const name of names.length > 0 ? names : all) {
  // A process for each, so that none gains or loses by what ran before it.
  for (const share of shares) {
    execFileSync(process.execPath, [fileURLToPath(import.meta.url), '--share', share, name], { stdio: 'inherit' })
  }
}
