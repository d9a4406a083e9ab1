import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parse } from 'csv-parse/sync'
import { expect, test } from 'vitest'
import { json, run } from '../support/command.js'
import { knowEachOther, NodeProcess, people, valley } from '../support/nodes.js'

async function seatsOf(nodes, number) {
  const seats = {}
  for (const node of nodes) {
    await node.inPhase('drawn', number)
    seats[node.name] = (await node.call('result', {})).members.map(({ email }) => email).sort()
    expect(seats[node.name]).not.toContain(undefined)
  }
  return seats
}

function expectInheritance(seats, children) {
  for (const [parent, below] of Object.entries(children)) {
    for (const email of seats[parent]) expect(below.flatMap((child) => seats[child])).toContain(email)
  }
}

/** Automatic consent never covers a change of keepers. */
async function agreeToKeepers(nodes, number) {
  for (const node of nodes) {
    expect((await node.inPhase('enrolling', number)).round.concerns).toMatchObject([{ code: 'changes-keepers' }])
    await node.call('consent', {})
  }
}

const without = (list, others) => list.filter((each) => !others.includes(each))

test('a term: a draw, a refusal at three levels, a fill, a new parent, a rotation, and a child that leaves', async () => {
  const nodes = await Promise.all([
    NodeProcess.create('North', 4, people('n', 20)),
    NodeProcess.create('South', 4, people('s', 20)),
    NodeProcess.create('Valley', 4),
    NodeProcess.create('Region', 3),
  ])
  const [north, south, valley, region] = nodes
  await Promise.all(nodes.map((node) => node.start('--auto-consent')))
  await Promise.all([north.join(valley), south.join(valley), valley.join(region)])
  await knowEachOther(nodes)
  const children = { Valley: ['North', 'South'], Region: ['Valley'] }
  await region.json('convene', '--wait')
  const drawn = await seatsOf(nodes, 1)
  expectInheritance(drawn, children)

  const [decliner] = drawn.Region
  const home = drawn.North.includes(decliner) ? north : south
  const receipts = parse((await home.run('receipts')).stdout, { columns: true, bom: true })
  expect(receipts).toHaveLength(20)
  await home.json('vacate', decliner.toUpperCase())
  await region.until('it has heard of the vacancy', ({ sitting }) => sitting.vacant === 3)
  expect((await region.json('result')).vacated).toMatchObject([{ email: decliner }])
  await home.json('convene', '--fill', '--wait')
  const filled = await seatsOf(nodes, 2)
  expectInheritance(filled, children)
  for (const name of Object.keys(drawn)) {
    expect(filled[name]).toHaveLength(drawn[name].length)
    expect(without(drawn[name], filled[name])).toEqual(drawn[name].includes(decliner) ? [decliner] : [])
  }

  // The new parent's other child has a sitting assembly of its own, under another round key.
  const [nation, island] = await Promise.all([
    NodeProcess.create('Nation', 3),
    NodeProcess.create('Island', 3, people('i', 20)),
  ])
  await Promise.all([nation.start('--auto-consent'), island.start('--auto-consent')])
  await island.json('convene', '--wait')
  const before = { ...filled, ...(await seatsOf([island], 1)) }
  await Promise.all([region.join(nation), island.join(nation)])
  nodes.push(nation, island)
  children.Nation = ['Region', 'Island']
  await knowEachOther(nodes)
  await nation.json('convene', '--fill')
  await agreeToKeepers([north, south, valley, region], 3)
  const { Nation: top, ...kept } = await seatsOf(nodes, 3)
  expect(kept).toEqual(before)
  expect(top).toHaveLength(3)
  expectInheritance({ ...kept, Nation: top }, children)

  await nation.json('convene', '--rotate', '1')
  for (const node of nodes.filter((each) => each !== nation)) {
    expect((await node.inPhase('enrolling', 4)).round.concerns).toMatchObject([{ code: 'rotates' }])
    await node.json('consent')
  }
  const rotated = await seatsOf(nodes, 4)
  expectInheritance(rotated, children)
  for (const name of ['North', 'South', 'Island']) expect(without(kept[name], rotated[name])).toHaveLength(1)
  expect(rotated[home.name]).toContain(without(filled[home.name], drawn[home.name])[0])
  expect(Object.values(rotated).flat()).not.toContain(decliner)

  const exported = await Promise.all(nodes.map((node) => node.export()))
  expect(new Set(exported.map(({ text }) => text)).size).toBe(1)
  expect(JSON.parse(exported[0].text).records.filter(({ kind }) => kind === 'charter')).toHaveLength(5)
  for (const email of [decliner, rotated[home.name][0]]) {
    const { receipt } = receipts.find((row) => row.email === email)
    const audited = await json(['audit', exported[0].path, '--receipt', receipt])
    expect(audited).toMatchObject({ ok: true, receipt: { entered: true, declined: email === decliner } })
    const seats = Object.fromEntries(audited.receipt.assemblies.map(({ name, seated }) => [name, seated]))
    const levels = [home.name, 'Valley', 'Region', 'Nation']
    expect(seats).toEqual(Object.fromEntries(levels.map((name) => [name, rotated[name].includes(email)])))
  }
  const { totals } = await valley.json('history')
  expect(totals).toMatchObject([
    { rounds: 4, seats: 8, due: 8 },
    { rounds: 4, seats: 8, due: 8 },
  ])

  await island.json('leave')
  const staying = nodes.filter((node) => node !== island)
  await knowEachOther(staying)
  await nation.json('convene', '--fill')
  await agreeToKeepers([north, south, valley, region], 5)
  const { Nation: after, ...below } = await seatsOf(staying, 5)
  expect({ ...below, Island: rotated.Island, Nation: rotated.Nation }).toEqual(rotated)
  expect(after).toEqual(rotated.Region)
})

test('a rotation by lot is planned in the background, and asks every operator first', async () => {
  const { nodes, parent, north, south } = await valley('--auto-consent')
  await parent.call('convene', {})
  const before = await seatsOf(nodes, 1)
  await parent.json('convene', '--rotate', '1/3', '--by-lot')
  for (const node of [north, south]) {
    expect((await node.inPhase('enrolling', 2)).round).toMatchObject({ byLot: '1/3', concerns: [{ code: 'rotates' }] })
    await node.call('consent', {})
  }
  // A plan that has to allow more changes than were agreed is put to each keeper again.
  for (const node of nodes) {
    const { round } = await node.until(
      'it is planned',
      ({ round }) =>
        round.phase === 'drawn' ||
        round.actions.includes('consent') ||
        (round.keepers.length > round.awaited.length &&
          !round.awaited.includes(node.name) &&
          round.phase === 'locking'),
    )
    if (round.actions.includes('consent')) await node.call('consent', {})
  }
  const after = await seatsOf(nodes, 2)
  expectInheritance(after, { Valley: ['North', 'South'] })
  for (const name of Object.keys(after)) expect(without(after[name], before[name]).length).toBeLessThanOrEqual(2)
  expect((await north.call('result', {})).guarantees).toEqual({ chances: 'within-1e-9', floors: 'all' })
})

test('exclusions are on record, and erasing a member leaves the transcript whole', async () => {
  const { parent, north } = await valley('--auto-consent')
  const [organiser] = north.members
  await north.json('members', 'exclude', organiser.name)
  await parent.json('convene', '--wait')
  await north.inPhase('drawn')
  const { members } = await north.json('result')
  const erased = members[0]
  const { receipts } = await north.json('receipts')
  expect(receipts.map(({ email }) => email)).not.toContain(organiser.email)

  expect(await north.json('members', 'remove', erased.email)).toMatchObject({
    members: 11,
    warnings: [expect.stringContaining('Sitting now')],
  })
  const store = join(north.dir, 'store')
  const files = readdirSync(store)
    .map((name) => readFileSync(join(store, name), 'latin1'))
    .join()
  expect(files).not.toContain(erased.email.split('@')[0].slice(2))
  expect((await north.json('result')).members.filter(({ name }) => !name)).toMatchObject([{ ticket: erased.ticket }])

  const { path } = await north.export()
  const audited = await json(['audit', path])
  expect(audited.assemblies.find(({ name }) => name === 'North')).toMatchObject({ population: 11, excluded: 1 })
  const borrowed = receipts[0].receipt.replace(receipts[0].email, organiser.email)
  expect((await run(['audit', path, '--receipt', borrowed])).code).toBe(2)
  expect(await run(['audit', path, '--receipt', `email:${organiser.email}/${'0'.repeat(64)}`])).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('NOT entered'),
  })

  await parent.json('convene')
  expect((await north.inPhase('enrolling', 2)).round.concerns).toMatchObject([{ code: 'cuts-term' }])
})
