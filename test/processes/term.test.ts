import { join } from 'node:path'
import { parse } from 'csv-parse/sync'
import { expect, test } from 'vitest'
import { json, root, run } from '../support/command.js'
import { filesUnder } from '../support/disk.js'
import {
  agreeOnTheTerm,
  consentBy,
  evenValley,
  knowEachOther,
  link,
  NodeProcess,
  people,
  seatsOf,
  valley,
  without,
} from '../support/nodes.js'

function expectInheritance(seats, children) {
  for (const [parent, below] of Object.entries(children)) {
    for (const email of seats[parent]) expect(below.flatMap((child) => seats[child])).toContain(email)
  }
}

test('a term: a draw, a refusal at three levels, a new parent over another draw, and a child that leaves', async () => {
  const nodes = await Promise.all([
    NodeProcess.create('North', 4, people('n', 20)),
    NodeProcess.create('South', 4, people('s', 20)),
    NodeProcess.create('Valley', 4),
    NodeProcess.create('Region', 3),
  ])
  const [north, south, valley, region] = nodes
  await Promise.all(nodes.map((node) => node.start('--auto-consent')))
  await Promise.all([link(north, valley), link(south, valley), link(valley, region)])
  await knowEachOther(nodes)
  const children = { Valley: ['North', 'South'], Region: ['Valley'] }
  await region.call('convene', {})
  const drawn = await seatsOf(nodes, 1)
  expectInheritance(drawn, children)

  const [decliner] = drawn.Region
  const home = drawn.North.includes(decliner) ? north : south
  const receipts = parse((await home.run('receipts')).stdout, { columns: true, bom: true })
  expect(receipts).toHaveLength(20)
  expect((await home.json('vacate', decliner)).vacated.above).toMatchObject([
    { assembly: 'Valley', hasLeft: true },
    { assembly: 'Region', hasLeft: true },
  ])
  await agreeOnTheTerm(nodes)
  const filled = await seatsOf(nodes, 1)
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
  await island.call('convene', {})
  const before = { ...filled, ...(await seatsOf([island], 1)) }
  await Promise.all([link(region, nation), link(island, nation)])
  nodes.push(nation, island)
  children.Nation = ['Region', 'Island']
  await knowEachOther(nodes)
  const { round } = await nation.json('convene', '--fill')
  expect(round.consenting).toEqual(['Island', 'Nation', 'North', 'Region', 'South', 'Valley'])
  // Automatic consent never covers a change of keepers. The village that is no matcher is also told that Island is one.
  const concerns = (await consentBy([north, south, valley, region], 2)).map((codes) => codes.join())
  expect(concerns.slice(0, 2).sort()).toEqual(['changes-keepers', 'unusual-matchers,changes-keepers'])
  expect(concerns.slice(2)).toEqual(['changes-keepers', 'changes-keepers'])
  const { Nation: top, ...kept } = await seatsOf(nodes, 2)
  const joined = { ...kept, Nation: top }
  expect(kept).toEqual(before)
  expect(top).toHaveLength(3)
  expectInheritance(joined, children)

  await agreeOnTheTerm(nodes)
  const { path, text } = await nation.export()
  for (const node of nodes) expect((await node.call('export', {})).transcript).toBe(text)
  expect(JSON.parse(text).records.filter(({ kind }) => kind === 'charter')).toHaveLength(3)
  for (const email of [decliner, joined[home.name][0]]) {
    const { receipt } = receipts.find((row) => row.email === email)
    const audited = await json(['audit', path, '--receipt', receipt])
    expect(audited).toMatchObject({ ok: true, receipt: { entered: true, declined: email === decliner } })
    const seats = Object.fromEntries(audited.receipt.assemblies.map(({ name, seated }) => [name, seated]))
    const levels = [home.name, 'Valley', 'Region', 'Nation']
    expect(seats).toEqual(Object.fromEntries(levels.map((name) => [name, joined[name].includes(email)])))
  }
  const { totals } = await valley.json('history')
  expect(totals).toMatchObject([
    { rounds: 1, seats: 2, due: 2 },
    { rounds: 1, seats: 2, due: 2 },
  ])

  await island.json('leave')
  await nation.until("Island's seat is empty", ({ sitting }) => sitting.vacant === 1)
  const after = await seatsOf(nodes, 2)
  expect(after).toEqual({ ...joined, Nation: without(top, joined.Island) })
})

function inDays(days) {
  return new Date(Date.now() + days * 86_400_000).toISOString().slice(0, 10)
}

function onDay(day) {
  return { env: { TODAY: day, NODE_OPTIONS: `--require "${join(root, 'test/processes/clock.cjs')}"` } }
}

test('a scheduled rotation is agreed at the draw, and on its day needs no other node', async () => {
  const { nodes, parent, north, south } = await evenValley('--auto-consent')
  const [first, second] = [inDays(100), inDays(200)]
  for (const [flag, value, remedy] of [
    ['--rotate-on', '2030-02-30', 'such as 2030-03-09'],
    ['--rotate-on', inDays(400), 'Choose a date after'],
    ['--expect', '1/101', 'from 1/100 to 99/100'],
  ]) {
    expect(await parent.run('convene', flag, value)).toMatchObject({ code: 2, stderr: expect.stringContaining(remedy) })
  }
  await parent.json('convene', '--expect', '1/10', '--rotate-on', `${second},${first}`)
  await north.inPhase('enrolling')
  expect(await north.text('status')).toContain(
    `1/10 are expected to serve.\n  A part of the seats rotates on ${first} and ${second}.`,
  )
  expect(await consentBy([north, south], 1)).toEqual([['low-expected'], ['low-expected']])
  const drawn = await seatsOf(nodes, 1)
  const { members } = await north.call('result', {})
  expect(members.map(({ until }) => until).sort()).toEqual([first, second, undefined])
  const leaver = members.find(({ until }) => until === first)
  const [next] = (await north.call('waiting', { first: 1 })).people
  await Promise.all(nodes.map((node) => node.stop()))

  expect(await north.run('rotate')).toMatchObject({ code: 1, stderr: expect.stringContaining(`is on ${first}`) })
  const onTheDay = async (...args) => (await run([...args, '--dir', north.dir], onDay(first))).stdout
  expect(await onTheDay('status')).toMatch(new RegExp(`The rotation of ${first} is due.*\n +assembly rotate\n`))
  expect(await onTheDay('rotate')).toMatch(
    new RegExp(`${leaver.email}\\) left, and ${next.name}.*is on ${second}`, 's'),
  )

  await Promise.all([parent.start(), north.start()])
  await agreeOnTheTerm([parent, north])
  const after = await seatsOf([parent, north], 1)
  expect(after.North).toEqual([...without(drawn.North, [leaver.email]), next.email].sort())
  expect(without(drawn.Valley, after.Valley)).toEqual(drawn.Valley.filter((email) => email === leaver.email))
  expect(after.Valley).toHaveLength(2)
  const { path } = await parent.export()
  const doubtsOn = async (day) => (await json(['audit', path], onDay(day))).doubts.map(({ code }) => code)
  expect(await Promise.all([inDays(0), first, inDays(150)].map(doubtsOn))).toEqual([
    ['rotation-early'],
    [],
    ['rotation-overdue'],
  ])
})

test('a rotation by lot is planned in the background, and asks every operator first', async () => {
  const { nodes, parent, north, south } = await valley('--auto-consent')
  await parent.call('convene', {})
  const before = await seatsOf(nodes, 1)
  await parent.json('convene', '--rotate', '1/3', '--by-lot')
  for (const node of [north, south]) {
    expect((await node.inPhase('enrolling', 2)).round).toMatchObject({
      byLot: '1/3',
      concerns: [{ code: 'cuts-term' }, { code: 'rotates' }],
    })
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
  const above = (await parent.call('result', {})).members.map(({ ticket }) => ticket)
  const erased = members.find(({ ticket }) => above.includes(ticket))
  const { receipts } = await north.json('receipts')
  expect(receipts.map(({ email }) => email)).not.toContain(organiser.email)

  expect(await north.json('members', 'remove', erased.email)).toMatchObject({
    members: 11,
    warnings: [expect.stringContaining('still hold a seat'), expect.stringContaining('had been sent to Valley')],
  })
  const store = join(north.dir, 'store')
  const files = filesUnder(store)
    .map(({ bytes }) => bytes.toString('latin1'))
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
