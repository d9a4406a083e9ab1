import { expect, test } from 'vitest'
import { audit } from '../../dist/index.js'
import { eventually } from '../support/command.js'
import {
  agreeOnTheTerm,
  consentBy,
  evenValley,
  knowEachOther,
  link,
  NodeProcess,
  people,
  seatsOf,
  without,
} from '../support/nodes.js'

const auditOf = async (node) => audit((await node.call('export', {})).transcript)

test('fills add people, seat a second parent and admit a late child, and ask only those with a stake', async () => {
  const { nodes, parent, north, south } = await evenValley()
  await parent.call('convene', {})
  await consentBy([north, south], 1)
  const drawn = await seatsOf(nodes, 1)

  expect(await north.text('convene', '--fill', '--dry-run')).toContain('nobody to add')
  const line = (await north.call('waiting', {})).people
  await north.call('addMember', { email: 'late@example.org' })
  expect(await north.text('convene', '--fill', '--dry-run')).toMatch(
    /the consent of North\.\n.*North adds 1 person to the end of its waiting list/s,
  )
  await north.json('convene', '--fill', '--wait', '--timeout', '60')
  expect(await seatsOf(nodes, 2)).toEqual(drawn)
  expect((await north.call('waiting', {})).people).toMatchObject([
    ...line,
    { place: 6, email: 'late@example.org', isAdded: true },
  ])

  const [coast, east] = await Promise.all([
    NodeProcess.create('Coast', 2, people('c', 8)).then((node) => node.start()),
    NodeProcess.create('East', 3, people('e', 8)).then((node) => node.start()),
  ])
  await link(south, coast)
  nodes.push(coast)
  await knowEachOther(nodes)
  expect(await coast.text('convene', '--fill', '--dry-run')).toMatch(
    /the consent of Coast and South\.\n.*Coast gets its 2 seats, drawn from those who sit in South/s,
  )
  await coast.call('convene', { fill: true })
  await coast.until('only South is awaited', ({ round }) => round.awaited.join() === 'South')
  await consentBy([south], 3)
  const { Coast: coastal, ...kept } = await seatsOf(nodes, 3)
  expect(kept).toEqual(drawn)
  expect(coastal).toEqual([expect.stringMatching(/^vjc/), expect.toBeOneOf(drawn.South)])

  await link(east, parent)
  nodes.push(east)
  await knowEachOther(nodes)
  expect(await parent.text('convene', '--fill')).toContain(
    'Next: The round waits for the consent of East, North and South.',
  )
  expect(await parent.text('status')).toMatch(/the consent of East, North, South and Valley\.\n.*Valley admits East/s)
  for (const concerns of await consentBy([north, south, east], 4)) expect(concerns).toContain('admits-child')
  const grown = await seatsOf(without(nodes, [coast]), 4)
  expect(grown).toMatchObject({ North: drawn.North, South: drawn.South })
  await agreeOnTheTerm(nodes)
  expect(await seatsOf([coast], 3)).toEqual({ Coast: coastal })
  expect(grown.Valley).toEqual([expect.toBeOneOf(grown.East), ...drawn.Valley])
  const result = await parent.text('result')
  expect(result).toMatch(/^Valley: 3 seats from 24 people/)
  for (const child of ['East', 'North', 'South']) expect(result).toMatch(new RegExp(`${child} +8 +1 +1 +1\\n`))

  const reports = await Promise.all(nodes.map(auditOf))
  expect(new Set(reports.map(({ fingerprint }) => fingerprint)).size).toBe(1)
  expect(reports[0]).toMatchObject({ ok: true, doubts: [] })
})

test('two assemblies that drew apart form a third, and count the people whom they share once', async () => {
  const both = people('b', 4)
  const nodes = await Promise.all(
    ['North', 'South'].map(async (name) =>
      (await NodeProcess.create(name, 4, [...people(name[0], 6), ...both])).start(),
    ),
  )
  const [north, south] = nodes
  for (const node of nodes) await node.call('convene', {})
  const apart = await seatsOf(nodes, 1)
  await south.call('join', { target: (await north.call('federate', { name: 'Valley', seats: 2 })).invite })
  await north.until('it knows South', ({ assemblies }) => assemblies.length === 3)
  await north.json('convene', '--fill')
  await consentBy([south], 2)
  expect(await seatsOf(nodes, 2)).toEqual(apart)

  const { members, population } = await eventually('Valley has its members', async () => {
    const result = await north.call('result', { as: 'Valley' }).catch(() => undefined)
    return result?.awaitingNames.length === 0 && result
  })
  expect(population).toBe(16)
  expect(members.map(({ owner }) => owner).sort()).toEqual(['North', 'South'])
  expect(new Set(members.map(({ email }) => email)).size).toBe(2)
  for (const { owner, email } of members) expect(apart[owner]).toContain(email)
  expect(await auditOf(south)).toMatchObject({ ok: true })

  // A parent over Valley matches the two villages again, under new keys, so both matchers are asked.
  const region = await (await NodeProcess.create('Region', 1)).start()
  await north.call('join', { target: (await region.call('invite', {})).invite, as: 'Valley' })
  await region.until('it knows everyone', ({ assemblies }) => assemblies.length === 4)
  expect((await region.call('convene', { fill: true })).round.consenting).toEqual([
    'North',
    'Region',
    'South',
    'Valley',
  ])
  for (const concerns of await consentBy([south, north], 3)) expect(concerns).toContain('many-lookups')
  expect((await seatsOf([region], 3)).Region).toEqual([expect.toBeOneOf(members.map(({ email }) => email))])
})

test('a fill goes on without a village that sleeps, which keeps its seats until it leaves', async () => {
  const { nodes, parent, north, south } = await evenValley('--auto-consent')
  await parent.call('convene', {})
  const drawn = await seatsOf(nodes, 1)
  await south.stop()
  await north.call('addMember', { email: 'late@example.org' })
  await north.call('convene', { fill: true, leaveOut: ['South'] })
  await north.inPhase('drawn', 2)
  await agreeOnTheTerm([parent, north])
  expect(await seatsOf([parent, north])).toEqual({ Valley: drawn.Valley, North: drawn.North })

  await south.start()
  const told = await south.until('it has heard', ({ notices }) => notices.length > 0)
  expect(told.notices).toEqual([expect.stringContaining('went on without us. Our people kept their seats')])
  const [delegate] = without(drawn.Valley, drawn.North)
  expect(await south.text('leave', '--dry-run')).toMatch(new RegExp(`would lose a seat in Valley: .*${delegate}`))
  expect(await south.text('leave')).toContain('Those seats stay empty until the next draw.')
  for (const node of [parent, north]) await node.until('the seat is empty', ({ sitting }) => sitting.vacant === 1)
  expect(await parent.text('result')).toContain(
    '1 seat of South stands empty until the next draw, because it has left.',
  )
  expect(await seatsOf([parent, north])).toEqual({ Valley: without(drawn.Valley, [delegate]), North: drawn.North })
  expect((await south.call('result', {})).members.map(({ email }) => email).sort()).toEqual(drawn.South)
  expect(await auditOf(parent)).toMatchObject({ ok: true })
})
