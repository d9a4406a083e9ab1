import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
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
  const turns = [['enrolling', 'North'], ['planning', 'Valley'], ['locking', 'North'], ['drawn']]
  for (const [index, [phase, ...awaited]] of turns.entries()) {
    const [leaving, coming] = index % 2 ? [north, valley] : [valley, north]
    if (index === 1) {
      await north.until('it is asked', ({ round }) => round.actions?.includes('consent'))
      await north.json('consent')
    }
    // Once North has revealed, the witness and North can finish without Valley, but only after the grace time.
    await witness.until(`it is ${phase}`, ({ round }) =>
      phase === 'drawn'
        ? round.phase === phase || `${round.phase} ${round.awaited}` === 'revealing Valley'
        : round.phase === phase && `${round.awaited}` === `${awaited}`,
    )
    await leaving.stop()
    await coming.start()
  }
  await valley.until('it is drawn', ({ round }) => round.phase === 'drawn')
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
