import { expect, test } from 'vitest'
import { json } from '../support/command.js'
import { valley } from '../support/nodes.js'

const ticketsOf = ({ members }) => members.map(({ ticket }) => ticket).sort()
const lacking = (list, others) => list.filter((each) => !others.includes(each))

test('a village replaces a member by itself, and one that slept keeps its seats, agrees and is told', async () => {
  const { nodes, parent, north, south } = await valley()
  await parent.call('convene', {})
  for (const child of [north, south]) {
    await child.inPhase('enrolling')
    await child.call('consent', {})
  }
  await Promise.all(nodes.map((node) => node.inPhase('drawn')))
  const before = await Promise.all([north, parent, south].map((node) => node.call('result', {})))
  await south.stop()

  // Of North's three, at least one sits in Valley. One who is in both villages may sit there through South as well.
  const inValley = before[1].members.filter(({ from }) => from.includes('North'))
  const leaver = inValley.find(({ from }) => from.length === 1) ?? inValley[0]
  const leavesValley = leaver.from.length === 1
  await north.json('vacate', leaver.email)
  const replaced = await north.run('replace', '--wait', '--timeout', '60')
  expect(replaced).toMatchObject({
    code: 0,
    stdout: expect.stringContaining(`${leaver.name} (${leaver.email}) left, and Zq`),
  })
  const status = await parent.until(
    'it has followed',
    ({ sitting, replacing, assemblies }) =>
      sitting.vacant + replacing.length === 0 && assemblies.length > 0 && sitting.fingerprint !== before[1].fingerprint,
  )
  expect(status.round.phase).toBe('drawn')
  const after = await Promise.all([north, parent].map((node) => node.call('result', {})))
  expect(after.map((result, at) => lacking(ticketsOf(before[at]), ticketsOf(result)))).toEqual([
    [leaver.ticket],
    leavesValley ? [leaver.ticket] : [],
  ])
  expect(after.map(({ members }) => members.filter(({ name }) => name).length)).toEqual([3, 3])
  expect((await north.call('history', {})).rounds[0].replacements).toEqual([{ number: 1, left: 1, joined: 1 }])

  await parent.call('convene', { fill: true, leaveOut: ['South'] })
  const asked = await north.inPhase('enrolling', 2)
  expect(asked.round.concerns[0].message).toContain('The people of South keep their seats')
  await north.call('consent', {})
  await parent.inPhase('drawn', 2)
  expect(ticketsOf(await parent.call('result', {}))).toEqual(ticketsOf(after[1]))

  await south.start()
  const told = await south.until('it has heard', ({ notices }) => notices.length > 0)
  expect(told.notices).toEqual([expect.stringContaining('went on without us. Our people kept their seats')])
  const report = await json(['audit', (await south.export()).path])
  const seatedIn = (name) => report.assemblies.find((each) => each.name === name).seated
  expect(['North', 'Valley', 'South'].map(seatedIn)).toEqual([...after, before[2]].map(ticketsOf))

  const leaving = (await south.call('leave', { dryRun: true })).losses.join()
  const onlySouth = after[1].members.filter(({ from }) => from.join() === 'South')
  for (const { name } of onlySouth) expect(leaving).toContain(name)
  expect(leaving).toMatch(onlySouth.length > 0 ? /would lose a seat in Valley/ : /^$/)
})

test('a replacement says whose node it waits for, and a second one follows by itself', async () => {
  const { nodes, parent, north, south } = await valley('--auto-consent')
  await parent.call('convene', {})
  await Promise.all(nodes.map((node) => node.inPhase('drawn')))
  await Promise.all([parent.stop(), south.stop()])
  const { members } = await north.call('result', {})
  await north.call('vacate', { person: members[0].ticket })
  const waited = await north.run('replace', '--wait', '--timeout', '0.2')
  expect(waited).toMatchObject({ code: 1, stderr: expect.stringContaining('any 1 of South and Valley') })
  await north.call('vacate', { person: members[1].ticket })
  expect(await north.call('replace', {})).toMatchObject({
    round: { phase: 'drawn' },
    replacing: [{ assembly: 'North', number: 1, needed: 1 }],
  })
  await north.stop('SIGKILL')
  await Promise.all([north.start(), south.start()])
  await north.until('both are replaced', ({ assemblies }) => assemblies[0].lastRound.vacant === 0)
  const result = await north.call('result', {})
  expect(result.replacements.map(({ left }) => left[0].ticket)).toEqual([members[0].ticket, members[1].ticket])
})
