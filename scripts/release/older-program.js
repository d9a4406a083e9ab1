// Today's program meets an older release. Each side must say which program to update, and all goes on once that is done.
import assert from 'node:assert/strict'
import { federate, finishRound, replaceFromList, seatsOf, upgradeTerm } from './federation.js'
import { addressOf, reservePorts } from './ports.js'

const start = (program, name, dir) => program.node(name, dir).start(addressOf(name))

async function update({ today }, node) {
  await node.stop()
  return start(today, node.name, node.dir)
}

/** No link is made in either direction, and the invitation still works after the update. */
export async function checkInvitations(programs) {
  const releasePorts = await reservePorts()
  const [valley, north] = await Promise.all([start(programs.today, 'Valley'), start(programs.old, 'North')])
  for (const node of [valley, north]) await node.call('init', { name: node.name, seats: 3 })
  const [ours, theirs] = await Promise.all([valley, north].map(async (node) => (await node.call('invite')).invite))
  await assert.rejects(valley.call('join', { target: theirs }), /version-older.*program of North is too old.*update it/)
  await assert.rejects(north.call('join', { target: ours }), /This program is too old.*Update it/)
  for (const node of [valley, north]) assert.equal((await node.call('status')).assemblies.length, 1)
  const updated = await update(programs, north)
  assert.equal((await updated.call('join', { target: ours })).status, 'linked')
  await releasePorts()
}

/** A federation that the old program drew is updated one node at a time, while an old node has a round open. */
export async function checkUpdatingInTurn(programs) {
  const releasePorts = await reservePorts()
  const before = await Promise.all(['Valley', 'North', 'South'].map((name) => start(programs.old, name)))
  await federate(before)
  await before[0].call('convene')
  await finishRound(before, 1)
  const seats = await seatsOf(before)
  const south = before[2]
  await south.call('convene')
  for (const node of before) await node.until('it has heard of round 2', ({ round }) => round.number === 2)

  const [valley, north] = await Promise.all(before.slice(0, 2).map((node) => update(programs, node)))
  for (const node of [valley, north]) {
    await node.until('it names South', ({ notices }) => /program of South is too old.*update it/.test(notices[0]))
    await assert.rejects(node.call('consent'), /round-none/)
  }
  const isTold = ({ problems, notices }) =>
    [...problems, ...(notices ?? [])].some((each) => /too old.*Update it/.test(each))
  await south.until('it is told to update', isTold)

  const nodes = [valley, north, await update(programs, south)]
  for (const node of nodes) {
    await node.until('no program is old', ({ assemblies }) => assemblies.every(({ isOld }) => !isOld))
  }
  assert.deepEqual(await seatsOf(nodes), seats)
  await upgradeTerm(nodes, nodes[2])
  const { rounds } = await valley.call('history')
  assert.deepEqual(
    rounds.map(({ phase }) => phase),
    ['drawn', 'abandoned', 'drawn'],
  )
  await replaceFromList(nodes)
  await releasePorts()
}
