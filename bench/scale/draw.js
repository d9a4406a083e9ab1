import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { dice } from '../instances.js'
import { count, main, scratch, wholeProcess } from './tools.js'

const hashAndSort = `
  const { createHash } = require('node:crypto')
  const rows = require('node:fs').readFileSync(process.argv[1], 'utf8').trim().split('\\n').slice(1)
  const hashes = rows.map((row) => createHash('sha256').update('seed' + row.split(',')[0]).digest('hex'))
  console.log(hashes.sort().slice(0, 100))`

export function measure(share) {
  const people = 1_000_000 * share
  const { between } = dice('draw')
  // In no order, since sorting what is already sorted costs next to nothing.
  const ids = Array.from({ length: people }, (_, index) => `m${String(index).padStart(7, '0')}`)
  for (let last = people - 1; last > 0; last--) {
    const other = between(0, last)
    ;[ids[last], ids[other]] = [ids[other], ids[last]]
  }
  const shapes = {
    'id,assembly': (id) => `${id},Nation`,
    'id,name,email': (id) => `${id},Person ${id},${id}@example.org`,
  }
  return Object.entries(shapes).map(([header, rowOf]) => {
    const path = join(scratch(), 'members.csv')
    writeFileSync(path, `${header}\n${ids.map(rowOf).join('\n')}\n`)
    const ours = wholeProcess([main, 'draw', path, '--seats', '100', '--seed', 'seed', '--json'])
    const baseline = wholeProcess(['-e', hashAndSort, path])
    return {
      work: `\`assembly draw\`, 100 of ${count(people)} people (${header})`,
      result: `${ours.text}; ${(ours.ms / baseline.ms).toFixed(2)} times the baseline`,
      baseline: `hash each id and sort: ${baseline.text}`,
    }
  })
}
