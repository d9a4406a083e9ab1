// What the operators of a small federation do: found it, draw, upgrade its term, and replace a member.
import assert from 'node:assert/strict'

export function people(prefix, count) {
  return Array.from({ length: count }, (_, index) => {
    const id = `${prefix.toLowerCase()}${index + 1}`
    return { id, name: `${prefix} Person ${index + 1}`, email: `${id}@example.org`, shared: `email:${id}@example.org` }
  })
}

const rosters = {
  North: [...people('North', 10), ...people('Both', 2)],
  South: [...people('South', 8), ...people('Both', 2)],
}

/** Makes running nodes called Valley, North and South a parent over two children that share two people. */
export async function federate(nodes) {
  const [parent, ...children] = nodes
  for (const node of nodes) await node.call('init', { name: node.name, seats: 3 })
  for (const child of children) {
    await child.call('importMembers', { people: rosters[child.name] })
    await child.call('join', { target: (await parent.call('invite')).invite })
  }
  for (const node of nodes) await node.until('it knows everyone', (each) => each.assemblies.length === nodes.length)
}

/** Each operator consents whenever asked, until the round is drawn. */
export function finishRound(nodes, number) {
  const follow = (node) =>
    node.until(`round ${number} is drawn`, async ({ round }) => {
      if (round.number !== number) return false
      assert.notEqual(round.phase, 'abandoned', 'the round was abandoned')
      // A keeper with no stake in a fill takes part by itself, and may have done so since it was asked.
      if (round.actions.includes('consent'))
        await node.call('consent').catch((error) => assert.match(error.message, /round-none/))
      return round.phase === 'drawn'
    })
  return Promise.all(nodes.map(follow))
}

/** The email addresses of those who sit in each assembly. */
export async function seatsOf(nodes) {
  const seats = {}
  for (const node of nodes) {
    await node.until('it has every name', async () => {
      const { members, awaitingNames } = await node.call('result')
      seats[node.name] = members.map(({ email }) => email).sort()
      return awaitingNames.length === 0
    })
    assert(!seats[node.name].includes(undefined), `${node.name} lacks a name`)
  }
  return seats
}

/** Someone who sits in the parent leaves every seat that they hold. Gives their email address. */
async function vacateOne(nodes) {
  const [parent, ...children] = nodes
  const seats = await seatsOf(nodes)
  const [leaver] = seats[parent.name]
  const homes = children.filter(({ name }) => seats[name].includes(leaver))
  for (const home of homes) await home.call('vacate', { person: leaver })
  for (const node of nodes) {
    await node.until('it has heard of the vacancy', ({ sitting }) => sitting.vacant === homes.length + 1)
  }
  return leaver
}

/** A vacancy and then `refill`, which must replace the one who left and nobody else. */
async function vacateAnd(nodes, refill) {
  const before = await seatsOf(nodes)
  const leaver = await vacateOne(nodes)
  await refill()
  const after = await seatsOf(nodes)
  for (const { name } of nodes) {
    assert.equal(after[name].length, before[name].length, `${name} is whole again`)
    assert.deepEqual(
      before[name].filter((email) => !after[name].includes(email)),
      before[name].filter((email) => email === leaver),
    )
  }
  return after
}

/** For a release before 0.3.0. */
export function vacateAndFill(nodes, convener) {
  return vacateAnd(nodes, async () => {
    const { round } = await convener.call('convene', { fill: true })
    await finishRound(nodes, round.number)
  })
}

/** The children ask, and the parent follows by itself. It needs release 0.2.0. */
export function vacateAndReplace(nodes) {
  return vacateAnd(nodes, async () => {
    for (const child of nodes.slice(1)) if ((await child.call('result')).vacated.length > 0) await child.call('replace')
    for (const node of nodes) await node.until('every seat is filled', ({ sitting }) => sitting.vacant === 0)
  })
}

/** One fill takes over the term of an older release, and everyone keeps their seat. */
export async function upgradeTerm(nodes, convener = nodes[0], terms = {}) {
  const before = await seatsOf(nodes)
  const { round } = await convener.call('convene', { fill: true, ...terms })
  assert.equal(round.isUpgrade, true)
  await finishRound(nodes, round.number)
  assert.deepEqual(await seatsOf(nodes), before)
}

/** Someone who sits in the parent leaves each child, whose next in line takes the seat. Nobody else moves. */
export async function replaceFromList(nodes) {
  const [parent, ...children] = nodes
  const expected = await seatsOf(nodes)
  const [leaver, ...stayers] = expected[parent.name]
  const newcomers = []
  for (const home of children.filter(({ name }) => expected[name].includes(leaver))) {
    const { email } = (await home.call('waiting', {})).people.find(({ isOffRoster }) => !isOffRoster)
    await home.call('vacate', { person: leaver })
    expected[home.name] = expected[home.name].map((each) => (each === leaver ? email : each)).sort()
    newcomers.push(email)
  }
  await parent.until('it has heard', async () => !(await seatsOf([parent]))[parent.name].includes(leaver))
  const { [parent.name]: above, ...below } = await seatsOf(nodes)
  assert.deepEqual({ ...below, [parent.name]: [] }, { ...expected, [parent.name]: [] })
  assert.deepEqual(
    above.filter((email) => stayers.includes(email)),
    stayers,
  )
  // Someone who is on both rosters may have their home in the other child, and then the seat can stay empty.
  if (newcomers.every((email) => !email.startsWith('both'))) assert.equal(above.length, stayers.length + 1)
}
