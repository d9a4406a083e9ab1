import { readdirSync, readFileSync, statSync } from 'node:fs'
import { join } from 'node:path'
import { Level } from 'level'
import { expect, test } from 'vitest'
import { json, run, scratch, write } from '../support/command.js'
import { knowEachOther, NodeProcess, people, rosterCsv, valley } from '../support/nodes.js'

/** Every value in a stopped node's store, and every byte of its folder. */
async function everythingIn({ dir }) {
  const files = readdirSync(dir, { recursive: true }).map((name) => join(dir, name))
  const raw = files.filter((file) => statSync(file).isFile()).map((file) => readFileSync(file, 'latin1'))
  const level = new Level(join(dir, 'store'))
  const values = await level.values().all()
  await level.close()
  return [...raw, ...values].join('\n')
}

function mentions(text, { name, email }) {
  return [name, email].some((each) => text.includes(each) || text.includes(Buffer.from(each).toString('hex')))
}

test('separate processes federate, draw the same seats, and keep names where they belong', async () => {
  const both = people('b', 4)
  const nodes = await Promise.all([
    NodeProcess.createByCommand('Valley', 4, people('v', 3)),
    NodeProcess.createByCommand('Coast', 3),
    NodeProcess.createByCommand('North', 4, [...people('n', 16), ...both]),
    NodeProcess.createByCommand('Cyclists', 4, [...people('c', 10), ...both]),
  ])
  const [valley, coast, north, cyclists] = nodes
  await Promise.all([valley, north, cyclists].map((node) => node.start('--auto-consent')))
  await coast.start('--auto-consent', '--listen', '/ip4/127.0.0.1/tcp/0/ws')
  await north.join(valley)
  await cyclists.join(valley)
  await cyclists.join(coast)
  await knowEachOther(nodes)

  const { seed } = await north.json('convene', '--wait')
  await Promise.all(nodes.map((node) => node.inPhase('drawn')))
  const exported = await Promise.all(nodes.map((node) => node.export()))
  expect(new Set(exported.map(({ text }) => text)).size).toBe(1)
  const audited = await json(['audit', exported[0].path])
  expect(audited).toMatchObject({ ok: true, seed, guarantees: { floors: 'all' } })
  const populations = Object.fromEntries(audited.assemblies.map(({ name, population }) => [name, population]))
  expect(populations).toEqual({ Valley: 33, Coast: 14, North: 20, Cyclists: 14 })

  const everyone = nodes.flatMap(({ members }) => members)
  const sitting = new Map()
  for (const node of nodes) {
    const result = await node.json('result')
    const { seated } = audited.assemblies.find(({ name }) => name === node.name)
    expect(result.seed).toBe(seed)
    expect(result.members.map(({ ticket }) => ticket).sort()).toEqual(seated)
    for (const { name, email } of result.members) expect(everyone).toContainEqual({ name, email })
    sitting.set(
      node,
      result.members.map(({ email }) => email),
    )
  }
  for (const email of sitting.get(coast)) expect(sitting.get(cyclists)).toContain(email)
  expect(everyone.filter((person) => mentions(exported[0].text, person))).toEqual([])

  for (const node of nodes) {
    expect((await node.stop('SIGINT')).code).toBe(0)
    const stored = await everythingIn(node)
    const isOwn = ({ email }) => node.members.some((member) => member.email === email)
    expect(node.members.every((person) => mentions(stored, person))).toBe(true)
    expect(everyone.filter((person) => !isOwn(person) && mentions(stored, person))).toEqual([])
  }
  const stopped = await coast.json('status')
  expect(stopped).toMatchObject({ running: false, dashboard: null, round: { phase: 'drawn' } })
  expect((await coast.run('result', '--csv')).stdout).toContain(sitting.get(coast)[0])
})

test('without --auto-consent a round waits for each operator, and says for whom', async () => {
  const { nodes, parent, north, south } = await valley()
  await parent.json('convene')
  await north.inPhase('enrolling')
  expect((await north.run('status')).stdout).toMatch(/Next: Valley started this round.*\n.*assembly consent/)
  expect(await parent.run('convene')).toMatchObject({ code: 1, stderr: expect.stringContaining('already open') })
  // Convening the round that is already on offer consents to it.
  expect(await north.json('convene')).toMatchObject({ round: { number: 1, awaited: ['South'] } })

  const kept = [...north.members.slice(2), ...people('x', 3)]
  const changed = await north.json('members', 'import', write(north.folder, 'new.csv', rosterCsv(kept)))
  expect(changed).toMatchObject({ members: 13, warnings: [expect.stringContaining('counts in it')] })
  await south.json('consent')
  await Promise.all(nodes.map((node) => node.inPhase('drawn')))
  const { population, members } = await north.json('result')
  expect(population).toBe(13)
  for (const { name, email } of members) expect(kept).toContainEqual({ name, email })
  for (const { name } of (await parent.json('result')).members) expect(name).toMatch(/^Zq/)
})

test('a child joins by bare address once accepted, cannot close a cycle, and leaves', async () => {
  const nodes = await Promise.all(['Top', 'Middle', 'Low'].map((name) => NodeProcess.create(name, 2, people(name, 3))))
  await Promise.all(nodes.map((node) => node.start()))
  const [top, middle, low] = nodes
  const [address] = (await top.status()).self.addresses

  expect(await low.json('join', address)).toMatchObject({ status: 'pending' })
  await top.json('accept', 'low', '--decline')
  expect(await middle.json('join', address.replace(/\/p2p\/.*/, ''))).toMatchObject({ status: 'pending' })
  expect((await middle.status()).assemblies).toHaveLength(1)
  expect(await top.json('accept')).toMatchObject({ child: { name: 'Middle' }, linked: true })
  await low.join(middle)
  await knowEachOther(nodes)

  for (const [child, parent, reason] of [
    [top, low, 'would make a cycle'],
    [top, middle, 'would make a cycle'],
    [top, top, 'your own invitation'],
  ]) {
    const refused = await child.run('join', (await parent.json('invite')).invite)
    expect(refused).toMatchObject({ code: 1, stderr: expect.stringContaining(reason) })
  }
  expect(await middle.json('leave')).toMatchObject({ left: { name: 'Top' }, told: true })
  await top.until('it is alone', ({ assemblies, pending }) => assemblies.length === 1 && pending.length === 0)
  await low.until('it has heard', ({ assemblies }) => assemblies.length === 2)
  await middle.join(top)
  await knowEachOther(nodes)
})

test('an invitation works once, and a refusal changes nothing stored', async () => {
  const nodes = await Promise.all(['Top', 'First', 'Second'].map((name) => NodeProcess.create(name, 2)))
  await Promise.all(nodes.map((node) => node.start()))
  const [top, first, second] = nodes
  const { invite } = await top.json('invite')
  const spare = (await top.json('invite')).invite
  await first.json('join', invite)
  expect(
    await first.json('join', `http://example.org/#join=${invite.slice(0, 40)}\n${invite.slice(40)}`),
  ).toMatchObject({ status: 'linked' })
  await top.stop()
  await second.stop()
  const stored = async ({ dir }) => {
    const level = new Level(join(dir, 'store'))
    return level
      .iterator()
      .all()
      .finally(() => level.close())
  }
  const before = await stored(second)

  expect(await second.run('join', invite)).toMatchObject({ code: 1, stderr: expect.stringContaining('assembly start') })
  await second.start()
  expect(await second.run('join', spare)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Could not reach Top'),
  })
  await top.start()
  expect(await second.run('join', invite)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('already been used'),
  })
  for (const mangled of [invite.slice(0, -9), `${invite.slice(0, 30)}${invite.slice(31)}`, 'hello', '/ip4/nowhere']) {
    expect(await second.run('join', mangled)).toMatchObject({ code: 2, stdout: '' })
  }
  await second.stop()
  expect(await stored(second)).toEqual(before)
  expect((await top.status()).assemblies.map(({ name }) => name)).toEqual(['Top', 'First'])
})

test('a second start, a taken port and a missing folder are each refused with the remedy', async () => {
  const [first, second] = await Promise.all(['First', 'Second'].map((name) => NodeProcess.create(name, 2)))
  await first.start()
  const { dashboard, self } = await first.json('status')
  const listen = ['--listen', '/ip4/127.0.0.1/tcp/0']
  const refusals = [
    [await first.run('start', ...listen), 1, 'already running'],
    [await second.run('start', ...listen, '--port', new URL(dashboard).port), 1, 'Give --port another'],
    [await second.run('start', '--listen', self.addresses[0].replace(/\/p2p\/.*/, '')), 1, 'give --listen another'],
    [await second.run('start', '--listen', 'localhost:80'), 2, 'not a network address'],
    [await first.run('init', '--name', 'Other', '--seats', '3'), 1, 'First is already here'],
    [await first.run('convene'), 2, 'assembly members import'],
    [await first.run('result'), 1, 'No round has been drawn'],
    [await run(['status', '--dir', join(scratch(), 'none')]), 2, 'assembly init'],
    [await run(['init', '--dir', join(scratch(), 'new'), '--name', 'A', '--seats', '2.5']), 2, 'whole number'],
  ]
  for (const [{ code, stdout, stderr }, expected, remedy] of refusals) {
    expect({ code, stdout, stderr }).toEqual({ code: expected, stdout: '', stderr: expect.stringContaining(remedy) })
    expect(stderr.trim().split('\n')).toHaveLength(1)
  }
  expect(await first.json('status')).toMatchObject({ running: true, self: { name: 'First' } })
})

test('seats that cannot feed the parent are refused on convening, with a number that works', async () => {
  const { parent, north } = await valley('--auto-consent')
  await north.json('set', '--seats', '1')
  const stopped = await parent.run('convene', '--wait')
  expect(stopped).toMatchObject({ code: 1, stderr: expect.stringMatching(/North has 1 seat.*at least 2 seats/) })
  expect((await north.status()).round.phase).toBe('none')
  await north.json('set', '--seats', '2')
  expect((await parent.json('convene', '--wait')).round.phase).toBe('drawn')
})
