// Steps that the simulator's rounds seldom reach.
import { expect, test } from 'vitest'
import { override } from '../../src/node/rules/ending.js'
import { roundStep } from '../../src/node/status/round-step.js'
import { valley } from './federation.js'

function stepOf({ actor, standing }) {
  return roundStep({ actor, standing, mail: { has: () => false, from: () => undefined, hasRoom: true } })
}

test('once a keeper whose secret is needed has left by hand, the others are told to leave too, and that works', async () => {
  const { federation, north, south, parent } = valley()
  const keepers = [north.key, south.key]
  const sign = south.sign.bind(south)
  south.sign = (records) => sign(records.filter(({ kind, author }) => kind !== 'reveal' || author !== south.key))
  await expect(federation.round(parent, { keepers })).rejects.toThrow(/not drawn/)
  expect(stepOf(north)).toMatchObject({ code: 'awaitDevices', awaited: [{ name: 'South' }] })

  south.sign(override(south.actor))
  await federation.meet()
  for (const member of [north, parent]) {
    expect(stepOf(member)).toMatchObject({
      code: 'deserted',
      who: 'us',
      text: expect.stringContaining('can never finish, because South left it by hand'),
      commands: [{ name: 'override' }],
    })
    member.sign(override(member.actor))
    expect(stepOf(member)).toMatchObject({ code: 'stopped', commands: [{ name: 'convene' }] })
  }
  south.sign = sign
  await federation.round(parent, { keepers })
  expect(stepOf(north)).toBeUndefined()
})
