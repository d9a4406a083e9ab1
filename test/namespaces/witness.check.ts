import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout } from 'node:timers/promises'
import { expect, test } from 'vitest'
import { json, root, scratch } from '../support/command.js'
import { Home } from './homes.js'
import { Machine, Resident } from './hosts.js'

const unit = join(root, 'examples/witness.service')

test('two nodes behind two closed routers draw through a witness, and are never online together for it', async () => {
  const [internet, server] = await Promise.all([Machine.network(), Machine.create()])
  const homes = await Promise.all(['11.0.0.10', '11.0.0.20'].map((outer) => Home.create(internet, outer)))
  const [valley, north] = await Promise.all(
    ['Valley', 'North'].map((name, index) => Resident.create(homes[index].laptop, name)),
  )
  const witness = Object.assign(new Resident(), {
    machine: server.plug(internet, '11.0.0.30/24'),
    name: 'Library',
    dir: join(scratch(), 'node'),
  })
  await witness.json('witness', '--name', 'Library')
  const flags = /--dir \S+ (.*)/.exec(readFileSync(unit, 'utf8'))[1].split(' ')
  await Promise.all([witness.start(flags), valley.start(), north.start()])
  expect(await valley.join(witness)).toMatchObject({ status: 'guest' })
  expect(await witness.join(valley)).toMatchObject({ status: 'linked' })
  await north.join(valley)
  await north.until('the witness relays for it', ({ self }) => self.addresses.some((each) => each.includes('circuit')))
  const page = "fetch('http://11.0.0.30:8640/').then((reply) => reply.text()).then(console.log)"
  expect((await north.machine.launch(process.execPath, ['-e', page]).ended).stdout).toContain('app-page.js')

  await north.stop()
  await valley.json('convene', '--keepers', 'Valley,North,Library')
  await witness.until('it has the charter', ({ round }) => `${round.awaited}` === 'North')
  await valley.stop()
  await (await north.start()).until('it is asked', ({ round }) => round.actions?.includes('consent'))
  await north.json('consent')
  let [online, away] = [north, valley]
  for (let turn = 0; ; turn++) {
    expect(turn, 'turns taken').toBeLessThan(15)
    const { round } = await online.until('it has done its part', ({ round, next }) => {
      return round.phase === 'drawn' || (!round.matching && next.awaited.some(({ name }) => name === away.name))
    })
    // No status says when the witness has our mail. If a turn ends too soon, the next but one makes up for it.
    await setTimeout(3000)
    if (online === valley && round.phase === 'drawn') break
    await online.stop()
    ;[online, away] = [away, online]
    await online.start()
  }
  await witness.until('it is drawn', ({ round }) => round.phase === 'drawn')
  const { seed } = await valley.json('result')
  await valley.stop()
  await (await north.start()).until('it has the seed', ({ round }) => round.seed === seed)

  const path = join(valley.folder, 'transcript.json')
  await witness.json('export', '--out', path)
  const report = await json(['audit', path])
  expect(report).toMatchObject({ ok: true, seed })
  expect(report.keepers.map(({ name }) => name).sort()).toEqual(['Library', 'North', 'Valley'])
  expect(report.assemblies.map(({ name }) => name).sort()).toEqual(['North', 'Valley'])
}, 600_000)

test('systemd finds no fault in the service', () => {
  expect(execFileSync('sh', ['-c', `systemd-analyze verify '${unit}' 2>&1`], { encoding: 'utf8' })).not.toContain(
    'witness.service',
  )
})
