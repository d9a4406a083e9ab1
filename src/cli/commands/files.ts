// Keeping in step by file. Both commands do the node's duties themselves if it is not running.

import { type NodeOptions, withNode } from '../terminal/connect.js'
import { readInput, writeOutput } from '../terminal/files.js'
import { report } from '../terminal/output.js'
import { counted, listed } from '../terminal/phrases.js'
import { roundLines } from '../views/status.js'

export async function send({ out, to, ...options }: NodeOptions & { out: string; to?: string }): Promise<void> {
  const { file, ...sent } = await withNode(options, (call) => call('send', { to }), { offline: true })
  await writeOutput(out, file)
  report(options, { ...sent, out }, () => [
    `Wrote ${out} for ${listed(sent.to.map(({ name }) => name))}, with ${counted(sent.records, 'record')}.`,
    'Send it by any mail or chat program. Nobody outside the federation can read it. They open it with `assembly receive`.',
    ...(sent.more ? ['Not everything fitted. The rest goes in the next file, once they have answered this one.'] : []),
  ])
}

export async function receive(path: string, options: NodeOptions): Promise<void> {
  const { fileLimits } = await import('../../node/network/envelope.js')
  const file = new TextDecoder().decode(await readInput(path, fileLimits.maxFileBytes))
  const { status, ...received } = await withNode(
    options,
    async (call) => ({ ...(await call('receive', { file })), status: await call('status', {}) }),
    { offline: true },
  )
  const { from, joined, taken, putOff } = received
  report(options, { ...received, turns: status.reach.turns }, () => [
    ...(received.runsHere ? [`${from.name} now runs in this program. \`--as\` picks it. Make a new backup.`] : []),
    taken > 0 ? `Took ${counted(taken, 'new record')} from ${from.name}.` : `Nothing new from ${from.name}.`,
    ...(joined ? [`It is now your child. Check with its operator that its fingerprint is ${from.fingerprint}.`] : []),
    ...(joined && status.round.phase === 'none'
      ? ['If you are ready to draw, convene before you answer. That saves a file.']
      : []),
    ...(putOff > 0
      ? [`${counted(putOff, 'record')} cannot be taken yet. Send a file back, and its answer brings what is missing.`]
      : []),
    ...roundLines(status),
  ])
}
