import { type NodeOptions, withNode } from '../terminal/connect.js'
import { readPieces } from '../terminal/files.js'
import { report } from '../terminal/output.js'
import { type PassphraseOptions, readPassphrase } from '../terminal/passphrase.js'

export async function run(path: string, options: NodeOptions & PassphraseOptions): Promise<void> {
  const backup = await readPieces(path)
  const passphrase = await readPassphrase(options)
  const { self } = await withNode(options, (_, files) => files.restore(backup, passphrase), { create: true })
  report(options, { ...self }, () => [
    `Restored ${self?.name}. Start it, and it catches up with the others before it signs anything.`,
    'Its roster is as it was when the backup was made. If that has changed since, import it again.',
    'Never run the old copy again: two nodes with one key would sign twice, which looks like cheating.',
  ])
}
