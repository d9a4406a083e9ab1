import { closeSync, openSync, writeSync } from 'node:fs'
import { join } from 'node:path'
import { dice } from '../instances.js'
import { count, main, scratch, wholeProcess } from './tools.js'

const columns = 60

/** A name, an address, and short cells that hardly compress. */
function wideFile(people) {
  const { between } = dice('wide')
  const path = join(scratch(), 'wide.csv')
  const file = openSync(path, 'w')
  const others = Array.from({ length: columns - 2 }, (_, index) => `Field ${index + 1}`)
  writeSync(file, `name,email,${others}\n`)
  for (let row = 0; row < people; row++) {
    const cells = others.map(() => `v${between(0, 1e9).toString(36)}`)
    writeSync(file, `Person ${row.toString(36)},p${row}@example.org,${cells}\n`)
  }
  closeSync(file)
  return path
}

export async function measure(share) {
  const people = 200_000 * share
  const dir = join(scratch(), 'node')
  const time = (runs, ...args) => wholeProcess([main, ...args, '--dir', dir], runs).text
  time(1, 'init', '--name', 'Register', '--seats', '20')
  const baseline = `starting Node: ${wholeProcess(['-e', '0']).text}`
  return [
    ['import', time(1, 'members', 'import', wideFile(people))],
    ['`status`', time(3, 'status')],
    ['exclude one', time(3, 'members', 'exclude', 'p7@example.org')],
    ['`status` after that', time(1, 'status')],
    ['erase one', time(1, 'members', 'remove', 'p8@example.org')],
  ].map(([work, result]) => ({ work: `${count(people)} rows of ${columns} columns: ${work}`, result, baseline }))
}
