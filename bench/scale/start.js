import { execFileSync, spawn } from 'node:child_process'
import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { startNode } from '../../dist/index.js'
import { main, numberedPeople, scratch, seconds, until, wholeProcess } from './tools.js'

const idleMs = 20_000

export async function measure(share) {
  const people = 10_000 * share
  const dirs = [join(scratch(), 'node'), join(scratch(), 'node')]
  const listen = ['/ip4/127.0.0.1/tcp/0']
  const [parent, child] = await Promise.all(dirs.map((dir) => startNode({ dir, listen, autoConsent: true })))
  await Promise.all([
    parent.call('init', { name: 'Parent', seats: 20 }),
    child.call('init', { name: 'Child', seats: 20 }),
  ])
  await child.call('importMembers', { people: numberedPeople(0, people) })
  await child.call('join', { target: (await parent.call('invite', {})).invite })
  await parent.call('convene', {})
  for (const { call } of [parent, child]) await until(async () => (await call('status', {})).round.phase === 'drawn')
  await setTimeout(10_000)
  const before = process.cpuUsage()
  await setTimeout(idleMs)
  const { user, system } = process.cpuUsage(before)
  await Promise.all([parent.close(), child.close()])

  const time = (...args) => seconds(wholeProcess(args, 9).ms)
  const baseline = `starting Node: ${time('-e', '0')}`
  const stopped = time(main, 'status', '--dir', dirs[1])
  const node = spawn(process.execPath, [main, 'start', '--dir', dirs[1], '--listen', listen[0]], { stdio: 'ignore' })
  await until(() => existsSync(join(dirs[1], 'api.json')))
  execFileSync(process.execPath, [main, 'status', '--dir', dirs[1]])
  const running = time(main, 'status', '--dir', dirs[1])
  node.kill()
  const drawn = `after a draw from ${people.toLocaleString('en')} people`
  return [
    ...(share === 1 ? [{ work: '`assembly --help`', result: time(main, '--help'), baseline }] : []),
    { work: `\`assembly status\`, ${drawn}`, result: `${running} running, ${stopped} stopped`, baseline },
    {
      work: `An idle, linked node, ${drawn}`,
      result: `${((user + system) / 2 / (10 * idleMs)).toFixed(2)}% of a core`,
      baseline: '',
    },
  ]
}
