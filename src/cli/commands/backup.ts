import { type NodeOptions, withNode } from '../terminal/connect.js'
import { refuseToOverwrite, writeOutput } from '../terminal/files.js'
import { report } from '../terminal/output.js'
import { type PassphraseOptions, readPassphrase } from '../terminal/passphrase.js'

export async function run({
  out,
  force,
  ...options
}: NodeOptions & PassphraseOptions & { out: string; force?: boolean }): Promise<void> {
  refuseToOverwrite(out, force)
  const passphrase = await readPassphrase(options, { confirm: true })
  await withNode(options, async (_, files) => writeOutput(out, await files.backup(passphrase), { isPrivate: true }))
  report(options, { out }, () => [
    `Wrote ${out}. Keep it on another device. Without its passphrase, nobody can open it.`,
  ])
}
