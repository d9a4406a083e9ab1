import { chmodSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { findBrowser } from '../../scripts/browser.js'
import { readInvitation } from '../../src/node/network/invitation.js'
import { json, scratch, write } from '../support/command.js'
import { openBrowser, Visitor } from '../web/browser.js'
import { Home } from './homes.js'
import { Machine, Resident } from './hosts.js'

async function twoHomes() {
  const internet = await Machine.network()
  const homes = await Promise.all(['11.0.0.10', '11.0.0.20'].map((outer) => Home.create(internet, outer)))
  const [valley, north] = await Promise.all(
    ['Valley', 'North'].map((name, index) => Resident.create(homes[index].laptop, name)),
  )
  return { homes, valley, north }
}

const portOf = async (node) => (await node.json('status')).reach.switches.openPort.state

test('two nodes behind two routers draw through an opened port, which is remembered, and closed on stopping', async () => {
  const { homes, valley, north } = await twoHomes()
  await homes[0].startUpnp()
  await Promise.all([valley.start(), north.start(['--auto-consent'])])
  const closed = await valley.run('invite')
  expect(closed.stderr).toContain('only private addresses')
  expect(await north.run('join', closed.stdout)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('same network'),
  })
  expect(homes[0].upnp.output.stderr).not.toContain('M-SEARCH')

  await valley.stop()
  await valley.start(['--open-port'])
  expect(valley.process.output.stdout).toContain('The router has opened a port.')
  expect(homes[0].upnp.output.stderr).toContain('M-SEARCH')
  const { invite, reach } = await valley.json('invite')
  expect([reach, homes[0].forwarded]).toEqual(['internet', 1])
  await north.json('join', `Dear Liz,\nhere it is: ${invite}\nSee you!`)
  await valley.json('convene')
  if ((await north.until('it is asked', ({ round }) => round.phase !== 'none')).round.actions.includes('consent'))
    await north.json('consent')
  await valley.until('it is drawn', ({ round }) => round.phase === 'drawn')
  await valley.json('export', '--out', join(valley.folder, 'transcript.json'))
  expect(await json(['audit', join(valley.folder, 'transcript.json')])).toMatchObject({ ok: true })

  await valley.stop()
  expect(homes[0].forwarded).toBe(0)
  await valley.start()
  await north.hearsFrom(valley)
})

test('an invitation waits for a router that has only just been asked', async () => {
  const { homes, valley } = await twoHomes()
  await homes[0].startUpnp()
  await valley.start()
  expect(await valley.inviteOnOpening()).toMatchObject({ reach: 'internet' })
})

test('it says why no port was opened, and copes with an older router, a port in use and a router that restarts', async () => {
  const {
    homes: [home],
    valley,
  } = await twoHomes()
  const stateWith = async (...settings) => {
    await home.startUpnp(...settings)
    await valley.start()
    const state = await portOf(valley)
    await valley.stop()
    await home.stopUpnp()
    return state
  }
  await valley.start(['--open-port'])
  expect(valley.process.output.stdout).toContain('no router answered')
  const inner = (await valley.json('status')).self.addresses
    .map((address) => /(\d+)\/ws/.exec(address)?.[1])
    .find(Boolean)
  await valley.stop()
  expect(await stateWith('deny 0-65535 0.0.0.0/0 0-65535')).toBe('refused')
  expect(await stateWith('force_igd_desc_v1=yes')).toBe('open')
  home.router.move('100.64.0.10/24', { name: 'wan' })
  expect(await stateWith()).toBe('behind-another')

  home.router.move('11.0.0.10/24', { name: 'wan' })
  const listener = home.router.launch(process.execPath, [
    '-e',
    `net.createServer().listen(${inner}, '11.0.0.10', console.log)`,
  ])
  await new Promise((resolve) => listener.child.stdout.once('data', resolve))
  await home.startUpnp()
  await valley.start()
  const outer = readInvitation((await valley.json('invite')).invite).addresses.find((address) =>
    address.includes('11.0.0.10'),
  )
  expect(outer).toMatch(/\/tcp\/\d+\/ws$/)
  expect(outer).not.toContain(`/${inner}/`)

  await home.stopUpnp()
  home.router.move('11.0.0.11/24', { name: 'wan' }).sh('nft flush chain inet filter prerouting_miniupnpd')
  await home.startUpnp()
  await valley.until('it has the new address', ({ self }) => self.addresses[0].includes('11.0.0.11'))
  expect(home.forwarded).toBe(1)
})

test('the first screen offers both switches, and the dashboard says how they fare and why a link is down', async () => {
  const { homes, north } = await twoHomes()
  const [{ laptop }] = homes
  await homes[0].startUpnp()
  const valley = await Object.assign(new Resident(), {
    machine: laptop,
    name: 'Valley',
    dir: join(scratch(), 'node'),
  }).start()
  const inside = write(scratch(), 'browser', `#!/bin/sh\nexec nsenter -t ${laptop.pid} -n '${findBrowser()}' "$@"\n`)
  chmodSync(inside, 0o755)
  vi.stubEnv('CHROME_PATH', inside)
  const user = await Visitor.arrive(await openBrowser(), 'laptop', (await valley.json('status')).dashboard)
  const box = (name) => user.page.getByRole('checkbox', { name })
  await user.unfold('Network options')
  for (const name of ['nearby', 'open a port']) {
    expect(await box(name).isChecked()).toBe(false)
    await box(name).check()
  }
  await user.inspect('first-switches')
  await user.create('Valley', 2)
  await user.sees('Load a roster')
  await user.visit('Links')
  await user.sees('The router has opened a port')
  await user.sees('Looking for linked assemblies')
  await user.press('Make an invitation')
  await (await north.start()).json('join', await user.field('Invitation').inputValue())
  await north.stop()
  await box('open a port').click()
  await expect.poll(() => homes[0].forwarded, { timeout: 20_000 }).toBe(0)
  await user.sees('Out of reach')
  await user.press('Make another')
  await user.sees('only on this Wi-Fi')
  await user.inspect('out-of-reach')

  await homes[1].startUpnp()
  await north.start(['--open-port'])
  await user.unfold('If one of you has moved')
  await user.field('Their new invitation or address').fill((await north.json('invite')).invite)
  await user.press('Reconnect')
  await user.sees('You have reached North again')
  user.expectNoMishaps()
})

test('two homes form a joint assembly through the one port that its host has opened, draw it, and hand it over', async () => {
  const internet = await Machine.network()
  const homes = await Promise.all(['11.0.0.10', '11.0.0.20'].map((outer) => Home.create(internet, outer)))
  const [north, south] = await Promise.all(
    ['North', 'South'].map((name, index) => Resident.create(homes[index].laptop, name)),
  )
  await homes[0].startUpnp()
  await Promise.all([north.start(['--open-port']), south.start()])
  const { invite, reach } = await north.json('federate', '--name', 'Valley', '--seats', '2')
  expect([reach, homes[0].forwarded]).toEqual(['internet', 1])
  expect(await south.json('join', invite)).toMatchObject({ status: 'linked', parent: { name: 'Valley' } })
  await north.json('convene')
  await south.until('it is asked', ({ round }) => round.actions?.includes('consent'))
  await south.json('consent', '--wait')
  const file = join(south.folder, 'file')
  await south.json('export', '--out', file)
  expect(await json(['audit', file])).toMatchObject({ ok: true, keepers: [{}, {}], assemblies: [{}, {}, {}] })

  await north.until('it is drawn', ({ round }) => round.phase === 'drawn')
  await north.json('hand-over', '--out', file)
  await south.json('receive', file)
  await north.until('it has let go', ({ household }) => !household)
  await south.hearsFrom(north)
  await north.hearsFrom(south)
})
