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
  const seatsOf = () => rules.termOf(parent.records, parent.standing.sitting.charter).assemblies
  const [before, drawn] = [seatsOf(), parent.standing.sitting.id]
  convene(world, parent, { ...terms, leaveOut: [absent.key] })
  await world.meet([parent, staying])
  const { actor, standing } = staying
  const concern = rules
    .charterConcerns(actor, standing, standing.offer.charter)
    .find(({ code }) => code === 'leaves-out')
  staying.sign(rules.consent(actor))
  await world.meet([parent, staying])
  expect(parent.standing.sitting.id).not.toBe(drawn)
  return { message: concern.message, before, after: seatsOf(), absent: absent.key }
}

const seatedIn = (assemblies) => [...assemblies.values()].map(({ name, seated }) => ({ name, seated }))

test('a fill that leaves out a child names it, and its people keep their seats', async () => {
  const { message, before, after } = await leaveOutChild({ fill: true })
  expect(message).toContain('It leaves out Assembly 2.')
  expect(seatedIn(after)).toEqual(seatedIn(before))
})

test('a draw that leaves out a child only names it, since nobody keeps a seat', async () => {
  const { message, after, absent } = await leaveOutChild({})
  expect(message).toBe('It leaves out Assembly 2.')
  expect(after.has(absent)).toBe(false)
})
