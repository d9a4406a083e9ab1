// Ten processes of `assembly start` match their addresses privately and draw. Then a phone does.
import { hashToScalar, scalars } from '../../dist/core/crypto/group.js'
import { utf8 } from '../../dist/core/crypto/hash.js'
import { blind, ready } from '../../dist/core/crypto/voprf.js'
import { runRound, startLaptops, timedIn } from './federation.js'
import { matchingOnPhone } from './phone.js'
import { count, seconds, timed } from './tools.js'

const size = 10
/** For each address: one to blind it, two at each matcher, two to check each answer and one to unblind each. */
const multiplications = 11
const samples = 2000

async function arithmetic(people) {
  await ready
  const scalar = scalars.toBytes(hashToScalar('bench', utf8('')))
  const { cpuMs } = await timed(() => Array.from({ length: samples }, (_, at) => blind(utf8(`${at}`), scalar)))
  return `${multiplications} blindings for each: CPU ${seconds((cpuMs / samples) * multiplications * people)}`
}

export async function measure(share) {
  const people = 100_000 * share
  const baseline = await arithmetic(people)
  const nodes = await startLaptops(size, people / size, { matchBy: 'email' })
  const result = await timedIn(nodes, () => runRound(nodes))
  const { round } = await nodes[0].call('status')
  if (round.matchers.length !== 2) throw new Error('The round had no matching')
  for (const { stop } of nodes) stop()
  const work = `A round with private matching: ${size} nodes, each a process, ${count(people)} addresses`
  return [{ work, result, baseline }, ...(await matchingOnPhone(2000 * share))]
}
