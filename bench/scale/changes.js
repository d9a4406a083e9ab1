// A thousand replacements, one at a time, on a running node whose federation is off, and the audit of what they leave.
import { rmSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { quantile } from '../measure.js'
import { runRound, startLaptops } from './federation.js'
import { count, main, scratch, timed, wholeProcess } from './tools.js'

export async function measure(share) {
  const replacements = 1000 * share
  const nodes = await startLaptops(3, 2000)
  await runRound(nodes)
  const [parent, child, other] = nodes
  for (const node of [parent, other]) node.stop()
  const transcript = join(scratch(), 'transcript.json')
  const exported = async () => {
    rmSync(transcript, { force: true })
    await child.assembly('export', '--out', transcript)
    return statSync(transcript).size
  }
  const before = await exported()
  const baseline = wholeProcess([main, 'audit', transcript]).text
  const times = []
  for (let made = 0; made < replacements; made++) {
    const { members } = await child.call('result')
    const { ms } = await timed(() => child.call('vacate', { person: members[made % members.length].ticket }))
    times.push(ms)
  }
  const grown = (await exported()) - before
  const [median, most] = [0.5, 0.99].map((part) => count(quantile(times, part)))
  return [
    {
      work: `${count(replacements)} replacements on a running node`,
      result: `median ${median} ms, 99% within ${most} ms; the transcript grows by ${count(grown / 1000)} kB`,
      baseline: `the draw's transcript: ${count(before / 1000)} kB`,
    },
    { work: 'Then `audit`', result: wholeProcess([main, 'audit', transcript]).text, baseline: `before: ${baseline}` },
  ]
}
