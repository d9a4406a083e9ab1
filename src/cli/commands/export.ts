import { type NodeOptions, withNode } from '../terminal/connect.js'
import { writeOutput } from '../terminal/files.js'
import { report } from '../terminal/output.js'

export async function run({ out, ...options }: NodeOptions & { out: string }): Promise<void> {
  // A transcript is for everyone to read, and the node's own files are not.
  const mask = process.umask()
  const about = await withNode(options, async (_, files) => {
    const { about, pieces } = await files.export()
    await writeOutput(out, pieces, { mode: 0o666 & ~mask })
    return about
  })
  report(options, { ...about, out }, () => [
    `Wrote ${out}. It holds no member's name or address, so it can be published.`,
    `Fingerprint of this transcript: ${about.fingerprint}`,
  ])
}
