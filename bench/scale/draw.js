import { membersFile, shapes } from './members.js'
import { compared, count } from './tools.js'

const hashAndSort = `
  const { createHash } = require('node:crypto')
  const rows = require('node:fs').readFileSync(process.argv[1], 'utf8').trim().split('\\n').slice(1)
  const hashes = rows.map((row) => createHash('sha256').update('seed' + row.split(',')[0]).digest('hex'))
  console.log(hashes.sort().slice(0, 100))`

export function measure(share) {
  const people = 1_000_000 * share
  return Object.keys(shapes).map((header) => {
    const path = membersFile(header, people)
    return compared(
      `\`assembly draw\`, 100 of ${count(people)} people (${header})`,
      ['draw', path, '--seats', '100', '--seed', 'seed', '--json'],
      { title: 'hash each first cell and sort', args: ['-e', hashAndSort, path] },
    )
  })
}
