// Ten processes of `assembly start`, a parent and nine children, go through a round and then a replacement.
import { join } from 'node:path'
import { runRound, startLaptops, timedIn } from './federation.js'
import { cryptography } from './round.js'
import { count, scratch, until } from './tools.js'

const size = 10

/** Someone who sits in both a child and the parent leaves, and it ends when both have replaced them. */
async function replacing([parent, ...children]) {
  const { ticket, from } = (await parent.call('result')).members.find((member) => member.from.length > 0)
  const child = children.find(({ name }) => name === from[0])
  return async () => {
    await child.call('vacate', { person: ticket })
    await until(async () => (await parent.call('result')).members.every((member) => member.ticket !== ticket))
  }
}

export async function measure(share) {
  const people = 1_000_000 * share
  const baseline = await cryptography(size, people)
  const nodes = await startLaptops(size, people / size)
  const peaks = async () => {
    const usages = await Promise.all(nodes.map(({ usage }) => usage()))
    return `${usages.map(({ megabytes }) => count(megabytes)).join(', ')} MB`
  }
  const idle = await peaks()
  const round = await timedIn(nodes, () => runRound(nodes))
  const replacement = await timedIn(nodes, await replacing(nodes))
  const busy = await peaks()

  const transcript = join(scratch(), 'transcript.json')
  await nodes[0].assembly('export', '--out', transcript)
  const { assemblies } = JSON.parse((await nodes[0].assembly('audit', transcript, '--json')).stdout)
  if (!assemblies.some(({ population }) => population === people)) throw new Error('The audit finds other people')
  return [
    {
      work: `A round over TCP: ${size} nodes, each a process, ${count(people)} people who share nobody`,
      result: round,
      baseline,
    },
    { work: 'Then a replacement in a child and its parent', result: replacement, baseline: `the round: ${round}` },
    { work: "Each node's peak memory, the parent first", result: busy, baseline: `before the round: ${idle}` },
  ]
}
