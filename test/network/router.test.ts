// Routers that bend the specification, played by a server on loopback. `npm run check:network` has a real one.
import { once } from 'node:events'
import { createServer } from 'node:http'
import { text } from 'node:stream/consumers'
import { expect, onTestFinished, test, vi } from 'vitest'
import { Router } from '../../src/server/lan/router.js'
import { element, findGateways } from '../../src/server/lan/upnp.js'
import { eventually } from '../support/command.js'

// Nothing is multicast.
vi.mock('../../src/server/lan/upnp.js', async (original) => ({ ...(await original()), findGateways: vi.fn() }))

const client = '192.168.1.5'
const address = '/ip4/203.0.113.9/tcp/4002/ws'

/** A quirk gives an error code, or the values of an answer, or nothing to behave well. */
async function behind(quirk, { services = ['IP'], faultStatus = 500, ports = new Map() } = {}) {
  let minutes = 0
  const behave = (action, { port, lease, inner }) => {
    const entry = ports.get(port)
    if (action === 'GetStatusInfo') return { NewConnectionStatus: 'Connected' }
    if (action === 'GetExternalIPAddress') return { NewExternalIPAddress: '203.0.113.9' }
    if (action === 'DeletePortMapping') return ports.delete(port) ? {} : 714
    if (action !== 'AddPortMapping')
      return entry ? { NewInternalClient: entry.client, NewInternalPort: entry.inner } : 714
    if (entry && entry.client !== client) return 718
    ports.set(port, { client, inner, until: lease > 0 ? minutes + lease / 60 : Number.POSITIVE_INFINITY })
    return {}
  }
  const server = createServer(async (request, response) => {
    const [xml, action] = [await text(request), /#(\w+)/.exec(request.headers.soapaction)[1]]
    const [port, lease, inner] = ['ExternalPort', 'LeaseDuration', 'InternalPort'].map((name) =>
      Number(element(xml, `New${name}`)),
    )
    const asked = { action, port, lease, inner, service: request.url.slice(1) }
    const answer =
      quirk({ ...asked, isRenewal: action === 'AddPortMapping' && ports.has(port) }) || behave(action, asked)
    const values = Object.entries(typeof answer === 'number' ? { errorCode: answer } : answer)
    response.statusCode = typeof answer === 'number' ? faultStatus : 200
    response.end(values.map(([name, value]) => `<${name}>${value}</${name}>`).join(''))
  })
  await once(server.listen(0, '127.0.0.1'), 'listening')
  const control = (service) => new URL(`http://127.0.0.1:${server.address().port}/${service}`)
  findGateways.mockResolvedValue(services.map((service) => ({ service, control: control(service), client })))

  const [realTimeout, realNow, renewals] = [setTimeout, performance.now.bind(performance), []]
  vi.spyOn(performance, 'now').mockImplementation(() => realNow() + 60_000 * minutes)
  vi.spyOn(globalThis, 'setTimeout').mockImplementation((work, ms, ...rest) =>
    ms === 60_000 ? void renewals.push(work) : realTimeout(work, ms, ...rest),
  )
  const router = new Router([`/ip4/${client}/tcp/4002/ws`], [])
  onTestFinished(async () => {
    await router.close()
    vi.restoreAllMocks()
    server.close()
  })
  await router.asked
  const renewAfter = async (passed) => {
    minutes += passed
    const lapsed = [...ports.keys()].filter((port) => ports.get(port).until <= minutes)
    expect(lapsed).toEqual([])
    renewals.pop()()
    await eventually('it has asked again', () => renewals.length > 0)
  }
  return { router, ports, renewAfter }
}

test.each([
  ['718', ({ isRenewal }) => isRenewal && 718],
  ['501', ({ isRenewal }) => isRenewal && 501],
  ['718, and cannot list its ports', ({ isRenewal, action }) => (isRenewal ? 718 : /Specific/.test(action) && 401)],
  ['718, and allows no lease', ({ isRenewal, lease }) => (lease > 0 ? 725 : isRenewal && 718)],
])('a router that answers a renewal with %s keeps the one port open, until the node stops', async (_, quirk) => {
  const { router, ports, renewAfter } = await behind(quirk)
  for (let count = 0; count < 6; count++) {
    await renewAfter(20)
    expect([router.address, [...ports.keys()]]).toEqual([address, [4002]])
  }
  await router.close()
  expect(ports.size).toBe(0)
})

test('a port that a crash left open is taken back, and that of another device is left alone', async () => {
  const quirk = ({ isRenewal }) => isRenewal && 718
  const left = await behind(quirk, { ports: new Map([[4002, { client, inner: 4002 }]]) })
  expect([left.router.address, left.ports.size]).toEqual([address, 1])
  vi.restoreAllMocks()
  const { router, ports } = await behind(quirk, { ports: new Map([[4002, { client: '192.168.1.6', inner: 4002 }]]) })
  expect([router.state, ports.size]).toEqual(['open', 2])
  await router.close()
  expect([...ports.keys()]).toEqual([4002])
})

test('402 to a lease means that only permanent ports are allowed', async () => {
  expect((await behind(({ lease }) => lease > 0 && 402)).router.address).toBe(address)
})

test('a fault is a refusal even when it comes with the status of a success', async () => {
  const { router } = await behind(({ action }) => action === 'AddPortMapping' && 606, { faultStatus: 200 })
  expect([router.state, router.address]).toEqual(['refused', undefined])
})

test('an idle service is passed over, and does not hide what the one in use says', async () => {
  const idle = ({ service, action }) =>
    service === 'PPP' &&
    action.startsWith('Get') && { NewConnectionStatus: 'Disconnected', NewExternalIPAddress: '203.0.113.1' }
  expect((await behind(idle, { services: ['PPP', 'IP'] })).router.address).toBe(address)
  const stateWith = async (quirk) => {
    vi.restoreAllMocks()
    return (await behind(quirk, { services: ['IP', 'PPP'] })).router.state
  }
  const blank = { NewExternalIPAddress: '' }
  expect(
    await stateWith(({ service, action }) => (service === 'PPP' ? blank : action === 'AddPortMapping' && 606)),
  ).toBe('refused')
  expect(await stateWith(({ service }) => (service === 'PPP' ? 501 : { NewExternalIPAddress: '10.0.0.2' }))).toBe(
    'behind-another',
  )
})
