import { join } from 'node:path'
import { openNode } from '../../dist/server/laptop.js'
import { scratch, seconds } from './tools.js'

/** Half of them have a namesake. */
function rowOf(person, id, hasMoved = false) {
  const email = `p${person}${hasMoved ? '.new' : ''}@example.org`
  const name = `Given${person % 300} Family${Math.floor(person / 300) % 500}`
  return { id: `${id}`, name, email, shared: `email:${email}`, other: { Street: `${person} Mill Lane` } }
}

export async function measure(share) {
  const count = 200_000 * share
  const node = await openNode(join(scratch(), 'node'))
  await node.call('init', { name: 'Town', seats: 20 })
  const load = async (rowAt) => {
    const people = Array.from({ length: count }, (_, at) => rowAt(at))
    const start = performance.now()
    await node.call('importMembers', { people })
    return seconds(performance.now() - start)
  }
  const baseline = `the first file: ${await load((at) => rowOf(at, at))}`
  const same = await load((at) => rowOf(at, at))
  const shifted = await load((at) => rowOf(count * 1.01 - 1 - at, at, at % 100 === 0))
  await node.close()
  const rows = `${count.toLocaleString('en')} rows`
  return [
    { work: `Next month's ${rows}, unchanged`, result: same, baseline },
    { work: `Next month's ${rows}, renumbered and reversed, with 1% new and 1% moved`, result: shifted, baseline },
  ]
}
