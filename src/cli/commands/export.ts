import { type NodeOptions, withNode } from '../terminal/connect.js'
import { writeOutput } from '../terminal/files.js'
import { report } from '../terminal/output.js'

export async function run({ out, ...options }: NodeOptions & { out: string }): Promise<void> {
  const { round, transcript } = await withNode(options, (call) => call('export', {}))
  await writeOutput(out, transcript)
  report(options, { round, out }, () => [`Wrote ${out}. It holds no member's name or address, so it can be published.`])
}
