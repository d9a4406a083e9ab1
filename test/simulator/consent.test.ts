import { expect, test } from 'vitest'
import { loadRules } from './bundle.js'
import { convene } from './operator.js'
import { World } from './world.js'

const rules = await loadRules()

/** A drawn federation of two children under a parent with no members of its own, which then goes on without one. */
async function leaveOutChild(terms) {
  const world = new World(rules, 0, { size: 3, maxKeepers: 15, cheats: [], autoConsentRate: 1, graceTicks: 1 })
  world.members[0].roster.identifiers.length = 0
  world.populate()
  const [parent, staying, absent] = world.honest
  convene(world, parent, {})
  await world.meet(world.honest)
  const before = parent.standing.sitting
  convene(world, parent, { ...terms, leaveOut: [absent.key] })
  await world.meet([parent, staying])
  const { actor, standing } = staying
  const concern = rules
    .charterConcerns(actor, standing, standing.offer.charter)
    .find(({ code }) => code === 'leaves-out')
  staying.sign(rules.consent(actor))
  await world.meet([parent, staying])
  return { message: concern.message, before, after: parent.standing.sitting }
}

const seatedIn = (round, name) => rules.drawnFrom(round).handover.seatedIn(name).seated

test('a fill that leaves out a child says that its people keep their seats, and they do', async () => {
  const { message, before, after } = await leaveOutChild({ fill: true })
  expect(message).toBe('It leaves out Assembly 2. The people of Assembly 2 keep their seats.')
  for (const name of ['Assembly 0', 'Assembly 2']) expect(seatedIn(after, name)).toEqual(seatedIn(before, name))
})

test('a draw that leaves out a child only names it, since nobody keeps a seat', async () => {
  expect((await leaveOutChild({})).message).toBe('It leaves out Assembly 2.')
})
