// The commands of a sealed draw, each beside parsing and hashing the transcript that they lead to.
import { join } from 'node:path'
import { parseAndHash } from './audit.js'
import { membersFile } from './members.js'
import { compared, count, main, scratch, wholeProcess } from './tools.js'

export function measure(share) {
  const people = 1_000_000 * share
  const folder = scratch()
  const [sealed, transcript, receipts] = ['sealed.json', 'transcript.json', 'receipts.csv'].map((name) =>
    join(folder, name),
  )
  const source = ['--dice', '8', '--source', 'hall', '--at', '2999-03-09 19:30']
  const commands = {
    seal: ['seal', membersFile('email', people), '--seats', '100', ...source, '--out', sealed, '--force'],
    'draw --sealed': ['draw', '--sealed', sealed, '--seed', '4 6 1 1 3 2 5 1', '--out', transcript],
    receipts: ['receipts', '--sealed', sealed, '--out', receipts],
    audit: ['audit', transcript],
  }
  // The baseline needs a transcript.
  for (const args of [commands.seal, commands['draw --sealed']]) wholeProcess([main, ...args], 1)
  return Object.entries(commands).map(([name, args]) =>
    compared(`\`assembly ${name}\`, a sealed draw of ${count(people)} people`, args, parseAndHash(transcript)),
  )
}
