// Assemblies that share a program, and witnesses.
import { expect, test } from 'vitest'
import { idOf } from '../../src/core/records/signing.js'
import { valley } from './federation.js'

/** North's program also runs Valley, and nobody consents automatically. */
function jointAssembly() {
  const all = valley()
  const { federation, north, parent } = all
  north.update({ hosted: [parent.key] })
  parent.update({ host: north.key })
  for (const each of federation.members) each.autoConsent = false
  return all
}

test.each(['north', 'parent', 'south'])(
  'one yes from each program draws a round that %s convenes, with one keeper each',
  async (convener) => {
    const all = jointAssembly()
    const { federation, north, south, parent } = all
    await federation.meet()
    const charter = all[convener].convene()
    await federation.meet()
    expect(parent.standing.sitting).toBeUndefined()
    if (convener === 'parent') {
      // Whoever hosted it before may have kept its key, so its charter is no word of the host's operator.
      expect(north.standing.offer.id).toBe(idOf(charter))
      north.consent()
    }
    ;(convener === 'south' ? north : south).consent()
    await federation.meet()
    expect(parent.standing.sitting.id).toBe(idOf(charter))
    const { keepers, account } = await south.audit()
    expect(keepers.map(({ name }) => name).sort()).toEqual(['North', 'South'])
    expect(account).toContain('Valley is run by the program of North.')
  },
)

test('two assemblies of one program cannot both be keepers, and naming a host that disagrees makes it none', async () => {
  const { federation, north, south, parent } = jointAssembly()
  south.update({ host: north.key })
  await federation.meet()
  expect(() => north.convene({ keepers: [north.key, parent.key] })).toThrow(/count as one keeper/)
  expect(south.convene().hosts).toEqual([{ key: parent.key, host: north.key }])
  await federation.meet()
  expect(north.standing.offer).toBeDefined()
})

test('a witness is a third keeper with no key, seat or operator', async () => {
  const { federation, north, south } = jointAssembly()
  const witness = federation.add('Library', 1, [], { under: [north] })
  witness.update({ witness: true })
  witness.autoConsent = false
  await federation.meet()
  expect(north.draft().assemblies).toHaveLength(3)
  const charter = north.convene({ keepers: [north.key, south.key, witness.key] })
  await federation.meet()
  expect(south.concerns).toEqual(['unusual-keepers'])
  south.consent()
  await federation.meet()
  expect(charter.matchers).toEqual([north.key, south.key].sort())

  const fill = await federation.round(north, { fill: true })
  expect(fill.keepers).toEqual(charter.keepers)
  const report = await witness.audit()
  expect(report).toMatchObject({ ok: true, doubts: [] })
  expect(report.assemblies.map(({ name }) => name).sort()).toEqual(['North', 'South', 'Valley'])
})
