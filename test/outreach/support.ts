import { join } from 'node:path'
import { onTestFinished } from 'vitest'
import { openNode } from '../../dist/server/laptop.js'
import { blocksOf, logEntriesIn, versionsInBatch, versionsInBlock } from '../../src/server/disk/leveldb.js'
import { eventually, scratch } from '../support/command.js'
import { filesUnder } from '../support/disk.js'

/** Each would do harm somewhere, if it were not kept as text. */
export const hostileNames = [
  '<img src=x onerror=alert(1)><b>Ann</b> "&\'',
  '=HYPERLINK("http://x.test","Bo")',
  'Cy\r\nBcc: spy@example.org',
  'Di&cc=spy@example.org&body={receipt}#%0A',
]

export async function openProgram(dir = join(scratch(), 'node')) {
  const program = await openNode(dir)
  onTestFinished(() => program.close())
  return { dir, program, call: program.call }
}

export async function signUp(call, ...entries) {
  const { code } = (await call('setSignUp', { open: true })).form
  for (const entry of entries) await call('signUp', { code, ...entry })
}

export async function drawAlone(call, terms = {}) {
  const { round } = await call('convene', terms)
  await eventually('it is drawn', async () => (await call('status', {})).sitting?.round === round.id)
  return call('result', {})
}

/** Every version of every value that a folder's files still hold, unpacked, since LevelDB compresses its tables. */
export function versionsStoredIn(dir) {
  return filesUnder(dir).flatMap(({ name, bytes: file }) => {
    if (name.endsWith('.ldb')) return blocksOf(file).flatMap((block) => [...versionsInBlock(file, block)])
    if (name.endsWith('.log')) return [...logEntriesIn(file)].flatMap(({ data }) => [...versionsInBatch(data)])
    return { value: file }
  })
}

export function allStoredIn(dir) {
  return versionsStoredIn(dir)
    .map(({ value = [] }) => Buffer.from(value).toString())
    .join('\n')
}
