import { membersFile, shapes } from './members.js'
import { compared, count } from './tools.js'

/** Only the hashing and sorting is timed, and not the start of the process or the reading of the file. */
const hashAndSort = `
  const { createHash } = require('node:crypto')
  const rows = require('node:fs').readFileSync(process.argv[1], 'utf8').trim().split('\\n').slice(1)
  const cells = rows.map((row) => row.split(',')[0])
  const [start, before] = [performance.now(), process.cpuUsage()]
  cells.map((cell) => createHash('sha256').update('seed' + cell).digest('hex')).sort()
  const { user, system } = process.cpuUsage(before)
  console.log(JSON.stringify({ ms: performance.now() - start, cpuMs: (user + system) / 1000 }))`

export function measure(share) {
  const people = 1_000_000 * share
  return Object.keys(shapes).map((header) => {
    const path = membersFile(header, people)
    return compared(
      `\`assembly draw\`, 100 of ${count(people)} people (${header})`,
      ['draw', path, '--seats', '100', '--seed', 'seed', '--json'],
      { title: 'hash and sort the first cells, already in memory', args: ['-e', hashAndSort, path], timesItself: true },
    )
  })
}
